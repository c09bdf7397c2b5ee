//! One line of a derivation: `Γ | Δ | Θ ⊢ M : A`.

use super::Stage;
use super::type_names::TypeNames;
use crate::scene::{Binding, Paint, Role, Scene, Shape, Style, Subject, Text, Thing, typeset};
use crate::syntax::{NodeId, Printer};
use crate::typing::{Assumption, Judgement, Level, Zone};
use kurbo::{Point, Rect};

pub const SIZE: f64 = 14.0;
const SUBJECT_NODES: usize = 22;
pub const LISTED_ASSUMPTIONS: usize = 6;
const CHIP_PADDING: f64 = 3.5;
/// The parts of a rule's [`Thing`] that a line takes.
pub const PARTS: u16 = 64;

#[derive(Default)]
pub struct Line {
    /// Each with its part, placed from the start of the line.
    runs: Vec<(u16, Text, Paint, Option<Subject>)>,
    /// From where to where each zone with a frame reaches.
    chips: Vec<(Zone, f64, f64)>,
    pub width: f64,
}

impl Line {
    pub fn new(
        judgement: &Judgement,
        stage: &Stage,
        printer: &Printer,
        names: &mut TypeNames,
    ) -> Self {
        let mut line = Line::default();
        line.zones(|zone| {
            let word = |assumption: &Assumption| {
                let (name, ty) =
                    (printer.naming.of(assumption.variable), names.print(assumption.ty));
                let subject = Subject::variable(Binding::of(printer.term, assumption.variable));
                (typeset::formula(&format!("{name}\u{2009}:\u{2009}{ty}")), Some(subject))
            };
            let mut assumptions = judgement.zone(zone);
            let mut words: Vec<_> =
                assumptions.by_ref().take(LISTED_ASSUMPTIONS).map(word).collect();
            words.extend(assumptions.next().map(|_| ("…".into(), None)));
            words
        });
        let subject = judgement.subject;
        let alias = |id: NodeId| stage.abbreviation(id).filter(|_| id != subject);
        let term = printer.excerpt_with(subject, SUBJECT_NODES, alias);
        line.push(0, " ⊢ ", Paint::Ink, None);
        line.push(1, &typeset::formula(&term), Paint::Ink, None);
        line.push(
            2,
            &typeset::formula(&format!(" : {}", names.print(judgement.ty))),
            Paint::Level(judgement.level),
            None,
        );
        line
    }

    /// The three zones by name, as they are framed.
    pub fn key() -> Self {
        let mut line = Line::default();
        line.zones(|zone| vec![(zone.name().into(), None)]);
        line.runs.iter_mut().for_each(|run| run.2 = Paint::Muted);
        line
    }

    pub fn text(&self) -> String {
        self.runs.iter().map(|(_, text, ..)| &*text.content).collect()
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

    fn zones(&mut self, mut words_of: impl FnMut(Zone) -> Vec<(String, Option<Subject>)>) {
        for zone in Zone::ALL {
            let first_part = 16 * (1 + zone as u16);
            if zone != Zone::Linear {
                self.push(first_part, " | ", Paint::Muted, None);
            }
            let (words, start) = (words_of(zone), self.width);
            if words.is_empty() {
                self.push(first_part + 1, "∅", Paint::Muted, None);
                continue;
            }
            let padding = if zone == Zone::Linear { 0.0 } else { CHIP_PADDING };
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
    }

    fn push(&mut self, part: u16, content: &str, paint: Paint, subject: Option<Subject>) {
        let text = Text::new(content, SIZE).at((self.width, 0.0));
        self.width += text.width;
        self.runs.push((part, text, paint, subject));
    }
}
