//! The limits that a job can pass.

use crate::limits::Limit;
use crate::syntax::{Diagnostic, Severity};
use std::fmt;

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let passes = "would pass the limit of";
        f.write_str(&match *self {
            Limit::Source(most) => format!("the text is over the limit of {most} MiB"),
            Limit::Nodes(most) => format!("the term {passes} {most} nodes"),
            Limit::NealNodes(most) => format!("the NEAL term {passes} {most} nodes"),
            Limit::GraphNodes(most) => format!("the sharing graph {passes} {most} nodes"),
            Limit::SharedNormalForm { graph, most } => format!(
                "the normal form has {graph} nodes as a graph, and more than the limit of {most} \
                 as a term"
            ),
            Limit::ReadBack(graph) => format!(
                "the normal form has {graph} nodes as a graph, and reading it back would pass the \
                 limit on work"
            ),
            Limit::Steps(most) => format!("the reduction reached the limit of {most} steps"),
            Limit::Work => "the reduction reached the limit on work in one go".into(),
            Limit::Comparison => {
                "the result is not checked, as call by name passes a limit before it gets there"
                    .into()
            }
            Limit::Output(most) => format!("the output {passes} {most} MiB"),
            Limit::Principal => "PT would pass its limit on work".into(),
        })
    }
}

impl From<Limit> for Diagnostic {
    fn from(limit: Limit) -> Self {
        Self::new(Severity::Limit, limit.to_string())
    }
}
