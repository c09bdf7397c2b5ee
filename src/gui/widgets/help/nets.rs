//! The legend of the nets. Its pictures are drawn from real terms, so they always match the views.

use crate::scene::Tween;
use crate::views::{View, ViewOptions};
use crate::{Document, Error, Figure, Format, Options};

/// Each entry has a term, and a sentence about its two nets.
const ENTRIES: [(&str, &str); 5] = [
    (
        "\\x. x",
        "A `λ` has its body above it, and a grey wire to the use of its variable. In the proof net it is a \
         `⅋`, and a use of a variable is an axiom link.",
    ),
    (
        "(\\x. x) y",
        "An @ has its function on the left and its argument on the right; in the proof net it is a `⊗`. A \
         red wire is a cut, and the thickest fires next.",
    ),
    ("\\x y. x", "A weakening, w or ?w, ends a variable that is not used."),
    (
        "\\f. g f f",
        "A frame is a box, with the level of its contents in a corner. Its result leaves by the door `!`, \
         and each variable comes in by a small door. A contraction, the triangle or ?c, shares a variable.",
    ),
    (
        "id = \\x. x\nf id",
        "A heavy node is a definition or a numeral, and a dashed frame with `⋯` is a folded box. A double \
         click opens either.",
    ),
];

/// Lists each sentence with its net and its proof net.
pub fn legend() -> Vec<(&'static str, [Tween; 2])> {
    let nets = |text: &str| -> Result<[Tween; 2], Error> {
        let query = Document::parse(text, &Options::new())?.first_query()?;
        let figure = query.prepare(&Figure::new("net"), Format::Svg)?;
        let drawable = figure.steps.at(figure.start);
        Ok([View::Net, View::ProofNet]
            .map(|view| drawable.tween(view, &ViewOptions::default(), false)))
    };
    ENTRIES.map(|(text, sentence)| (sentence, nets(text).expect("its terms are typable"))).into()
}
