//! Typst source that needs no package. Each figure is one expression, so it defines nothing around
//! it.

mod picture;
mod proof;
mod text;

use super::diagram::Styles;
use super::notation::colour_name;
use super::source::{Arrangement, FormulaWriter, SourcePiece, TypesetSource};
use super::svg::hex;
use super::{Settings, number, points};
use crate::scene::{Atom, Paint, Phrase, Theme};
use crate::syntax::Diagnostic;
use crate::typing::Level;
use crate::views::{Stress, TermMark};
use crate::wording::ExportFault;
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
    if source.most_at_once(source.diagrams().map(|diagram| diagram.len())) > MOST_ITEMS {
        return Err(ExportFault::TypstShapes(MOST_ITEMS).into());
    }
    let (helpers, scale) = match source.pieces[0] {
        SourcePiece::Picture(_) => (
            picture::definitions(styles) + PICTURE_HELPERS,
            (LONGEST_SIDE / source.size.max_side()).min(1.0),
        ),
        SourcePiece::Proof(..) if source.size.height > LONGEST_SIDE => {
            return Err(ExportFault::TypstPage.into());
        }
        SourcePiece::Proof(..) if source.proofs().any(|it| it.miniatures().next().is_some()) => {
            (format!("{TERM_HELPERS}{PROOF_HELPERS}"), 1.0)
        }
        SourcePiece::Proof(..) => (PROOF_HELPERS.into(), 1.0),
        SourcePiece::Term(_) => (TERM_HELPERS.into(), 1.0),
    };
    let shrink = scale * source.shrink;
    let may_break: bool = source.may_break(settings);
    let pieces = source.pieces.iter().flat_map(|piece| match piece {
        SourcePiece::Picture(diagram) => vec![picture::picture(diagram)],
        SourcePiece::Proof(proof, width) => proof::blocks(proof, *width, may_break),
        SourcePiece::Term(marks) => vec![term(marks)],
    });
    let shrunk = |piece: String| {
        if shrink < 0.995 { format!("shrunk({shrink:.3}, {piece})") } else { piece }
    };
    let pieces: Vec<String> = pieces.map(shrunk).collect();
    let finish = |figure: String| styled(figure, &source.title, source, settings);
    let figures: Vec<String> = match &source.arrangement {
        Arrangement::Sequence { rows, labels } => {
            vec![finish(sequence(&pieces, rows, labels, source.is_term()))]
        }
        Arrangement::One if may_break => vec![paragraphs(pieces, source, settings)],
        Arrangement::One | Arrangement::Steps => pieces.into_iter().map(finish).collect(),
    };
    // A file of helpers is valid Typst by itself, with a `#` before each definition, which a code
    // block must not have.
    let numbered: String = format!("let numbered = {}\n", source.has_level_numbers);
    let helpers = format!("{}{numbered}{FIGURE_HELPERS}{helpers}", colours(source, settings.theme))
        .replace("\n#let", "\nlet");
    let body = format!("#context {{\n{helpers}\n{}\n}}", figures.join("\npagebreak()\n"));
    Ok(if settings.is_fragment() { body } else { page(source, settings.theme) + &body + "\n" }
        .into_bytes())
}

/// Sets blocks one under another, so that a page can end between two of them.
fn paragraphs(blocks: Vec<String>, source: &TypesetSource, settings: &Settings) -> String {
    let titles = [&*source.title].into_iter().chain(std::iter::repeat(""));
    let block = |(block, title): (String, &str)| {
        format!("align(center, block({}))", styled(block, title, source, settings))
    };
    blocks.into_iter().zip(titles).map(block).collect::<Vec<String>>().join("\n")
}

/// Sets up the page. Several pages have one size, and a single one is cropped to its figure.
fn page(source: &TypesetSource, theme: Theme) -> String {
    let width = if source.diagrams().next().is_some() { source.size } else { source.room }.width;
    let [width, height] = match source.arrangement {
        Arrangement::Steps => [width, page_height(source)].map(|side| points(side + 8.0)),
        _ => ["auto".into(), "auto".into()],
    };
    let (ground, size) = (hex(theme.colour(Paint::Paper)), number(source.font_size));
    format!(
        "#set page(width: {width}, height: {height}, margin: 4pt, fill: rgb(\"{ground}\"))\n#set text(size: {size}pt)\n#set align(center + bottom)\n"
    )
}

fn page_height(source: &TypesetSource) -> f64 {
    let title = if source.title.is_empty() { 0.0 } else { 3.0 * source.font_size };
    (source.size.height + title).min(source.room.height)
}

/// Defines each colour as the author has it, or else as the theme does.
fn colours(source: &TypesetSource, theme: Theme) -> String {
    let define = |(name, code): (String, String)| {
        format!("let {name} = own.at(\"{name}\", default: rgb(\"{code}\"))\n")
    };
    let colours: String = source.colours(theme).into_iter().map(define).collect();
    format!(
        "// The document may change colours and styles, as in #state(\"lambox\", (:)).update((level1: red)).\nlet own = state(\"lambox\", (:)).get()\n{colours}"
    )
}

/// Adds the title and the colour of the ink, and makes sure that the figure fits. A dark fragment
/// gets a background of its own.
fn styled(mut figure: String, title: &str, source: &TypesetSource, settings: &Settings) -> String {
    let side = |side: f64| if side.is_finite() { points(side) } else { "none".into() };
    if !title.is_empty() {
        let width = side(source.room.width.min(400.0));
        figure = format!("titled({}, {width}, {figure})", string(title));
    }
    if settings.theme == Theme::Dark && settings.is_fragment() {
        figure = format!("box(fill: paper, inset: 3pt, {figure})");
    }
    let is_paged = matches!(source.arrangement, Arrangement::Steps) && !settings.is_fragment();
    let height = if is_paged { page_height(source) } else { source.room.height };
    format!("fitted({}, {}, text(fill: ink, {figure}))", side(source.room.width), side(height))
}

fn sequence(pieces: &[String], rows: &[Range<usize>], labels: &[Phrase], is_term: bool) -> String {
    let member = |index: usize| {
        let arrow =
            index.checked_sub(1).map(|before| format!("step(${}$),\n", math(&labels[before])));
        format!("{}{},\n", arrow.unwrap_or_default(), pieces[index])
    };
    let row = |members: &Range<usize>| {
        format!("(\n{}),\n", members.clone().map(member).collect::<String>())
    };
    format!("sequence({is_term},\n{})", rows.iter().map(row).collect::<String>())
}

fn term(marks: &[TermMark]) -> String {
    format!("term(${}$)", term_math(marks))
}

/// Writes the marks for use inside a formula.
fn term_math(marks: &[TermMark]) -> String {
    TypstFormula.write(marks).trim().into()
}

struct TypstFormula;

impl FormulaWriter for TypstFormula {
    fn text(&self, atoms: &[Atom]) -> String {
        math(atoms)
    }

    fn frame(&self, level: Level, is_dashed: bool, depth: usize, inside: String) -> String {
        let [tint, colour] =
            [Paint::Tint(level), Paint::Level(level)].map(|paint| colour_name(paint, false));
        match depth {
            ..=NESTED_FRAMES => {
                format!(" #boxed({level}, {tint}, {colour}, {is_dashed}, ${inside}$) ")
            }
            _ => format!(" \\[^{level} {inside} \\] "),
        }
    }

    fn stressed(&self, stress: &Stress, inside: String) -> String {
        match stress {
            Stress::Redex => format!(" #redex(cut, ${inside}$) "),
            Stress::Mark(None) => format!(" #marked(mark-tint, ${inside}$) "),
            Stress::Mark(Some(label)) => {
                format!(" #braced(mark, ${}$, marked(mark-tint, ${inside}$)) ", math(label))
            }
        }
    }

    fn named(&self, name: String, under: String) -> String {
        format!(" #labelled(${name}$, ${under}$) ")
    }

    fn stack(&self, lines: Vec<(f64, String)>) -> String {
        let line = |(indent, line): (f64, String)| format!("  ({}em, ${line}$),\n", number(indent));
        format!("#lines(\n{})", lines.into_iter().map(line).collect::<String>())
    }
}
