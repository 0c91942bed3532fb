//! The threads that keep the window from stalling.

use super::{App, Shown};
use crate::envelope::Cancel;
use crate::model::{Result, guarded};
use crate::present::units;
use crate::project::Document;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

/// During a drag, one job is let run to its end after results have been held back for this long.
const STARVED: Duration = Duration::from_millis(100);
/// But not if that job is itself so slow.
const HOPELESS: Duration = Duration::from_secs(2);

/// Solves the newest document. At most one job runs and one waits.
pub struct Solver {
    jobs: Sender<(Document, Cancel)>,
    answers: Receiver<Result<Shown>>,
    running: Option<(Cancel, Instant)>,
    waiting: Option<Document>,
    newest: Option<Document>,
    /// Since when the screen has lagged behind the document.
    behind: Option<Instant>,
}

impl Solver {
    pub fn new(context: &egui::Context) -> Self {
        let ((jobs, inbox), (outbox, answers), context) = (channel::<(Document, Cancel)>(), channel(), context.clone());
        std::thread::spawn(move || {
            for (document, cancel) in inbox {
                let start = Instant::now();
                let answer = document.solve(true, cancel).map(|solution| Shown {
                    solution: Arc::new(solution),
                    document,
                    took: start.elapsed(),
                });
                if outbox.send(answer).is_ok() {
                    context.request_repaint();
                }
            }
        });
        Self { jobs, answers, running: None, waiting: None, newest: None, behind: None }
    }

    /// Called every frame; does nothing unless the document has changed or a job is due.
    pub fn request(&mut self, document: &Document) {
        if self.newest.as_ref() != Some(document) {
            (self.newest, self.waiting) = (Some(document.clone()), Some(document.clone()));
            let behind = self.behind.get_or_insert_with(Instant::now).elapsed();
            self.running
                .iter()
                .filter(|(_, start)| behind < STARVED || start.elapsed() > HOPELESS)
                .for_each(|(cancel, _)| cancel.cancel());
        }
        if let Some(document) = self.waiting.take_if(|_| self.running.is_none()) {
            let cancel = Cancel::default();
            self.running = self.jobs.send((document, cancel.clone())).ok().map(|()| (cancel, Instant::now()));
        }
    }

    pub fn answer(&mut self) -> Option<Result<Shown>> {
        let answer = self.answers.try_recv().ok()?;
        let (cancel, _) = self.running.take()?;
        let stands = answer.is_ok() || cancel.check().is_ok();
        if stands {
            self.behind = self.waiting.as_ref().map(|_| Instant::now());
        }
        stands.then_some(answer)
    }

    /// How far a long job has got.
    pub fn percent(&self) -> Option<u32> {
        self.running.as_ref().map(|(cancel, _)| cancel.percent()).filter(|percent| *percent > 0)
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some() || self.waiting.is_some()
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        self.running.iter().for_each(|(cancel, _)| cancel.cancel());
    }
}

type Finish = Box<dyn FnOnce(&mut App) + Send>;

/// Work on another thread. Dropping it cancels it.
pub struct Task {
    label: &'static str,
    result: Receiver<Finish>,
    cancel: Cancel,
}

impl Task {
    pub fn text(&self) -> String {
        match self.cancel.percent() {
            0 => format!("{}…", self.label),
            percent => format!("{}… {percent} %", self.label),
        }
    }

    pub fn finished(&self) -> Option<Finish> {
        self.result.try_recv().ok()
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

impl App {
    /// Runs `work` in the background, and then `finish` with its result; an error is shown instead.
    pub(super) fn start<T: Send + 'static>(
        &mut self,
        context: &egui::Context,
        label: &'static str,
        work: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let ((sender, result), cancel, context) = (channel::<Finish>(), Cancel::default(), context.clone());
        self.task = Some(Task { label, result, cancel: cancel.clone() });
        let (language, inches) = (crate::present::language::Language::current(), units::in_inches());
        std::thread::spawn(move || {
            language.adopt();
            units::adopt(inches);
            let outcome = guarded(|| work(&cancel));
            let finish = |app: &mut App| {
                let outcome = outcome.map(|value| finish(app, value));
                app.report(outcome);
            };
            if sender.send(Box::new(finish)).is_ok() {
                context.request_repaint();
            }
        });
    }
}
