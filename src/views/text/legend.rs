//! The definitions under a picture, as in the paper's "where B = !(a ⊸ a)".

use crate::scene::{Paint, Phrase, Scene, Text, Thing};
use crate::views::{LINE_HEIGHT, Paragraph, TextRun};
use kurbo::{Point, Size, Vec2};

/// A legend may be this wide under a narrower picture, if there is room.
const USUAL_WIDTH: f64 = 420.0;
/// The space between two definitions on one line, as a share of their size.
const GAP: f64 = 1.6;

pub struct Legend {
    lead: Text,
    /// Each definition comes with its top left corner.
    definitions: Vec<(Paragraph, Vec2)>,
    pub size: Size,
}

impl Legend {
    /// Sets `definitions` under a picture of the width `above`, within the width `room`.
    pub fn new(definitions: &[Phrase], text_size: f64, above: f64, room: f64) -> Self {
        let lead = Text::new("where ", text_size);
        let indent = lead.width + 4.0;
        let width = above.max(USUAL_WIDTH).min(room);
        let mut legend = Self { lead, definitions: Vec::new(), size: Size::ZERO };
        let mut pen = Vec2::new(indent, 0.0);
        for definition in definitions {
            let runs = TextRun::scripted(definition.clone(), Paint::Ink);
            let paragraph = Paragraph::new(&runs, text_size, width - indent);
            if pen.x > indent && pen.x + paragraph.width > width {
                pen = Vec2::new(indent, legend.size.height);
            }
            let corner = pen;
            let end = corner + Vec2::new(paragraph.width, paragraph.height);
            legend.size = legend.size.max(end.to_size());
            let is_wrapped = paragraph.height > 1.5 * LINE_HEIGHT * text_size;
            pen.x = if is_wrapped { width } else { end.x + GAP * text_size };
            legend.definitions.push((paragraph, corner));
        }
        legend
    }

    pub fn paint(&self, scene: &mut Scene, corner: Point) {
        let thing = |rank: u32| Thing { id: u64::MAX - 1, rank };
        if !self.definitions.is_empty() {
            let lead = self.lead.clone().at(corner + (0.0, self.lead.size));
            scene.label(thing(0).part(0), lead, Paint::Muted);
        }
        for ((paragraph, offset), rank) in self.definitions.iter().zip(1..) {
            paragraph.paint_as(thing(rank), scene, corner + *offset);
        }
    }

    /// Puts a legend under all that is in the scene.
    pub fn append(definitions: &[Phrase], text_size: f64, room: f64, scene: &mut Scene) {
        let extent = scene.extent();
        let legend = Self::new(definitions, text_size, extent.width(), room);
        legend.paint(scene, Point::new(extent.x0, extent.y1 + 8.0));
    }
}
