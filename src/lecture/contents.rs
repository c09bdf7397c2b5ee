//! What is on a slide, before it is laid out.

use super::LiveFigure;
use super::images::Image;
use crate::scene::{Face, Paint};
use crate::views::Run;
use crate::views::rules::Inference;
use pulldown_cmark::Alignment;
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Contents {
    pub title: Vec<Run>,
    /// Whether the title is of the first rank.
    pub is_part: bool,
    /// These stand one under the other. Each has one panel, or one for each of its columns.
    pub bands: Vec<Vec<Panel>>,
    pub figures: Vec<Arc<LiveFigure>>,
    /// This has the number of pauses before each figure.
    pub stages: Vec<usize>,
    pub footnotes: Vec<Block>,
    pub pauses: usize,
    pub notes: String,
}

#[derive(Clone, Default)]
pub struct Panel {
    /// This is its share of the width, if the author has given one.
    pub share: Option<f64>,
    pub blocks: Vec<Block>,
    /// These are places in [`Contents::figures`].
    pub figures: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Block {
    pub kind: Kind,
    /// These count the lists and the quotations around it, and the pauses before it.
    pub indent: usize,
    pub quotes: usize,
    pub pause: usize,
    pub bullet: Option<String>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Paragraph(Vec<Run>),
    /// This is a formula on a line of its own.
    Display(Run),
    Code(String),
    /// This has rows of cells, with the head first.
    Table(Vec<Vec<Vec<Run>>>, Vec<Alignment>),
    /// These stand side by side.
    Images(Vec<Picture>),
    Rules(Vec<Inference>),
    Line,
}

#[derive(Clone, Debug)]
pub struct Picture {
    pub image: Image,
    /// It takes at most this share of the width.
    pub share: f64,
    pub address: Option<Arc<str>>,
}

impl Block {
    pub fn new(kind: Kind) -> Self {
        Self { kind, indent: 0, quotes: 0, pause: 0, bullet: None }
    }

    /// It has a formula between each pair of backticks.
    pub fn sentence(text: &str, paint: Paint, bullet: Option<String>) -> Self {
        let kind = Kind::Paragraph(Run::sentence(text, Face::Text, paint));
        Self { indent: bullet.is_some().into(), bullet, ..Self::new(kind) }
    }
}
