//! The ways in which the quantifiers of a term can be wrong.

use crate::syntax::{NodeId, Span};

/// What is wrong with the quantifiers of a term.
#[derive(Clone, Debug)]
pub enum QuantifierFault {
    /// The node is given a type with `@`, but its own type is not a `∀`, or is not known to be one.
    NotPolymorphic {
        node: NodeId,
        is_unknown: bool,
        argument: Span,
    },
    /// The node has a `∀` type and is used as a function, with no `@`.
    Uninstantiated(NodeId),
    /// A `Λ` stands where a type other than a `∀` is expected.
    Unexpected(NodeId, Span),
    /// The body of a `Λ` has a type that is neither an arrow nor a `∀`.
    Unrestricted(NodeId, Span),
    /// The variable of the `I∀` at `bound_at` occurs in the type of `reaches`, which is outside its scope.
    Escape {
        variable: String,
        bound_at: NodeId,
        reaches: NodeId,
    },
    /// The type of this subterm was matched against a `∀` before it was known.
    Unannotated(NodeId),
    TooLarge,
}
