//! One line of a derivation: `Γ | Δ | Θ ⊢ M : A`.

use crate::scene::{Paint, Role, Scene, Shape, Style, Subject, Text, Thing, typeset};
use crate::typing::{Level, Zone};
use kurbo::{Point, Rect};

pub const SIZE: f64 = 14.0;

pub const LISTED_ASSUMPTIONS: usize = 6;
const CHIP_PADDING: f64 = 3.5;
/// The parts of a rule's [`Thing`] that a line takes.
pub const PARTS: u16 = 64;
/// The first of the parts that the rest of a term with subscripts takes.
const SCRIPT_PARTS: u16 = 128;

#[derive(Default)]
pub struct Line {
    /// Each with its part, placed from the start of the line.
    runs: Vec<(u16, Text, Paint, Option<Subject>)>,
    /// From where to where each zone with a frame reaches.
    chips: Vec<(Zone, f64, f64)>,
    pub width: f64,
    /// All of it, typeset.
    pub text: String,
}

impl Line {
    /// Adds a zone of the context: each name with its type.
    pub fn zone<'a>(
        &mut self,
        zone: Zone,
        mut assumptions: impl Iterator<Item = (&'a str, String, Subject)>,
    ) {
        let word = |(name, ty, subject): (&str, String, Subject)| {
            (typeset::formula(&format!("{name}\u{2009}:\u{2009}{ty}")), Some(subject))
        };
        let mut words: Vec<_> = assumptions.by_ref().take(LISTED_ASSUMPTIONS).map(word).collect();
        words.extend(assumptions.next().map(|_| ("…".into(), None)));
        self.words(zone, &words);
    }

    /// `term` is typeset already.
    pub fn conclude(mut self, term: &str, ty: &str, level: Level) -> Self {
        self.push(0, " ⊢ ", Paint::Ink, None);
        for ((part, scale, rise), number) in
            typeset::scripts(term).into_iter().zip([1].into_iter().chain(SCRIPT_PARTS..))
        {
            let text = Text::new(part, scale * SIZE).at((self.width, -rise * SIZE));
            self.width += text.width;
            self.runs.push((number, text, Paint::Ink, None));
        }
        self.text += term;
        self.push(2, &typeset::formula(&format!(" : {ty}")), Paint::Level(level), None);
        self
    }

    /// The zones by name, as they are framed.
    pub fn key(zones: &[Zone]) -> Self {
        let mut line = Line::default();
        zones.iter().for_each(|&zone| line.words(zone, &[(zone.name().into(), None)]));
        line.runs.iter_mut().for_each(|run| run.2 = Paint::Muted);
        line
    }

    /// `origin` is the left end of the baseline.
    pub fn paint(&self, scene: &mut Scene, thing: Thing, origin: Point, level: Option<Level>) {
        for &(zone, start, end) in &self.chips {
            let chip = Rect::new(start, -0.86 * SIZE, end, 0.34 * SIZE) + origin.to_vec2();
            let style = match zone {
                Zone::Parking => Style::stroked(Role::Mark, Paint::Muted, 0.8).dashed(true),
                _ => Style::filled(Role::Mark, Paint::Paper).outlined(Paint::Faint, 1.0),
            };
            scene.add(thing.part(3 + zone as u16), Shape::Rect(chip, 4.0), style.at(level));
        }
        for (part, text, paint, subject) in &self.runs {
            let text = text.clone().at(origin + text.origin.to_vec2());
            subject.inspect(|&subject| {
                scene.region(Shape::Rect(text.bounds().inflate(1.0, 1.0), 0.0), subject)
            });
            scene.write(thing.part(*part), text, Style::label(*paint).at(level));
        }
    }

    fn words(&mut self, zone: Zone, words: &[(String, Option<Subject>)]) {
        let first_part = 16 * (1 + zone as u16);
        if zone != Zone::Linear {
            self.push(first_part, " | ", Paint::Muted, None);
        }
        if words.is_empty() {
            return self.push(first_part + 1, "∅", Paint::Muted, None);
        }
        let (start, padding) = (self.width, if zone == Zone::Linear { 0.0 } else { CHIP_PADDING });
        self.width += padding;
        for (index, (word, subject)) in words.iter().enumerate() {
            let comma = if index + 1 < words.len() { ", " } else { "" };
            self.push(
                first_part + 2 + index as u16,
                &format!("{word}{comma}"),
                Paint::Ink,
                *subject,
            );
        }
        self.width += padding;
        self.chips.extend((zone != Zone::Linear).then_some((zone, start, self.width)));
    }

    fn push(&mut self, part: u16, content: &str, paint: Paint, subject: Option<Subject>) {
        let text = Text::new(content, SIZE).at((self.width, 0.0));
        self.width += text.width;
        self.text += content;
        self.runs.push((part, text, paint, subject));
    }
}
