//! What the benchmarks measure. It is no part of the interface, and may change in any release.

pub use crate::document::{
    InferredQuery, QueryRequest, TextOrigin, gather, read, targets, term_of,
};
pub use crate::export::{ExportJob, Steps};
pub use crate::figure::Settings;
pub use crate::gui::{App, Start};
pub use crate::limits::Limits;
pub use crate::neal::AsWritten;
pub use crate::reduce::{Ending, Engine, ReductionTask, Run, State, Timeline, reduce};
pub use crate::scene::ItemRole;
pub use crate::slices::finish;
pub use crate::syntax::{Expansion, Node, NodeId, Program, Term, Variable};
pub use crate::typing::principal::Principal;
pub use crate::typing::{Demands, Inferred, StarTyping, infer, infer_auto, simple_typing};
pub use crate::views::{Annotations, Depth, FigureKind, Folds, View, ViewOptions};
