//! Autosave.
//!
//! Each window keeps its unsaved work in a file, beside a lock that the system frees when the
//! process ends, however it ends. A file whose lock is free was left by a crash.

use crate::app::App;
use crate::app::dialogs::{Answer, Buttons, Dialog};
use crate::app::session::Session;
use crate::model::{Error, Result, msg, say};
use crate::present::language::tr;
use crate::present::titles;
use crate::project::{Document, Project};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

/// The least time between writes. A crash loses no more work than this.
const DELAY: Duration = Duration::from_secs(1);

pub struct Recovery {
    path: Option<PathBuf>,
    lock: Option<File>,
    /// What the file holds.
    kept: Option<Document>,
    last_write: Option<Instant>,
}

/// Work that a window left behind.
pub struct Orphan {
    project: Project,
    path: PathBuf,
}

fn remove(path: &Path) {
    // Either may be gone already, and a leftover does no harm.
    fs::remove_file(path)
        .and(fs::remove_file(lock_path(path)))
        .ok();
}

impl Orphan {
    fn discard(self) {
        remove(&self.path);
    }

    /// Takes the work over. Its old file goes only once the new one is written.
    fn adopt(self, recovery: &mut Recovery) -> Session {
        if recovery.write(&self.project.0).is_ok() {
            remove(&self.path);
        }
        Session::unsaved(self.project)
    }
}

impl Recovery {
    pub fn new(home: Option<PathBuf>) -> Self {
        let stamp = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_nanos();
        let path = home.map(|home| {
            home.join("recovery")
                .join(format!("{stamp}-{}.ron", std::process::id()))
        });
        Self {
            path,
            lock: None,
            kept: None,
            last_write: None,
        }
    }

    /// The newest work that no living window owns.
    pub fn orphan(&self) -> Option<Orphan> {
        let folder = self.path.as_ref()?.parent()?;
        let entries = fs::read_dir(folder).ok()?.flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.retain(|path| {
            path.extension()
                .is_some_and(|extension| extension == super::PROJECT_EXTENSION)
        });
        paths.sort();
        let is_free = |path: &PathBuf| {
            File::open(lock_path(path)).map_or(true, |lock| lock.try_lock().is_ok())
        };
        paths.into_iter().rev().filter(is_free).find_map(|path| {
            Some(Orphan {
                project: Project::open(&path).ok()?,
                path,
            })
        })
    }

    fn write(&mut self, document: &Document) -> Result<()> {
        self.kept = Some(document.clone());
        self.last_write = Some(Instant::now());
        let path = self
            .path
            .as_ref()
            .ok_or_else(|| Error::new(msg!(there_is_no_folder_for_it)))?;
        if self.lock.is_none() {
            let failed = |error| Error::new(say::verbatim(error)).within(path.display());
            self.lock = Some(lock_beside(path).map_err(failed)?);
        }
        Project(document.clone()).save(path)
    }

    /// Called every frame; writes at most once a second.
    pub fn keep(&mut self, session: &Session, context: &egui::Context) -> Result<()> {
        if !session.is_changed() {
            self.discard();
        } else if self.kept.as_ref() != Some(&session.document) {
            match self
                .last_write
                .and_then(|last_write| DELAY.checked_sub(last_write.elapsed()))
            {
                Some(wait) => context.request_repaint_after(wait),
                None => return self.write(&session.document),
            }
        }
        Ok(())
    }

    pub fn discard(&mut self) {
        if self.kept.take().is_some() {
            if let Some(path) = &self.path {
                remove(path);
            }
            self.lock = None;
        }
    }
}

/// Creates the lock of a recovery file, and its folder, and holds the lock.
fn lock_beside(path: &Path) -> std::io::Result<File> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let lock = File::create(lock_path(path))?;
    lock.lock()?;
    Ok(lock)
}

fn lock_path(path: &Path) -> PathBuf {
    path.with_extension("lock")
}

impl App {
    pub fn recovery_dialog(&mut self, ui: &mut egui::Ui, orphan: Orphan) -> Option<Dialog> {
        let document = &orphan.project.0;
        ui.heading(tr(msg!(recover_unsaved_work)));
        ui.label(tr(msg!(
            axode_was_stopped_with_unsaved_changes,
            title = titles::title(document),
            project = document.subtitle()
        )));
        match Buttons::three(msg!(recover), msg!(discard), msg!(ask_me_next_time)).show(ui) {
            None => return Some(Dialog::Recover(orphan)),
            Some(Answer::Accept) => self.session = orphan.adopt(&mut self.recovery),
            Some(Answer::Alternative) => orphan.discard(),
            Some(Answer::Cancel) => {}
        }
        None
    }
}
