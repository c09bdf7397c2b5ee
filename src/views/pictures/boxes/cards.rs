//! Which boxes get a card.

use crate::net::{BoxId, BoxTree, Promotion};
use crate::syntax::{Node, NodeId, Type, Variable};
use crate::typing::Typed;
use crate::views::fitting::folds::FoldDetail;
use crate::views::{Fold, ViewInput};
use std::ops::Range;

const READABLE_CARDS: usize = 24;
const MOST_CARDS: usize = 1_000;
/// A box is compared with this many kinds of its earlier siblings.
const COMPARED_SIBLINGS: usize = 16;

pub struct Card {
    id: BoxId,
    pool: usize,
    pub promotion: Promotion,
    pub ty: Type,
    /// The card stands for this many equal sibling boxes.
    pub copies: usize,
    pub inside: Range<usize>,
    /// The number of boxes directly inside this one that are not shown.
    pub hidden: usize,
}

/// Lists the cards in breadth-first order. Of very many boxes side by side, the first few are
/// shown.
pub fn unfold(input: &ViewInput, typed: Typed, tree: &BoxTree) -> Vec<Card> {
    let mut budget = input.folding.budget(READABLE_CARDS, MOST_CARDS * input.options.max_drawn);
    let card = |id: BoxId| {
        let promotion = tree.get(id);
        let ty = typed.type_at(promotion.root, promotion.level.saturating_sub(1));
        Card { id, pool: 0, promotion, ty, copies: 1, inside: 0..0, hidden: 0 }
    };
    let (mut cards, mut index) = (vec![card(tree.root())], 0);
    while let Some(&Card { id, pool, promotion, .. }) = cards.get(index) {
        let mut inside: Vec<Card> = Vec::new();
        let merges = input.folding.detail != FoldDetail::Whole;
        for inner in tree.inside(id).into_iter().map(card) {
            let mut earlier = inside.iter_mut().rev().take(COMPARED_SIBLINGS);
            match earlier.find(|other| merges && are_equal(typed, &inner, other)) {
                Some(equal) => equal.copies += 1,
                None => inside.push(inner),
            }
        }
        let source = typed.term.origin(promotion.root).source;
        let fold = Fold { source, boxed: Some(promotion.level) };
        let mut counts = [inside.len(), inside.len().min(READABLE_CARDS / 4)].into_iter();
        let opened = counts.find_map(|count| Some((budget.open(fold, pool, count)?, count)));
        let (pool, count) = opened.unwrap_or((pool, 0));
        cards[index].hidden = inside.drain(count..).map(|inner| inner.copies).sum();
        cards[index].inside = cards.len()..cards.len() + count;
        cards.extend(inside.into_iter().map(|inner| Card { pool, ..inner }));
        index += 1;
    }
    cards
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
