//! Keeps the text and the settings for the next run.

use super::App;
use crate::gui::saved_state::{SavedState, StoredSnapshot};
use crate::syntax::Diagnostic;

impl App {
    /// Returns the state without its text, which can be too long to copy in each frame.
    fn settings(&self) -> SavedState {
        SavedState {
            version: SavedState::VERSION,
            text: String::new(),
            unchanged_text: None,
            path: self.buffer.path.clone(),
            caret: self.model.input.caret,
            recent: self.buffer.recent.clone(),
            theme: self.theme,
            panes: Some(self.model.workspace.spelling()),
            tab: None,
            derivation_below: false,
            wire_labels: self.model.spec().look.wire_labels,
            full_contexts: self.model.spec().look.full_contexts,
            logic: self.model.spec().typing.system.logic.map(|logic| logic.key().into()),
            recursive: self.model.spec().typing.system.recursive,
            has_taken_tour: self.tour.is_taken,
        }
    }

    fn unchanged_text(&self) -> Option<&String> {
        self.buffer.is_modified().then_some(&self.buffer.unchanged_text)
    }

    fn state(&self) -> SavedState {
        SavedState {
            text: self.buffer.text.clone(),
            unchanged_text: self.unchanged_text().cloned(),
            ..self.settings()
        }
    }

    /// Records the present state as stored, so that only a change to it is written.
    pub(super) fn mark_stored(&mut self) {
        self.stored = StoredSnapshot {
            settings: self.settings(),
            text: self.buffer.text.clone(),
            unchanged_text: self.unchanged_text().cloned(),
        };
    }

    fn has_changed(&self) -> bool {
        if self.visit.has_linked_text {
            return false;
        }
        let StoredSnapshot { settings, text, unchanged_text } = &self.stored;
        *settings != self.settings()
            || *text != self.buffer.text
            || unchanged_text.as_ref() != self.unchanged_text()
    }

    /// Stores each change at once, so that a crash loses nothing.
    pub(super) fn keep_state(&mut self) {
        if self.recovery.as_ref().is_some_and(|recovery| recovery.wants_write(self.has_changed())) {
            let state = self.state();
            self.mark_stored();
            if let Some(recovery) = &mut self.recovery {
                recovery.write(state);
            }
        }
    }

    pub(super) fn keep_last_state(&mut self) -> Result<(), Diagnostic> {
        let state = self.state();
        let has_changed = self.has_changed();
        self.recovery.as_mut().map_or(Ok(()), |recovery| recovery.close(state, has_changed))
    }

    pub(super) fn poll_recovery(&mut self, context: &egui::Context) {
        let Some(recovery) = &mut self.recovery else { return };
        // The user comes back from another window, which may have crashed.
        let is_focused = context.input(|input| input.raw.focused);
        if !std::mem::replace(&mut self.was_focused, is_focused) && is_focused {
            recovery.search();
        }
        if let Some(state) = recovery.poll() {
            self.buffer.restore(&state);
            self.model.change(|spec| spec.typing.system = state.switch());
            self.start_afresh();
        }
    }
}
