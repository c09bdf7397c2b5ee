//! Turns RaTeX's display list into the shapes of a scene.

use crate::scene::{Colour, Face, ItemRole, ItemStyle, KATEX, Paint, Shape, Text, typeset};
use crate::views::Inset;
use kurbo::{BezPath, Point, Rect};
use ratex_font::{FontId, katex_ttf_glyph_char};
use ratex_layout::FallbackGlyphMetrics;
use ratex_types::color::Color;
use ratex_types::display_item::{DisplayItem, DisplayList};
use ratex_types::path_command::PathCommand;
use std::collections::HashMap;

/// The width of a stroke, in ems.
const PEN: f64 = 0.05;

/// Measures these letters as they will be drawn if KaTeX's fonts lack them.
pub fn fallback_metrics(
    letters: impl Iterator<Item = char>,
) -> HashMap<char, FallbackGlyphMetrics> {
    let measure = |c: char| {
        let width = stand_in(c, 1.0).width;
        (c, FallbackGlyphMetrics { width, height: Text::ASCENT, depth: 0.1 })
    };
    letters.filter(|c| !c.is_ascii() && !c.is_whitespace()).map(measure).collect()
}

fn stand_in(c: char, size: f64) -> Text {
    match Face::Math.covering(c) {
        Some(face) => Text::in_face(face, c.to_string(), size),
        None => Text::new(typeset::upright(&c.to_string()), size),
    }
}

/// Returns the formula, and its letters in the order in which they are drawn. `is_double` says which of
/// its dashed lines stand for double ones.
pub fn inset(list: &DisplayList, is_double: &[bool]) -> (Inset, String) {
    let mut is_double = is_double.iter();
    let mut inset =
        Inset { shapes: Vec::new(), width: list.width, height: list.height, depth: list.depth };
    let (at, mut letters) = (|x: f64, y: f64| Point::new(x, y - list.height), String::new());
    for item in &list.items {
        let shape: (Shape, ItemStyle) = match *item {
            DisplayItem::GlyphPath { x, y, scale, ref font, char_code, color } => {
                let Some(c) =
                    char::from_u32(char_code).filter(|c| !c.is_whitespace() && !c.is_control())
                else {
                    continue;
                };
                letters.push(c);
                (Shape::Text(glyph(font, c, scale).at(at(x, y))), ItemStyle::label(paint(color)))
            }
            DisplayItem::Line { x, y, width, color, dashed: true, .. }
                if is_double.next() == Some(&true) =>
            {
                let pen = ItemStyle::stroked(ItemRole::Label, paint(color), PEN);
                let line = |y: f64| (Shape::polyline([at(x, y), at(x + width, y)]), pen);
                inset.shapes.push(line(y - 1.5 * PEN));
                line(y + 1.5 * PEN)
            }
            DisplayItem::Line { x, y, width, thickness, color, dashed } => {
                let pen =
                    ItemStyle::stroked(ItemRole::Label, paint(color), thickness).dashed(dashed);
                (Shape::polyline([at(x, y), at(x + width, y)]), pen)
            }
            DisplayItem::Rect { x, y, width, height, color } => (
                Shape::Rect(Rect::from_origin_size(at(x, y), (width, height)), 0.0),
                ItemStyle::label(paint(color)),
            ),
            DisplayItem::Path { x, y, ref commands, fill, color } => {
                let style = if fill {
                    ItemStyle::label(paint(color))
                } else {
                    ItemStyle::stroked(ItemRole::Label, paint(color), PEN)
                };
                (Shape::Path(path(commands, at(x, y))), style)
            }
        };
        inset.shapes.push(shape);
    }
    (inset, letters)
}

fn glyph(font: &str, c: char, size: f64) -> Text {
    let own = FontId::parse(font).zip(KATEX.iter().position(|name| *name == font));
    let own = own.map(|(id, place)| (Face::Katex(place as u8), katex_ttf_glyph_char(id, c.into())));
    match own.filter(|&(face, letter)| face.glyph(letter).is_some()) {
        Some((face, letter)) => Text::in_face(face, letter.to_string(), size),
        None => stand_in(c, size),
    }
}

fn paint(colour: Color) -> Paint {
    if colour == Color::BLACK {
        return Paint::Ink;
    }
    Paint::Own(Colour(
        [colour.r, colour.g, colour.b].map(|channel| (255.0 * channel).round() as u8),
    ))
}

fn path(commands: &[PathCommand], origin: Point) -> BezPath {
    let (mut path, at) = (BezPath::new(), |x: f64, y: f64| origin + (x, y));
    for command in commands {
        match *command {
            PathCommand::MoveTo { x, y } => path.move_to(at(x, y)),
            _ if path.elements().is_empty() => {}
            PathCommand::LineTo { x, y } => path.line_to(at(x, y)),
            PathCommand::QuadTo { x1, y1, x, y } => path.quad_to(at(x1, y1), at(x, y)),
            PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
                path.curve_to(at(x1, y1), at(x2, y2), at(x, y))
            }
            PathCommand::Close => path.close_path(),
        }
    }
    path
}
