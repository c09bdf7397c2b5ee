//! What is asked of a figure.

mod page;
mod settings;

pub use page::{Length, POINT, Page};
pub use settings::Settings;
