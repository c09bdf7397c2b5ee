//! Printing NEAL terms: `!(M)[N/x, P/y]` and `[M]_{N=x,y}`.

use super::copy_names::{Doors, copy_names};
use super::{BoxedTerm, NealDerivation, NealId, NealKind, VarId};
use crate::syntax::{FreshNames, Name, Notation};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NealSymbol {
    Name(VarId),
    Constant(Name),
    /// Stands for the whole subterm at this node.
    Alias(NealId),
    Sign(&'static str),
    /// A line may break at this space.
    Space,
    StartSubscript,
    EndSubscript,
}

/// A symbol, with the node that it belongs to.
type PlacedSymbol = (NealId, NealSymbol);

/// Gives each variable a name of its own, as the paper's terms do.
pub struct NealPrinter<'a> {
    neal: &'a BoxedTerm,
    names: Vec<Option<Arc<str>>>,
    /// These subterms are printed by name.
    aliases: FxHashMap<NealId, Arc<str>>,
}

impl<'a> NealPrinter<'a> {
    pub fn new(neal: &'a BoxedTerm) -> Self {
        let mut fresh = FreshNames::beside(&neal.names);
        let mut names = vec![None; neal.capacity().1];
        let bound = neal.preorder().flat_map(|id| neal.kind(id).binds());
        for var in neal.free.iter().copied().chain(bound) {
            names[var.index()] = Some(fresh.take(neal.names.text(neal.var(var).name)).name);
        }
        Self { neal, names, aliases: FxHashMap::default() }
    }

    /// Names each λ as the λ-term does, avoiding the `reserved` names, and numbers the copies of a
    /// variable.
    pub fn with_copies(
        neal: &'a BoxedTerm,
        reserved: impl Iterator<Item = Arc<str>>,
        doors: Doors,
    ) -> Self {
        Self { neal, names: copy_names(neal, reserved, doors), aliases: FxHashMap::default() }
    }

    /// Gives names that differ only where one judgement could list both variables, for a derivation
    /// with `*` on its terms. A variable then keeps its name as it passes a door.
    pub fn in_scopes(derivation: &NealDerivation<'a>) -> Self {
        let neal = derivation.neal;
        let mut fresh = FreshNames::beside(&neal.names);
        let mut names: Vec<Option<Arc<str>>> = vec![None; neal.capacity().1];
        let wish = |var: VarId| neal.names.text(neal.var(var).name);
        for &var in &neal.free {
            names[var.index()] = Some(fresh.take(wish(var)).name);
        }
        let mut in_scope = Vec::new();
        for id in neal.preorder() {
            let has_ended = |(body, _): &mut (NealId, _)| !derivation.contains(*body, id);
            while let Some((_, taken)) = in_scope.pop_if(has_ended) {
                fresh.give_back(taken);
            }
            for binder in neal.binders_at(id) {
                for var in neal.kind(binder).binds() {
                    if let (NealKind::Door(_), NealKind::Var(outer)) =
                        (neal.kind(binder), neal.kind(neal.operand(binder)))
                    {
                        names[var.index()] = names[outer.index()].clone();
                    } else {
                        let taken = fresh.take(wish(var));
                        names[var.index()] = Some(taken.name.clone());
                        in_scope.push((neal.body(id), taken));
                    }
                }
            }
        }
        Self { neal, names, aliases: FxHashMap::default() }
    }

    pub fn with_aliases(self, aliases: FxHashMap<NealId, Arc<str>>) -> Self {
        Self { aliases, ..self }
    }

    pub fn spelling(&self, symbol: NealSymbol) -> &str {
        match symbol {
            NealSymbol::Name(var) => self.names[var.index()].as_deref().unwrap_or("?"),
            NealSymbol::Constant(name) => self.neal.names.text(name),
            NealSymbol::Alias(id) => &self.aliases[&id],
            NealSymbol::Sign(sign) => sign,
            NealSymbol::Space => " ",
            NealSymbol::StartSubscript => "_{",
            NealSymbol::EndSubscript => "}",
        }
    }

    /// Lists the symbols of a subterm in order.
    pub fn symbols(&self, root: NealId, notation: Notation) -> impl Iterator<Item = PlacedSymbol> {
        self.symbols_hiding(root, notation, Vec::new())
    }

    /// Lists the symbols of about `max_nodes` of the outermost nodes of a subterm, with `…` for the
    /// rest.
    pub fn excerpt(&self, root: NealId, max_nodes: usize) -> impl Iterator<Item = PlacedSymbol> {
        let (mut shown, mut next) = (vec![root], 0);
        while next < shown.len() && shown.len() < max_nodes {
            if !self.aliases.contains_key(&shown[next]) {
                shown.extend(self.neal.tree.children(shown[next]).take(max_nodes));
            }
            next += 1;
        }
        let is_long = |id: &NealId| self.neal.subterm(*id).nth(3).is_some();
        self.symbols_hiding(root, Notation::Unicode, shown.drain(next..).filter(is_long).collect())
    }

    /// Turns symbols into those of a picture. There, a contraction of anything but a variable has
    /// braces in place of a subscript, as a box in a subscript is too small to read.
    pub fn displayed(
        &self,
        symbols: impl Iterator<Item = PlacedSymbol>,
    ) -> impl Iterator<Item = PlacedSymbol> {
        symbols.map(|(id, symbol)| {
            let brace: &'static str = match symbol {
                NealSymbol::StartSubscript => "{",
                NealSymbol::EndSubscript => "}",
                _ => return (id, symbol),
            };
            let is_variable = matches!(self.neal.kind(self.neal.operand(id)), NealKind::Var(_));
            (id, if is_variable { symbol } else { NealSymbol::Sign(brace) })
        })
    }

    pub fn print(&self, root: NealId, notation: Notation) -> String {
        self.symbols(root, notation).map(|(_, symbol)| self.spelling(symbol)).collect()
    }

    fn symbols_hiding(
        &self,
        root: NealId,
        notation: Notation,
        hidden: Vec<NealId>,
    ) -> impl Iterator<Item = PlacedSymbol> {
        let mut pending = vec![(root, PrintedPart::Term { bracketed: false })];
        let mut parts = Vec::new();
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    (id, PrintedPart::Symbol(symbol)) => return Some((id, symbol)),
                    (id, _) if self.aliases.contains_key(&id) => {
                        return Some((id, NealSymbol::Alias(id)));
                    }
                    (id, _) if hidden.contains(&id) => return Some((id, NealSymbol::Sign("…"))),
                    (id, PrintedPart::Term { bracketed }) => {
                        self.spell_out(id, bracketed, notation, &mut parts);
                        pending.extend(parts.drain(..).rev());
                    }
                }
            }
        })
    }

    fn spell_out(
        &self,
        id: NealId,
        bracketed: bool,
        notation: Notation,
        parts: &mut Vec<(NealId, PrintedPart)>,
    ) {
        let neal = self.neal;
        let symbol = |symbol: NealSymbol| (id, PrintedPart::Symbol(symbol));
        let sign = |sign: &'static str| symbol(NealSymbol::Sign(sign));
        let name = |var: VarId| symbol(NealSymbol::Name(var));
        let term = |id: NealId, bracketed: bool| (id, PrintedPart::Term { bracketed });
        let is_lambda = |id: NealId| matches!(neal.kind(id), NealKind::Lam(_));
        let is_compound = |id: NealId| is_lambda(id) || neal.kind(id) == NealKind::App;
        let operand = || term(neal.operand(id), is_compound(neal.operand(id)));
        if bracketed {
            parts.push(sign("("));
        }
        match neal.kind(id) {
            NealKind::Top => {}
            NealKind::Multiplex(_) => parts.push(term(neal.body(id), false)),
            NealKind::Var(x) => parts.push(name(x)),
            NealKind::Const(name) => parts.push(symbol(NealSymbol::Constant(name))),
            NealKind::Lam(x) => {
                parts.extend([sign(notation.lambda()), name(x), sign(".")]);
                if notation == Notation::Unicode {
                    parts.push(symbol(NealSymbol::Space));
                }
                parts.push(term(neal.body(id), false));
            }
            NealKind::App => {
                let function = term(neal.body(id), is_lambda(neal.body(id)));
                parts.extend([function, symbol(NealSymbol::Space), operand()]);
            }
            NealKind::Box => {
                parts.extend([sign("!("), term(neal.body(id), false), sign(")")]);
                for (index, door) in neal.doors(id).enumerate() {
                    match index {
                        0 => parts.push(sign("[")),
                        _ => parts.extend([sign(","), symbol(NealSymbol::Space)]),
                    }
                    parts.push(term(door, false));
                }
                if neal.doors(id).next().is_some() {
                    parts.push(sign("]"));
                }
            }
            NealKind::Door(x) => parts.extend([operand(), sign("/"), name(x)]),
            NealKind::Contract(x, y) => {
                parts.extend([sign("["), term(neal.body(id), false), sign("]")]);
                parts.extend([symbol(NealSymbol::StartSubscript), operand(), sign("=")]);
                parts.extend([name(x), sign(","), name(y), symbol(NealSymbol::EndSubscript)]);
            }
        }
        if bracketed {
            parts.push(sign(")"));
        }
    }
}

#[derive(Clone, Copy)]
enum PrintedPart {
    Term { bracketed: bool },
    Symbol(NealSymbol),
}

impl BoxedTerm {
    pub fn print(&self, notation: Notation) -> String {
        NealPrinter::new(self).print(self.root(), notation)
    }
}
