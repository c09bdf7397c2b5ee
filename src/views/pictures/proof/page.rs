//! Sets the parts of a derivation on a page: the main one, then the legend, and then the others in
//! rows.

use super::line::SIZE;
use super::reveal::Appearance;
use super::tree::{self, FRAME_WIDTH, MeasuredTree, ROW};
use super::{Elision, Proof, ProofPart};
use crate::scene::{Formula, ItemStyle, Omission, Phrase, Scene, SceneLink, Shape, Text, Thing};
use crate::views::text::legend::Legend;
use crate::views::wrap;
use kurbo::{Point, Rect, Size};
use std::ops::Range;

const PART_GAP: f64 = 26.0;
const HEADING: f64 = 22.0;
/// A judgement needs this much room under its baseline.
const FOOT: f64 = 9.0;

pub fn draw(proof: &Proof) -> Scene {
    let (measures, mut scene) = (tree::measure(proof), Scene::default());
    let mut centres = vec![Point::ZERO; proof.rules.len()];
    tree::paint(proof, proof.parts[0], &measures, &mut centres, &mut scene);
    paint_legend(proof, &mut scene);

    let (main, mut places) = (scene.extent(), vec![Rect::ZERO]);
    let sizes: Vec<Size> = sizes_of_others(proof, &measures);
    let mut top = main.y1 + PART_GAP / 2.0;
    for (members, row) in wrap(sizes.iter().copied(), PART_GAP, proof.width) {
        let mut left = main.center().x - row.width / 2.0;
        for &size in &sizes[members] {
            places.push(Rect::from_origin_size((left, top + row.height - size.height), size));
            left += size.width + PART_GAP;
        }
        top += row.height + PART_GAP / 2.0;
    }
    for (number, (&part, &place)) in proof.parts.iter().zip(&places).enumerate().skip(1) {
        let margin = if part.frame.is_some() { 2.0 * FRAME_WIDTH / 3.0 } else { 0.0 };
        centres[part.root] =
            Point::new(place.x0 + margin - measures[part.root].reach().left, place.y1 - FOOT);
        let has_begun = |&index: &usize| proof.rules[index].appearance != Appearance::Hidden;
        scene.paint_if(proof.postorder(part).iter().any(has_begun), |scene| {
            paint_surround(proof, number, place, scene)
        });
        tree::paint(proof, part, &measures, &mut centres, &mut scene);
    }
    for (index, rule) in proof.rules.iter().enumerate() {
        if let Some(Elision::Continued { part, is_bare, .. }) = rule.elision {
            let rise = if is_bare { 4.0 } else { ROW + 2.0 };
            let name = Rect::from_center_size(centres[index] - (0.0, rise), (32.0, 20.0));
            let heading = Rect::from_origin_size(places[part].origin(), (36.0, HEADING));
            scene.links.push(SceneLink { from: name, to: places[part] });
            scene.links.push(SceneLink { from: heading, to: name });
        }
    }
    let is_elided: bool = proof.rules.iter().any(|rule| rule.elision == Some(Elision::PastLimit));
    scene.omissions.extend(is_elided.then_some(Omission::PastLimit));
    scene
}

impl Proof {
    /// Whether a definition has room on one line after the word "where", in any font.
    pub fn fits_a_line(&self, definition: &Phrase) -> bool {
        Formula::new(definition.clone(), SIZE).width < 0.8 * self.width
    }

    /// Lists the numbers of the parts that stand side by side in each row under the first.
    pub fn rows_of_parts(&self) -> Vec<Range<usize>> {
        let sizes: Vec<Size> = sizes_of_others(self, &tree::measure(self));
        let rows = wrap(sizes, PART_GAP, self.width).into_iter();
        rows.filter(|(row, _)| !row.is_empty()).map(|(row, _)| row.start + 1..row.end + 1).collect()
    }
}

fn sizes_of_others(proof: &Proof, measures: &[MeasuredTree]) -> Vec<Size> {
    proof.parts[1..].iter().map(|&part| size_of(part, measures)).collect()
}

fn size_of(part: ProofPart, measures: &[MeasuredTree]) -> Size {
    let measured = &measures[part.root];
    let margins = if part.frame.is_some() { FRAME_WIDTH } else { 0.0 };
    Size::new(measured.breadth() + margins, HEADING + measured.height + FOOT)
}

/// Writes the key to the zones and the definitions, under the conclusion.
fn paint_legend(proof: &Proof, scene: &mut Scene) {
    let tree = scene.extent();
    let legend = Legend::new(&proof.legend, SIZE, tree.width(), proof.width);
    let width = proof.key.iter().fold(legend.size.width, |width, key| width.max(key.width));
    let left = (-proof.lines[0].width / 2.0).min(tree.x1 - width).max(tree.x0);
    if let Some(key) = &proof.key {
        key.paint(scene, Thing::new(u64::MAX), Point::new(left, 1.1 * ROW), None);
    }
    legend.paint(scene, Point::new(left, if proof.key.is_some() { 1.5 } else { 0.6 } * ROW));
}

/// Writes the name of a part, and puts it on the tint of the box that it continues.
fn paint_surround(proof: &Proof, number: usize, place: Rect, scene: &mut Scene) {
    let part = proof.parts[number];
    let (level, thing) = (proof.rules[part.root].level, proof.rules[part.root].thing);
    let key = |part: u16| thing.part(tree::SURROUND_PARTS + part);
    let ink = ItemStyle::level_label(level);
    let heading = Text::formula(format!("π{} :", part.subscript), SIZE);
    scene.write(key(0), heading.at(place.origin() + (2.0, SIZE + 1.0)), ink);
    if let Some(modality) = part.frame {
        let frame = Rect { y0: place.y0 + HEADING, ..place };
        scene.add(key(1), Shape::frame(frame, 5.0, modality), ItemStyle::frame_of(modality, level));
        let number = Text::formula(level, 11.0).at(frame.origin() + (4.5, 12.5));
        scene.number(key(2), number, level);
    }
}
