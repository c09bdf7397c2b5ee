//! The files of `samples`, built into the program.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub text: &'static str,
}

/// The first is what a new user sees.
pub const SAMPLES: &[Sample] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

impl Sample {
    /// Returns the comment on its first line.
    pub fn title(self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['-', ' '])
    }
}
