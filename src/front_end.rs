//! The ways in which a person meets lambox. Each has its own words for the same setting.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrontEnd {
    CommandLine,
    Lecture,
    Window,
    Library,
}
