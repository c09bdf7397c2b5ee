//! Finds the types that the user has given a name with `type`.

use super::{Core, Type, Types};
use crate::syntax::{Wanted, WantedNode};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Only this many declared types are printed by name, as each printed node is compared with them
/// all.
const MOST_DECLARED: usize = 64;

impl Types {
    /// Records declared types, so that Unicode printing shows their names in their place.
    pub fn declare<'a>(&mut self, declarations: impl Iterator<Item = (&'a Arc<str>, &'a Wanted)>) {
        let has_arrow =
            |ty: &Wanted| ty.find(|node| matches!(node, WantedNode::Arrow(..))).is_some();
        let mut declared: Vec<(&Arc<str>, &Wanted)> =
            declarations.filter(|own| has_arrow(own.1)).collect();
        // Longer types are tried first, as their names abbreviate the most.
        declared.sort_by_key(|(name, ty)| (std::cmp::Reverse(ty.nodes.len()), *name));
        let declared = declared.into_iter().take(MOST_DECLARED);
        self.declared = declared.map(|(name, ty)| (name.clone(), ty.clone())).collect();
    }

    pub fn declared_names(&self) -> impl Iterator<Item = &str> {
        self.declared.iter().map(|(name, _)| &**name)
    }

    /// Returns the declared name of `ty`, and the number of `!`s to print in front of that name.
    pub fn declared_name(&self, ty: Type) -> Option<(&str, u32)> {
        self.declared.iter().find_map(|(name, written)| {
            let outer = written.nodes.iter().rev();
            let bangs = outer.take_while(|own| matches!(own.0, WantedNode::Bang(_))).count() as u32;
            let more = ty.bangs.checked_sub(bangs)?;
            self.is_written(Type { bangs, ..ty }, written).then_some((&**name, more))
        })
    }

    fn is_written(&self, ty: Type, written: &Wanted) -> bool {
        let mut recursive: FxHashMap<usize, Type> = FxHashMap::default();
        let mut pending = vec![(written.root(), ty)];
        while let Some((index, ty)) = pending.pop() {
            match (&written.nodes[index].0, self.core(ty.core)) {
                (&WantedNode::Bang(inside), _) if ty.is_modal() => {
                    pending.push((inside, Type { bangs: ty.bangs - 1, ..ty }));
                }
                _ if ty.is_modal() => return false,
                (node @ (WantedNode::Mu(..) | WantedNode::Recursion(_)), _) => {
                    recursive.insert(index, ty);
                    pending.extend(node.parts().map(|body| (body, ty)));
                }
                (WantedNode::Atom(a), Core::Atom(b)) if a == b => {}
                (WantedNode::Bound(a), Core::Bound(b)) if a == b => {}
                (node @ WantedNode::Arrow(..), core @ Core::Arrow(..))
                | (node @ WantedNode::Paragraph(_), core @ Core::Paragraph(_))
                | (node @ WantedNode::Forall(..), core @ Core::Forall(..)) => {
                    pending.extend(node.parts().zip(core.parts()));
                }
                _ => return false,
            }
        }
        let closes =
            |(variable, mu): &(usize, usize)| self.same(recursive[variable], recursive[mu]);
        recursive.is_empty() || written.recursions().iter().all(closes)
    }
}
