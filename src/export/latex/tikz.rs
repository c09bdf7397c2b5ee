//! Pictures as TikZ, with a named style for each look.

use super::{LONGEST_SIDE, define_colours, document, text};
use crate::export::notation::{NARROWING, StyleNames, colour_name, size};
use crate::export::pdf::POINT;
use crate::export::{Settings, Sheets, number, too_large};
use crate::scene::{Item, Paint, Shape, Stroke};
use crate::syntax::Diagnostic;
use kurbo::{PathEl, Point, Size};

/// More would exhaust pdflatex's memory.
const MOST_ITEMS: usize = 4_000;

pub fn write_pictures(sheets: Sheets, settings: &Settings) -> Result<Vec<u8>, Diagnostic> {
    let (mut names, mut figures, mut extent) = (StyleNames::default(), Vec::new(), Size::ZERO);
    for sheet in sheets {
        let sheet = sheet?;
        let scale = POINT.min(LONGEST_SIDE / sheet.size.max_side());
        let items = sheet.items(0.0, scale);
        if items.len() > MOST_ITEMS {
            return Err(too_large(format!("{MOST_ITEMS} shapes that TeX has memory for"))
                .hint("or export a PDF and include that"));
        }
        extent = sheet.size * scale;
        let commands: String =
            items.iter().map(|item| format!("  {};\n", command(item, &names.name(item)))).collect();
        let corner = coordinate(extent.to_vec2().to_point());
        figures.push(format!("\\begin{{tikzpicture}}[lambox]\n  \\useasboundingbox (0,0) rectangle {corner};\n{commands}\\end{{tikzpicture}}"));
    }
    let styles: String = names
        .styles
        .iter()
        .map(|(name, item)| format!("  {name}/.style={{{}}},\n", style(item)))
        .collect();
    let general = "lambox/.style={x=1pt, y=-1pt, line join=round, every node/.style={anchor=base, inner sep=0}}";
    let definitions = format!(
        "{}\\tikzset{{\n  {general},\n{styles}}}\n",
        define_colours(names.paints(), settings.theme)
    );
    Ok(document("\\usepackage{tikz}", &definitions, &figures, extent, settings))
}

fn style(item: &Item) -> String {
    let colour = |paint: Paint| colour_name(paint, item.style.dimmed);
    if let Some(size) = size(item) {
        let ink = colour(item.style.fill.unwrap_or(Paint::Ink));
        return format!(
            "text={ink}, font=\\normalfont\\fontsize{{10}}{{12}}\\selectfont, scale={:.3}",
            NARROWING * size / 10.0
        );
    }
    let mut keys: Vec<String> =
        item.style.fill.map(|fill| format!("fill={}", colour(fill))).into_iter().collect();
    if let Some(stroke) = item.style.stroke {
        keys.push(format!("draw={}, line width={}pt", colour(stroke.paint), number(stroke.width)));
        let [on, off] = Stroke::DASHES.map(|length| number(POINT * length));
        keys.extend(stroke.dashed.then(|| format!("dash pattern=on {on}pt off {off}pt")));
    }
    keys.join(", ")
}

fn command(item: &Item, style: &str) -> String {
    match &item.shape {
        Shape::Text(own) => format!(
            "\\node[{style}] at {} {{{}}}",
            coordinate(own.middle()),
            text::text(own.content.trim())
        ),
        Shape::Rect(rect, radius) if rect.width() <= 2.0 * radius + 0.01 => {
            format!(
                "\\path[{style}] {} circle[radius={}pt]",
                coordinate(rect.center()),
                number(*radius)
            )
        }
        Shape::Rect(rect, radius) => {
            let [from, to] = [rect.origin(), Point::new(rect.x1, rect.y1)].map(coordinate);
            format!(
                "\\path[{style}, rounded corners={}pt] {from} rectangle {to}",
                number(radius.min(rect.size().min_side() / 2.0))
            )
        }
        Shape::Path(path) => {
            let elements = path.iter().map(|element| match element {
                PathEl::MoveTo(to) => coordinate(to),
                PathEl::LineTo(to) | PathEl::QuadTo(_, to) => format!("-- {}", coordinate(to)),
                PathEl::CurveTo(a, b, to) => format!(
                    ".. controls {} and {} .. {}",
                    coordinate(a),
                    coordinate(b),
                    coordinate(to)
                ),
                PathEl::ClosePath => "-- cycle".into(),
            });
            format!("\\path[{style}] {}", elements.collect::<Vec<_>>().join(" "))
        }
    }
}

fn coordinate(point: Point) -> String {
    format!("({},{})", number(point.x), number(point.y))
}
