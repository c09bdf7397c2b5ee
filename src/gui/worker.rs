//! A thread that does jobs in order, and wakes the window when it has something to show.

use super::failures;
use crate::syntax::Diagnostic;
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};

type WorkerJob<T> = Box<dyn FnOnce(&JobChannel<T>) -> T + Send>;

pub struct Worker<T> {
    jobs: Sender<(u64, WorkerJob<T>)>,
    reports: Receiver<WorkerReport<T>>,
    /// Jobs with a lower ticket are cancelled.
    floor: Arc<AtomicU64>,
    issued: u64,
    finished: u64,
    has_failed: bool,
}

struct WorkerReport<T> {
    ticket: u64,
    is_last: bool,
    /// A job that panics ends with no value.
    value: Option<T>,
}

/// The channel by which a running job reports to the window.
pub struct JobChannel<T> {
    ticket: u64,
    floor: Arc<AtomicU64>,
    reports: Sender<WorkerReport<T>>,
    context: egui::Context,
}

impl<T> JobChannel<T> {
    pub fn is_cancelled(&self) -> bool {
        self.ticket < self.floor.load(Ordering::Relaxed)
    }

    /// Shows the work so far.
    pub fn publish(&self, value: T) {
        self.send(Some(value), false);
    }

    fn send(&self, value: Option<T>, is_last: bool) {
        // This fails only once the window has closed.
        _ = self.reports.send(WorkerReport { ticket: self.ticket, is_last, value });
        self.context.request_repaint();
    }
}

impl<T: Send + 'static> Worker<T> {
    pub fn new(context: &egui::Context) -> Self {
        let ((jobs, queue), (sender, reports)) = (channel::<(u64, WorkerJob<T>)>(), channel());
        let floor = Arc::new(AtomicU64::new(0));
        let mut job_channel = JobChannel {
            ticket: 0,
            floor: floor.clone(),
            reports: sender,
            context: context.clone(),
        };
        std::thread::spawn(move || {
            for (ticket, job) in queue {
                job_channel.ticket = ticket;
                if !job_channel.is_cancelled() {
                    // A job owns its input, so a panic leaves nothing half changed for the next one.
                    let outcome = catch_unwind(AssertUnwindSafe(|| job(&job_channel)));
                    if let Err(panic) = &outcome {
                        failures::report(&job_channel.context, internal_error(panic.as_ref()));
                    }
                    job_channel.send(outcome.ok(), true);
                }
            }
        });
        Self { jobs, reports, floor, issued: 0, finished: 0, has_failed: false }
    }

    /// Runs `job` in place of all earlier ones.
    pub fn start(&mut self, job: impl FnOnce(&JobChannel<T>) -> T + Send + 'static) {
        self.cancel();
        self.enqueue(job);
    }

    /// Runs `job` after all earlier ones.
    pub fn enqueue(&mut self, job: impl FnOnce(&JobChannel<T>) -> T + Send + 'static) {
        self.issued += 1;
        self.has_failed = false;
        let sent = self.jobs.send((self.issued, Box::new(job)));
        debug_assert!(sent.is_ok(), "the thread outlives every job");
    }

    pub fn cancel(&mut self) {
        self.floor.store(self.issued + 1, Ordering::Relaxed);
        (self.finished, self.has_failed) = (self.issued, false);
    }

    pub fn is_busy(&self) -> bool {
        self.finished < self.issued
    }

    /// Returns whether the last job panicked. The user has been told, and the same job would fail again.
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub fn poll(&mut self) -> Option<T> {
        let report = self.reports.try_iter().find(|report| report.ticket > self.finished)?;
        if report.is_last {
            (self.finished, self.has_failed) = (report.ticket, report.value.is_none());
        }
        report.value
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.floor.store(u64::MAX, Ordering::Relaxed);
    }
}

fn internal_error(panic: &(dyn Any + Send)) -> Diagnostic {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let message = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
    Diagnostic::error(format!("an internal error stopped a computation: {message}"))
        .hint("this is a bug in lambox, and your text is unharmed")
}
