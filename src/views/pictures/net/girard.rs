//! The net as Girard draws it. Axioms, constants, weakenings and boxes stand in a row, and every
//! other link hangs under its premises. It is laid out upside down, as rays go up, and turned over
//! at the end.

use super::block::{Block, CLEARANCE, GAP, Junction, NetDrawing, Ray, RayGoal, Strand, Tag};
use super::labels::Labels;
use crate::net::{Inlet, LinkId, LinkKind, Net, Outlet, WireId};
use crate::views::geometry::route::rounded;
use kurbo::{Affine, Point, Rect};

const AXIOM_HEIGHT: f64 = 14.0;
const TAG_HEIGHT: f64 = 13.0;

pub fn lay_out(net: &Net, labels: &Labels) -> NetDrawing {
    let mut layout = GirardLayout { net, labels, members: net.members(), rows: vec![None] };
    let mut seen = vec![false; net.graph.node_count()];
    let mut tasks: Vec<GirardTask> = layout.body(net.conclusion()).into_iter().rev().collect();
    while let Some(task) = tasks.pop() {
        match task {
            GirardTask::Follow(wire) => {
                let is_new = !std::mem::replace(&mut seen[net.producer(wire).index()], true);
                tasks.extend(layout.sources(wire, is_new).into_iter().rev());
            }
            GirardTask::Axiom(wire) => layout.axiom(wire),
            GirardTask::Leaf(link) => {
                let mut block = Block::default();
                layout.conclude(&mut block, link, Point::new(0.0, 9.0));
                layout.append(block);
            }
            GirardTask::Open => layout.rows.push(None),
            GirardTask::Close(link) => layout.close(link),
        }
    }
    let mut block = layout.rows.pop().flatten().unwrap_or_default();
    // The conclusions end on one line, under all else.
    block.roof(block.bounds);
    block.raise_subjects(|link| Block::node(link, labels.node_size(net, link)));
    let conclusion = block.drawing.nodes.iter().find(|(link, _)| *link == net.conclusion());
    let end = conclusion.map_or(Point::ZERO, |(_, rect)| rect.center());
    block.drawing.transform(Affine::FLIP_Y * Affine::translate(-end.to_vec2()));
    block.drawing
}

enum GirardTask {
    /// Add the axioms, leaves and boxes that this wire comes from.
    Follow(WireId),
    Axiom(WireId),
    /// Add a link that has no premise: a weakening or a constant.
    Leaf(LinkId),
    Open,
    Close(LinkId),
}

struct GirardLayout<'a> {
    net: &'a Net,
    labels: &'a Labels,
    members: Vec<Vec<LinkId>>,
    /// This stack has the unfinished row of the net, and that of each open box.
    rows: Vec<Option<Block>>,
}

impl GirardLayout<'_> {
    /// Lists the tasks that add what a wire comes from. They follow the order of the term, which
    /// sets each premise near its partner.
    fn sources(&self, wire: WireId, is_new: bool) -> Vec<GirardTask> {
        let link = self.net.producer(wire);
        let follow =
            |link: LinkId, inlet: Inlet| self.net.input(link, inlet).map(GirardTask::Follow);
        let mut tasks = Vec::new();
        match (self.net.wire(wire).outlet, self.net.kind(link)) {
            (Outlet::Result, LinkKind::Apply) => {
                tasks.extend(follow(link, Inlet::Function));
                tasks.extend(follow(link, Inlet::Argument));
            }
            (Outlet::Result, LinkKind::Promotion { .. } | LinkKind::Folded { .. }) => {
                tasks.extend(self.doors(link).filter_map(|door| follow(door, Inlet::Subject)));
                tasks.push(GirardTask::Open);
                tasks.extend(self.body(link));
                tasks.push(GirardTask::Close(link));
            }
            (_, LinkKind::Constant { .. }) => tasks.push(GirardTask::Leaf(link)),
            (Outlet::Result, _) => tasks = self.body(link),
            (_, LinkKind::Contraction) if is_new => tasks.extend(follow(link, Inlet::Subject)),
            _ => {}
        }
        if self.net.principal_ends(wire) == (false, false) {
            tasks.push(GirardTask::Axiom(wire));
        }
        tasks
    }

    fn body(&self, link: LinkId) -> Vec<GirardTask> {
        let mut tasks = Vec::new();
        for &member in &self.members[link.index()] {
            if let LinkKind::Weakening { .. } = self.net.kind(member) {
                tasks.extend(self.net.input(member, Inlet::Subject).map(GirardTask::Follow));
                tasks.push(GirardTask::Leaf(member));
            }
        }
        tasks.extend(self.net.input(link, Inlet::Body).map(GirardTask::Follow));
        tasks
    }

    fn doors(&self, promotion: LinkId) -> impl Iterator<Item = LinkId> {
        let members = self.members[promotion.index()].iter().copied();
        members.filter(|&member| !matches!(self.net.kind(member), LinkKind::Weakening { .. }))
    }

    fn axiom(&mut self, wire: WireId) {
        let mut block = Block::default();
        let label = self.labels.tag(Tag::main(wire)).map_or(0.0, |label| label.width);
        let half = f64::max(14.0, label / 2.0);
        for (x, backward) in [(-half, true), (half, false)] {
            let from = Some(Point::new(0.0, AXIOM_HEIGHT));
            block.add_ray(self.ray(wire, backward, from, Point::new(x, 0.0)));
        }
        block.occupy(Rect::new(-half, 0.0, half, AXIOM_HEIGHT));
        let top = AXIOM_HEIGHT + 1.0;
        block.add_tag(Tag::main(wire), Rect::new(-label / 2.0, top, label / 2.0, top + TAG_HEIGHT));
        self.append(block);
    }

    fn close(&mut self, link: LinkId) {
        let (mut block, places) = match self.rows.pop().flatten() {
            Some(mut block) => {
                let Rect { x0, y0, x1, y1 } = block.bounds;
                // The room on the left is for the level's number.
                let frame = Rect::new(x0 - GAP, y0 - CLEARANCE - 4.0, x1 + CLEARANCE, y1 + 8.0);
                let places = block.enclose(link, frame);
                (block, places)
            }
            None => {
                let conclusions: Vec<LinkId> = self.doors(link).chain([link]).collect();
                self.labels.closed_frame(self.net, link, &conclusions)
            }
        };
        block.baseline = block.bounds.y0;
        for (link, place) in places {
            self.conclude(&mut block, link, place);
        }
        self.append(block);
    }

    /// Adds a block to the current row, and places each link that then has all its premises.
    fn append(&mut self, mut source: Block) {
        source.tag_rays();
        let mut row = match self.rows.pop().flatten() {
            Some(row) => Block::beside(row, source, f64::NEG_INFINITY).0,
            None => source,
        };
        while let Some(junction) = row.complete.pop_front() {
            let (rays, foot) = row.gather(junction, self.bias(junction));
            match junction {
                Junction::Cut(wire) => self.cut(&mut row, wire, rays, foot),
                Junction::Link(link) => {
                    // A ⅋ has its variable on the left, and a ⊗ its argument.
                    let crossed = match self.net.kind(link) {
                        LinkKind::Lambda(_) => !rays[0].strand.backward,
                        LinkKind::Apply => rays[0].strand.backward,
                        _ => false,
                    };
                    let size = self.labels.node_size(self.net, link);
                    let centre = row.join(rays, foot, link, size, crossed);
                    self.start_ray(&mut row, link, centre, centre.y - size.height / 2.0);
                    row.tag_rays();
                }
            }
        }
        self.rows.push(Some(row));
    }

    /// Returns where between its rays a junction should be, from 0 on the left to 1 on the right.
    /// Variables keep left and bodies right, so that the premises of a ⅋ seldom have to cross.
    fn bias(&self, junction: Junction) -> f64 {
        let Junction::Link(link) = junction else { return 0.5 };
        match self.net.kind(link) {
            LinkKind::Contraction => 0.1,
            LinkKind::Lambda(_) => 0.9,
            _ => 0.5,
        }
    }

    fn cut(&self, row: &mut Block, wire: WireId, mut rays: Vec<Ray>, foot: Point) {
        let (y, left, right) = (foot.y - AXIOM_HEIGHT, rays[0].at.x, rays[rays.len() - 1].at.x);
        let middle = Point::new(f64::midpoint(left, right), y);
        for ray in &mut rays {
            row.extend(ray, rounded(&[ray.at, Point::new(ray.at.x, y), middle]));
        }
        row.roof(Rect::new(left, y, right, foot.y));
        let label = self.labels.tag(Tag::main(wire)).map_or(0.0, |label| label.width);
        let centre = (foot.x, y - 2.0 - TAG_HEIGHT / 2.0);
        row.add_tag(Tag::main(wire), Rect::from_center_size(centre, (label, TAG_HEIGHT)));
    }

    /// Places a link, and starts the ray of its conclusion.
    fn conclude(&self, block: &mut Block, link: LinkId, centre: Point) {
        let node = block.add_node(link, centre, self.labels.node_size(self.net, link));
        self.start_ray(block, link, centre, node.y0);
    }

    fn start_ray(&self, block: &mut Block, link: LinkId, centre: Point, top: f64) {
        let (wire, backward) = match self.net.kind(link) {
            LinkKind::Lambda(_)
            | LinkKind::Promotion { .. }
            | LinkKind::Constant { .. }
            | LinkKind::Folded { .. } => (self.net.result(link), false),
            LinkKind::Apply => (self.net.input(link, Inlet::Function), true),
            _ => (self.net.input(link, Inlet::Subject), true),
        };
        if let Some(wire) = wire {
            let ray = self.ray(wire, backward, Some(centre), Point::new(centre.x, top));
            block.add_labelled_ray(ray, self.labels.width_beside(ray.strand));
        }
    }

    fn ray(&self, wire: WireId, backward: bool, from: Option<Point>, at: Point) -> Ray {
        let link = if backward { self.net.producer(wire) } else { self.net.consumer(wire) };
        let goal = match self.net.kind(link) {
            _ if self.net.is_cut(wire) => RayGoal::Meet(Junction::Cut(wire), 2),
            LinkKind::Lambda(_) | LinkKind::Apply => RayGoal::Meet(Junction::Link(link), 2),
            LinkKind::Contraction => RayGoal::Meet(Junction::Link(link), self.net.legs(link)),
            LinkKind::Premise(_) | LinkKind::Conclusion => RayGoal::Subject(link),
            _ => RayGoal::Pass(link),
        };
        Ray { strand: Strand::new(wire, backward), goal, from, at }
    }
}
