//! The files of `samples`, built into the program.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub text: &'static str,
}

/// The first is what a new user sees.
pub const SAMPLES: &[Sample] = include!(concat!(env!("OUT_DIR"), "/samples.rs"));

impl Sample {
    pub fn title(self) -> &'static str {
        self.heading().1
    }

    /// Returns what it teaches, which it shares with other samples.
    pub fn group(self) -> &'static str {
        self.heading().0
    }

    /// Splits the comment on its first line, which is `Group: Title`.
    fn heading(self) -> (&'static str, &'static str) {
        let line: &str = self.text.lines().next().unwrap_or_default();
        let comment: &str = line.trim_start_matches(['-', ' ']);
        comment.split_once(": ").unwrap_or(("More", comment))
    }
}

/// Lists the groups, in the order of their first samples.
pub fn groups() -> Vec<&'static str> {
    let mut groups: Vec<&str> = Vec::new();
    for group in SAMPLES.iter().map(|sample| sample.group()) {
        if !groups.contains(&group) {
            groups.push(group);
        }
    }
    groups
}
