//! Opens the window, in a build that has one.

use super::args::LimitFlags;
use super::{Reporter, Status};
use crate::limits::Limits;
use std::path::PathBuf;

pub fn edit(file: Option<PathBuf>, flags: &LimitFlags) -> Status {
    open(file, false, flags.apply(crate::Options::new()).limits, flags.max_drawn)
}

pub fn present(lecture: Option<PathBuf>) -> Status {
    open(lecture, true, Limits::DEFAULT, 1)
}

#[cfg(feature = "window")]
fn open(file: Option<PathBuf>, is_lecture: bool, limits: Limits, max_drawn: usize) -> Status {
    use crate::gui::{self, Start};
    let start: Start = if is_lecture { Start::Presenting(file) } else { Start::Editing(file) };
    let opened = gui::open(start, limits, max_drawn);
    opened.map_or_else(|error| Reporter::default().report(&error), |()| Status::Done)
}

#[cfg(not(feature = "window"))]
fn open(_: Option<PathBuf>, _: bool, _: Limits, _: usize) -> Status {
    Reporter::default().report(&super::CommandFault::NoWindow.into())
}
