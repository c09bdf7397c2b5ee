//! Substitutes types for atoms. A variable of a `∀` is an index and not an atom, so nothing is
//! captured.

use super::{Core, CoreId, Type, Types};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Default)]
pub struct Substitution {
    /// Maps atoms to their replacements, to which the substitution is applied in turn.
    meanings: FxHashMap<Arc<str>, Type>,
    done: FxHashMap<CoreId, Type>,
}

impl Substitution {
    /// Adds a replacement for an atom. All must be added before the first [`Substitution::apply`].
    pub fn put(&mut self, atom: Arc<str>, meaning: Type) {
        self.meanings.insert(atom, meaning);
    }

    pub fn is_empty(&self) -> bool {
        self.meanings.is_empty()
    }

    /// Applies the substitution to `ty`. Unchanged cores are reused, so `types` is copied only if
    /// it must grow.
    pub fn apply(&mut self, types: &mut Arc<Types>, ty: Type) -> Type {
        if self.is_empty() {
            return ty;
        }
        let mut path = vec![ty.core];
        while let Some(&id) = path.last().filter(|id| !self.done.contains_key(id)) {
            let part =
                |ty: Type| self.done.get(&ty.core).map(|done| done.under(ty.bangs)).ok_or(ty.core);
            let meaning = types.core(id).atom().and_then(|name| self.meanings.get(name));
            let rebuilt = match types.core(id).clone() {
                leaf @ (Core::Atom(_) | Core::Bound(_)) => Ok(leaf),
                Core::Arrow(a, b) => part(a).and_then(|a| Ok(Core::Arrow(a, part(b)?))),
                Core::Paragraph(a) => part(a).map(Core::Paragraph),
                Core::Forall(name, body) => {
                    part(Type::linear(body)).map(|body| Core::Forall(name, body.core))
                }
            };
            let done = match (meaning.copied().map(part), rebuilt) {
                (Some(Err(missing)), _) | (_, Err(missing)) => {
                    path.push(missing);
                    continue;
                }
                (Some(Ok(replacement)), _) => replacement,
                (None, Ok(core)) if core == *types.core(id) => Type::linear(id),
                (None, Ok(core)) => Type::linear(Arc::make_mut(types).add(core)),
            };
            self.done.insert(id, done);
            path.pop();
        }
        self.done[&ty.core].under(ty.bangs)
    }
}
