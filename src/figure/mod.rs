//! What is asked of a figure.

mod medium;
mod page;
mod panes;
mod settings;

pub use medium::Medium;
pub use page::{Length, POINT, Page};
pub use panes::{Axis, PaneTree, Split};
pub use settings::Settings;
