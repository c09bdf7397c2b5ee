//! Lays a proof out, root at the bottom.

use super::line::{self, PARTS};
use super::reveal::Appearance;
use super::{Elision, Proof, ProofPart, ShownRule};
use crate::scene::{ItemStyle, Paint, Scene, Shape, Subject, Text, typeset};
use crate::views::directing::ShownMark;
use crate::views::fitting::label::NameLabel;
use crate::views::geometry::contour::{Contour, RowExtent, pack};
use kurbo::{Point, Rect, Size};

pub const ROW: f64 = 27.0;
/// A rule's bar is this far above the baseline of its conclusion.
const BAR_RISE: f64 = 17.5;
const PREMISE_GAP: f64 = 18.0;
const BOX_PADDING: f64 = 8.0;
const POINTER_GAP: f64 = 4.0;
pub const LABEL_WIDTH: f64 = 20.0;
/// The distance from the text of an elision to its miniature, and from both to the bar.
const ELISION_GAP: f64 = 4.0;
/// A box is this much wider than its contents.
pub const FRAME_WIDTH: f64 = 3.0 * BOX_PADDING;
/// A premise takes this much beside its judgement.
pub const PREMISE_WIDTH: f64 = LABEL_WIDTH + PREMISE_GAP;
/// What is drawn around a rule's tree takes the parts of its [`Thing`] from this one on.
pub const SURROUND_PARTS: u16 = PARTS + 8;

/// Paints a part, whose conclusion has its place in `centres`, and fills in the places of its other
/// rules.
pub fn paint(
    proof: &Proof,
    part: ProofPart,
    measures: &[MeasuredTree],
    centres: &mut [Point],
    scene: &mut Scene,
) {
    for index in proof.postorder(part).into_iter().rev() {
        let (rule, line, centre) = (&proof.rules[index], &proof.lines[index], centres[index]);
        for premise in rule.premises.clone() {
            centres[premise] = centre + (measures[premise].shift, -ROW);
        }
        if !rule.is_bare() {
            scene.paint_if(rule.appearance == Appearance::Whole, |scene| {
                paint_rule(scene, rule, &measures[index], centre)
            });
        }
        scene.paint_if(rule.appearance != Appearance::Hidden, |scene| {
            line.paint(scene, rule.thing, centre - (line.width / 2.0, 0.0), Some(rule.level))
        });
    }
}

/// A subderivation, measured from the middle of its conclusion's baseline.
#[derive(Clone, Default)]
pub struct MeasuredTree {
    /// The subderivation is this far to the right of the conclusion below it.
    shift: f64,
    width: f64,
    bar: RowExtent,
    pub height: f64,
    /// If there is a box above the bar, this has its extent and the height that it reaches.
    frame: Option<(RowExtent, f64)>,
    contour: Contour,
}

impl MeasuredTree {
    pub fn reach(&self) -> RowExtent {
        self.contour.iter().copied().reduce(RowExtent::union).unwrap_or_default()
    }

    /// Returns the width of the whole subderivation.
    pub fn breadth(&self) -> f64 {
        self.reach().right - self.reach().left
    }
}

/// Measures the subderivation of each rule. Only the roots of the parts keep their contours.
pub fn measure(proof: &Proof) -> Vec<MeasuredTree> {
    let mut measures = vec![MeasuredTree::default(); proof.rules.len()];
    for index in proof.parts.iter().flat_map(|&part| proof.postorder(part)) {
        measures[index] = measure_rule(proof, index, &mut measures);
        for premise in proof.rules[index].premises.clone() {
            measures[premise].contour = Contour::new();
        }
    }
    measures
}

/// Measures a rule whose premises are measured, and sets how far each of those is shifted.
pub fn measure_rule(proof: &Proof, index: usize, measures: &mut [MeasuredTree]) -> MeasuredTree {
    let (rule, lines) = (&proof.rules[index], &proof.lines);
    let premises = &mut measures[rule.premises.clone()];
    let outline = |premise: &MeasuredTree| match proof.packs_loosely {
        true => vec![premise.reach(); premise.contour.len()],
        false => premise.contour.clone(),
    };
    let mut contours: Vec<Contour> = premises.iter().map(outline).collect();
    let mut spans: Vec<RowExtent> =
        premises.iter().map(|premise| RowExtent::around(0.0, premise.width)).collect();
    let tallest = premises.iter().map(|premise| ROW + premise.height).reduce(f64::max);
    let elided: Size = rule.elision.as_ref().map_or(Size::ZERO, elision_size);
    let has_elision = rule.elision.is_some() && !rule.is_bare();
    let with_elision: f64 = BAR_RISE + ROW.max(elided.height + 2.0 * ELISION_GAP);
    let mut height = tallest.unwrap_or(if has_elision { with_elision } else { ROW });
    // The frame is measured from the middle of the last premise.
    let frame = rule.frame.is_some().then(|| {
        let inside = contours.pop().into_iter().flatten().reduce(RowExtent::union);
        let emptied: f64 = elided.width.max(lines[index].width - FRAME_WIDTH);
        let inside: RowExtent = inside.unwrap_or(RowExtent::around(0.0, emptied));
        let frame: RowExtent = framed(inside);
        let least = if contours.is_empty() { lines[index].width } else { 0.0 };
        let frame = frame.union(RowExtent::around(frame.centre(), least));
        let top = premises.last().map_or(height, |inside| ROW + inside.height) + BOX_PADDING / 2.0;
        spans.splice(contours.len().., [frame]);
        contours.push(vec![frame; (top / ROW).ceil() as usize]);
        height = height.max(top);
        (frame, top)
    });
    let (shifts, above) = pack(contours, PREMISE_GAP);
    let spans = spans.into_iter().zip(&shifts).map(|(span, &shift)| span.shifted(shift));
    let span = spans.reduce(RowExtent::union).unwrap_or_default();
    let frame = frame
        .zip(shifts.last())
        .map(|((frame, top), shift)| (frame.shifted(shift - span.centre()), top));
    for (premise, shift) in premises.iter_mut().zip(shifts) {
        premise.shift = shift - span.centre();
    }
    let least = RowExtent::around(0.0, lines[index].width.max(elided.width));
    let bar = span.shifted(-span.centre()).union(least);
    let labelled: RowExtent = labelled(rule, bar);
    let mut contour: Contour =
        [labelled].into_iter().chain(above.iter().map(|row| row.shifted(-span.centre()))).collect();
    match contour.get_mut(1) {
        Some(row) => *row = row.union(labelled),
        None => contour.push(labelled),
    }
    if has_elision {
        contour.resize(contour.len().max((height / ROW).ceil() as usize), labelled);
    }
    MeasuredTree { shift: 0.0, width: lines[index].width, bar, height, frame, contour }
}

/// Premises side by side, packed by their bounding boxes.
#[derive(Clone, Copy, Default)]
pub struct PremiseRow {
    pub reach: RowExtent,
    /// The bar under the premises spans this.
    span: RowExtent,
}

impl PremiseRow {
    /// Returns the row of one subderivation, whose conclusion is this wide.
    pub fn of(reach: RowExtent, conclusion: f64) -> Self {
        Self { reach, span: RowExtent::around(0.0, conclusion) }
    }

    pub fn framed(self) -> Self {
        Self { reach: framed(self.reach), span: framed(self.reach) }
    }

    pub fn beside(self, next: Self) -> Self {
        let shift: f64 = self.reach.right + PREMISE_GAP - next.reach.left;
        let reach: RowExtent = self.reach.union(next.reach.shifted(shift));
        Self { reach, span: self.span.union(next.span.shifted(shift)) }
    }

    /// Returns the reach of a rule with these premises, whose conclusion is this wide.
    pub fn concluded(self, rule: &ShownRule, conclusion: f64) -> RowExtent {
        let [reach, span] = [self.reach, self.span].map(|it| it.shifted(-self.span.centre()));
        reach.union(labelled(rule, span.union(RowExtent::around(0.0, conclusion))))
    }
}

fn framed(inside: RowExtent) -> RowExtent {
    RowExtent { left: inside.left - 2.0 * BOX_PADDING, right: inside.right + BOX_PADDING }
}

/// Returns the extent of a rule's bar with all that is written beside it.
fn labelled(rule: &ShownRule, bar: RowExtent) -> RowExtent {
    let pointer: f64 = rule.pointer.as_ref().map_or(0.0, |pointer| pointer.width + POINTER_GAP);
    RowExtent { right: bar.right + name_width(rule) + definition_width(rule) + pointer, ..bar }
}

fn definition_width(rule: &ShownRule) -> f64 {
    rule.definition.as_ref().map_or(0.0, |name| name.size().width + 2.0)
}

/// Returns the room that a rule's name takes beside its bar.
fn name_width(rule: &ShownRule) -> f64 {
    rule.label().map_or(0.0, |name| LABEL_WIDTH.max(6.0 * name.chars().count() as f64))
}

fn elision_size(elision: &Elision) -> Size {
    let text = Size::new(Text::new(elision.text(), line::SIZE).width, line::SIZE);
    elision.miniature().map_or(text, |miniature| {
        let size: Size = miniature.size();
        Size::new(text.width + ELISION_GAP + size.width, text.height.max(size.height))
    })
}

/// Paints what stands for a rule's premises, above the middle of its bar.
fn paint_elision(scene: &mut Scene, rule: &ShownRule, elision: &Elision, bar: Point) {
    let size: Size = elision_size(elision);
    let place = Rect::from_center_size(bar - (0.0, ELISION_GAP + size.height / 2.0), size);
    let text = Text::new(elision.text(), line::SIZE);
    let right = Point::new(place.x0 + text.width, place.center().y);
    if let Some(miniature) = elision.miniature() {
        miniature.paint(scene, rule.thing, right + (ELISION_GAP, 0.0), 0);
    }
    let ink = ItemStyle::level_label(rule.level + u32::from(rule.frame.is_some()));
    let centre: Point = right - (text.width / 2.0, 0.0);
    scene.write(rule.thing.part(PARTS + 2), text.centred(centre), ink);
    scene.region(Shape::Rect(place.inflate(3.0, 2.0), 0.0), rule.subject);
}

/// Paints a rule's bar, its name, and the box or elision above them, but not its judgement.
fn paint_rule(scene: &mut Scene, rule: &ShownRule, measured: &MeasuredTree, centre: Point) {
    let ShownRule { level, thing, subject, .. } = *rule;
    let bar = measured.bar.shifted(centre.x);
    let (y, inner) = (centre.y - BAR_RISE, level + u32::from(rule.frame.is_some()));
    let key = |part: u16| thing.part(PARTS + part);
    let ink = ItemStyle::level_label(inner);
    if let Some(((span, top), modality)) = measured.frame.zip(rule.frame) {
        let frame = Rect::new(centre.x + span.left, centre.y - top, centre.x + span.right, y - 2.5);
        scene.add(key(0), Shape::frame(frame, 5.0, modality), ItemStyle::frame_of(modality, inner));
        scene.number(key(1), Text::formula(inner, 11.0).at(frame.origin() + (4.5, 12.5)), inner);
        scene.region(Shape::Rect(frame, 5.0), subject);
    }
    if let Some(elision) = &rule.elision {
        paint_elision(scene, rule, elision, Point::new(centre.x, y));
    }
    let line = ItemStyle::line(Paint::Ink, 0.8).dashed(rule.elision.is_some()).at(level);
    scene.add(key(3), Shape::polyline([(bar.left, y), (bar.right, y)]), line);
    let name = rule.label().unwrap_or_default();
    let [letter, raised] = typeset::rule_name(name);
    let size = if rule.frame.is_some() { 15.0 } else { 12.0 };
    let letter = Text::new(letter, size).at((bar.right + 3.0, y + 0.33 * size));
    if !raised.is_empty() {
        let origin = letter.origin + (letter.width + 0.8, -4.5);
        scene.write(key(4), Text::new(raised, 8.5).at(origin), ink);
    }
    if !name.is_empty() {
        scene.write(key(5), letter, ink);
    }
    if let Some(definition) = &rule.definition {
        let corner = Point::new(bar.right + name_width(rule) + 2.0, y - NameLabel::HEIGHT / 2.0);
        definition.paint(scene, thing, corner, Some(level));
    }
    if rule.is_marked {
        let tint = Rect::new(bar.left - 2.0, y, bar.right + 2.0, y + ROW - 2.5);
        scene.add(key(6), Shape::Rect(tint, 2.0), ShownMark::style().at(level));
    }
    if let Some(pointer) = &rule.pointer {
        let left: f64 = bar.right + name_width(rule) + definition_width(rule) + POINTER_GAP;
        pointer.paint(scene, key(7), Point::new(left, y + 4.0), ItemStyle::label(Paint::Mark));
    }
    if rule.is_next {
        scene.focus = Some(centre);
    }
    let RowExtent { left, right } = RowExtent::around(centre.x, measured.width);
    let judgement = Rect::new(left - 2.0, y + 2.0, right + 2.0, centre.y + 6.0);
    scene.region(Shape::Rect(judgement, 0.0), Subject { variable: None, ..subject });
}
