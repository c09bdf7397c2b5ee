//! What is asked of a figure.

mod keys;
mod medium;
mod page;
mod panes;
mod settings;
mod spec;
mod spelling;
mod typing;

pub use keys::{KEYS, Key, Reach};
pub use medium::Medium;
pub use page::{Length, POINT, Page};
pub use panes::{Axis, PaneTree, Split};
pub use settings::{Settings, ShownSteps};
pub use spec::{Counting, FigureSpec};
pub use typing::TypingSpec;
