//! Carries failures from any thread to the window, which shows each in a dialog.

use crate::syntax::Diagnostic;

pub fn report(context: &egui::Context, failure: impl Into<Diagnostic>) {
    with_queue(context, |queue| queue.push(failure.into()));
    context.request_repaint();
}

pub fn take(context: &egui::Context) -> Vec<Diagnostic> {
    with_queue(context, std::mem::take)
}

fn with_queue<T>(context: &egui::Context, action: impl FnOnce(&mut Vec<Diagnostic>) -> T) -> T {
    context.data_mut(|data| action(data.get_temp_mut_or_default(egui::Id::unique("failures"))))
}
