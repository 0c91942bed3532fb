//! The open document, its file and its history.

use crate::files;
use crate::model::Result;
use crate::project::{Document, Project, examples};
use std::path::{Path, PathBuf};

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
        Ok(Self { file, ..Self::of(Project::find(path)?) })
    }

    /// Work that was recovered, and so is not yet saved.
    pub fn recovered(project: Project) -> Self {
        Self { saved: None, ..Self::of(project) }
    }

    /// Shows a lesson's model. What was there before can be had back by undoing.
    pub fn present(&mut self, document: Document) {
        self.end_gesture();
        (self.file, self.saved, self.document) = (None, Some(document.clone()), document);
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|(path, _)| path.as_path())
    }

    pub fn name(&self) -> String {
        let untitled = || if self.document.title.is_empty() { "Untitled".into() } else { self.document.title.clone() };
        self.path().and_then(Path::file_name).map_or_else(untitled, |name| name.to_string_lossy().into())
    }

    pub fn is_changed(&self) -> bool {
        self.saved.as_ref() != Some(&self.document)
    }

    /// Someone else has written to the file since it was opened or saved.
    pub fn is_overtaken(&self) -> bool {
        self.file.as_ref().is_some_and(|(path, known)| files::read(path).is_ok_and(|bytes| bytes != *known))
    }

    pub fn save(&mut self, path: &Path) -> Result<()> {
        let bytes = Project(self.document.clone()).to_text().into_bytes();
        files::write(path, &bytes)?;
        (self.file, self.saved) = (Some((path.into(), bytes)), Some(self.document.clone()));
        Ok(())
    }

    /// Makes all that has changed since the last call one step to undo.
    pub fn end_gesture(&mut self) {
        if self.document != self.settled {
            self.undo.push(std::mem::replace(&mut self.settled, self.document.clone()));
            self.undo.drain(..self.undo.len().saturating_sub(MOST_UNDOS));
            self.redo.clear();
        }
    }

    pub fn can_step(&self, back: bool) -> bool {
        !(if back { &self.undo } else { &self.redo }).is_empty()
    }

    /// Undoes a step, or redoes one.
    pub fn step(&mut self, back: bool) {
        self.end_gesture();
        let (from, to) = if back { (&mut self.undo, &mut self.redo) } else { (&mut self.redo, &mut self.undo) };
        if let Some(document) = from.pop() {
            to.push(std::mem::replace(&mut self.document, document.clone()));
            self.settled = document;
        }
    }
}
