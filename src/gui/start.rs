//! What the window shows when it opens.

use std::path::PathBuf;

pub enum Start {
    Editing(Option<PathBuf>),
    /// With no path, the built-in lecture is presented.
    Presenting(Option<PathBuf>),
}
