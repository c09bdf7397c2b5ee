//! The name of a definition or a numeral, written small beside a subterm that is drawn open.

use crate::scene::{ItemRole, ItemStyle, Paint, Phrase, Scene, Shape, Text, Thing};
use crate::typing::Level;
use kurbo::{Point, Rect, Size};

const TEXT_SIZE: f64 = 11.0;
const PADDING: f64 = 3.5;
/// A label takes this part of its [`Thing`], and the next.
const FIRST_PART: u16 = 0x3ff0;

#[derive(Clone, Debug)]
pub struct NameLabel(Text);

impl NameLabel {
    pub const HEIGHT: f64 = 12.5;

    pub fn new(name: &str) -> Self {
        Self(Text::formula(name, TEXT_SIZE))
    }

    pub fn phrase(&self) -> &Phrase {
        &self.0.content
    }

    pub fn size(&self) -> Size {
        Size::new(self.0.width + 2.0 * PADDING, Self::HEIGHT)
    }

    /// Paints it with its top left corner at `corner`, and returns its place.
    pub fn paint(
        &self,
        scene: &mut Scene,
        thing: Thing,
        corner: Point,
        level: Option<Level>,
    ) -> Rect {
        let place: Rect = Rect::from_origin_size(corner, self.size());
        let ground: ItemStyle = ItemStyle::filled(ItemRole::Mark, Paint::Faint).at(level);
        scene.add(thing.part(FIRST_PART), Shape::Rect(place, Self::HEIGHT / 2.0), ground);
        let text: Text = self.0.clone().centred(place.center() - (0.0, 0.2));
        scene.write(thing.part(FIRST_PART + 1), text, ItemStyle::label(Paint::Ink).at(level));
        place
    }
}
