//! The sizes past which lambox refuses a job rather than exhaust the machine.

use crate::platform::IS_BROWSER;

/// Returns a limit on size or work for this platform. A browser gets a sixteenth, since a tab has
/// little memory, and its page waits for whatever a job does between two pauses.
pub const fn for_platform(on_desktop: usize) -> usize {
    if IS_BROWSER { on_desktop / 16 } else { on_desktop }
}

/// A printed type is cut short after this many bytes. A type can be exponentially longer than its
/// term.
pub const TYPE_BYTES: usize = 1_000_000;

/// The limits that a user can raise.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// A λ-term may have this many nodes, before and during reduction.
    pub nodes: usize,
    pub steps: usize,
    pub source_mib: usize,
    /// Bounds the text of one query's trace or derivation, which grows faster than the term.
    pub output_mib: usize,
    /// The typings of LAL are searched to this depth when no type is wanted.
    pub depth: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Limits {
    pub const DEFAULT: Limits = Limits {
        nodes: for_platform(2_000_000),
        steps: for_platform(1_000_000),
        source_mib: for_platform(16),
        output_mib: 256,
        depth: 12,
    };

    /// Nodes and offsets are numbered in 32 bits. A NEAL term may have four nodes for each of the
    /// λ-term's, and decoding may treble a text.
    pub const MOST_NODES: usize = 500_000_000;
    pub const MOST_SOURCE_MIB: usize = 1024;

    /// A NEAL term spends nodes on doors and contractions: a numeral takes three times its length.
    pub fn neal_nodes(self) -> usize {
        self.nodes.saturating_mul(4)
    }

    /// Returns the work that a recorded, traced or checked run may do in one go. The unit is about
    /// the cost of copying one node.
    pub fn work(self) -> usize {
        self.nodes.max(Self::DEFAULT.nodes).saturating_mul(150)
    }

    /// Returns how many operations PT may do. It takes time and space with the square of the
    /// length, or more.
    pub fn principal_work(self) -> usize {
        self.nodes.saturating_mul(3)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Source(usize),
    Nodes(usize),
    NealNodes(usize),
    GraphNodes(usize),
    SharedNormalForm { graph: usize, most: usize },
    ReadBack(usize),
    Steps(usize),
    Work,
    Comparison,
    Output(usize),
    Principal,
}

/// A setting that raises some limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitSetting {
    Source,
    Nodes,
    Steps,
    Output,
    /// The factor on what one picture draws.
    Drawn,
}

impl Limit {
    pub fn setting(self) -> LimitSetting {
        match self {
            Limit::Source(_) => LimitSetting::Source,
            Limit::Nodes(_)
            | Limit::NealNodes(_)
            | Limit::GraphNodes(_)
            | Limit::SharedNormalForm { .. }
            | Limit::ReadBack(_)
            | Limit::Work
            | Limit::Principal => LimitSetting::Nodes,
            Limit::Steps(_) | Limit::Comparison => LimitSetting::Steps,
            Limit::Output(_) => LimitSetting::Output,
        }
    }
}

/// Counts the bytes of output that grows faster than the term.
pub struct OutputBudget {
    spent: usize,
    most_mib: usize,
}

impl OutputBudget {
    pub fn new(limits: Limits) -> Self {
        Self { spent: 0, most_mib: limits.output_mib }
    }

    pub fn spend(&mut self, text: &str) -> Result<(), Limit> {
        // Each string also costs its place in a JSON object.
        self.spent += text.len() + 64;
        if self.spent >> 20 >= self.most_mib { Err(Limit::Output(self.most_mib)) } else { Ok(()) }
    }
}
