//! Ties each name of one entry to its binder, and lays the term out in pre-order.

use super::surface::{Binder, Expr, ExprId, Surface};
use super::{Diagnostic, Name, Span};
use rustc_hash::FxHashMap;

/// A node of an entry whose numerals and definitions are not yet expanded.
#[derive(Clone, Copy, Debug)]
pub enum Piece {
    Lam(Binder),
    App,
    /// Bound by the piece at this index.
    Bound(u32),
    /// A definition's name, or else a free variable.
    Unbound(Name),
    Numeral(u64),
}

pub type Pieces = Vec<(Piece, Span)>;

pub fn resolve(surface: &Surface, root: ExprId) -> Result<Pieces, Diagnostic> {
    enum Task {
        Visit(ExprId),
        Unbind(Name, Option<u32>),
    }
    let mut pieces = Pieces::new();
    let mut scope: FxHashMap<Name, Option<u32>> = FxHashMap::default();
    let mut tasks = vec![Task::Visit(root)];
    while let Some(task) = tasks.pop() {
        let (expr, span) = match task {
            Task::Visit(id) => surface.get(id),
            Task::Unbind(name, shadowed) => {
                scope.insert(name, shadowed);
                continue;
            }
        };
        let piece = match *expr {
            Expr::Name(name) => {
                scope.get(&name).copied().flatten().map_or(Piece::Unbound(name), Piece::Bound)
            }
            Expr::Numeral(number) => Piece::Numeral(number),
            Expr::Lam(binder, body) => {
                let shadowed = scope.insert(binder.name, Some(pieces.len() as u32)).flatten();
                tasks.extend([Task::Unbind(binder.name, shadowed), Task::Visit(body)]);
                Piece::Lam(binder)
            }
            Expr::App(function, argument) => {
                tasks.extend([Task::Visit(argument), Task::Visit(function)]);
                Piece::App
            }
            Expr::Promote { .. } | Expr::Contract { .. } => {
                return Err(Diagnostic::error("expected a λ-term, but found a NEAL term")
                    .at(*span, "a box or a contraction")
                    .hint("write the plain λ-term: lambox infers its boxes"));
            }
        };
        pieces.push((piece, *span));
    }
    Ok(pieces)
}

pub fn unbound(pieces: &Pieces) -> impl Iterator<Item = (Name, Span)> {
    pieces.iter().filter_map(|&(piece, span)| match piece {
        Piece::Unbound(name) => Some((name, span)),
        _ => None,
    })
}
