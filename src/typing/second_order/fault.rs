//! The ways in which the quantifiers of a term can be wrong.

use crate::syntax::{NodeId, Span};

/// What is wrong with the quantifiers of a term.
#[derive(Clone, Debug)]
pub enum QuantifierFault {
    /// This is given a type with `@`, and its own type is no `∀`, or is not known to be one.
    NotPolymorphic {
        node: NodeId,
        is_unknown: bool,
        argument: Span,
    },
    /// This is used as it is, and its type is a `∀`.
    Uninstantiated(NodeId),
    /// A `Λ` where some other type is expected.
    Unexpected(NodeId, Span),
    /// A `Λ` whose body is no function.
    Unrestricted(NodeId, Span),
    /// The variable of the `I∀` at the first node is in the type of the second, which is outside it.
    Escape {
        variable: String,
        bound_at: NodeId,
        reaches: NodeId,
    },
    /// The type of this subterm was matched against a `∀` before it was known.
    Unannotated(NodeId),
    TooLarge,
}
