//! Running text, wrapped to a width.

use crate::scene::{
    Atom, Face, ItemKey, ItemRole, ItemStyle, Paint, Phrase, Scene, Shape, Stroke, Text, Thing,
    typeset,
};
use kurbo::{Point, Rect, TranslateScale};
use std::sync::Arc;

/// The height of a line is this multiple of the text's size.
pub const LINE_HEIGHT: f64 = 1.36;
/// Formulae are enlarged by this much, as the mathematical face looks small beside the others.
const MATH_SCALE: f64 = 1.14;

/// A stretch of text with one look.
#[derive(Clone, Debug)]
pub struct TextRun {
    /// A line may break at a plain space, or at that of an application.
    pub text: Phrase,
    pub face: Face,
    pub paint: Paint,
    /// `scale` and `rise` are shares of the paragraph's text size.
    pub scale: f64,
    pub rise: f64,
    /// Whether it stays on one line.
    pub is_unbroken: bool,
    /// What is drawn in place of `text`, which then only says what it is.
    pub inset: Option<Arc<Inset>>,
    pub address: Option<Arc<str>>,
    pub is_struck: bool,
    /// Whoever has made the run can find it again by this number.
    pub tag: Option<usize>,
}

/// A formula that is already laid out. Its lengths are in ems, from the left end of its baseline.
#[derive(Debug, Default)]
pub struct Inset {
    /// Shapes in `Paint::Ink` take the colour of the text around them.
    pub shapes: Vec<(Shape, ItemStyle)>,
    pub width: f64,
    pub height: f64,
    pub depth: f64,
}

/// A part of a word.
#[derive(Clone)]
struct WordPiece<'a> {
    /// There is no text if the run is an inset.
    text: Option<Text>,
    run: &'a TextRun,
    width: f64,
}

impl TextRun {
    pub fn new(text: impl Into<Phrase>, face: Face, paint: Paint) -> Self {
        Self {
            text: text.into(),
            face,
            paint,
            scale: 1.0,
            rise: 0.0,
            is_unbroken: false,
            inset: None,
            address: None,
            is_struck: false,
            tag: None,
        }
    }

    /// Returns a formula that is sized to go with `face`. It stays on one line unless it is long.
    pub fn formula(phrase: Phrase, face: Face, paint: Paint) -> Self {
        let scale = if face == Face::Math { 1.0 } else { MATH_SCALE };
        Self { is_unbroken: phrase.len() < 36, scale, ..Self::new(phrase, Face::Math, paint) }
    }

    /// Returns the runs of a formula that may have scripts, and may break at any space.
    pub fn scripted(phrase: Phrase, paint: Paint) -> Vec<TextRun> {
        TextRun::new(phrase, Face::Math, paint).split_at_scripts()
    }

    fn split_at_scripts(self) -> Vec<TextRun> {
        let run = |(text, scale, rise): (Phrase, f64, f64)| TextRun {
            text,
            scale: scale * self.scale,
            rise,
            ..self.clone()
        };
        self.text.scripts().into_iter().map(run).collect()
    }

    /// Returns the runs of prose that has a formula between each pair of backticks.
    pub fn sentence(text: &str, face: Face, paint: Paint) -> Vec<TextRun> {
        let run = |(is_formula, part): (bool, &str)| match is_formula {
            true => TextRun::formula(typeset::scripted(part), face, paint),
            false => TextRun::new(part, face, paint),
        };
        typeset::parts(text).map(run).flat_map(TextRun::split_at_scripts).collect()
    }

    /// Returns the runs of such prose in the font of figures.
    pub fn prose(text: &str, paint: Paint) -> Vec<TextRun> {
        Self::sentence(text, Face::Math, paint)
    }
}

/// Text that is laid out, with its top left corner at the origin.
#[derive(Clone, Default)]
pub struct Paragraph {
    texts: Vec<(Text, Paint)>,
    shapes: Vec<(Shape, ItemStyle)>,
    addresses: Vec<(Rect, Arc<str>)>,
    /// The baseline of its first line.
    pub baseline: f64,
    pub width: f64,
    pub height: f64,
}

impl Paragraph {
    pub fn new(runs: &[TextRun], size: f64, width: f64) -> Self {
        Self::spaced(runs, size, width, LINE_HEIGHT)
    }

    pub fn spaced(runs: &[TextRun], size: f64, width: f64, line_height: f64) -> Self {
        let mut lines: Vec<Vec<WordPiece>> = Vec::new();
        let mut x = 0.0;
        for word in words(runs, size) {
            let length: f64 = word.iter().map(|piece| piece.width).sum();
            let is_break = word.is_empty() || x + length - 0.25 * size > width;
            if lines.is_empty() || (x > 0.0 && is_break) {
                lines.push(Vec::new());
                x = 0.0;
            }
            x += length;
            if let Some(line) = lines.last_mut() {
                line.extend_from_slice(&word);
            }
        }
        let mut paragraph = Paragraph::default();
        let mut y = (1.0 - line_height) * size;
        for (index, line) in lines.iter().enumerate() {
            let (mut height, mut depth) = (0.0_f64, 0.0_f64);
            for WordPiece { run, .. } in line {
                let Some(inset) = &run.inset else { continue };
                height = height.max(inset.height * (run.scale * size));
                depth = depth.max(inset.depth * (run.scale * size));
            }
            // A tall formula pushes the lines apart.
            y = (y + line_height * size).max(paragraph.height + height);
            if index == 0 {
                paragraph.baseline = y;
            }
            let mut pen = Point::new(0.0, y);
            for piece in line {
                paragraph.place(piece, pen - (0.0, piece.run.rise * size), size);
                pen.x += piece.width;
            }
            paragraph.height = y + ((LINE_HEIGHT - 1.0) * size).max(depth + 0.05 * size);
        }
        paragraph
    }

    fn place(&mut self, piece: &WordPiece, origin: Point, size: f64) {
        let run = piece.run;
        if let Some(inset) = &run.inset {
            let inked = |paint: Paint| if paint == Paint::Ink { run.paint } else { paint };
            for (mut shape, mut style) in inset.shapes.iter().cloned() {
                shape.place(TranslateScale::new(origin.to_vec2(), run.scale * size));
                style.fill = style.fill.map(inked);
                style.stroke = style.stroke.map(|stroke| Stroke {
                    paint: inked(stroke.paint),
                    width: stroke.width * run.scale * size,
                    ..stroke
                });
                self.shapes.push((shape, style));
            }
            self.width = self.width.max(origin.x + piece.width);
        }
        if let Some(text) = &piece.text {
            self.push(text.clone().at(origin), run.paint);
        }
        for (is_drawn, drop) in [(run.is_struck, -0.3), (run.address.is_some(), 0.14)] {
            if is_drawn {
                let line = Shape::polyline([0.0, piece.width].map(|x| origin + (x, drop * size)));
                let style = ItemStyle::stroked(ItemRole::Label, run.paint, 0.055 * size);
                self.shapes.push((line, style));
            }
        }
        let place = Rect::from_origin_size(origin - (0.0, size), (piece.width, 1.3 * size));
        self.addresses.extend(run.address.clone().map(|address| (place, address)));
    }

    /// Sets prose that has formulae between backticks.
    pub fn wrapped(text: &str, size: f64, paint: Paint, width: f64) -> Self {
        Self::new(&TextRun::prose(text, paint), size, width)
    }

    /// Sets such prose on one line.
    pub fn plain(text: &str, size: f64, paint: Paint) -> Self {
        Self::wrapped(text, size, paint, f64::INFINITY)
    }

    pub fn paint(&self, scene: &mut Scene, corner: Point) {
        self.paint_as(Thing { id: scene.items.len() as u64, rank: u32::MAX }, scene, corner);
    }

    pub fn paint_as(&self, thing: Thing, scene: &mut Scene, corner: Point) {
        let texts = self.texts.iter().cloned();
        let texts = texts.map(|(text, paint)| (Shape::Text(text), ItemStyle::label(paint)));
        for ((shape, style), run) in texts.chain(self.shapes.iter().cloned()).zip(0..) {
            scene.add(ItemKey { run, ..thing.part(0) }, shape.translated(corner.to_vec2()), style);
        }
        for (place, address) in &self.addresses {
            scene.addresses.push((*place + corner.to_vec2(), address.clone()));
        }
    }

    /// Adds a text. Neighbours in a line that look alike are joined, so that an export can be
    /// searched and edited.
    fn push(&mut self, text: Text, paint: Paint) {
        self.width =
            self.width.max(text.origin.x + text.face.width(text.content.trim_end()) * text.size);
        match self.texts.last_mut() {
            Some((last, last_paint))
                if (*last_paint, last.face, last.size, last.origin.y)
                    == (paint, text.face, text.size, text.origin.y)
                    && (last.origin.x + last.width - text.origin.x).abs() < 0.01 =>
            {
                last.content = std::mem::take(&mut last.content) + &text.content;
                last.width += text.width;
            }
            _ => self.texts.push((text, paint)),
        }
    }
}

/// Cuts runs into words, each of which stays on one line. An empty word is a forced break.
fn words(runs: &[TextRun], size: f64) -> Vec<Vec<WordPiece<'_>>> {
    let mut words = Vec::new();
    let mut word = Vec::new();
    for run in runs {
        if let Some(inset) = &run.inset {
            word.push(WordPiece { text: None, run, width: inset.width * run.scale * size });
            continue;
        }
        let ends_word = |atom: &Atom| match atom.glyph() {
            // Chinese and Japanese have no spaces, and break after any letter.
            Some('\n' | '\u{3000}'..='\u{9fff}' | '\u{ff00}'..='\u{ff60}') => true,
            glyph => !run.is_unbroken && (glyph == Some(' ') || *atom == Atom::APPLICATION),
        };
        for part in run.text.split_inclusive(ends_word) {
            let line = part.strip_suffix(&[Atom::Prose('\n')]);
            for (face, atoms) in covered(line.unwrap_or(part), run.face) {
                let text = Text::in_face(face, &atoms[..], size * run.scale);
                word.push(WordPiece { width: text.width, text: Some(text), run });
            }
            if part.last().is_some_and(ends_word) {
                words.push(std::mem::take(&mut word));
                if line.is_some() {
                    words.push(Vec::new());
                }
            }
        }
    }
    if !word.is_empty() {
        words.push(word);
    }
    words
}

/// Splits a text where its face lacks a letter, and sets that in one that has it.
fn covered(text: &[Atom], face: Face) -> Vec<(Face, Vec<Atom>)> {
    let mut pieces: Vec<(Face, Vec<Atom>)> = Vec::new();
    let mut push = |face: Face, atoms: &[Atom]| match pieces.last_mut() {
        Some((last, piece)) if *last == face => piece.extend(atoms),
        _ => pieces.push((face, atoms.into())),
    };
    for &atom in text {
        match atom.glyph() {
            Some(c) if c.is_control() => push(face, &[Atom::Prose(' ')]),
            Some(c) if let Some(face) = face.covering(c) => push(face, &[atom]),
            glyph => push(Face::Math, &typeset::upright(&String::from_iter(glyph))),
        }
    }
    pieces
}
