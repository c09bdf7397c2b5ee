//! What can be wrong with a `lambox` block of a lecture, or with a computed fact.

use crate::syntax::{Diagnostic, Severity};

#[derive(Clone, Debug, PartialEq)]
pub enum BlockFault {
    OpenQuotation,
    /// A switch has a value that is neither `true` nor `false`.
    OddSwitch {
        key: String,
        value: String,
    },
    /// The key has no effect in this kind of place.
    IdleKey {
        key: String,
        place: &'static str,
    },
    UnknownRule {
        name: String,
        system: &'static str,
        rules: Vec<&'static str>,
        systems: Vec<&'static str>,
    },
    TooManyFigures(usize),
    NoExercise,
    UnknownFact {
        name: String,
        known: &'static str,
    },
    /// The term lacks what a fact needs, such as a repair.
    Lacks(&'static str),
    /// The term has no typing, for this reason.
    Untypable(String),
    NeedsNoRepair,
}

impl From<BlockFault> for Diagnostic {
    fn from(fault: BlockFault) -> Self {
        use BlockFault::*;
        let warning = |message: String| Diagnostic::new(Severity::Warning, message);
        match fault {
            OpenQuotation => Diagnostic::error("a quotation mark is not closed"),
            OddSwitch { key, value } => {
                warning(format!("`{key}={value}` is taken as `{key}=true`"))
                    .hint("a switch takes `true` or `false`")
            }
            IdleKey { key, place } => warning(format!("`{key}` has no effect {place}")),
            UnknownRule { name, system, rules, systems } => {
                Diagnostic::error(format!("{system} has no rule `{name}`"))
                    .hint(format!("its rules are {}", rules.join(", ")))
                    .hint(format!("the systems are {}", systems.join(", ")))
            }
            TooManyFigures(most) => {
                Diagnostic::error(format!("a slide has room for {most} figures"))
            }
            NoExercise => Diagnostic::error("an exercise takes a plain λ-term in ETAS"),
            UnknownFact { name, known } => {
                Diagnostic::error(format!("`={name}` is not something that lambox computes"))
                    .hint(format!("there are {known}"))
            }
            Lacks(what) => Diagnostic::error(format!("this term has no {what}")),
            Untypable(why) => Diagnostic::from(Lacks("typing")).hint(why),
            NeedsNoRepair => Diagnostic::error("this term needs no repair"),
        }
    }
}
