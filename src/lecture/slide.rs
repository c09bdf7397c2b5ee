//! One slide, and its sheet at each beat of its figures.

use super::LiveFigure;
use super::markdown::Contents;
use super::text::{Block, Column};
use crate::scene::{Face, Layer, Paint, Scene, Sheet, typeset};
use crate::views::{Paragraph, Run};
use kurbo::{Point, Rect, Size};
use std::sync::Arc;

pub const SIZE: Size = Size::new(1280.0, 720.0);
const HEAD: Rect = Rect::new(60.0, 34.0, 1220.0, 96.0);
const BODY: Rect = Rect::new(60.0, 112.0, 1220.0, 684.0);
/// The width of the text beside a figure, and the most height of the text above one.
const SIDE_COLUMN: f64 = 470.0;
const TOP_COLUMN: f64 = 210.0;
const GAP: f64 = 22.0;
const TEXT_SIZES: std::ops::RangeInclusive<u8> = 18..=28;

#[derive(Clone)]
pub struct Slide {
    contents: Contents,
    index: usize,
    count: usize,
}

impl Slide {
    pub(super) fn new(contents: Contents, index: usize, count: usize) -> Self {
        Self { contents, index, count }
    }

    pub fn title(&self) -> String {
        typeset::plain(&self.contents.title.iter().map(|run| run.text.as_str()).collect::<String>())
    }

    pub fn notes(&self) -> &str {
        &self.contents.notes
    }

    pub fn figures(&self) -> &[Arc<LiveFigure>] {
        &self.contents.figures
    }

    /// The slide with another figure in one place.
    pub fn with_figure(&self, place: usize, figure: LiveFigure) -> Slide {
        let mut slide = self.clone();
        slide.contents.figures[place] = Arc::new(figure);
        slide
    }

    /// How many sheets it has. Its figures play together.
    pub fn beats(&self) -> usize {
        self.figures().iter().map(|figure| figure.cues.len()).max().unwrap_or(1)
    }

    pub fn pauses_at(&self, beat: usize) -> bool {
        self.figures().iter().all(|figure| figure.cue(beat).pauses)
    }

    pub fn seconds(&self, beat: usize) -> f64 {
        self.figures().iter().map(|figure| figure.seconds(beat)).fold(0.0, f64::max)
    }

    pub fn overflows(&self) -> bool {
        let (room, text) = self.text();
        !text.fits(room) || !self.heading().fits(if self.is_cover() { BODY } else { HEAD })
    }

    /// The first layers are the pictures of its figures, which can be pointed at.
    pub fn sheet(&self, beat: usize) -> Sheet {
        let (text, figures) = (self.text().1, self.figures());
        let stage = match self.has_side_figure() {
            true => Rect { x0: BODY.x0 + SIDE_COLUMN + GAP, ..BODY },
            false => Rect {
                y0: text.bounds.y1 + if text.bounds.height() > 0.0 { GAP } else { 0.0 },
                ..BODY
            },
        };
        let width = (stage.width() + GAP) / figures.len().max(1) as f64;
        let mut layers = Vec::new();
        for (figure, place) in figures.iter().zip(0..) {
            let left = stage.x0 + width * f64::from(place);
            layers.extend(figure.layers(beat, Rect { x0: left, x1: left + width - GAP, ..stage }));
        }
        let mut footer = Scene::default();
        let number = Paragraph::new(
            &[Run::new(format!("{} / {}", self.index + 1, self.count), Face::Text, Paint::Muted)],
            14.0,
            f64::INFINITY,
        );
        number.paint(&mut footer, Point::new(SIZE.width - 24.0 - number.width, SIZE.height - 30.0));
        layers.extend([self.heading().scene, text.scene, footer].map(Layer::still));
        Sheet {
            size: SIZE,
            layers,
            seconds: self.seconds(beat),
            pauses: self.pauses_at(beat),
            slide: self.index,
            words: self.notes().into(),
        }
    }

    /// A title of the first rank with little under it stands in the middle.
    fn is_cover(&self) -> bool {
        let is_plain = |block: &Block| matches!(block, Block::Paragraph { indent: 0, .. });
        self.contents.is_part
            && self.figures().is_empty()
            && self.contents.blocks.len() <= 3
            && self.contents.blocks.iter().all(is_plain)
    }

    fn has_side_figure(&self) -> bool {
        matches!(self.figures(), [figure] if figure.is_upright())
            && !self.contents.blocks.is_empty()
    }

    fn heading(&self) -> Column {
        let title =
            [Block::Paragraph { runs: self.contents.title.clone(), indent: 0, bullet: None }];
        match self.is_cover() {
            true => Column::fitting(&title, Rect::new(140.0, 190.0, 1140.0, 320.0), 36..=84),
            false => Column::fitting(&title, HEAD, 20..=40),
        }
    }

    /// With the room that it has.
    fn text(&self) -> (Rect, Column) {
        let room = match self.figures() {
            _ if self.is_cover() => Rect::new(140.0, 336.0, 1140.0, BODY.y1),
            [] => BODY,
            _ if self.has_side_figure() => Rect { x1: BODY.x0 + SIDE_COLUMN, ..BODY },
            _ => Rect { y1: BODY.y0 + TOP_COLUMN, ..BODY },
        };
        let largest = if self.figures().is_empty() { 32 } else { *TEXT_SIZES.end() };
        (room, Column::fitting(&self.contents.blocks, room, *TEXT_SIZES.start()..=largest))
    }
}
