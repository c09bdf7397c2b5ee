//! Each picture has a file or a folder here.

pub mod bounds;
pub mod boxes;
pub mod costs;
pub mod inference;
pub mod ladder;
pub mod levels;
pub mod neal_term;
pub mod net;
pub mod proof;
pub mod read_back;
pub mod rules;
pub mod sharing;
pub mod term;
pub mod translations;
