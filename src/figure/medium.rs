//! What a figure is shown on.

/// The medium decides how much of a reduction is recorded, and what becomes of a request that cannot
/// be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    File { is_animated: bool },
    Slide,
    Window,
}
