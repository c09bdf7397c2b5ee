//! Running text, wrapped to a width.

use crate::scene::{Face, Key, Paint, Scene, Style, Text, Thing, typeset};
use kurbo::Point;

/// Of the size.
pub const LINE_HEIGHT: f64 = 1.36;
/// Beside the other faces, the mathematical one looks small.
const MATH_SCALE: f64 = 1.14;

/// A stretch of text with one look.
#[derive(Clone, Debug)]
pub struct Run {
    /// Already typeset. A line may break at a plain space, or at that of an application.
    pub text: String,
    pub face: Face,
    pub paint: Paint,
    /// Of the size, as is `rise`.
    pub scale: f64,
    pub rise: f64,
    /// Whether it stays on one line.
    pub is_unbroken: bool,
}

impl Run {
    pub fn new(text: impl Into<String>, face: Face, paint: Paint) -> Self {
        Self { text: text.into(), face, paint, scale: 1.0, rise: 0.0, is_unbroken: false }
    }

    /// A formula that goes with `face`. It stays on one line unless it is long.
    pub fn formula(typeset: &str, face: Face, paint: Paint) -> Self {
        Self {
            is_unbroken: typeset.chars().count() < 36,
            scale: if face == Face::Math { 1.0 } else { MATH_SCALE },
            ..Self::new(typeset, Face::Math, paint)
        }
    }

    /// A typeset formula that may have subscripts and superscripts, and may break at any space.
    pub fn scripted(typeset: &str, paint: Paint) -> Vec<Run> {
        Run::new(typeset, Face::Math, paint).split_at_scripts()
    }

    fn split_at_scripts(self) -> Vec<Run> {
        let run = |(text, scale, rise): (&str, f64, f64)| Run {
            text: text.into(),
            scale: scale * self.scale,
            rise,
            ..self
        };
        typeset::scripts(&self.text).into_iter().map(run).collect()
    }

    /// Prose with a formula between each pair of backticks.
    pub fn sentence(text: &str, face: Face, paint: Paint) -> Vec<Run> {
        let run = |(is_formula, part): (bool, &str)| match is_formula {
            true => Run::formula(&typeset::scripted(part), face, paint),
            false => Run::new(part, face, paint),
        };
        typeset::parts(text).map(run).flat_map(Run::split_at_scripts).collect()
    }
}

/// Text that is set, from a top left corner at the origin.
#[derive(Clone, Default)]
pub struct Paragraph {
    texts: Vec<(Text, Paint)>,
    pub width: f64,
    pub height: f64,
}

impl Paragraph {
    pub fn new(runs: &[Run], size: f64, width: f64) -> Self {
        Self::spaced(runs, size, width, LINE_HEIGHT)
    }

    pub fn spaced(runs: &[Run], size: f64, width: f64, line_height: f64) -> Self {
        let mut words: Vec<Vec<(Text, &Run)>> = vec![Vec::new()];
        for run in runs {
            let is_space =
                |c: char| !run.is_unbroken && [' ', typeset::APPLICATION_SPACE].contains(&c);
            for part in run.text.split_inclusive(|c: char| is_space(c) || c == '\n') {
                let pieces = covered(&part.replace('\n', ""), run.face).into_iter();
                let texts =
                    pieces.map(|(face, text)| (Text::in_face(face, text, size * run.scale), run));
                if let Some(word) = words.last_mut() {
                    word.extend(texts);
                }
                // An empty word is a forced break.
                let breaks =
                    usize::from(part.ends_with(is_space)) + 2 * usize::from(part.ends_with('\n'));
                words.extend(std::iter::repeat_n(Vec::new(), breaks));
            }
        }
        words.pop_if(|word| word.is_empty());
        let (mut paragraph, mut pen) = (Paragraph::default(), Point::new(0.0, size));
        for word in words {
            let length = word.iter().map(|(text, _)| text.width).sum::<f64>() - 0.25 * size;
            if pen.x > 0.0 && (word.is_empty() || pen.x + length > width) {
                pen = Point::new(0.0, pen.y + line_height * size);
            }
            for (text, run) in word {
                let origin = pen - (0.0, run.rise * size);
                pen.x += text.width;
                paragraph.push(text.at(origin), run.paint);
            }
            paragraph.height = pen.y + (LINE_HEIGHT - 1.0) * size;
        }
        paragraph
    }

    /// One line of prose, with formulae between backticks.
    pub fn plain(text: &str, size: f64, paint: Paint) -> Self {
        Self::new(&Run::sentence(text, Face::Math, paint), size, f64::INFINITY)
    }

    /// Of its first line.
    pub fn baseline(&self) -> f64 {
        self.texts.first().map_or(0.0, |(text, _)| text.origin.y)
    }

    pub fn paint(&self, scene: &mut Scene, corner: Point) {
        self.paint_as(Thing { id: scene.items.len() as u64, rank: u32::MAX }, scene, corner);
    }

    pub fn paint_as(&self, thing: Thing, scene: &mut Scene, corner: Point) {
        for ((text, paint), run) in self.texts.iter().zip(0..) {
            let text = text.clone().at(corner + text.origin.to_vec2());
            scene.write(Key { run, ..thing.part(0) }, text, Style::label(*paint));
        }
    }

    /// Joins the words of a line that look alike, so that they can be searched and edited.
    fn push(&mut self, text: Text, paint: Paint) {
        self.width =
            self.width.max(text.origin.x + text.face.width(text.content.trim_end()) * text.size);
        match self.texts.last_mut() {
            Some((last, own))
                if (*own, last.face, last.size, last.origin.y)
                    == (paint, text.face, text.size, text.origin.y) =>
            {
                (last.content, last.width) =
                    (format!("{}{}", last.content, text.content).into(), last.width + text.width);
            }
            _ => self.texts.push((text, paint)),
        }
    }
}

/// Splits a text where its face lacks a letter, and sets that in one that has it.
fn covered(text: &str, face: Face) -> Vec<(Face, String)> {
    let mut pieces: Vec<(Face, String)> = Vec::new();
    for c in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        let found = [face, Face::Math].into_iter().find(|face| face.glyph(c).is_some());
        let (face, letters) = found.map_or_else(
            || (Face::Math, typeset::upright(&c.to_string())),
            |face| (face, c.into()),
        );
        match pieces.last_mut().filter(|(last, _)| *last == face) {
            Some((_, piece)) => *piece += &letters,
            None => pieces.push((face, letters)),
        }
    }
    pieces
}
