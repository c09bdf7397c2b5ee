//! A block is a piece of a net that is laid out. Its unfinished wires are rays, which go straight
//! up.
//!
//! Nothing solid is ever put on a ray, and whatever joins rays goes above the skyline, the top of
//! all that is solid. That is why no wire runs through a node or a box that is not its own.

use crate::net::{LinkId, WireId};
use crate::views::geometry::route::{elbow, lean, rounded, sweep};
use crate::views::geometry::spread::spread;
use kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The distance between two rays, and between two blocks.
pub const GAP: f64 = 20.0;
/// A box, or a binder's wire, keeps this far from what it goes round.
pub const CLEARANCE: f64 = 13.0;
const EPSILON: f64 = 1e-3;

/// How far something reaches to the left and to the right of its ray.
type SideReach = (f64, f64);

#[derive(Default)]
pub struct NetDrawing {
    pub nodes: Vec<(LinkId, Rect)>,
    pub frames: Vec<(LinkId, Rect)>,
    pub strokes: Vec<(Strand, BezPath)>,
    /// Each label of a wire comes with its rectangle.
    pub tags: Vec<(Tag, Rect)>,
    /// A frame leans this far to the right for each point that it rises.
    pub slant: f64,
}

/// One of the labels of a wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tag {
    pub wire: WireId,
    pub spot: Spot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spot {
    /// The label is where the value is made or used, or on an axiom or cut link.
    Main,
    /// The label is beside a ray that leaves the wire's producer.
    Forward,
    /// The label is beside a ray that leaves the wire's consumer.
    Backward,
}

impl Tag {
    pub fn main(wire: WireId) -> Self {
        Self { wire, spot: Spot::Main }
    }

    pub fn beside(Strand { wire, backward, .. }: Strand) -> Self {
        Self { wire, spot: if backward { Spot::Backward } else { Spot::Forward } }
    }
}

/// A wire, or one half of an axiom or a cut, drawn a stroke at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strand {
    pub wire: WireId,
    /// Whether it is drawn towards the wire's producer.
    pub backward: bool,
    /// Its next stroke gets this number, by which the strokes are put in order.
    pub strokes: u32,
}

impl Strand {
    pub fn new(wire: WireId, backward: bool) -> Self {
        Self { wire, backward, strokes: 1 }
    }

    /// Returns the strand for a stroke that is nearest to the wire's consumer, but is drawn after
    /// the others.
    pub fn first(wire: WireId) -> Self {
        Self { wire, backward: true, strokes: 0 }
    }
}

/// Where rays meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Junction {
    Link(LinkId),
    Cut(WireId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RayGoal {
    /// The ray ends at a junction, where this many rays meet in all.
    Meet(Junction, usize),
    /// The ray ends at the block of this link, which will stand above it.
    Subject(LinkId),
    /// The ray ends at a λ, or at the edge of a box.
    Pass(LinkId),
}

#[derive(Clone, Copy, Debug)]
pub struct Ray {
    pub strand: Strand,
    pub goal: RayGoal,
    /// The node that the ray leaves, for as long as the way from there to `at` is not drawn.
    pub from: Option<Point>,
    pub at: Point,
}

#[derive(Default)]
pub struct Block {
    pub drawing: NetDrawing,
    /// The rays are in order from left to right.
    pub rays: VecDeque<Ray>,
    /// These rectangles cover all that is solid.
    skyline: Vec<Rect>,
    pub bounds: Rect,
    /// The block's conclusion leaves at `out`. Blocks side by side share their `baseline`.
    pub out: Point,
    pub baseline: f64,
    arrivals: FxHashMap<Junction, usize>,
    /// These junctions have all their rays in this block, and can be placed.
    pub complete: VecDeque<Junction>,
    subjects: usize,
    /// These labels are not yet placed beside their rays. Each comes with its width.
    untagged: FxHashMap<Tag, f64>,
}

impl Block {
    pub fn node(link: LinkId, size: Size) -> Self {
        let mut block = Self::default();
        block.add_node(link, Point::ZERO, size);
        block
    }

    pub fn add_node(&mut self, link: LinkId, centre: Point, size: Size) -> Rect {
        let rect = Rect::from_center_size(centre, size);
        self.drawing.nodes.push((link, rect));
        self.occupy(rect);
        rect
    }

    pub fn add_tag(&mut self, tag: Tag, rect: Rect) {
        self.drawing.tags.push((tag, rect));
        self.occupy(rect);
    }

    pub fn add_ray(&mut self, ray: Ray) {
        self.bounds = self.bounds.union_pt(ray.at);
        self.subjects += usize::from(matches!(ray.goal, RayGoal::Subject(_)));
        if let RayGoal::Meet(junction, needed) = ray.goal {
            let count = self.arrivals.entry(junction).or_default();
            *count += 1;
            if *count == needed {
                self.complete.push_back(junction);
            }
        }
        self.rays.insert(self.rays.partition_point(|other| other.at.x < ray.at.x), ray);
    }

    /// Adds a ray that has just left a node. If it has a label, [`Block::tag_rays`] must follow.
    pub fn add_labelled_ray(&mut self, ray: Ray, label_width: Option<f64>) {
        self.untagged.extend(label_width.map(|width| (Tag::beside(ray.strand), width)));
        self.add_ray(ray);
    }

    /// Places the waiting labels beside their rays, and moves rays aside to make room.
    pub fn tag_rays(&mut self) {
        let untagged = std::mem::take(&mut self.untagged);
        if untagged.is_empty() {
            return;
        }
        let width = |ray: &Ray| untagged.get(&Tag::beside(ray.strand)).copied();
        let reaches: Vec<Option<SideReach>> =
            self.rays.iter().map(|ray| Some((0.0, width(ray)? - 4.0))).collect();
        let landing = self.make_room(&reaches, 2.0);
        for ray in self.rays.clone() {
            if let Some(width) = width(&ray) {
                let place = Rect::from_origin_size((ray.at.x + 4.0, landing - 14.0), (width, 13.0));
                self.add_tag(Tag::beside(ray.strand), place);
            }
        }
    }

    /// Spreads the rays so that each has the room in `reaches`. The rays that ask for room or that
    /// move are led up to one height, at least `rise` above what is under them. Returns that
    /// height.
    fn make_room(&mut self, reaches: &[Option<SideReach>], rise: f64) -> f64 {
        let room = |reach: &Option<SideReach>| reach.unwrap_or_default();
        let gap = |pair: &[_]| room(&pair[0]).1.max(0.0) + GAP - EPSILON + room(&pair[1]).0;
        let gaps = reaches.windows(2).map(gap);
        let wishes: Vec<f64> = self.rays.iter().map(|ray| ray.at.x).collect();
        let xs = spread(&wishes, &[0.0].into_iter().chain(gaps).collect::<Vec<_>>());
        let (mut left, mut right, mut farthest) = (f64::INFINITY, f64::NEG_INFINITY, 0.0_f64);
        for ((reach, &wish), &x) in reaches.iter().zip(&wishes).zip(&xs) {
            if reach.is_some() || (x - wish).abs() > EPSILON {
                left = left.min(wish).min(x - room(reach).0);
                right = right.max(wish).max(x + room(reach).1);
                farthest = farthest.max((x - wish).abs());
            }
        }
        let floor = self.top(left - CLEARANCE, right + CLEARANCE);
        let least = if farthest > 1.0 { 18.0 } else { rise };
        let landing = floor - (0.3 * farthest).clamp(least, 70.0);
        self.roof(Rect::new(left, landing, right, floor));
        let mut rays = std::mem::take(&mut self.rays);
        for ((ray, reach), x) in rays.iter_mut().zip(reaches).zip(xs) {
            let (start, end) = (Point::new(ray.at.x, floor), Point::new(x, landing));
            if reach.is_some() || (x - start.x).abs() > EPSILON {
                self.extend(ray, sweep(start, end));
                ray.at = end;
            }
        }
        self.rays = rays;
        landing
    }

    pub fn occupy(&mut self, rect: Rect) {
        self.skyline.push(rect);
        self.bounds = self.bounds.union(rect);
    }

    /// Occupies a rectangle that is above all that it spans.
    pub fn roof(&mut self, rect: Rect) {
        self.skyline.retain(|under| under.x0 < rect.x0 || under.x1 > rect.x1);
        self.occupy(rect);
    }

    /// Returns the top of what lies between two verticals, the starts of the rays included.
    pub fn top(&self, left: f64, right: f64) -> f64 {
        let solid = self.skyline.iter().filter(|rect| rect.x1 >= left && rect.x0 <= right);
        let rays = self.rays.iter().filter(|ray| (left..=right).contains(&ray.at.x));
        solid.map(|rect| rect.y0).chain(rays.map(|ray| ray.at.y)).fold(self.bounds.y1, f64::min)
    }

    /// Returns the bounds of all that is solid.
    pub fn solid(&self) -> Option<Rect> {
        self.skyline.iter().copied().reduce(|a, b| a.union(b))
    }

    /// Draws the next stroke of a ray.
    pub fn extend(&mut self, ray: &mut Ray, path: BezPath) {
        let lead = ray.from.take().map(|from| elbow(from, ray.at));
        for path in lead.into_iter().chain([path]) {
            self.drawing.strokes.push((ray.strand, path));
            ray.strand.strokes += 1;
        }
    }

    /// Sets two blocks side by side, with their `out` points at least `apart`. Returns the joint
    /// block and those two points.
    pub fn beside(mut left: Block, mut right: Block, apart: f64) -> (Block, [Point; 2]) {
        let clear = left.bounds.x1 + GAP - right.bounds.x0;
        let shift =
            Vec2::new(clear.max(left.out.x + apart - right.out.x), left.baseline - right.baseline);
        // Moving the smaller one keeps the whole layout near linear.
        let is_left_larger = left.weight() >= right.weight();
        if is_left_larger {
            right.translate(shift)
        } else {
            left.translate(-shift)
        }
        let outs = [left.out, right.out];
        let (mut larger, smaller) = if is_left_larger { (left, right) } else { (right, left) };
        larger.absorb(smaller);
        (Block { out: outs[0], ..larger }, outs)
    }

    /// Removes and returns the rays of a junction, with a point on the skyline between them that is
    /// clear of all other rays. The point is their middle if no other ray comes between. Otherwise
    /// it is as near as can be to `bias`, which goes from 0 on the left to 1 on the right.
    pub fn gather(&mut self, junction: Junction, bias: f64) -> (Vec<Ray>, Point) {
        let meets = |ray: &Ray| matches!(ray.goal, RayGoal::Meet(goal, _) if goal == junction);
        let rays: Vec<Ray> = self.rays.iter().copied().filter(meets).collect();
        let (left, right) = (rays[0].at.x, rays[rays.len() - 1].at.x);
        let top = self.top(left - CLEARANCE, right + CLEARANCE);
        self.rays.retain(|ray| !meets(ray));
        self.arrivals.remove(&junction);
        let others = || self.rays.iter().map(|ray| ray.at.x);
        let middle = left
            + (right - left) * if others().any(|x| left < x && x < right) { bias } else { 0.5 };
        let lanes =
            [f64::NEG_INFINITY].into_iter().chain(others()).zip(others().chain([f64::INFINITY]));
        let clear = lanes.filter_map(|(before, after)| {
            let (least, most) = (left.max(before + GAP), right.min(after - GAP));
            (least <= most + EPSILON).then(|| middle.max(least).min(most))
        });
        let x = clear.min_by(|a, b| (a - middle).abs().total_cmp(&(b - middle).abs()));
        (rays, Point::new(x.unwrap_or(left), top))
    }

    /// Joins gathered rays in a node above `foot`, and returns its centre. If `crossed`, the two
    /// rays swap sides on the way.
    pub fn join(
        &mut self,
        mut rays: Vec<Ray>,
        foot: Point,
        link: LinkId,
        size: Size,
        crossed: bool,
    ) -> Point {
        let (left, right) = (rays[0].at.x, rays[rays.len() - 1].at.x);
        let reach = (foot.x - left).max(right - foot.x);
        let rise =
            (0.3 * reach).clamp(12.0, 60.0) + size.height / 2.0 + if crossed { 16.0 } else { 0.0 };
        let centre = foot - (0.0, rise);
        for (index, ray) in rays.iter_mut().enumerate() {
            let approach =
                if crossed { [GAP, -GAP][index % 2] } else { 0.55 * (ray.at.x - centre.x) };
            self.extend(ray, lean(Point::new(ray.at.x, foot.y), centre, approach));
        }
        self.roof(Rect::new(left, centre.y, right, foot.y));
        self.add_node(link, centre, size);
        centre
    }

    /// Frames the block, and ends each ray at its link on the top edge. Returns those links with
    /// their places.
    pub fn enclose(&mut self, promotion: LinkId, frame: Rect) -> Vec<(LinkId, Point)> {
        let mut ends = Vec::new();
        for mut ray in std::mem::take(&mut self.rays) {
            let (RayGoal::Pass(link)
            | RayGoal::Subject(link)
            | RayGoal::Meet(Junction::Link(link), _)) = ray.goal
            else {
                continue;
            };
            let (start, end) = (ray.at, Point::new(ray.at.x, frame.y0));
            self.extend(&mut ray, rounded(&[start, end]));
            ends.push((link, end));
        }
        self.drawing.frames.push((promotion, frame));
        self.roof(frame);
        ends
    }

    /// Stands a block on each ray that waits for one, moving rays aside to make room. Returns
    /// whether there was any.
    pub fn raise_subjects(&mut self, mut block_of: impl FnMut(LinkId) -> Block) -> bool {
        if std::mem::take(&mut self.subjects) == 0 {
            return false;
        }
        let subject = |ray: &Ray| {
            if let RayGoal::Subject(link) = ray.goal { Some(block_of(link)) } else { None }
        };
        let subjects: Vec<Option<Block>> = self.rays.iter().map(subject).collect();
        let reach = |block: &Block| (block.out.x - block.bounds.x0, block.bounds.x1 - block.out.x);
        let reaches: Vec<Option<SideReach>> =
            subjects.iter().map(|block| block.as_ref().map(reach)).collect();
        let (landing, mut raised) = (self.make_room(&reaches, 18.0), Vec::new());
        for (mut ray, subject) in std::mem::take(&mut self.rays).into_iter().zip(subjects) {
            let Some(mut subject) = subject else {
                self.rays.push_back(ray);
                continue;
            };
            let end = ray.at;
            subject.translate(Vec2::new(end.x - subject.out.x, landing - subject.bounds.y1));
            self.extend(&mut ray, rounded(&[end, subject.out]));
            raised.push(subject);
        }
        for subject in raised {
            self.absorb(subject);
        }
        true
    }

    pub fn translate(&mut self, by: Vec2) {
        self.drawing.transform(Affine::translate(by));
        for rect in &mut self.skyline {
            *rect = *rect + by;
        }
        for ray in &mut self.rays {
            (ray.at, ray.from) = (ray.at + by, ray.from.map(|from| from + by));
        }
        (self.bounds, self.out, self.baseline) =
            (self.bounds + by, self.out + by, self.baseline + by.y);
    }

    fn absorb(&mut self, other: Block) {
        self.drawing.append(other.drawing);
        self.skyline.extend(other.skyline);
        self.untagged.extend(other.untagged);
        self.bounds = self.bounds.union(other.bounds);
        for ray in other.rays {
            self.add_ray(ray);
        }
    }

    fn weight(&self) -> usize {
        self.drawing.nodes.len() + self.rays.len()
    }
}

impl NetDrawing {
    pub fn append(&mut self, other: NetDrawing) {
        self.nodes.extend(other.nodes);
        self.frames.extend(other.frames);
        self.strokes.extend(other.strokes);
        self.tags.extend(other.tags);
    }

    pub fn transform(&mut self, affine: Affine) {
        let rects = self.nodes.iter_mut().chain(&mut self.frames).map(|(_, rect)| rect);
        for rect in rects.chain(self.tags.iter_mut().map(|(_, rect)| rect)) {
            *rect = affine.transform_rect_bbox(*rect);
        }
        for (_, path) in &mut self.strokes {
            path.apply_affine(affine);
        }
    }
}
