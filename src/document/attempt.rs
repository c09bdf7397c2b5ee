//! One run of inference, in the logic that is chosen.

use crate::limits::Limits;
use crate::syntax::{Entry, Expansion, LogicChoice, Program, Variant};
use crate::typing::{Demands, Failure, Inferred, infer_auto};

/// A λ-term, and all that is asked of it.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    pub program: &'a Program,
    pub entry: &'a Entry,
    pub query: &'a Expansion,
    pub choice: LogicChoice,
    pub demands: Demands<'a>,
    pub limits: Limits,
}

impl Attempt<'_> {
    /// Returns the system that was tried, and what came of it.
    pub fn infer(self) -> (Variant, Result<Inferred, Failure>) {
        let Self { query, demands, limits, .. } = self;
        let (logic, inferred) = match self.choice {
            LogicChoice::Auto => infer_auto(query, demands, limits),
            LogicChoice::Only(logic) => (logic, logic.system().infer(query, demands, limits)),
        };
        let recursive = demands.recursive && !demands.has_quantifiers(query);
        (Variant { logic, recursive }, inferred)
    }
}
