//! Lays a net out in the shape of its term. A subterm is a block with its conclusion at the bottom
//! and the wires of its free variables going up.

use super::block::{Block, CLEARANCE, GAP, Junction, NetDrawing, Ray, RayGoal, Strand, Tag};
use super::labels::Labels;
use crate::net::{Inlet, LinkId, LinkKind, Net, Outlet, WireId};
use crate::views::geometry::route::{elbow, rounded};
use kurbo::{Point, Rect, Size};

/// The distance from one node down to the next.
const DROP: f64 = 25.0;
/// The least distance between a function's wire and its argument's.
const FORK: f64 = 38.0;
/// The ray of a bare variable starts this far above the node that uses it.
const STUB: f64 = 10.0;
const TAG_HEIGHT: f64 = 15.0;

pub fn lay_out(net: &Net, labels: &Labels) -> NetDrawing {
    NetLayout::new(net, labels, None).root().drawing
}

/// The contents of one box, or what is outside all boxes, with the inner boxes closed.
pub struct Island {
    pub promotion: Option<LinkId>,
    pub drawing: NetDrawing,
    /// The rim is the box's frame, with the nodes on it.
    pub rim: NetDrawing,
    pub bounds: Rect,
}

pub fn lay_out_islands(net: &Net, labels: &Labels) -> Vec<Island> {
    let mut layout = NetLayout::new(net, labels, Some(Vec::new()));
    let Block { drawing, bounds, .. } = layout.root();
    let ground = Island { promotion: None, drawing, rim: NetDrawing::default(), bounds };
    layout.islands.into_iter().flatten().chain([ground]).collect()
}

struct NetLayout<'a> {
    net: &'a Net,
    labels: &'a Labels,
    /// These blocks, indexed by link, are finished but not yet part of another.
    blocks: Vec<Option<Block>>,
    members: Vec<Vec<LinkId>>,
    /// If each box is laid out apart from the net around it, this has the boxes that are finished.
    islands: Option<Vec<Island>>,
}

impl<'a> NetLayout<'a> {
    fn new(net: &'a Net, labels: &'a Labels, islands: Option<Vec<Island>>) -> Self {
        let blocks = net.graph.node_indices().map(|_| None).collect();
        Self { net, labels, blocks, members: net.members(), islands }
    }

    /// Lays out the whole net, with its conclusion at the origin.
    fn root(&mut self) -> Block {
        for link in self.net.graph.node_indices().rev() {
            self.blocks[link.index()] = match self.net.kind(link) {
                LinkKind::Apply => Some(self.apply(link)),
                LinkKind::Lambda(_) => Some(self.lambda(link)),
                LinkKind::Promotion { folded: false, .. } => Some(self.promotion(link)),
                LinkKind::Promotion { folded: true, .. } | LinkKind::Folded { .. } => {
                    Some(self.folded(link, &self.members[link.index()]))
                }
                _ => None,
            };
        }
        let mut block = self.body(self.net.conclusion());
        self.settle(&mut block);
        let end = self.hang(&mut block, self.net.conclusion()).center();
        block.translate(-end.to_vec2());
        block
    }

    fn apply(&mut self, link: LinkId) -> Block {
        let wires = [Inlet::Function, Inlet::Argument].map(|inlet| self.input(link, inlet));
        let [function, argument] = wires.map(|wire| {
            let mut block = self.operand(wire);
            self.settle(&mut block);
            block
        });
        let (mut block, outs) = Block::beside(function, argument, FORK);
        let centre = Point::new(outs[0].midpoint(outs[1]).x, block.baseline + DROP);
        for (wire, out) in wires.into_iter().zip(outs) {
            self.connect(&mut block, wire, centre, out);
        }
        block.add_node(link, centre, self.size(link));
        (block.out, block.baseline) = (centre, centre.y);
        self.contract(&mut block);
        block
    }

    fn lambda(&mut self, link: LinkId) -> Block {
        let mut block = self.body(link);
        let is_own = |ray: &Ray| ray.goal == RayGoal::Pass(link);
        let weakening =
            self.members[link.index()].iter().copied().find(|&member| self.is_beside(member));
        // A variable that is already open is bound at once, so that its wire hugs the body.
        if weakening.is_none() && !block.rays.iter().any(is_own) {
            self.settle(&mut block);
        }
        let node = self.hang(&mut block, link);
        if let Some(weakening) = weakening {
            let centre = Point::new(node.x1 + 18.0, node.center().y);
            block.add_node(weakening, centre, self.size(weakening));
            let strand = Strand::new(self.input(weakening, Inlet::Subject), true);
            block.drawing.strokes.push((strand, rounded(&[centre, node.center()])));
        } else if let Some(index) = block.rays.iter().position(is_own) {
            bind(&mut block, index, node.center());
        }
        block
    }

    fn promotion(&mut self, link: LinkId) -> Block {
        let mut block = self.body(link);
        self.settle(&mut block);
        let (out, inside) = (block.out, block.bounds);
        let centre = self.hang(&mut block, link).center();
        let left = (inside.x0 - CLEARANCE).min(out.x - 26.0);
        let top = (inside.y0 - CLEARANCE).min(centre.y - 32.0);
        let frame = Rect::new(left, top, (inside.x1 + CLEARANCE).max(out.x + 18.0), centre.y);
        let doors = block.enclose(link, frame);
        if let Some(islands) = &mut self.islands {
            let mut drawing = block.drawing;
            let on_rim = doors.iter().map(|&(door, place)| (door, Rect::from_points(place, place)));
            let nodes = on_rim.chain(drawing.nodes.pop()).collect();
            let frames = drawing.frames.pop().into_iter().collect();
            let rim = NetDrawing { nodes, frames, ..NetDrawing::default() };
            islands.push(Island { promotion: Some(link), drawing, rim, bounds: frame });
            let mut doors: Vec<LinkId> = doors.into_iter().map(|(door, _)| door).collect();
            // A step inside the box may reorder its doors, which must not show outside.
            doors.sort();
            return self.folded(link, &doors);
        }
        for (door, place) in doors {
            self.open(&mut block, door, place);
        }
        self.contract(&mut block);
        block
    }

    fn folded(&self, link: LinkId, doors: &[LinkId]) -> Block {
        let (mut block, places) = self.labels.closed_frame(self.net, link, doors);
        block.add_node(link, Point::ZERO, self.size(link));
        for (door, place) in places {
            self.open(&mut block, door, place);
        }
        self.contract(&mut block);
        block
    }

    /// Lays out the body of a λ, a box or the net, beside the weakenings of the variables bound in
    /// it.
    fn body(&mut self, link: LinkId) -> Block {
        let mut block = self.operand(self.input(link, Inlet::Body));
        for &member in &self.members[link.index()] {
            if matches!(self.net.kind(member), LinkKind::Weakening { .. })
                && !self.is_beside(member)
            {
                let mut weakening = Block::default();
                self.open(&mut weakening, member, Point::ZERO);
                weakening.baseline = (block.baseline - block.bounds.y0 - 8.0).max(0.0);
                (block, _) = Block::beside(block, weakening, 0.0);
            }
        }
        self.contract(&mut block);
        block
    }

    /// Whether a weakening is of a λ's own variable, and so stands right beside it.
    fn is_beside(&self, weakening: LinkId) -> bool {
        let binder = self.net.producer(self.input(weakening, Inlet::Subject));
        matches!(self.net.kind(binder), LinkKind::Lambda(_))
    }

    /// Puts a node under a block, as its new conclusion.
    fn hang(&self, block: &mut Block, link: LinkId) -> Rect {
        let (out, centre) = (block.out, Point::new(block.out.x, block.baseline + DROP));
        self.connect(block, self.input(link, Inlet::Body), centre, out);
        (block.out, block.baseline) = (centre, centre.y);
        block.add_node(link, centre, self.size(link))
    }

    /// Returns the block at the far end of a wire, which is a subterm or a bare ray.
    fn operand(&mut self, wire: WireId) -> Block {
        let label = self.labels.tag(Tag::main(wire));
        let mut block = match self.goal(wire) {
            RayGoal::Subject(link) => self.subject(link),
            goal => {
                let at = Point::new(0.0, if label.is_some() { -6.0 } else { DROP - STUB });
                let mut block = Block::default();
                (block.out, block.bounds) = (at, Rect::from_points(at, at));
                block.add_ray(Ray { strand: Strand::new(wire, true), goal, from: None, at });
                if let Some(label) = label {
                    block.add_tag(Tag::main(wire), Rect::new(4.0, -4.0, 4.0 + label.width, 9.0));
                }
                return block;
            }
        };
        self.tag_conclusion(&mut block, wire);
        block
    }

    fn tag_conclusion(&self, block: &mut Block, wire: WireId) {
        if let Some(width) = self.labels.tag_width(Tag::main(wire)) {
            let corner = Point::new(block.out.x + 4.0, block.baseline + 11.0);
            block.add_tag(Tag::main(wire), Rect::from_origin_size(corner, (width, 13.0)));
            block.baseline += TAG_HEIGHT;
        }
    }

    fn subject(&mut self, link: LinkId) -> Block {
        self.blocks[link.index()].take().unwrap_or_else(|| Block::node(link, self.size(link)))
    }

    /// Leads a wire from the node that uses it to the `out` point of its operand.
    fn connect(&self, block: &mut Block, wire: WireId, node: Point, out: Point) {
        if let RayGoal::Subject(_) = self.goal(wire) {
            return block.drawing.strokes.push((Strand::new(wire, true), elbow(node, out)));
        }
        let index = block.rays.partition_point(|ray| ray.at.x < out.x - 1.0);
        match block.rays.get_mut(index).filter(|ray| ray.strand == Strand::new(wire, true)) {
            Some(ray) => ray.from = Some(node),
            // The ray has gone on already, to a contraction or round a subject.
            None => block.drawing.strokes.push((Strand::first(wire), elbow(node, out))),
        }
    }

    /// Places a door or a weakening, with the ray that leads to its subject.
    fn open(&self, block: &mut Block, link: LinkId, centre: Point) {
        let node = block.add_node(link, centre, self.size(link));
        self.start_ray(block, link, centre, node.y0);
    }

    fn start_ray(&self, block: &mut Block, link: LinkId, centre: Point, top: f64) {
        let wire = self.input(link, Inlet::Subject);
        let at = Point::new(centre.x, top);
        let ray =
            Ray { strand: Strand::new(wire, true), goal: self.goal(wire), from: Some(centre), at };
        block.add_labelled_ray(ray, self.labels.width_beside(ray.strand));
    }

    /// Places each contraction whose legs are all here.
    fn contract(&self, block: &mut Block) {
        block.tag_rays();
        while let Some(junction @ Junction::Link(link)) = block.complete.pop_front() {
            let ((legs, foot), size) = (block.gather(junction, 0.5), self.size(link));
            let centre = block.join(legs, foot, link, size, false);
            self.start_ray(block, link, centre, centre.y - size.height / 2.0);
            block.tag_rays();
        }
    }

    /// Places the subjects of doors and contractions, and whatever they complete.
    fn settle(&mut self, block: &mut Block) {
        self.contract(block);
        while block.raise_subjects(|link| {
            let mut subject = self.subject(link);
            if let Some(wire) = self.net.result(link) {
                self.tag_conclusion(&mut subject, wire);
            }
            subject
        }) {
            self.contract(block);
        }
    }

    fn goal(&self, wire: WireId) -> RayGoal {
        let producer = self.net.producer(wire);
        match (self.net.wire(wire).outlet, self.net.kind(producer)) {
            (Outlet::Result, _) | (_, LinkKind::Premise(_)) => RayGoal::Subject(producer),
            (_, LinkKind::Contraction) => {
                RayGoal::Meet(Junction::Link(producer), self.net.legs(producer))
            }
            _ => RayGoal::Pass(producer),
        }
    }

    fn input(&self, link: LinkId, inlet: Inlet) -> WireId {
        self.net.input(link, inlet).expect("each link has the inputs of its kind")
    }

    fn size(&self, link: LinkId) -> Size {
        self.labels.node_size(self.net, link)
    }
}

/// Leads a ray round the side where it crosses the fewest others, down to its λ.
fn bind(block: &mut Block, index: usize, lambda: Point) {
    let (Some(mut ray), bounds) = (block.rays.remove(index), block.bounds) else { return };
    let crossings = [index, block.rays.len() - index];
    let is_right = match crossings[0].cmp(&crossings[1]) {
        std::cmp::Ordering::Equal => ray.at.x + GAP / 2.0 >= bounds.center().x,
        order => order.is_gt(),
    };
    let (sign, edge) = if is_right { (1.0, bounds.x1) } else { (-1.0, bounds.x0) };
    let corner = Point::new;
    let outermost = ray.from.filter(|from| {
        (ray.at.x - edge).abs() < 0.5
            && sign * (ray.at.x - from.x) > 1.0
            && ray.at.y > from.y - STUB - 1.0
    });
    let points = match (outermost, block.solid()) {
        // A wire that leaves its application outwards need not climb at all.
        (Some(from), Some(solid)) => {
            let clear = solid.inflate(CLEARANCE, 0.0);
            let side = if is_right { edge.max(clear.x1) } else { edge.min(clear.x0) };
            ray.from = None;
            vec![from, corner(side, from.y), corner(side, lambda.y), lambda]
        }
        _ => {
            let side = edge + sign * CLEARANCE;
            let under = block.top(side.min(ray.at.x) - 1.0, side.max(ray.at.x) + 1.0);
            // The ray may start above all that it passes, and must not turn back down to it.
            let top = (under - CLEARANCE + 2.0).min(ray.at.y - STUB / 2.0);
            vec![ray.at, corner(ray.at.x, top), corner(side, top), corner(side, lambda.y), lambda]
        }
    };
    let turn = points[points.len() - 3];
    block.extend(&mut ray, rounded(&points));
    block.occupy(Rect::from_points(turn, corner(points[0].x, lambda.y)));
}
