//! Formulae as a one-sided proof net has them. `A ⊸ B` is `A⊥ ⅋ B`, and negation reaches the atoms.

use super::{Core, CoreId, Type, Types};
use crate::syntax::{FreshNames, TakenName};

/// A quantifier ends at each `Unbind`.
enum OneSidedTask {
    Type { ty: Type, is_dual: bool, is_operand: bool },
    Text(&'static str),
    Unbind,
}

impl Types {
    /// Prints `ty` or its dual, with `^{⊥}` for a negation, and cuts it short after about
    /// `max_bytes`. The parts that `name` knows are printed by that name, and so is the whole
    /// unless it `unfolds`.
    pub fn print_one_sided(
        &self,
        (ty, is_dual): (Type, bool),
        mut unfolds: bool,
        max_bytes: usize,
        mut name: impl FnMut(CoreId) -> Option<String>,
    ) -> String {
        let mut text = String::new();
        let mut fresh = FreshNames::default().avoiding(self.atoms([ty]).cloned());
        let mut binders: Vec<TakenName> = Vec::new();
        let whole = |ty: Type, is_dual: bool| OneSidedTask::Type { ty, is_dual, is_operand: false };
        let mut tasks = vec![whole(self.folded(ty), is_dual)];
        while let Some(task) = tasks.pop() {
            let (ty, is_dual, is_operand) = match task {
                _ if text.len() > max_bytes => return text + "…",
                OneSidedTask::Type { ty, is_dual, is_operand } => (ty, is_dual, is_operand),
                OneSidedTask::Text(part) => {
                    text += part;
                    continue;
                }
                OneSidedTask::Unbind => {
                    if let Some(taken) = binders.pop() {
                        fresh.give_back(taken);
                    }
                    continue;
                }
            };
            let by_side =
                |plain: &'static str, dual: &'static str| if is_dual { dual } else { plain };
            let has_name = !std::mem::take(&mut unfolds);
            let declared = if has_name { self.declared_name(ty) } else { None };
            let bangs = declared.map_or(ty.bangs, |(_, more)| more) as usize;
            text += &by_side("!", "?").repeat(bangs.min(max_bytes));
            let known = match self.core(ty.core) {
                _ if let Some((declared, _)) = declared => Some(declared.into()),
                Core::Atom(atom) => Some(atom.to_string()),
                &Core::Bound(out) => {
                    binders.iter().nth_back(out as usize).map(|taken| taken.name.to_string())
                }
                _ if has_name => name(ty.core),
                _ => None,
            };
            if let Some(known) = known {
                text += &(known + by_side("", "^{⊥}"));
                continue;
            }
            if (is_operand || ty.is_modal()) && !matches!(self.core(ty.core), Core::Paragraph(_)) {
                text.push('(');
                tasks.push(OneSidedTask::Text(")"));
            }
            let operand =
                |ty: Type, is_dual: bool| OneSidedTask::Type { ty, is_dual, is_operand: true };
            match *self.core(ty.core) {
                Core::Arrow(from, to) => {
                    let sign = OneSidedTask::Text(by_side(" ⅋ ", " ⊗ "));
                    tasks.extend([operand(to, is_dual), sign, operand(from, !is_dual)]);
                }
                // In light linear logic, `§` is its own dual.
                Core::Paragraph(inside) => {
                    tasks.extend([operand(inside, is_dual), OneSidedTask::Text("§")])
                }
                Core::Forall(ref wish, body) => {
                    let taken = fresh.take(wish);
                    text += &format!("{}{}. ", by_side("∀", "∃"), taken.name);
                    binders.push(taken);
                    tasks.extend([OneSidedTask::Unbind, whole(Type::linear(body), is_dual)]);
                }
                Core::Atom(_) | Core::Bound(_) => {}
            }
        }
        text
    }
}
