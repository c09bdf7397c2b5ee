//! Which boxes get a card.

use crate::net::{BoxId, BoxTree, Promotion};
use crate::syntax::{Node, NodeId, Type, Variable};
use crate::typing::{Level, Typed};
use crate::views::ViewInput;
use crate::views::fitting::miniature::{MOST_NESTED, Miniature, MiniatureFrame};
use std::ops::Range;

pub const MOST_CARDS: usize = 1_000;
/// A box is compared with this many kinds of its earlier siblings.
const COMPARED_SIBLINGS: usize = 16;

pub struct Card {
    id: BoxId,
    pub promotion: Promotion,
    pub ty: Type,
    /// The card stands for this many equal sibling boxes.
    pub copies: usize,
    pub inside: Range<usize>,
    /// The boxes inside this one that have no card.
    pub hidden: Miniature,
}

/// Lists the cards in breadth-first order. Of very many boxes side by side, the first few are
/// shown.
pub fn unfold(input: &ViewInput, typed: Typed, tree: &BoxTree) -> Vec<Card> {
    let most: usize = MOST_CARDS * input.options.max_drawn;
    let deepest_shown: Vec<Level> = input.folding.deepest_shown(typed.term);
    let card = |id: BoxId| {
        let promotion = tree.get(id);
        let ty = typed.type_at(promotion.root, promotion.level.saturating_sub(1));
        Card { id, promotion, ty, copies: 1, inside: 0..0, hidden: Miniature::default() }
    };
    let is_in_focus = |inner: &Card| typed.term.contains(input.root(), inner.promotion.root);
    let (mut cards, mut index) = (vec![card(tree.around(typed.term, input.root()))], 0);
    while let Some(&Card { id, .. }) = cards.get(index) {
        let mut inside: Vec<Card> = Vec::new();
        let mut hidden: Vec<BoxId> = Vec::new();
        let merges: bool = input.folding.is_terse && input.folding.marks().is_empty();
        for inner in tree.inside(id).into_iter().map(card).filter(is_in_focus) {
            if inner.promotion.level > deepest_shown[inner.promotion.root.index()] {
                hidden.push(inner.id);
                continue;
            }
            let mut earlier = inside.iter_mut().rev().take(COMPARED_SIBLINGS);
            match earlier.find(|other| merges && are_equal(typed, &inner, other)) {
                Some(equal) => equal.copies += 1,
                None => inside.push(inner),
            }
        }
        let count: usize = inside.len().min(most.saturating_sub(cards.len()));
        hidden.extend(inside.drain(count..).map(|inner| inner.id));
        cards[index].hidden = miniature(typed, tree, &hidden);
        cards[index].inside = cards.len()..cards.len() + count;
        cards.extend(inside);
        index += 1;
    }
    cards
}

/// Returns the miniature of these sibling boxes, with all that are inside them.
fn miniature(typed: Typed, tree: &BoxTree, siblings: &[BoxId]) -> Miniature {
    let mut frames: Vec<MiniatureFrame> = Vec::new();
    let mut has_more: bool = false;
    for &sibling in siblings {
        let outermost: Promotion = tree.get(sibling);
        let later = tree.graph.raw_nodes()[sibling.index() + 1..].iter().map(|node| node.weight);
        let inside = later.take_while(|inner| inner.level > outermost.level);
        for Promotion { root, level, .. } in std::iter::once(outermost).chain(inside) {
            let nesting = (level - outermost.level) as usize;
            if nesting < MOST_NESTED {
                frames.push(MiniatureFrame {
                    level,
                    modality: typed.modality(root, level),
                    nesting,
                });
            } else if let Some(innermost) = frames.last_mut() {
                innermost.level = innermost.level.max(level);
                has_more = true;
            }
        }
    }
    Miniature::of(&frames, has_more)
}

/// Whether two boxes have the same type, and the same term in the same inner boxes.
fn are_equal(typed: Typed, a: &Card, b: &Card) -> bool {
    let (term, [first, second]) = (typed.term, [a, b].map(|card| card.promotion.root));
    let node = |root: NodeId, id: NodeId| match term.node(id) {
        Node::Var(Variable::Bound(binder)) if binder >= root => Err(binder.index() - root.index()),
        node => Ok(node),
    };
    let is_alike = |(x, y): (NodeId, NodeId)| {
        node(first, x) == node(second, y) && typed.level(x) == typed.level(y)
    };
    term.size(first) == term.size(second)
        && term.subterm(first).zip(term.subterm(second)).all(is_alike)
        && typed.typing.types.same(a.ty, b.ty)
}
