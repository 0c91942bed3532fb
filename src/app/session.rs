//! The open document, its file and its history.

use crate::files;
use crate::model::{Message, Result, msg, say};
use crate::present::titles;
use crate::project::{Document, Project, examples};
use std::path::{Path, PathBuf};

/// Each step holds a whole document, which a scanned profile can make large.
const MOST_UNDOS: usize = 200;

#[derive(Clone)]
pub struct Session {
    pub document: Document,
    /// The file, and its bytes when it was last read or written.
    file: Option<(PathBuf, Vec<u8>)>,
    /// `None` if the document exists nowhere else.
    saved: Option<Document>,
    /// The document at the end of the last gesture.
    settled: Document,
    undo: Vec<Document>,
    redo: Vec<Document>,
}

impl Session {
    pub fn of(project: Project) -> Self {
        Self {
            document: project.0.clone(),
            file: None,
            saved: Some(project.0.clone()),
            settled: project.0,
            undo: Vec::new(),
            redo: Vec::new(),
        }
    }

    pub fn first() -> Result<Self> {
        Project::example(examples::FIRST).map(Self::of)
    }

    /// A file, or the example of that name.
    pub fn open(path: &Path) -> Result<Self> {
        // Read first, so that a change between the two readings is noticed and not overwritten.
        let file = files::read(path).ok().map(|bytes| (path.into(), bytes));
        Ok(Self {
            file,
            ..Self::of(Project::find(path)?)
        })
    }

    /// Work that exists nowhere else: a new project, or one that was recovered.
    pub fn unsaved(project: Project) -> Self {
        Self {
            saved: None,
            ..Self::of(project)
        }
    }

    /// Shows a lesson's model. What was there before can be had back by undoing.
    pub fn present(&mut self, document: Document) {
        self.end_gesture();
        self.file = None;
        self.saved = Some(document.clone());
        self.document = document;
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|(path, _)| path.as_path())
    }

    /// The name of its file, or else its title.
    pub fn name(&self) -> Message {
        match self.path().and_then(Path::file_name) {
            Some(name) => say::verbatim(name.to_string_lossy()),
            None if self.document.title.is_empty() => msg!(untitled).into(),
            None => say::verbatim(titles::title(&self.document)),
        }
    }

    pub fn is_changed(&self) -> bool {
        self.saved.as_ref() != Some(&self.document)
    }

    /// Someone else has written to the file since it was opened or saved.
    pub fn is_overtaken(&self) -> bool {
        self.file
            .as_ref()
            .is_some_and(|(path, known)| files::read(path).is_ok_and(|bytes| bytes != *known))
    }

    pub fn save(&mut self, path: &Path) -> Result<()> {
        let bytes = Project(self.document.clone()).to_text().into_bytes();
        files::write(path, &bytes)?;
        self.file = Some((path.into(), bytes));
        self.saved = Some(self.document.clone());
        Ok(())
    }

    /// Makes all that has changed since the last call one step to undo.
    pub fn end_gesture(&mut self) {
        if self.document != self.settled {
            self.undo
                .push(std::mem::replace(&mut self.settled, self.document.clone()));
            self.undo
                .drain(..self.undo.len().saturating_sub(MOST_UNDOS));
            self.redo.clear();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    pub fn undo(&mut self) {
        self.end_gesture();
        if let Some(earlier) = self.undo.pop() {
            let later = self.go_to(earlier);
            self.redo.push(later);
        }
    }

    pub fn redo(&mut self) {
        self.end_gesture();
        if let Some(later) = self.redo.pop() {
            let earlier = self.go_to(later);
            self.undo.push(earlier);
        }
    }

    /// Moves to a document of the history, and returns the one that it replaces.
    fn go_to(&mut self, document: Document) -> Document {
        self.settled = document.clone();
        std::mem::replace(&mut self.document, document)
    }
}
