//! The threads that keep the window from stalling.

use super::{App, Shown};
use crate::envelope::Cancel;
use crate::model::{Message, MessageId, Result, Scene, guarded, msg};
use crate::present::language::Locale;
use crate::project::Document;
use egui::Context;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

/// During a drag each change cancels the job before it. Once the screen has lagged for this long,
/// one job is left to finish, so that results still follow the pointer.
const LONGEST_LAG: Duration = Duration::from_millis(100);
/// A job that has run for this long is too slow to follow a drag, and is cancelled all the same.
const LONGEST_STALE_JOB: Duration = Duration::from_secs(2);

/// Starts a thread that words messages as the calling thread does.
pub fn spawn(work: impl FnOnce() + Send + 'static) {
    let locale = Locale::current();
    std::thread::spawn(move || {
        locale.adopt();
        work();
    });
}

struct RunningJob {
    cancel: Cancel,
    started: Instant,
}

/// Solves the newest document. At most one job runs and one waits.
pub struct Solver {
    jobs: Sender<(Document, Cancel)>,
    answers: Receiver<Result<Shown>>,
    previews: Receiver<(Document, Scene)>,
    running: Option<RunningJob>,
    waiting: Option<Document>,
    newest: Option<Document>,
    /// Since when the screen has lagged behind the document.
    lagging_since: Option<Instant>,
}

impl Solver {
    pub fn new(context: &Context) -> Self {
        let (jobs, inbox) = channel::<(Document, Cancel)>();
        let (outbox, answers) = channel();
        let (preview_box, previews) = channel();
        let context = context.clone();
        // Solving words nothing, so this thread outlives any change of language.
        std::thread::spawn(move || {
            for (document, cancel) in inbox {
                let started = Instant::now();
                let (sender, window, previewed) =
                    (preview_box.clone(), context.clone(), document.clone());
                let preview = Arc::new(move |scene: Scene| {
                    if sender.send((previewed.clone(), scene)).is_ok() {
                        window.request_repaint();
                    }
                });
                let answer = document
                    .solve_with_preview(&cancel, preview)
                    .map(|solution| Shown {
                        is_preview: false,
                        solution: Arc::new(solution),
                        document,
                        solving_time: started.elapsed(),
                    });
                if outbox.send(answer).is_ok() {
                    context.request_repaint();
                }
            }
        });
        Self {
            jobs,
            answers,
            previews,
            running: None,
            waiting: None,
            newest: None,
            lagging_since: None,
        }
    }

    /// Called every frame; does nothing unless the document has changed or a job is due.
    pub fn request(&mut self, document: &Document) {
        if self.newest.as_ref() != Some(document) {
            self.newest = Some(document.clone());
            self.waiting = Some(document.clone());
            let lag = self
                .lagging_since
                .get_or_insert_with(Instant::now)
                .elapsed();
            if let Some(job) = &self.running
                && (lag < LONGEST_LAG || job.started.elapsed() > LONGEST_STALE_JOB)
            {
                job.cancel.cancel();
            }
        }
        if self.running.is_none()
            && let Some(document) = self.waiting.take()
        {
            let cancel = Cancel::default();
            if self.jobs.send((document, cancel.clone())).is_ok() {
                self.running = Some(RunningJob {
                    cancel,
                    started: Instant::now(),
                });
            }
        }
    }

    /// The outcome of the job that has just ended, unless it failed after being cancelled.
    pub fn answer(&mut self) -> Option<Result<Shown>> {
        let answer = self.answers.try_recv().ok()?;
        let job = self.running.take()?;
        // A first picture that is still waiting is older than this answer.
        self.preview();
        if answer.is_err() && job.cancel.check().is_err() {
            return None;
        }
        self.lagging_since = self.waiting.is_some().then(Instant::now);
        Some(answer)
    }

    /// The newest first picture, and the document that it shows.
    pub fn preview(&self) -> Option<(Document, Scene)> {
        self.previews.try_iter().last()
    }

    /// How far a long job has got.
    pub fn percent(&self) -> Option<u32> {
        self.running
            .as_ref()
            .map(|job| job.cancel.percent())
            .filter(|percent| *percent > 0)
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some() || self.waiting.is_some()
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        if let Some(job) = &self.running {
            job.cancel.cancel();
        }
    }
}

type Finish = Box<dyn FnOnce(&mut App) + Send>;

/// Work on another thread. Dropping it cancels it.
pub struct Task {
    label: MessageId,
    result: Receiver<Finish>,
    cancel: Cancel,
}

impl Task {
    pub fn progress(&self) -> Message {
        match self.cancel.percent() {
            0 => msg!(task_running, task = self.label),
            percent => msg!(task_running_percent, task = self.label, percent),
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
    pub fn start_task<T: Send + 'static>(
        &mut self,
        context: &Context,
        label: MessageId,
        work: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        let (sender, result) = channel::<Finish>();
        let cancel = Cancel::default();
        self.task = Some(Task {
            label,
            result,
            cancel: cancel.clone(),
        });
        let context = context.clone();
        spawn(move || {
            let outcome = guarded(|| work(&cancel));
            let finish = |app: &mut App| match outcome {
                Ok(value) => finish(app, value),
                Err(error) => app.show_error(error),
            };
            if sender.send(Box::new(finish)).is_ok() {
                context.request_repaint();
            }
        });
    }
}
