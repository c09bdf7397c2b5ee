//! Typst source that needs no package. Each figure is one expression, so it defines nothing around it.

mod picture;
mod proof;
mod text;

use super::diagram::Styles;
use super::notation::colour_name;
use super::source::{Arrangement, SourcePiece, TypesetSource, fold_marks};
use super::svg::hex;
use super::{Settings, number, too_large};
use crate::scene::{Paint, Phrase, Theme};
use crate::syntax::Diagnostic;
use crate::typing::Level;
use crate::views::TermMark;
use std::collections::BTreeMap;
use std::ops::Range;
use text::{math, string};

const FIGURE_HELPERS: &str = include_str!("../../../assets/figure.typ");
const PICTURE_HELPERS: &str = include_str!("../../../assets/picture.typ");
const PROOF_HELPERS: &str = include_str!("../../../assets/proof.typ");
const TERM_HELPERS: &str = include_str!("../../../assets/term.typ");
const LONGEST_SIDE: f64 = 14_000.0;
const MOST_ITEMS: usize = 30_000;
/// Typst limits how deeply layouts nest, so the frames inside this many are square brackets.
const NESTED_FRAMES: usize = 8;

pub fn write(
    source: &TypesetSource,
    styles: &Styles,
    settings: &Settings,
) -> Result<Vec<u8>, Diagnostic> {
    if source.diagrams().any(|diagram| diagram.len() > MOST_ITEMS) {
        return Err(too_large(format!("{MOST_ITEMS} shapes in Typst source")));
    }
    let (helpers, scale) = match source.pieces[0] {
        SourcePiece::Picture(_) => (
            picture::definitions(styles) + PICTURE_HELPERS,
            (LONGEST_SIDE / source.size.max_side()).min(1.0),
        ),
        SourcePiece::Proof(..) if source.size.height > LONGEST_SIDE => {
            return Err(too_large("the largest page"));
        }
        SourcePiece::Proof(..) => (PROOF_HELPERS.into(), 1.0),
        SourcePiece::Term(_) => (TERM_HELPERS.into(), 1.0),
    };
    let pieces = source.pieces.iter().map(|piece| {
        let piece = match piece {
            SourcePiece::Picture(diagram) => picture::picture(diagram),
            SourcePiece::Proof(proof, width) => proof::figure(proof, *width),
            SourcePiece::Term(marks) => term(marks),
        };
        if scale * source.shrink < 0.995 {
            format!("shrunk({:.3}, {piece})", scale * source.shrink)
        } else {
            piece
        }
    });
    let pieces: Vec<String> = pieces.collect();
    let figures = match &source.arrangement {
        Arrangement::Sequence { rows, labels } => {
            vec![sequence(&pieces, rows, labels, matches!(source.pieces[0], SourcePiece::Term(_)))]
        }
        Arrangement::One | Arrangement::Steps => pieces,
    };
    let figures: Vec<String> =
        figures.into_iter().map(|figure| styled(figure, source, settings)).collect();
    // A file of helpers is valid Typst by itself, with a `#` before each definition, which a code block must
    // not have.
    let helpers = format!("{}{FIGURE_HELPERS}{helpers}", colours(source, settings.theme))
        .replace("\n#let", "\nlet");
    let body = format!("#context {{\n{helpers}\n{}\n}}", figures.join("\npagebreak()\n"));
    Ok(if settings.is_fragment() { body } else { page(source, settings.theme) + &body + "\n" }
        .into_bytes())
}

/// Sets up the page. Several pages have one size, and a single one is cropped to its figure.
fn page(source: &TypesetSource, theme: Theme) -> String {
    let title = if source.title.is_empty() { 0.0 } else { 3.0 * source.font_size };
    let [width, height] = match source.arrangement {
        Arrangement::Steps => {
            [page_width(source), (source.size.height + title).min(source.room.height)]
                .map(|side| format!("{}pt", number(side + 8.0)))
        }
        _ => ["auto".into(), "auto".into()],
    };
    let (ground, size) = (hex(theme.colour(Paint::Paper)), number(source.font_size));
    format!(
        "#set page(width: {width}, height: {height}, margin: 4pt, fill: rgb(\"{ground}\"))\n#set text(size: {size}pt)\n#set align(center + bottom)\n"
    )
}

fn page_width(source: &TypesetSource) -> f64 {
    if source.diagrams().next().is_some() { source.size.width } else { source.room.width }
}

/// Defines each colour as the author has it, or else as the theme does.
fn colours(source: &TypesetSource, theme: Theme) -> String {
    let codes = source
        .paints()
        .into_iter()
        .map(|(paint, dimmed)| (colour_name(paint, dimmed), hex(theme.shade(paint, dimmed))));
    let define = |(name, code): (String, String)| {
        format!("let {name} = own.at(\"{name}\", default: rgb(\"{code}\"))\n")
    };
    let colours: String =
        codes.collect::<BTreeMap<String, String>>().into_iter().map(define).collect();
    format!(
        "// The document may change colours and styles, as in #state(\"lambox\", (:)).update((level1: red)).\nlet own = state(\"lambox\", (:)).get()\n{colours}"
    )
}

/// Adds the title and the colour of the ink, and makes sure that the figure fits. A dark fragment gets a
/// background of its own.
fn styled(mut figure: String, source: &TypesetSource, settings: &Settings) -> String {
    let side =
        |side: f64| if side.is_finite() { format!("{}pt", number(side)) } else { "none".into() };
    if !source.title.is_empty() {
        figure = format!(
            "titled({}, {}, {figure})",
            string(&source.title),
            side(source.room.width.min(400.0))
        );
    }
    if settings.theme == Theme::Dark && settings.is_fragment() {
        figure = format!("box(fill: paper, inset: 3pt, {figure})");
    }
    let is_paged = matches!(source.arrangement, Arrangement::Steps) && !settings.is_fragment();
    let title = if source.title.is_empty() { 0.0 } else { 3.0 * source.font_size };
    let height = if is_paged {
        source.room.height.min(source.size.height + title)
    } else {
        source.room.height
    };
    format!("fitted({}, {}, text(fill: ink, {figure}))", side(source.room.width), side(height))
}

fn sequence(pieces: &[String], rows: &[Range<usize>], labels: &[Phrase], is_term: bool) -> String {
    let member = |index: usize| {
        let arrow =
            index.checked_sub(1).map(|before| format!("step(${}$),\n", math(&labels[before])));
        format!("{}{},\n", arrow.unwrap_or_default(), pieces[index])
    };
    let rows: String = rows
        .iter()
        .map(|row| format!("(\n{}),\n", row.clone().map(member).collect::<String>()))
        .collect();
    format!("sequence({is_term},\n{rows})")
}

fn term(marks: &[TermMark]) -> String {
    let frame = |level: Level, is_dashed: bool, depth: usize, inside: String| {
        let [tint, colour] =
            [Paint::Tint(level), Paint::Level(level)].map(|paint| colour_name(paint, false));
        match depth {
            ..=NESTED_FRAMES => {
                format!(" #boxed({level}, {tint}, {colour}, {is_dashed}, ${inside}$) ")
            }
            _ => format!(" \\[^{level} {inside} \\] "),
        }
    };
    let stack = |lines: Vec<(f64, String)>| {
        let lines: String = lines
            .iter()
            .map(|(indent, line)| format!("  ({}em, ${line}$),\n", number(*indent)))
            .collect();
        format!("#lines(\n{lines})")
    };
    format!("term(${}$)", fold_marks(marks, math, frame, stack).trim())
}
