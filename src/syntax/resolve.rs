//! Ties each name of one entry to its binder, and lays the term out in pre-order.

use super::surface::{Binder, Expr, ExprId, Remark, Surface};
use super::{Fault, FaultKind, Name, Names, Span};
use rustc_hash::FxHashMap;

/// Numbers the imported definitions, and after them the entries of the text itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EntryId(pub(super) usize);

/// A node of an entry.
#[derive(Clone, Copy, Debug)]
pub enum EntryPiece {
    Lam(Binder),
    App,
    /// This variable is bound by the piece at the given index.
    Bound(u32),
    /// This name is a free variable or, before linking, may refer to a definition.
    Unbound(Name),
    /// This piece refers to a definition, until it is expanded.
    Defined(EntryId),
    /// This variable is in a judgement's context, so it hides any definition or constant of its
    /// name. Expansion makes it `Unbound`.
    Given(Name),
    Const(Name),
    /// This box has the given number of doors. Its variables follow, then its body, then its
    /// subjects.
    Promote(u32),
    /// A contraction is followed by its two variables, then its body, then its subject.
    Contract,
    /// This piece binds a variable of a box or a contraction.
    Binder(Binder),
    /// Indexes the entry's notes, and the note applies to the next node. Expansion takes it out.
    Note(u32),
    /// Numerals and literals occur only before expansion.
    Numeral(u64),
    /// A literal comes with the successor and the zero of its algebra.
    Literal(u64, [Name; 2]),
}

pub type Pieces = Vec<(EntryPiece, Span)>;

enum ResolveTask {
    Visit(ExprId),
    Unbind(Name, Option<u32>),
}

/// Lays out the term at `root` as pieces. `outer` gives the piece for a name that the term does not
/// bind.
pub fn resolve(
    surface: &Surface,
    root: ExprId,
    names: &Names,
    outer: impl Fn(Name) -> EntryPiece,
) -> Result<(Pieces, Vec<Remark>), Fault> {
    let (mut pieces, mut remarks) = (Pieces::new(), Vec::new());
    let mut scope: FxHashMap<Name, Option<u32>> = FxHashMap::default();
    let mut tasks = vec![ResolveTask::Visit(root)];
    while let Some(task) = tasks.pop() {
        let (expr, span) = match task {
            ResolveTask::Visit(id) => surface.get(id),
            ResolveTask::Unbind(name, shadowed) => {
                scope.insert(name, shadowed);
                continue;
            }
        };
        let here = pieces.len() as u32;
        let mut binders: Vec<Binder> = Vec::new();
        let (piece, body) = match *expr {
            Expr::Name(name) => {
                let binder = scope.get(&name).copied().flatten();
                (binder.map_or_else(|| outer(name), EntryPiece::Bound), None)
            }
            Expr::Numeral(number) => (EntryPiece::Numeral(number), None),
            Expr::Literal(number, algebra) => {
                (EntryPiece::Literal(number, unary(algebra, *span, names)?), None)
            }
            Expr::Lam(binder, body) => {
                let shadowed = scope.insert(binder.name, Some(here)).flatten();
                tasks.push(ResolveTask::Unbind(binder.name, shadowed));
                (EntryPiece::Lam(binder), Some(body))
            }
            Expr::Noted(remark, body) => {
                remarks.push(remark);
                (EntryPiece::Note(remarks.len() as u32 - 1), Some(body))
            }
            Expr::App(function, argument) => {
                tasks.push(ResolveTask::Visit(argument));
                (EntryPiece::App, Some(function))
            }
            Expr::Promote { body, ref doors } => {
                tasks.extend(doors.iter().rev().map(|&(subject, _)| ResolveTask::Visit(subject)));
                binders.extend(doors.iter().map(|&(_, binder)| binder));
                (EntryPiece::Promote(doors.len() as u32), Some(body))
            }
            Expr::Contract { body, subject, copies } => {
                tasks.push(ResolveTask::Visit(subject));
                binders.extend(copies);
                (EntryPiece::Contract, Some(body))
            }
        };
        pieces.push((piece, *span));
        for binder in binders {
            let shadowed = scope.insert(binder.name, Some(pieces.len() as u32)).flatten();
            if shadowed.is_some_and(|earlier| earlier > here) {
                return Err(FaultKind::BoundTwice(names.text(binder.name).clone()).at(binder.span));
            }
            tasks.push(ResolveTask::Unbind(binder.name, shadowed));
            pieces.push((EntryPiece::Binder(binder), binder.span));
        }
        tasks.extend(body.map(ResolveTask::Visit));
    }
    Ok((pieces, remarks))
}

fn unary(algebra: Name, span: Span, names: &Names) -> Result<[Name; 2], Fault> {
    let text = || names.text(algebra).clone();
    let declared =
        names.algebra(algebra).ok_or_else(|| FaultKind::UndeclaredAlgebra(text()).at(span));
    declared?.unary().ok_or_else(|| FaultKind::NoLiterals(text()).at(span))
}

pub fn unbound(pieces: &Pieces) -> impl Iterator<Item = (Name, Span)> {
    pieces.iter().filter_map(|&(piece, span)| match piece {
        EntryPiece::Unbound(name) => Some((name, span)),
        _ => None,
    })
}

/// Finds a name that a `let` binds, and that is used in that `let` before it is bound.
pub fn recursive_use(pieces: &Pieces) -> Option<(Name, Span)> {
    let mut uses: FxHashMap<Name, Vec<Span>> = FxHashMap::default();
    for (name, span) in unbound(pieces) {
        uses.entry(name).or_default().push(span);
    }
    for spans in uses.values_mut() {
        spans.sort_by_key(|span| span.start());
    }
    // The bindings of one `let` are nested redexes that all end where it ends.
    let mut whole = Span::default();
    pieces.windows(2).find_map(|pair| {
        let [(EntryPiece::App, redex), (EntryPiece::Lam(binder), function)] = *pair else {
            return None;
        };
        if function.start() != binder.span.start() {
            return None;
        } else if redex.start() != function.start() {
            whole = redex;
        }
        let spans = uses.get(&binder.name)?;
        let first = *spans.get(spans.partition_point(|span| span.start() < whole.start()))?;
        (first.end() <= whole.end()).then_some((binder.name, first))
    })
}
