//! The λ-term that a sharing graph stands for.

use super::sharing;
use crate::limits::Limits;
use crate::scene::{Paint, Scene, typeset};
use crate::syntax::{Naming, NodeId, Printer};
use crate::views::{NoPicture, Paragraph, TextRun, ViewClass, ViewInput, ViewKind, ViewSubject};
use kurbo::Point;

/// Shows the term that the sharing graph stands for.
pub const VIEW: ViewClass = ViewClass {
    subject: ViewSubject::SharingGraph,
    is_part: true,
    ..ViewClass::new("read-back", "Read back", ViewKind::Page, SIZE, draw)
};

pub const SIZE: f64 = 15.0;
const SHOWN_NODES: usize = 120;
/// The term can be exponentially larger than the graph.
const LIMITS: Limits = Limits { nodes: 20_000, ..Limits::DEFAULT };

pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    let Ok(term) = sharing::graph(input)?.read_back(LIMITS) else {
        return Err("The term is too large to write out.".into());
    };
    let text =
        Printer { term: &term, naming: &Naming::new(&term) }.excerpt(NodeId::ROOT, SHOWN_NODES);
    let runs = TextRun::scripted(typeset::formula(&text), Paint::Ink);
    let mut scene = Scene::default();
    Paragraph::new(&runs, SIZE, input.page().width).paint(&mut scene, Point::ZERO);
    Ok(scene)
}
