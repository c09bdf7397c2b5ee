//! Opens the window, in a build that has one.

use super::args::LimitFlags;
use super::{Reporter, Status};
use std::path::PathBuf;

#[cfg(feature = "window")]
pub use with_window::{edit, present};
#[cfg(not(feature = "window"))]
pub use without_window::{edit, present};

#[cfg(feature = "window")]
mod with_window {
    use super::{LimitFlags, PathBuf, Reporter, Status};
    use crate::gui::{self, Start};
    use crate::limits::Limits;

    pub fn edit(file: Option<PathBuf>, flags: &LimitFlags) -> Status {
        open(Start::Editing(file), flags.apply(crate::Options::new()).limits, flags.max_drawn)
    }

    pub fn present(lecture: Option<PathBuf>) -> Status {
        open(Start::Presenting(lecture), Limits::DEFAULT, 1)
    }

    fn open(start: Start, limits: Limits, max_drawn: usize) -> Status {
        match gui::open(start, limits, max_drawn) {
            Ok(()) => Status::Done,
            Err(error) => Reporter::default().report(&error),
        }
    }
}

#[cfg(not(feature = "window"))]
mod without_window {
    use super::{LimitFlags, PathBuf, Reporter, Status};
    use crate::syntax::Diagnostic;

    pub fn edit(file: Option<PathBuf>, _: &LimitFlags) -> Status {
        present(file)
    }

    pub fn present(_: Option<PathBuf>) -> Status {
        let error = Diagnostic::error("this lambox was built without its window");
        Reporter::default().report(&error.hint("build it with the Cargo feature `window`"))
    }
}
