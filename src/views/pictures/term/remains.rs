//! What is left of a redex in mid-step, when the copies of its argument have arrived: its λ, its
//! brackets, and the boxes that the argument was in.

use super::SIZE;
use super::paint::part_of;
use crate::scene::{ItemKey, Paint, Scene, Shape, Text, Thing};
use crate::syntax::{Node, NodeId, Symbol, Term};
use crate::typing::Level;
use crate::views::ViewInput;

pub struct Remains {
    /// The root of the redex's result, which in pre-order is where the redex was.
    pub result: NodeId,
    /// The level of the redex. The result's boxes that are deeper are inside the λ.
    pub level: Level,
    /// The id that the argument had.
    pub argument: u32,
    /// The symbols to set before the result, and after it.
    pub before: Vec<Remnant>,
    pub after: Vec<Remnant>,
}

/// A symbol of the redex, which has the key that it had before the step.
#[derive(Clone)]
pub struct Remnant {
    pub key: ItemKey,
    pub symbol: Symbol,
    pub text: Text,
    pub paint: Paint,
}

impl Remains {
    /// Returns `None` unless the redex is a β-redex whose λ the `picture` of `input` spells out.
    pub fn of(input: &ViewInput, picture: &Scene, redex: NodeId) -> Option<Self> {
        let term: &Term = &input.state.term;
        let lambda: NodeId = redex.first_child();
        let Node::Lam(_) = term.node(lambda) else { return None };
        let key = |id: NodeId, symbol: Symbol| {
            Thing::new(term.origin(id).id.into()).part(part_of(symbol))
        };
        let written = |id: NodeId, symbol: Symbol| {
            let item = picture.items.iter().find(|item| item.key == key(id, symbol))?;
            let Shape::Text(text) = &item.shape else { return None };
            Some(Remnant { key: item.key, symbol, text: text.clone(), paint: item.style.fill? })
        };
        let sign = |key: ItemKey, symbol: Symbol, sign: &str| {
            let paint: Paint = if symbol == Symbol::Dot { Paint::Ink } else { Paint::Muted };
            Some(Remnant { key, symbol, text: Text::formula(sign, SIZE), paint })
        };
        let emptied = Thing { rank: u32::MAX, ..key(redex, Symbol::Open).thing };
        let before = [
            written(redex, Symbol::Open),
            written(lambda, Symbol::Open),
            Some(written(lambda, Symbol::Lambda)?),
            written(lambda, Symbol::Binder),
            sign(key(lambda, Symbol::Dot), Symbol::Dot, "."),
        ];
        let after = [
            written(lambda, Symbol::Close),
            sign(emptied.part(0), Symbol::Hidden, " ( )"),
            written(redex, Symbol::Close),
        ];
        Some(Self {
            result: redex,
            level: input.state.typed().map_or(0, |typed| typed.level(redex)),
            argument: term.origin(term.argument(redex)).id,
            before: before.into_iter().flatten().collect(),
            after: after.into_iter().flatten().collect(),
        })
    }
}
