//! What the parser builds: terms and types as written, before names are resolved.

use super::{Name, Span, WantedNode};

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
    /// A literal is written `3_Nat`.
    Literal(u64, Name),
    Lam(Binder, ExprId),
    App(ExprId, ExprId),

    Noted(Remark, ExprId),
    /// A box is written `!(body)[subject/binder, …]`.
    Promote {
        body: ExprId,
        doors: Vec<(ExprId, Binder)>,
    },
    /// A contraction is written `[body]_{subject=left,right}`.
    Contract {
        body: ExprId,
        subject: ExprId,
        copies: [Binder; 2],
    },
}

/// A [`Note`](super::Note) as it is parsed. Its numbers are indices into the types of its entry.
#[derive(Clone, Copy, Debug)]
pub enum Remark {
    Generalize(Binder),
    Instantiate(usize),
    Ascribe(usize),
    Parameter(usize),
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

    /// Adds one λ for each binder. A binder may come with the index of its type.
    pub(super) fn abstraction(
        &mut self,
        binders: Vec<(Binder, Option<usize>)>,
        body: ExprId,
        span: Span,
    ) -> ExprId {
        binders.into_iter().enumerate().rev().fold(body, |body, (index, (binder, ty))| {
            let span = if index == 0 { span } else { binder.span.to(span) };
            let lambda = self.add(Expr::Lam(binder, body), span);
            ty.map_or(lambda, |ty| self.add(Expr::Noted(Remark::Parameter(ty), lambda), span))
        })
    }

    /// Adds `let a = M; b = N in P` as `(λa. (λb. P) N) M`.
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
    /// This span includes the term's outer brackets.
    pub term_span: Span,
    pub wanted: Option<usize>,
}
