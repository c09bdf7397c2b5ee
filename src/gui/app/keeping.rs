//! Keeps the text and the settings for the next run.

use super::App;
use crate::gui::saved_state::SavedState;
use std::sync::Arc;

impl App {
    /// With no text: that can be too long to copy in each frame.
    fn settings(&self) -> SavedState {
        SavedState {
            version: SavedState::VERSION,
            text: String::new(),
            unchanged_text: None,
            path: self.buffer.path.clone(),
            caret: self.model.question.caret,
            recent: self.buffer.recent.clone(),
            theme: self.theme,
            tab: self.tab,
            derivation_below: self.panes.derivation_below,
            wire_labels: self.model.options.wire_labels,
            full_contexts: self.model.options.full_contexts,
            logic: self.model.question.switch.logic.map(|logic| logic.key().into()),
            recursive: self.model.question.switch.recursive,
        }
    }

    pub(super) fn state(&self) -> SavedState {
        let unchanged_text = self.buffer.is_modified().then(|| self.buffer.unchanged_text.clone());
        SavedState { text: self.buffer.text.clone(), unchanged_text, ..self.settings() }
    }

    /// Stores each change at once, so that a crash loses nothing.
    pub(super) fn keep_state(&mut self) {
        let Some(path) = self.state_path.clone() else { return };
        let (settings, text, is_modified) =
            (self.settings(), &self.model.question.text, self.buffer.is_modified());
        if !self.stored.as_ref().is_some_and(|old| {
            old.0 == settings && Arc::ptr_eq(&old.1, text) && old.2 == is_modified
        }) {
            self.stored = Some((settings, text.clone(), is_modified));
            let state = self.state();
            self.keeper.start(move |_| state.store(&path));
        }
    }
}
