//! Places the nodes and routes the wires.
//!
//! The trees grow upwards. Each end of a wire outside the trees has a column of its own, with
//! nothing above it. The wire climbs one column until it clears all that lies between, and comes
//! down the other.

use super::Excerpt;
use super::forest::{Forest, Side};
use crate::sharing::{Port, SharingId, SharingKind};
use kurbo::{Point, Rect, Size};

/// A wire between a child and its parent rises this far in the open.
const RISE: f64 = 9.0;
/// The two inputs of a node are at least this far apart.
const FORK: f64 = 40.0;
/// The room that is kept clear between two neighbours.
const GAP: f64 = 9.0;
const TREE_GAP: f64 = 26.0;
/// A fan's legs are this far from its middle.
const LEG: f64 = 7.0;
/// A leg runs this far from its fan before it turns.
const LEG_LENGTH: f64 = 6.0;
/// The skyline is kept in cells of this width.
const CELL: f64 = 3.0;

pub struct SharingDrawing {
    pub nodes: Vec<Rect>,
    /// Each wire comes with the port that takes its value, and has its corners from giver to taker.
    pub wires: Vec<(Port, Vec<Point>)>,
}

/// How far a tree reaches to the left and to the right of the wire that leaves it.
#[derive(Clone, Copy, Default)]
struct TreeReach {
    left: f64,
    right: f64,
}

/// The arrangement around one node, with each x relative to its middle.
#[derive(Clone, Default)]
struct Joint {
    /// Where the wire to its parent leaves it.
    stem: f64,
    /// The x of the column of each port, except the port to the parent.
    columns: [f64; 3],
    /// The x at which each port's wire meets the node.
    feet: [f64; 3],
    reach: TreeReach,
}

pub fn lay_out(excerpt: &Excerpt, sizes: &[Size]) -> SharingDrawing {
    let mut layout = SharingLayout {
        forest: Forest::new(excerpt),
        sizes,
        joints: vec![Joint::default(); sizes.len()],
        centres: vec![Point::ZERO; sizes.len()],
    };
    for id in layout.forest.order.clone().into_iter().rev() {
        layout.joints[id.index()] = layout.joint(id);
    }
    layout.place();
    layout.route()
}

struct SharingLayout<'a> {
    forest: Forest<'a>,
    sizes: &'a [Size],
    joints: Vec<Joint>,
    centres: Vec<Point>,
}

impl SharingLayout<'_> {
    fn joint(&self, id: SharingId) -> Joint {
        let (forest, half) = (&self.forest, self.sizes[id.index()].width / 2.0);
        let kind = forest.excerpt.kind(id);
        let mut joint = Joint { reach: TreeReach { left: half, right: half }, ..Joint::default() };
        let inputs: Vec<(Port, TreeReach)> =
            forest.inputs(id).map(|port| (port, self.reach_above(port))).collect();
        if let [(first, left), (second, right)] = inputs[..] {
            let is_fan = matches!(kind, SharingKind::Fan { .. });
            let fork = if is_fan && forest.child(first).or(forest.child(second)).is_none() {
                2.0 * LEG
            } else {
                FORK.max(2.0 * half + 2.0 * GAP).max(left.right + GAP + right.left)
            };
            (joint.columns[first.slot()], joint.columns[second.slot()]) = (-fork / 2.0, fork / 2.0);
            if is_fan {
                (joint.feet[first.slot()], joint.feet[second.slot()]) = (-LEG, LEG);
            }
        }
        for (port, above) in inputs {
            let column = joint.columns[port.slot()];
            joint.reach.left = joint.reach.left.max(above.left - column);
            joint.reach.right = joint.reach.right.max(above.right + column);
        }
        for (port, side) in forest.exits(id) {
            let edge =
                if side == Side::Left { &mut joint.reach.left } else { &mut joint.reach.right };
            let (column, end) = match forest.eraser_beside(port) {
                // The eraser is in the node's own row, so it need not clear what is above.
                Some(eraser) => {
                    let width = self.sizes[eraser.index()].width;
                    (half + GAP + width / 2.0, half + GAP + width)
                }
                None => (*edge + GAP, *edge + GAP),
            };
            (joint.columns[port.slot()], *edge) = (side.sign() * column, edge.max(end));
            if kind == (SharingKind::Fan { shares: true }) {
                (joint.feet[port.slot()], joint.stem) = (side.sign() * LEG, -side.sign() * LEG);
            }
        }
        if let Some(stem) = forest.stem(id) {
            joint.feet[stem.slot()] = joint.stem;
        }
        joint.reach.left += joint.stem;
        joint.reach.right -= joint.stem;
        joint
    }

    fn reach_above(&self, input: Port) -> TreeReach {
        let child = self.forest.child(input);
        child.map(|child| self.joints[child.index()].reach).unwrap_or_default()
    }

    fn place(&mut self) {
        let mut right_edge: Option<f64> = None;
        for &root in &self.forest.roots {
            let joint = &self.joints[root.index()];
            let x = right_edge.map_or(0.0, |edge| edge + TREE_GAP + joint.reach.left);
            self.centres[root.index()] = Point::new(x - joint.stem, 0.0);
            right_edge = Some(x + joint.reach.right);
        }
        for &id in &self.forest.order {
            for input in self.forest.inputs(id) {
                let Some(child) = self.forest.child(input) else { continue };
                // A wire that turns aside first has risen a part of the way already.
                let [start, _, foot] = self.lead(input);
                let top = start.y - self.sizes[id.index()].height / 2.0;
                let base =
                    if foot.x == start.x { top - RISE } else { top.min(foot.y - RISE) - 4.0 };
                let has_legs = self.forest.excerpt.kind(child) == SharingKind::Fan { shares: true };
                // An eraser at the end of a leg is centred on it, so its lower half hangs below.
                let hanging = (self.forest.exits(child).into_iter())
                    .filter_map(|(port, _)| self.forest.eraser_beside(port))
                    .map(|eraser| self.sizes[eraser.index()].height / 2.0)
                    .fold(0.0, f64::max);
                let legs = if has_legs { LEG_LENGTH + hanging } else { 0.0 };
                let x = foot.x - self.joints[child.index()].stem;
                let y = base - legs - self.sizes[child.index()].height / 2.0;
                self.centres[child.index()] = Point::new(x, y);
            }
            for (port, _) in self.forest.exits(id) {
                if let Some(eraser) = self.forest.eraser_beside(port) {
                    self.centres[eraser.index()] = self.lead(port)[2];
                }
            }
        }
    }

    fn column(&self, port: Port) -> f64 {
        let id = port.node().index();
        self.centres[id].x + self.joints[id].columns[port.slot()]
    }

    /// Whether a port's wire leaves its node vertically before it turns aside.
    fn turns_outside(&self, port: Port) -> bool {
        match self.forest.excerpt.kind(port.node()) {
            SharingKind::Fan { shares } => port.slot() != 0 || !shares,
            SharingKind::Lambda(_) => port.slot() == 0,
            SharingKind::Apply => port.slot() == 1,
            _ => false,
        }
    }

    /// Returns the way from a node to the foot of a port's column.
    fn lead(&self, port: Port) -> [Point; 3] {
        let id = port.node().index();
        let start = self.centres[id] + (self.joints[id].feet[port.slot()], 0.0);
        let length =
            if self.turns_outside(port) { self.sizes[id].height / 2.0 + LEG_LENGTH } else { 0.0 };
        let downwards = if self.forest.excerpt.gives(port) { 1.0 } else { -1.0 };
        let y = start.y + downwards * length;
        // A leg starts near the base of its fan, as the triangle is too narrow to hide it further
        // in.
        let is_leg = port.slot() != 0
            && matches!(self.forest.excerpt.kind(port.node()), SharingKind::Fan { .. });
        let inset = if is_leg { 0.3 * self.sizes[id].height } else { 0.0 };
        [start + (0.0, downwards * inset), Point::new(start.x, y), Point::new(self.column(port), y)]
    }

    fn route(&self) -> SharingDrawing {
        let (forest, excerpt) = (&self.forest, self.forest.excerpt);
        let places = self.centres.iter().zip(self.sizes);
        let nodes: Vec<Rect> =
            places.map(|(&at, &size)| Rect::from_center_size(at, size)).collect();
        let (mut wires, mut arches) = (Vec::new(), Vec::new());
        let mut solids = nodes.clone();
        for input in excerpt.ids().flat_map(|id| forest.inputs(id)) {
            let output = excerpt.peer(input);
            let lead = self.lead(output);
            if forest.eraser_beside(output).is_some() {
                solids.push(Rect::from_points(lead[1], lead[2]));
                wires.push((input, lead.to_vec()));
                continue;
            }
            let [end, turn, foot] = self.lead(input);
            solids.push(Rect::from_points(turn, foot));
            if forest.child(input).is_some() {
                wires.push((input, vec![lead[0], foot, turn, end]));
            } else {
                solids.push(Rect::from_points(lead[1], lead[2]));
                arches.push((input, lead, [foot, turn, end]));
            }
        }
        let mut skyline = Skyline::new(&solids);
        // A short arch goes under a long one.
        let span = |(_, up, down): &(Port, [Point; 3], [Point; 3])| (up[2].x - down[0].x).abs();
        arches.sort_by(|a, b| span(a).total_cmp(&span(b)));
        for (input, up, down) in arches {
            let y = skyline.bridge(up[2], down[0]);
            let top = [Point::new(up[2].x, y), Point::new(down[0].x, y)];
            wires.push((input, [&up[..], &top, &down].concat()));
        }
        SharingDrawing { nodes, wires }
    }
}

/// The top of what has been drawn, from left to right.
struct Skyline {
    left: f64,
    tops: Vec<f64>,
}

impl Skyline {
    fn new(solids: &[Rect]) -> Self {
        let whole = solids.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
        let tops = vec![f64::INFINITY; (whole.width() / CELL) as usize + 2];
        let mut skyline = Self { left: whole.x0, tops };
        for solid in solids {
            skyline.raise(solid.x0, solid.x1, solid.y0);
        }
        skyline
    }

    fn cell(&self, x: f64) -> usize {
        ((x - self.left) / CELL) as usize
    }

    fn raise(&mut self, left: f64, right: f64, y: f64) {
        let cells = self.cell(left)..=self.cell(right);
        for top in &mut self.tops[cells] {
            *top = top.min(y);
        }
    }

    /// Returns the height of the lowest line between two columns that clears everything, and
    /// occupies it.
    fn bridge(&mut self, from: Point, to: Point) -> f64 {
        let (left, right) = (from.x.min(to.x), from.x.max(to.x));
        let between = self.tops.get(self.cell(left) + 1..self.cell(right)).unwrap_or_default();
        let clear = between.iter().copied().fold(f64::INFINITY, f64::min) - GAP;
        let y = clear.min(from.y).min(to.y);
        self.raise(left, right, y);
        y
    }
}
