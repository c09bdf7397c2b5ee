//! What is written in a folded box or subterm of a net: its name, and a miniature of its boxes.

use crate::neal::{BoxedTerm, NealId};
use crate::net::{Link, LinkKind};
use crate::scene::{ItemKey, ItemStyle, Scene, Text};
use crate::typing::Level;
use crate::views::{Miniature, ViewInput};
use kurbo::{Point, Size};

const TEXT_SIZE: f64 = 14.0;
const MINIATURE_GAP: f64 = 4.0;

pub struct FoldContents {
    pub name: String,
    text: Text,
    miniature: Miniature,
}

impl FoldContents {
    pub fn of(input: &ViewInput, neal: &BoxedTerm, link: Link) -> Option<Self> {
        let root: NealId = match link.kind {
            LinkKind::Promotion { folded: true, .. } => neal.body(link.node),
            LinkKind::Folded { .. } => link.node,
            _ => return None,
        };
        let fold = input.folding.folded(root.index())?;
        let text: Text = Text::formula(fold.name.as_deref().unwrap_or("⋯"), TEXT_SIZE);
        let name: String = fold.name.as_deref().unwrap_or_default().into();
        Some(Self { name, text, miniature: fold.miniature.clone() })
    }

    pub fn size(&self) -> Size {
        let miniature: Size = self.miniature.size();
        let gap: f64 = if self.miniature.is_empty() { 0.0 } else { MINIATURE_GAP };
        Size::new(self.text.width + gap + miniature.width, TEXT_SIZE.max(miniature.height))
    }

    /// Paints it around `centre`. Its text gets this key.
    pub fn paint(&self, scene: &mut Scene, key: ItemKey, centre: Point, level: Level) {
        let left: Point = centre - (self.size().width / 2.0, 0.0);
        let text: Text = self.text.clone().centred(left + (self.text.width / 2.0, 0.0));
        scene.write(key, text, ItemStyle::level_label(level));
        self.miniature.paint(scene, key.thing, left + (self.text.width + MINIATURE_GAP, 0.0), 0);
    }
}
