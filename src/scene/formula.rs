//! One line of mathematics with its subscripts and superscripts.

use super::{ItemKey, ItemStyle, Phrase, Scene, Text};
use kurbo::Point;

#[derive(Clone, Debug)]
pub struct Formula {
    /// The runs are placed relative to the left end of the baseline.
    runs: Vec<Text>,
    pub phrase: Phrase,
    size: f64,
    pub width: f64,
}

impl Formula {
    pub fn new(phrase: impl Into<Phrase>, size: f64) -> Self {
        let mut formula = Self { runs: Vec::new(), phrase: phrase.into(), size, width: 0.0 };
        for (run, scale, rise) in formula.phrase.scripts() {
            let text = Text::new(run, scale * size).at((formula.width, -rise * size));
            formula.width += text.width;
            formula.runs.push(text);
        }
        formula
    }

    /// Returns the left end of its baseline, if its middle is to be at `centre`.
    pub fn origin_around(&self, centre: Point) -> Point {
        centre + (-self.width / 2.0, Text::AXIS * self.size)
    }

    pub fn paint(&self, scene: &mut Scene, key: ItemKey, origin: Point, style: ItemStyle) {
        if self.runs.len() > 1 {
            let whole = Text::new(self.phrase.clone(), self.size).at(origin);
            scene.formulas.insert(key, Text { width: self.width, ..whole });
        }
        for (text, index) in self.runs.iter().zip(0_u32..) {
            let key = ItemKey { run: index, ..key };
            scene.write(key, text.clone().at(origin + text.origin.to_vec2()), style);
        }
    }
}
