//! A term that is ready to be printed.

use super::Document;
use crate::document::InferredQuery;
use crate::neal::Neal;
use crate::syntax::{Notation, Term};
use std::fmt;
use std::sync::Arc;

/// A λ-term or a NEAL term. It is displayed in [`Notation::Unicode`].
#[derive(Clone)]
pub struct Expression {
    body: ExpressionBody,
    document: Document,
}

#[derive(Clone)]
enum ExpressionBody {
    Lambda(Arc<Term>),
    Neal(Arc<Neal>),
}

impl Expression {
    pub(super) fn of_term(term: impl Into<Arc<Term>>, document: &Document) -> Self {
        Self { body: ExpressionBody::Lambda(term.into()), document: document.clone() }
    }

    pub(super) fn of_neal(neal: impl Into<Arc<Neal>>, document: &Document) -> Self {
        Self { body: ExpressionBody::Neal(neal.into()), document: document.clone() }
    }

    /// Returns the query as the user wrote it, which in EAL is not the term that is reduced.
    pub(super) fn of_query(query: &InferredQuery, document: &Document) -> Self {
        match (&query.as_written, &query.neal) {
            (Some(written), _) => Self::of_term(written.term.clone(), document),
            (None, Some(neal)) => Self::of_neal(neal.clone(), document),
            (None, None) => Self::of_term(query.term.clone(), document),
        }
    }

    /// Returns its length, as the paper defines that for terms of its kind.
    pub fn length(&self) -> usize {
        match &self.body {
            ExpressionBody::Lambda(term) => term.len(),
            ExpressionBody::Neal(neal) => neal.len(),
        }
    }

    /// Writes it out whole, in a form that lambox reads.
    pub fn print(&self, notation: Notation) -> String {
        match &self.body {
            ExpressionBody::Lambda(term) => term.print(notation),
            ExpressionBody::Neal(neal) => neal.print(notation),
        }
    }

    /// Returns the numeral and the definitions of its document that it equals. A NEAL term has none.
    pub fn names(&self) -> Vec<String> {
        let Document { program, options, .. } = &self.document;
        match &self.body {
            ExpressionBody::Lambda(term) => program.names_of(term, options.limits),
            ExpressionBody::Neal(_) => Vec::new(),
        }
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.print(Notation::Unicode))
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Expression").field(&self.print(Notation::Unicode)).finish()
    }
}
