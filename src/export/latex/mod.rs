//! LaTeX source that needs only TeX Live's base, recommended, pictures and science collections.
//! Every line ends in a command or a `%`, so that a fragment adds no space of its own.

mod macros;
mod proof;
mod term;
mod text;
mod tikz;

pub use text::math;

use super::diagram::Styles;
use super::source::{Arrangement, SourcePiece, TypesetSource};
use super::{Settings, number, points};
use crate::scene::{Phrase, Theme};
use crate::syntax::Diagnostic;
use kurbo::Size;
use std::ops::Range;

/// A Beamer frame of 16:9 has room for this many points.
const FRAME: Size = Size::new(390.0, 235.0);

pub fn write(
    source: &TypesetSource,
    styles: &Styles,
    settings: &Settings,
) -> Result<Vec<u8>, Diagnostic> {
    proof::check(source, settings)?;
    tikz::check(source)?;
    let may_break: bool = source.may_break(settings);
    let pieces = source.pieces.iter().flat_map(|piece| match piece {
        SourcePiece::Picture(diagram) => vec![tikz::picture(diagram, tikz::scale(source))],
        SourcePiece::Proof(proof, width) => {
            let blocks = proof::blocks(proof, *width, settings, may_break).into_iter();
            blocks.map(|block| scaled(block, source.shrink)).collect()
        }
        SourcePiece::Term(marks) => vec![scaled(term::formula(marks), source.shrink)],
    });
    let pieces: Vec<String> = pieces.collect();
    let finish = |figure: &str| styled(figure, &source.title, source, settings);
    let body = match &source.arrangement {
        Arrangement::One if may_break => paragraphs(&pieces, source, settings),
        Arrangement::One => fitted(finish(&pieces[0]), source.room),
        Arrangement::Sequence { rows, labels } => {
            fitted(finish(&sequence(&pieces, rows, labels, source.is_term())), source.room)
        }
        Arrangement::Steps => overlays(pieces.iter().map(|piece| finish(piece)), source, settings),
    };
    Ok(document(&body, source, styles, settings).into_bytes())
}

/// Sets blocks one under another, so that a page can end between two of them.
fn paragraphs(blocks: &[String], source: &TypesetSource, settings: &Settings) -> String {
    let titles = [&*source.title].into_iter().chain(std::iter::repeat(""));
    let block = |(block, title): (&String, &str)| {
        fitted(styled(block, title, source, settings), source.room)
    };
    let blocks: Vec<String> = blocks.iter().zip(titles).map(block).collect();
    format!("\\endgraf\\centering\n{}\\endgraf", blocks.join("\\endgraf\\vskip1.5ex\n"))
}

fn scaled(figure: String, scale: f64) -> String {
    if (scale - 1.0).abs() < 0.005 {
        figure
    } else {
        format!("\\scalebox{{{scale:.3}}}{{%\n{figure}}}")
    }
}

/// Makes TeX shrink the figure if it exceeds `room`, as the widths of TeX's letters are only
/// estimated here.
fn fitted(figure: String, room: Size) -> String {
    fitted_to(figure, [room.width, room.height].map(|side| side.is_finite().then(|| points(side))))
}

/// Makes TeX shrink the figure to this width and height, where they are given.
fn fitted_to(mut figure: String, sides: [Option<String>; 2]) -> String {
    for (command, side) in ["lamboxfit", "lamboxfitheight"].into_iter().zip(sides) {
        if let Some(length) = side {
            figure = format!("\\{command}{{{length}}}{{%\n{figure}}}");
        }
    }
    figure
}

/// Sets rows in one column, whose last row stands on the baseline.
fn tabular(alignment: char, rows: &str) -> String {
    format!("\\begin{{tabular}}[b]{{@{{}}{alignment}@{{}}}}{rows}\\end{{tabular}}")
}

/// Adds the title and the colour of the ink. A dark fragment gets a background of its own.
fn styled(figure: &str, title: &str, source: &TypesetSource, settings: &Settings) -> String {
    let mut figure = figure.to_string();
    if !title.is_empty() {
        let width: f64 = source.room.width.min(400.0);
        // A title of more letters than this may need a second line.
        let title = match title.chars().count() as f64 * 0.6 * source.font_size > width {
            true => {
                format!("\\parbox{{{}pt}}{{\\centering {}}}", number(width), text::words(title))
            }
            false => format!("{{}}{}", text::words(title)),
        };
        figure = tabular('c', &format!("{title}\\\\[2ex]\n{figure}%\n"));
    }
    figure = format!("\\textcolor{{ink}}{{%\n{figure}}}");
    if settings.theme == Theme::Dark && settings.is_fragment() {
        format!("\\colorbox{{paper}}{{{figure}}}")
    } else {
        figure
    }
}

/// Sets the pieces in rows with arrows between them. Terms share a baseline with their arrows, and
/// other figures are centred on them.
fn sequence(pieces: &[String], rows: &[Range<usize>], labels: &[Phrase], is_term: bool) -> String {
    let member = |index: usize| {
        let label = index.checked_sub(1).map(|before| text::text(&labels[before]));
        let arrow =
            label.map(|label| format!("${{}}\\xrightarrow{{\\mbox{{\\,{label}\\,}}}}{{}}$%\n"));
        let piece = &pieces[index];
        let piece = if is_term { piece } else { &format!("$\\vcenter{{\\hbox{{%\n{piece}}}}}$") };
        format!("{}{piece}%\n", arrow.unwrap_or_default())
    };
    let rows: Vec<String> = rows.iter().map(|row| row.clone().map(member).collect()).collect();
    let rows = rows.join("\\\\\\noalign{\\vskip1.5ex}\n");
    tabular(if is_term { 'l' } else { 'c' }, &format!("\n{rows}"))
}

fn overlays(
    figures: impl Iterator<Item = String>,
    source: &TypesetSource,
    settings: &Settings,
) -> String {
    let (has_width, has_height) = (settings.page.width.is_some(), settings.page.height.is_some());
    // With no size given, all the steps get one scale, which fills the frame.
    let fills_frame = !settings.has_overlays() && !has_width && !has_height;
    let scale = (FRAME.width / source.size.width).min(FRAME.height / source.size.height).min(1.2);
    let room = if settings.has_overlays() { "0.75\\textheight" } else { "0.95\\textheight" };
    let sides = [
        Some(if has_width { points(source.room.width) } else { "\\linewidth".into() }),
        Some(if has_height { points(source.room.height) } else { room.into() }),
    ];
    let overlay = |(figure, slide): (String, usize)| {
        let figure = if fills_frame { scaled(figure, scale) } else { figure };
        let slide: String = match settings.is_embedded {
            true if slide < source.pieces.len() => "+".into(),
            true => "+-".into(),
            false => slide.to_string(),
        };
        format!("\\onslide<{slide}>\\centering\n{}%\n", fitted_to(figure, sides.clone()))
    };
    let steps: String = figures.zip(1..).map(overlay).collect();
    let steps = format!("\\begin{{overprint}}\n{steps}\\end{{overprint}}");
    if settings.is_embedded {
        // The last `+` has stepped the counter, which a later `\pause` would do again.
        return steps + "\\addtocounter{beamerpauses}{-1}";
    } else if settings.has_overlays() {
        return steps;
    }
    let is_dark = settings.theme == Theme::Dark;
    let ground = if is_dark { "\\setbeamercolor{background canvas}{bg=paper}%\n" } else { "" };
    format!("{ground}\\begin{{frame}}{}\n{steps}\n\\end{{frame}}", font_size(source))
}

fn font_size(source: &TypesetSource) -> String {
    let [size, leading] = [source.font_size, 1.2 * source.font_size].map(number);
    format!("\\fontsize{{{size}}}{{{leading}}}\\selectfont")
}

/// Makes a whole document or a fragment. A document of one figure is cropped to it.
fn document(body: &str, source: &TypesetSource, styles: &Styles, settings: &Settings) -> String {
    let package = match source.pieces[0] {
        SourcePiece::Picture(_) => "\\usepackage{tikz}\n",
        SourcePiece::Proof(..) if settings.bussproofs => "\\usepackage{bussproofs}\n",
        SourcePiece::Proof(..) => "\\usepackage{ebproof}\n",
        SourcePiece::Term(_) => "",
    };
    let packages = format!("\\usepackage{{amsmath,amssymb,graphicx,xcolor}}\n{package}");
    let define = |(name, code): (String, String)| {
        format!("\\providecolor{{{name}}}{{HTML}}{{{}}}%\n", code[1..].to_uppercase())
    };
    let colours: String = source.colours(settings.theme).into_iter().map(define).collect();
    // A cut-out may drop to level 0, which has the colours of the page.
    let has_outside = body.contains("box{0}");
    let outside =
        if has_outside { "\\colorlet{level0}{ink}\\colorlet{tint0}{paper}%\n" } else { "" };
    let definitions = format!(
        "{colours}{outside}{}{}",
        macros::used_in(body, source.has_level_numbers),
        tikz::definitions(styles, tikz::scale(source))
    );
    let has_frame = matches!(source.arrangement, Arrangement::Steps);
    if settings.is_fragment() {
        let needs: String = packages.lines().map(|line| format!("%   {line}\n")).collect();
        let place = match (has_frame, settings.has_overlays()) {
            (false, _) => "",
            (true, true) => "% These overlays go inside a Beamer frame of your own.\n",
            (true, false) => {
                "% This is a whole Beamer frame. For overlays in a frame of your own, use --overlays.\n"
            }
        };
        return format!(
            "{place}% The preamble needs:\n{needs}\\begingroup\n{definitions}{body}%\n\\endgroup\n"
        );
    }
    if has_frame {
        let class =
            "\\documentclass[aspectratio=169]{beamer}\n\\setbeamertemplate{navigation symbols}{}";
        return format!(
            "{class}\n{packages}{definitions}\\begin{{document}}\n{body}\n\\end{{document}}\n"
        );
    }
    let ground = if settings.theme == Theme::Dark { "\\pagecolor{paper}\n" } else { "" };
    format!(
        "\\documentclass{{article}}\n{packages}{definitions}\\begin{{document}}\n{ground}{}\n\\setbox0=\\hbox{{%\n{body}%\n}}\n{}\\end{{document}}\n",
        font_size(source),
        macros::CROPPED_PAGE
    )
}
