//! The sizes past which lambox refuses a job rather than exhaust the machine.

/// Bytes of source text.
pub const SOURCE_BYTES: usize = 16 << 20;
/// Bytes of one printed type. A type can be exponentially longer than its term.
pub const TYPE_BYTES: usize = 1_000_000;
/// Bytes of one query's trace or derivation, which grow faster than the term.
pub const OUTPUT_BYTES: usize = 256 << 20;

/// The limits that a user can raise.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Nodes of a λ-term, before and during reduction.
    pub nodes: usize,
    pub steps: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nodes: 2_000_000, steps: 1_000_000 }
    }
}

impl Limits {
    /// A NEAL term spends nodes on doors and contractions: a numeral takes three times its length.
    pub fn neal_nodes(self) -> usize {
        self.nodes.saturating_mul(4)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Limit {
    #[error("the text is over the limit of {} MiB", SOURCE_BYTES >> 20)]
    Source,
    #[error("the term would pass the limit of {0} nodes")]
    Nodes(usize),
    #[error("the NEAL term would pass the limit of {0} nodes")]
    NealNodes(usize),
    #[error("the reduction reached the limit of {0} steps")]
    Steps(usize),
    #[error("the output would pass the limit of {} MiB", OUTPUT_BYTES >> 20)]
    Output,
}
