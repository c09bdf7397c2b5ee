//! The NEAL term as text, each symbol in the colour of its level.

use super::net::Meanings;
use crate::neal::{Doors, NealId, NealKind, NealPrinter, NealSymbol};
use crate::scene::{
    Atom, ItemRole, ItemStyle, Paint, Phrase, Scene, Shape, Subject, Text, Thing, typeset,
};
use crate::syntax::Notation;
use crate::views::text::flow::{AtomKind, Flow, FlowAtom};
use crate::views::{NoPicture, ViewClass, ViewHome, ViewInput, ViewKind, ViewSubject};
use rustc_hash::FxHashMap;

/// Shows the NEAL term. Its steps dissolve, as a step renumbers its variables.
pub const VIEW: ViewClass = ViewClass {
    subject: ViewSubject::Neal,
    dissolves: true,
    home: ViewHome::Part,
    ..ViewClass::new("neal-term", "NEAL term", ViewKind::Formula, SIZE, draw)
};

pub const SIZE: f64 = 15.5;
const SUBSCRIPT: f64 = 0.76;
const MOST_SYMBOLS: usize = 3_000;

pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    let neal = input.neal()?;
    let alias = |id: NealId| Some((id, input.folding.folded(id.index())?.text().into()));
    let aliases = neal.preorder().filter_map(alias).collect();
    let printer = input.neal_printer(neal, Doors::Bind).with_aliases(aliases);
    let meanings = Meanings::new(input.state, neal);
    let mut symbols = printer.symbols(neal.root(), Notation::Unicode);
    let (mut flow, mut pieces, mut subscripts) = (Flow::default(), Vec::new(), 0_u32);

    for (id, symbol) in symbols.by_ref().take(MOST_SYMBOLS) {
        let (size, drop) =
            if subscripts > 0 { (SUBSCRIPT * SIZE, 0.24 * SIZE) } else { (SIZE, 0.0) };
        let text = Text::formula(printer.spelling(symbol), size).at((0.0, drop));
        let (kind, width) = match symbol {
            NealSymbol::StartSubscript => {
                subscripts += 1;
                continue;
            }
            NealSymbol::EndSubscript => {
                subscripts -= 1;
                (AtomKind::Symbol, 1.0)
            }
            NealSymbol::Space => (AtomKind::Space, 0.25 * size),
            NealSymbol::Sign("(" | "!(" | "[") => (AtomKind::Opening, text.width),
            NealSymbol::Sign(")" | "]") => (AtomKind::Closing, text.width),
            _ => (AtomKind::Symbol, text.width),
        };
        flow.push(FlowAtom::new(kind, width, SIZE));
        let is_drawn = !matches!(symbol, NealSymbol::EndSubscript | NealSymbol::Space);
        pieces.push(is_drawn.then_some((id, text, matches!(symbol, NealSymbol::Alias(_)))));
    }
    if symbols.next().is_some() {
        flow.push(FlowAtom::new(AtomKind::Symbol, 1.2 * SIZE, SIZE));
        pieces.push(Some((neal.parent(neal.root()), Text::formula(" …", SIZE), false)));
    }

    let next = input.moment.next_step().and_then(|step| step.neal);
    // The first two are the nodes of the rule. A name that hides them is marked in their place.
    let rewritten: Vec<NealId> = next.iter().flat_map(|redex| neal.outwards(redex.inner)).collect();
    let (mut scene, mut parts) = (Scene::default(), FxHashMap::<NealId, u16>::default());
    for (atom, piece) in flow.finish(input.width()).into_iter().zip(pieces) {
        let Some((id, text, folded)) = piece else { continue };
        let node = neal.node(id);
        // A variable shares its identity with the door or contraction that it was made for.
        let rank = if matches!(node.kind, NealKind::Var(_)) { node.level + 1 } else { 0 };
        let part = parts.entry(id).or_default();
        let thing = Thing { id: node.identity.0, rank };
        let level = node.level + u32::from(node.kind == NealKind::Box);
        let origin = atom.origin + text.origin.to_vec2();
        scene.write(thing.part(*part), text.at(origin), ItemStyle::level_label(level));
        if rewritten.iter().take(if folded { usize::MAX } else { 2 }).any(|&node| node == id) {
            scene.focus.get_or_insert(origin);
            let style = ItemStyle::filled(ItemRole::Mark, Paint::CutTint).at(level);
            let mark = Shape::Rect(atom.bounds().inflate(0.3, 0.0), 0.0);
            scene.add(thing.part(*part + MOST_SYMBOLS as u16), mark, style);
        }
        scene.region(Shape::Rect(atom.bounds(), 0.0), Subject { folded, ..meanings.of_node(id) });
        *part += 1;
    }
    Ok(scene)
}

/// Returns the first `most` symbols as one phrase.
pub fn typeset_symbols(
    printer: &NealPrinter,
    mut symbols: impl Iterator<Item = (NealId, NealSymbol)>,
    most: usize,
) -> Phrase {
    let mut atoms = Vec::new();
    let mut text = String::new();
    let mut end_text = |text: &mut String, mark: Atom| {
        atoms.extend(typeset::formula(&std::mem::take(text)).iter().chain([&mark]));
    };
    let mut depth = 0;
    for (_, symbol) in symbols.by_ref().take(most) {
        depth += i32::from(symbol == NealSymbol::StartSubscript)
            - i32::from(symbol == NealSymbol::EndSubscript);
        match symbol {
            NealSymbol::StartSubscript => end_text(&mut text, Atom::Subscript),
            NealSymbol::EndSubscript => end_text(&mut text, Atom::EndOfScript),
            _ => text += printer.spelling(symbol),
        }
    }
    (0..depth).for_each(|_| end_text(&mut text, Atom::EndOfScript));
    text.extend(symbols.next().map(|_| '…'));
    Phrase::from(&atoms[..]) + &typeset::formula(&text)
}
