//! The outline of a NEAL term. A box counts as being around its body, and its doors as outside it.

use super::{Openness, Outline, OutlineKind, OutlineNode, Place, Spotlight};
use crate::neal::{BoxedTerm, NealId, NealKind};
use crate::syntax::Modality;
use crate::views::ViewInput;
use crate::views::animation::neal_things;
use crate::views::fitting::named::{self, Named};
use crate::views::pictures::net::Meanings;

pub fn outline(input: &ViewInput, neal: &BoxedTerm) -> Outline {
    let mut names: Named<NealId> = named::in_neal(input, neal);
    let meanings = Meanings::new(input.state, neal);
    let mut places: Vec<Place> = vec![0; neal.capacity().0];
    let mut outline = Outline::default();
    for (place, id) in neal.preorder().enumerate() {
        places[id.index()] = place;
        let node = neal.node(id);
        let parent: NealId = neal.parent(id);
        let is_boxed: bool = neal.kind(parent) == NealKind::Box && neal.is_first(id);
        let kind: OutlineKind = kind_of(neal, id);
        outline.nodes.push(OutlineNode {
            index: id.index(),
            identity: node.identity.0,
            source: meanings.residual(id).source,
            parent: places[parent.index()],
            outer_level: node.level - u32::from(is_boxed),
            level: node.level,
            name: names.remove(&id),
            kind,
            openness: Openness::Undecided,
        });
        if is_boxed && neal.modality(parent) == Modality::Paragraph {
            outline.paragraphs.insert((place, node.level));
        }
        let is_selected = input.options.selection.is_some_and(|it| it.meets(meanings.residual(id)));
        outline.selected.extend((is_selected && kind != OutlineKind::Structure).then_some(place));
    }
    // A step puts new contractions around a body, which must stay as open as it was.
    let preorder: Vec<NealId> = neal.preorder().collect();
    for &id in preorder.iter().rev() {
        if neal.kind(id).is_fan() {
            let place: Place = places[id.index()];
            outline.nodes[place].identity = outline.nodes[place + 1].identity;
        }
    }
    let spotlight = input.firing_node(neal).map(|inner| spotlight(neal, inner, &places));
    let block_of = |index: usize| {
        let root: NealId = preorder[places[index]];
        neal_things(neal, root, neal.subterm(root))
    };
    Outline { spotlight: spotlight.unwrap_or_default(), ..outline }
        .directed(&input.options.directions, block_of)
}

fn kind_of(neal: &BoxedTerm, id: NealId) -> OutlineKind {
    match neal.kind(id) {
        NealKind::App if is_consumed(neal, id) => OutlineKind::Unfoldable,
        NealKind::Var(_) if neal.is_subject(id) => OutlineKind::Structure,
        NealKind::App | NealKind::Lam(_) | NealKind::Var(_) | NealKind::Const(_) => {
            OutlineKind::Subterm
        }
        _ => OutlineKind::Structure,
    }
}

/// Whether a subterm's value is applied, contracted or passed through a door.
fn is_consumed(neal: &BoxedTerm, id: NealId) -> bool {
    let is_fan_body = |node: NealId| neal.kind(neal.parent(node)).is_fan() && neal.is_first(node);
    let user: NealId = neal.outwards(id).find(|&node| !is_fan_body(node)).unwrap_or(id);
    neal.is_subject(user) || (neal.kind(neal.parent(user)) == NealKind::App && neal.is_first(user))
}

fn spotlight(neal: &BoxedTerm, inner: NealId, places: &[Place]) -> Spotlight {
    let outer: NealId = neal.parent(inner);
    let (binder, argument): (NealId, Option<NealId>) = match neal.kind(inner) {
        NealKind::Box => (outer, Some(inner)),
        _ => (inner, (neal.kind(outer) == NealKind::App).then(|| neal.operand(outer))),
    };
    let occurrences = neal.kind(binder).binds().filter_map(|var| neal.var(var).occurrence);
    Spotlight {
        firing: Some(places[inner.index()]),
        occurrences: occurrences.map(|id| places[id.index()]).collect(),
        argument: argument.map(|id| places[id.index()]),
    }
}
