//! What the parser builds: terms and types as written, before names are resolved.

use super::{Name, Span};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExprId(u32);

#[derive(Clone, Copy, Debug)]
pub struct Binder {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Name(Name),
    Numeral(u64),
    /// `3_Nat`
    Literal(u64, Name),
    Lam(Binder, ExprId),
    App(ExprId, ExprId),
    /// `!(body)[subject/binder, …]`
    Promote {
        body: ExprId,
        doors: Vec<(ExprId, Binder)>,
    },
    /// `[body]_{subject=left,right}`
    Contract {
        body: ExprId,
        subject: ExprId,
        copies: [Binder; 2],
    },
}

/// The arena of one entry.
#[derive(Debug, Default)]
pub struct Surface {
    exprs: Vec<(Expr, Span)>,
    pub(super) type_nodes: Vec<(WantedNode, Span)>,
}

impl Surface {
    pub fn get(&self, id: ExprId) -> &(Expr, Span) {
        &self.exprs[id.0 as usize]
    }

    pub(super) fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        self.exprs.push((expr, span));
        ExprId(self.exprs.len() as u32 - 1)
    }

    pub(super) fn abstraction(&mut self, binders: Vec<Binder>, body: ExprId, span: Span) -> ExprId {
        binders.into_iter().enumerate().rev().fold(body, |body, (index, binder)| {
            let span = if index == 0 { span } else { binder.span.to(span) };
            self.add(Expr::Lam(binder, body), span)
        })
    }

    /// `let a = M; b = N in P` is `(λa. (λb. P) N) M`.
    pub(super) fn let_in(
        &mut self,
        lets: Vec<(Binder, ExprId)>,
        body: ExprId,
        span: Span,
    ) -> ExprId {
        lets.into_iter().enumerate().rev().fold(body, |body, (index, (binder, value))| {
            let rest = binder.span.to(span);
            let function = self.add(Expr::Lam(binder, body), rest);
            self.add(Expr::App(function, value), if index == 0 { span } else { rest })
        })
    }

    pub(super) fn add_type(&mut self, node: WantedNode, span: Span) -> usize {
        self.type_nodes.push((node, span));
        self.type_nodes.len() - 1
    }
}

pub struct ParsedEntry {
    pub defines: Option<Binder>,
    pub term: ExprId,
}

/// The numbers are indices into `Wanted::nodes`.
#[derive(Clone, Debug)]
pub enum WantedNode {
    Atom(Arc<str>),
    Arrow(usize, usize),
    Bang(usize),
}

/// A type that the user asks for, as a tree: each occurrence of an atom is a node of its own.
#[derive(Clone, Debug)]
pub struct Wanted {
    /// Parts before wholes, so the last node is the root.
    pub nodes: Vec<(WantedNode, Span)>,
    /// The text that the spans point into.
    pub text: Arc<str>,
    /// Whether that text is the source, and not an argument such as `--type`.
    pub in_source: bool,
}
