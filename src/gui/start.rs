//! What the window shows when it opens.

use super::link::Link;
use std::path::PathBuf;

pub enum Start {
    Editing(Option<PathBuf>),
    /// With no path, the built-in lecture is presented.
    Presenting(Option<PathBuf>),
    /// The page's address says what to show.
    Linked(Link),
}
