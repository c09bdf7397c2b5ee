//! The net with each level on a tilted plane of its own. A box is a closed footprint on the plane
//! of its doors, and an island on the plane above. So a step cannot move anything on a lower plane.

use super::block::NetDrawing;
use super::labels::Labels;
use super::layout::{self, Island};
use super::paint::slanted;
use crate::net::{LinkId, Net};
use crate::scene::{ItemRole, ItemStyle, Paint, Scene, Shape, Text, Thing};
use crate::typing::Level;
use kurbo::{Affine, Point, Rect};
use rustc_hash::FxHashMap;

/// The nodes stay upright, so the plane is widened rather than flattened by much.
const WIDENING: f64 = 1.2;
pub const FLATTENING: f64 = 0.8;
const SLANT: f64 = 0.7;
const NAME_SIZE: f64 = 17.0;
const ISLAND_GAP: f64 = 22.0;
const MARGIN: f64 = 13.0;
const PLANE_GAP: f64 = 22.0;
/// This rank keeps the keys of an island's rim apart from those of the same links on its footprint.
const RIM_RANK: u32 = 2;

#[derive(Default)]
pub struct Terraces {
    /// The drawing has all but the planes and the rims of the islands.
    pub drawing: NetDrawing,
    planes: Vec<Rect>,
    /// Each rim is an island's frame, with the nodes on it.
    rims: Vec<NetDrawing>,
}

pub fn lay_out(net: &Net, labels: &Labels) -> Terraces {
    let ground: Level = net.link(net.conclusion()).level;
    let mut levels: Vec<Vec<Island>> = Vec::new();
    for island in layout::lay_out_islands(net, labels) {
        let level = island.promotion.map_or(0, |link| (net.link(link).level + 1 - ground) as usize);
        levels.resize_with(levels.len().max(level + 1), Vec::new);
        levels[level].push(island);
    }
    let mut terraces = Terraces::default();
    terraces.drawing.slant = SLANT;
    let mut front = 0.0;
    for mut islands in levels {
        islands.sort_by_key(|island| island.promotion);
        let width = islands.iter().map(|island| island.bounds.width() + ISLAND_GAP).sum::<f64>()
            - ISLAND_GAP;
        let tallest = islands.iter().map(|island| island.bounds.height()).fold(0.0, f64::max);
        let depth = FLATTENING * tallest + 2.0 * MARGIN;
        let left = -SLANT * depth / 2.0;
        let tilt = Affine::translate((left + SLANT * MARGIN, front - MARGIN))
            * Affine::new([WIDENING, 0.0, -SLANT * FLATTENING, FLATTENING, 0.0, 0.0]);
        let mut x = -width / 2.0;
        for Island { mut drawing, mut rim, bounds, .. } in islands {
            let placement = tilt * Affine::translate((x - bounds.x0, -bounds.y1));
            tilt_drawing(&mut drawing, placement);
            tilt_drawing(&mut rim, placement);
            terraces.drawing.append(drawing);
            terraces.rims.push(rim);
            x += bounds.width() + ISLAND_GAP;
        }
        let half = WIDENING * width / 2.0 + 1.5 * MARGIN;
        terraces.planes.push(Rect::new(left - half, front - depth, left + half, front));
        front -= depth + PLANE_GAP;
    }
    terraces
}

/// Tilts a drawing. A frame stays a rectangle that stands on its front edge: see [`slanted`].
fn tilt_drawing(drawing: &mut NetDrawing, tilt: Affine) {
    for (_, node) in &mut drawing.nodes {
        *node = Rect::from_center_size(tilt * node.center(), node.size());
    }
    // A name hangs from its corner, which keeps it clear of the node above and of the wire.
    for (_, name) in &mut drawing.tags {
        *name = name.with_origin(tilt * name.origin() + (0.0, 1.0));
    }
    for (_, frame) in &mut drawing.frames {
        let [left, right] = [frame.x0, frame.x1].map(|x| tilt * Point::new(x, frame.y1));
        *frame = Rect::new(left.x, left.y - FLATTENING * frame.height(), right.x, right.y);
    }
    for (_, path) in &mut drawing.strokes {
        path.apply_affine(tilt);
    }
}

impl Terraces {
    /// Adds the planes and the islands to the scene of `drawing`.
    pub fn paint(&self, scene: &mut Scene, net: &Net) {
        for (&plane, level) in self.planes.iter().zip(net.link(net.conclusion()).level..) {
            let (thing, colour) = (Thing { id: u64::MAX - 3, rank: level }, Paint::Level(level));
            let edge = Rect::new(plane.x0, plane.y1, plane.x1, plane.y1 + 4.0);
            let band = |fill: Paint| ItemStyle::filled(ItemRole::Band, fill).at(level);
            let surface = band(Paint::Paper).outlined(colour, 0.8);
            scene.add(thing.part(0), slanted(plane, SLANT), surface);
            scene.add(thing.part(1), Shape::Rect(edge, 0.0), band(colour));
            let name = Text::new(format!("level {level}"), NAME_SIZE);
            let origin = (plane.x0 - name.width - 8.0, plane.y1 + 2.0);
            scene.write(thing.part(2), name.at(origin), ItemStyle::level_label(level));
        }
        let thing = |link: LinkId| Thing { id: net.link(link).identity.0, rank: RIM_RANK };
        let footprints: FxHashMap<LinkId, Rect> = self.drawing.frames.iter().copied().collect();
        for rim in &self.rims {
            let Some(&(promotion, frame)) = rim.frames.first() else { continue };
            let level = net.link(promotion).level + 1;
            let colour = Paint::Level(level);
            scene.add(thing(promotion).part(1), slanted(frame, SLANT), ItemStyle::band(level));
            for &(link, node) in &rim.nodes {
                let fill = if link == promotion { colour } else { Paint::Paper };
                let style = ItemStyle::node(fill).outlined(colour, 1.2).at(level);
                scene.add(thing(link).part(0), Shape::circle(node.center(), 3.2), style);
                if link == promotion
                    && let Some(footprint) = footprints.get(&promotion)
                {
                    let foot = footprint.center() + (SLANT * footprint.height() / 2.0, 0.0);
                    let riser =
                        ItemStyle::stroked(ItemRole::Mark, colour, 1.0).dashed(true).at(level);
                    scene.add(thing(link).part(2), Shape::polyline([foot, node.center()]), riser);
                }
            }
        }
    }
}
