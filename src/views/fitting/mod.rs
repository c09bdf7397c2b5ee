//! Decides what a picture leaves out, so that it fits its space.

pub mod folds;
pub mod label;
pub mod miniature;
pub mod named;
pub mod outline;
mod priority;
pub mod search;
pub mod space;
