//! What a browser's tab keeps for itself, so that a reload comes back to its own text, saved or
//! not.

use super::draft::{Claim, Draft};
use crate::files;
use crate::gui::saved_state::{SavedState, failure};
use crate::platform::fs;
use crate::syntax::Diagnostic;
use std::path::Path;

const STATE: &str = "state.json";
/// The file that has the path of the tab's draft, or is empty.
const DRAFT: &str = "draft";

pub fn write(state: SavedState, draft: Option<&Draft>) -> Result<(), Diagnostic> {
    let Some(folder) = fs::session_folder() else { return Ok(()) };
    let draft_path = draft.map(|draft| draft.path.to_string_lossy()).unwrap_or_default();
    files::write_file(&folder.join(DRAFT), draft_path.as_bytes())?;
    state.store(&folder.join(STATE))
}

/// Returns the text that the tab last had. That is only a copy if another tab has its draft, as
/// when this one is a duplicate.
pub fn claim() -> Result<Option<Claim>, Diagnostic> {
    let Some(folder) = fs::session_folder() else { return Ok(None) };
    let Some(state) = SavedState::load(&folder.join(STATE))? else { return Ok(None) };
    let path = folder.join(DRAFT);
    let draft_path = fs::read(&path).map_err(|error| failure("read", &path, error))?;
    let claim = match &*String::from_utf8_lossy(&draft_path) {
        "" => None,
        draft_path => Draft::claim(Path::new(draft_path))?,
    };
    Ok(claim.or(Some(Claim { state, source: None })))
}
