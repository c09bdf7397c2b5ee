//! The outline of a λ-term. A node's place is its index in the term that is shown.

use super::{Openness, Outline, OutlineKind, OutlineNode, Place, Spotlight};
use crate::scene::Residual;
use crate::syntax::{Modality, Node, NodeId, Term, Variable};
use crate::typing::{Feature, Level};
use crate::views::ViewInput;
use crate::views::animation::MovingBlock;
use crate::views::fitting::named::{self, Named};
use crate::views::pictures::term::ShownTerm;

pub fn outline(input: &ViewInput, shown: &ShownTerm) -> Outline {
    let term: &Term = &input.state.term;
    let mut names: Named<NodeId> = named::in_term(input.annotations, term);
    let parents: Vec<Option<NodeId>> = shown.term.parents();
    let with_paragraphs =
        input.state.typed().filter(|typed| typed.typing.system().has(Feature::Paragraphs));
    let mut outline = Outline::default();
    for id in shown.term.ids() {
        let node: NodeId = shown.place(id);
        let [outer_level, level]: [Level; 2] = shown.levels(id);
        outline.nodes.push(OutlineNode {
            index: id.index(),
            identity: term.origin(node).id.into(),
            source: term.origin(node).source,
            parent: parents[id.index()].map_or(0, NodeId::index),
            outer_level,
            level,
            name: names.remove(&node),
            kind: OutlineKind::Subterm,
            openness: Openness::Undecided,
        });
        if input.as_written().is_some() {
            let starts = shown.boxes(id).filter(|&(_, root)| root != node);
            let sources =
                starts.map(|(level, root)| ((id.index(), level), term.origin(root).source));
            outline.box_sources.extend(sources);
        }
        if let Some(typed) = with_paragraphs {
            let levels = outer_level + 1..=level;
            let dashed = levels.filter(|&level| typed.modality(node, level) == Modality::Paragraph);
            outline.paragraphs.extend(dashed.map(|level| (id.index(), level)));
        }
        if input.options.selection.is_some_and(|selected| selected.meets(Residual::of(term, node)))
        {
            outline.selected.push(id.index());
        }
    }
    let block_of = |index: usize| {
        let root = NodeId::new(index);
        let identity = |id: NodeId| u64::from(term.origin(shown.place(id)).id);
        MovingBlock { root: identity(root), ids: shown.term.subterm(root).map(identity).collect() }
    };
    Outline { spotlight: spotlight(input, shown), ..outline }
        .directed(&input.options.directions, block_of)
}

fn spotlight(input: &ViewInput, shown: &ShownTerm) -> Spotlight {
    let term: &Term = &input.state.term;
    let places = |is_wanted: &dyn Fn(NodeId) -> bool| -> Vec<Place> {
        shown.term.ids().filter(|&id| is_wanted(shown.place(id))).map(NodeId::index).collect()
    };
    if input.is_explained() {
        let marks = &input.annotations.marks;
        let occurrences: Vec<Place> = places(&|node| marks.iter().any(|mark| mark.0 == node));
        return Spotlight { occurrences, ..Spotlight::default() };
    }
    let Some(redex) = input.next_redex() else { return Spotlight::default() };
    let head: NodeId = term.head(redex);
    Spotlight {
        firing: places(&|node| node == head).pop(),
        occurrences: places(&|node| term.node(node) == Node::Var(Variable::Bound(head))),
        argument: places(&|node| node == term.argument(redex)).pop(),
    }
}
