//! Divides a window's state between its own draft and `state.json`. All windows write that file, so
//! it never gets unsaved text.

use super::draft::Draft;
use crate::gui::saved_state::SavedState;
use crate::syntax::Diagnostic;
use std::path::{Path, PathBuf};

pub struct Store {
    state_path: PathBuf,
    /// What the window last read from `state.json`, or wrote to it.
    shared: SavedState,
    pub draft: Option<Draft>,
    /// Whether the last write has been made. An older one that is still on its way must not follow it.
    pub is_closed: bool,
}

pub fn drafts_folder(state_path: &Path) -> PathBuf {
    state_path.with_file_name("unsaved")
}

impl Store {
    pub fn new(state_path: PathBuf, shared: SavedState) -> Self {
        Self { state_path, shared, draft: None, is_closed: false }
    }

    /// Writes the state. `recovered` is the draft that the text has just come from. It replaces the window's
    /// own, whose text the user has saved or given up.
    pub fn write(
        &mut self,
        mut state: SavedState,
        recovered: Option<Draft>,
    ) -> Result<(), Diagnostic> {
        if self.is_closed {
            return Ok(());
        }
        self.draft.take_if(|draft| draft.is_lost());
        if let Some(replaced) = recovered.and_then(|draft| self.draft.replace(draft)) {
            replaced.remove()?;
        }
        if state.unchanged_text.is_some() {
            let draft = match self.draft.take() {
                Some(draft) => draft,
                None => Draft::create(&drafts_folder(&self.state_path))?,
            };
            self.draft.insert(draft).write(&state)?;
        } else if let Some(draft) = &self.draft {
            draft.remove()?;
            self.draft = None;
        }
        // The stored text stays until one that needs no saving takes its place. The edited text may have come
        // from a link.
        if state.unchanged_text.take().is_some() {
            let SavedState { text, unchanged_text, path, .. } = self.shared.clone();
            (state.text, state.path, state.caret) = (unchanged_text.unwrap_or(text), path, None);
        }
        if state != self.shared {
            state.clone().store(&self.state_path)?;
            self.shared = state;
        }
        Ok(())
    }

    /// Version 0.1.0 kept unsaved text in `state.json`. This moves it to an orphan, and returns the state to start
    /// from. That still has the text if it could not be moved.
    pub fn migrate(&mut self, report: impl FnOnce(Diagnostic)) -> SavedState {
        if self.shared.unchanged_text.is_some() {
            match self.write(self.shared.clone(), None) {
                Ok(()) => self.draft = None,
                Err(error) => report(error),
            }
        }
        self.shared.clone()
    }
}
