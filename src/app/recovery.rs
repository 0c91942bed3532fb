//! Autosave. Each window keeps its unsaved work in a file of its own, beside a lock that the system
//! frees when the process ends, however it ends. A file whose lock is free was left by a crash.

use super::session::Session;
use crate::model::{Error, Result};
use crate::project::{Document, Project};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

const DELAY: Duration = Duration::from_secs(1);

pub struct Recovery {
    path: Option<PathBuf>,
    lock: Option<File>,
    kept: Option<Document>,
    last: Option<Instant>,
}

/// Work that a window left behind.
pub struct Orphan {
    pub project: Project,
    path: PathBuf,
}

fn remove(path: &Path) {
    // Either may be gone already, and a leftover does no harm.
    fs::remove_file(path).and(fs::remove_file(path.with_extension("lock"))).ok();
}

impl Orphan {
    pub fn discard(self) {
        remove(&self.path);
    }

    /// Takes the work over. Its old file goes only once the new one is written.
    pub fn adopt(self, recovery: &mut Recovery) -> Session {
        if recovery.write(&self.project.0).is_ok() {
            remove(&self.path);
        }
        Session::recovered(self.project)
    }
}

impl Recovery {
    pub fn new(home: Option<PathBuf>) -> Self {
        let stamp = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let path = home.map(|home| home.join("recovery").join(format!("{stamp}-{}.ron", std::process::id())));
        Self { path, lock: None, kept: None, last: None }
    }

    /// The newest work that no living window owns.
    pub fn orphan(&self) -> Option<Orphan> {
        let mut paths: Vec<PathBuf> =
            fs::read_dir(self.path.as_ref()?.parent()?).ok()?.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "ron"));
        paths.sort();
        let is_free = |path: &PathBuf| File::open(path.with_extension("lock")).map_or(true, |lock| lock.try_lock().is_ok());
        paths.into_iter().rev().filter(is_free).find_map(|path| Some(Orphan { project: Project::open(&path).ok()?, path }))
    }

    fn write(&mut self, document: &Document) -> Result<()> {
        (self.kept, self.last) = (Some(document.clone()), Some(Instant::now()));
        let path = self.path.as_ref().ok_or_else(|| Error::new("there is no folder for it"))?;
        if self.lock.is_none() {
            let lock = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| File::create(path.with_extension("lock")));
            self.lock = Some(
                lock.and_then(|lock| lock.lock().map(|()| lock))
                    .map_err(|error| Error::new(format!("{}: {error}", path.display())))?,
            );
        }
        Project(document.clone()).save(path)
    }

    /// Called every frame; writes at most once a second.
    pub fn keep(&mut self, session: &Session, context: &egui::Context) -> Result<()> {
        if !session.is_changed() {
            self.discard();
        } else if self.kept.as_ref() != Some(&session.document) {
            match self.last.and_then(|last| DELAY.checked_sub(last.elapsed())) {
                Some(wait) => context.request_repaint_after(wait),
                None => return self.write(&session.document),
            }
        }
        Ok(())
    }

    pub fn discard(&mut self) {
        if self.kept.take().is_some() {
            self.path.iter().for_each(|path| remove(path));
            self.lock = None;
        }
    }
}
