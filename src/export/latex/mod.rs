//! LaTeX source that needs only TeX Live's base, recommended, pictures and science collections. Every line
//! ends in a command or a `%`, so that a fragment adds no space of its own.

mod macros;
mod proof;
mod term;
mod text;
mod tikz;

use super::diagram::Styles;
use super::notation::colour_name;
use super::source::{Arrangement, SourcePiece, TypesetSource};
use super::svg::hex;
use super::{Settings, number};
use crate::scene::{Phrase, Theme};
use crate::syntax::Diagnostic;
use kurbo::Size;

/// A Beamer frame of 16:9 has room for this many points.
const FRAME: Size = Size::new(390.0, 235.0);

pub fn write(
    source: &TypesetSource,
    styles: &Styles,
    settings: &Settings,
) -> Result<Vec<u8>, Diagnostic> {
    proof::check(source, settings)?;
    tikz::check(source)?;
    let pieces = source.pieces.iter().map(|piece| match piece {
        SourcePiece::Picture(diagram) => tikz::picture(diagram, source.size),
        SourcePiece::Proof(proof, width) => {
            scaled(proof::figure(proof, *width, settings), source.shrink)
        }
        SourcePiece::Term(marks) => scaled(term::formula(marks), source.shrink),
    });
    let pieces: Vec<String> = pieces.collect();
    let finish = |figure: &str| styled(figure, source, settings);
    let body = match &source.arrangement {
        Arrangement::One => fitted(finish(&pieces[0]), source.room),
        Arrangement::Sequence { rows, labels } => {
            let is_term = matches!(source.pieces[0], SourcePiece::Term(_));
            fitted(finish(&sequence(&pieces, rows, labels, is_term)), source.room)
        }
        Arrangement::Steps => overlays(pieces.iter().map(|piece| finish(piece)), source, settings),
    };
    Ok(document(&body, source, styles, settings).into_bytes())
}

fn scaled(figure: String, scale: f64) -> String {
    if (scale - 1.0).abs() < 0.005 {
        figure
    } else {
        format!("\\scalebox{{{scale:.3}}}{{%\n{figure}}}")
    }
}

/// Makes TeX shrink the figure if it exceeds `room`, as the widths of TeX's letters are only estimated here.
fn fitted(figure: String, room: Size) -> String {
    let [width, height] = [room.width, room.height]
        .map(|side| side.is_finite().then(|| format!("{}pt", number(side))));
    fitted_to(figure, width.as_deref(), height.as_deref())
}

fn fitted_to(figure: String, width: Option<&str>, height: Option<&str>) -> String {
    [("lamboxfit", width), ("lamboxfitheight", height)].into_iter().fold(
        figure,
        |figure, (name, length)| match length {
            Some(length) => format!("\\{name}{{{length}}}{{%\n{figure}}}"),
            None => figure,
        },
    )
}

/// Adds the title and the colour of the ink. A dark fragment gets a background of its own.
fn styled(figure: &str, source: &TypesetSource, settings: &Settings) -> String {
    let mut figure = figure.to_string();
    if !source.title.is_empty() {
        let (title, width) = (text::words(&source.title), source.room.width.min(400.0));
        // A title of more letters than this may need a second line.
        let title = match source.title.chars().count() as f64 * 0.6 * source.font_size > width {
            true => format!("\\parbox{{{}pt}}{{\\centering {title}}}", number(width)),
            false => format!("{{}}{title}"),
        };
        figure = format!(
            "\\begin{{tabular}}[b]{{@{{}}c@{{}}}}{title}\\\\[2ex]\n{figure}%\n\\end{{tabular}}"
        );
    }
    figure = format!("\\textcolor{{ink}}{{%\n{figure}}}");
    if settings.theme == Theme::Dark && settings.is_fragment() {
        format!("\\colorbox{{paper}}{{{figure}}}")
    } else {
        figure
    }
}

/// Sets the pieces in rows with arrows between them. Terms share a baseline with their arrows, and other
/// figures are centred on them.
fn sequence(
    pieces: &[String],
    rows: &[std::ops::Range<usize>],
    labels: &[Phrase],
    is_term: bool,
) -> String {
    let member = |index: usize| {
        let label = index.checked_sub(1).map(|before| text::text(&labels[before]));
        let arrow =
            label.map(|label| format!("${{}}\\xrightarrow{{\\mbox{{\\,{label}\\,}}}}{{}}$%\n"));
        let piece = if is_term {
            pieces[index].clone()
        } else {
            format!("$\\vcenter{{\\hbox{{%\n{}}}}}$", pieces[index])
        };
        format!("{}{piece}%\n", arrow.unwrap_or_default())
    };
    let rows: Vec<String> = rows.iter().map(|row| row.clone().map(member).collect()).collect();
    let column = if is_term { 'l' } else { 'c' };
    format!(
        "\\begin{{tabular}}[b]{{@{{}}{column}@{{}}}}\n{}\\end{{tabular}}",
        rows.join("\\\\\\noalign{\\vskip1.5ex}\n")
    )
}

fn overlays(
    figures: impl Iterator<Item = String>,
    source: &TypesetSource,
    settings: &Settings,
) -> String {
    let overlay = |(figure, slide): (String, usize)| {
        let (width, height) = (settings.page.width.is_some(), settings.page.height.is_some());
        let figure = match settings.has_overlays() {
            true => figure,
            // With no size given, all the steps get one scale, which fills the frame.
            false if width || height => figure,
            false => scaled(
                figure,
                (FRAME.width / source.size.width).min(FRAME.height / source.size.height).min(1.2),
            ),
        };
        let or_else = |is_given: bool, side: f64, usual: &str| {
            if is_given { format!("{}pt", number(side)) } else { usual.into() }
        };
        let room = if settings.has_overlays() { "0.75\\textheight" } else { "0.95\\textheight" };
        let sides = [
            or_else(width, source.room.width, "\\linewidth"),
            or_else(height, source.room.height, room),
        ];
        format!(
            "\\onslide<{slide}>\\centering\n{}%\n",
            fitted_to(figure, Some(&sides[0]), Some(&sides[1]))
        )
    };
    let steps = format!(
        "\\begin{{overprint}}\n{}\\end{{overprint}}",
        figures.zip(1..).map(overlay).collect::<String>()
    );
    if settings.has_overlays() {
        return steps;
    }
    let ground = if settings.theme == Theme::Dark {
        "\\setbeamercolor{background canvas}{bg=paper}%\n"
    } else {
        ""
    };
    format!("{ground}\\begin{{frame}}{}\n{steps}\n\\end{{frame}}", font_size(source))
}

fn font_size(source: &TypesetSource) -> String {
    format!(
        "\\fontsize{{{}}}{{{}}}\\selectfont",
        number(source.font_size),
        number(1.2 * source.font_size)
    )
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
    let colours = source.paints().into_iter().map(|(paint, dimmed)| {
        let code = hex(settings.theme.shade(paint, dimmed))[1..].to_uppercase();
        (colour_name(paint, dimmed), code)
    });
    let colours: std::collections::BTreeMap<String, String> = colours.collect();
    let colours: String = colours
        .iter()
        .map(|(name, code)| format!("\\providecolor{{{name}}}{{HTML}}{{{code}}}%\n"))
        .collect();
    // A cut-out may drop to level 0, which has the colours of the page.
    let outside = if body.contains("box{0}") {
        "\\colorlet{level0}{ink}\\colorlet{tint0}{paper}%\n"
    } else {
        ""
    };
    let definitions =
        format!("{colours}{outside}{}{}", macros::used_in(body), tikz::definitions(styles));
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
