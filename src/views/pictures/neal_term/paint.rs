//! Turns a NEAL term that is set in lines into a scene.

use super::SIZE;
use super::setting::{LABEL_TOP, MINIATURE_GAP, MOST_SYMBOLS, NealPiece, SetNeal};
use crate::neal::{Neal, NealId, NealKind};
use crate::scene::{
    ItemKey, ItemRole, ItemStyle, Omission, Paint, Scene, Shape, Subject, Text, Thing,
};
use crate::syntax::Modality;
use crate::typing::Level;
use crate::views::ViewInput;
use crate::views::animation::neal_thing;
use crate::views::pictures::net::Meanings;
use crate::views::text::flow::FlowAtom;
use kurbo::{Point, Rect};
use rustc_hash::FxHashMap;

/// A node's symbols are the first parts of its [`Thing`]. Their marks come next, and then its frame.
const FIRST_MARK: u16 = MOST_SYMBOLS as u16;
const FRAME: u16 = 2 * FIRST_MARK;

pub fn paint(input: &ViewInput, neal: &Neal, set: SetNeal) -> Scene {
    let next = input.moment.next_step().and_then(|step| step.neal);
    let mut painter = NealPainter {
        input,
        neal,
        meanings: Meanings::new(input.state, neal),
        rewritten: next.iter().flat_map(|redex| neal.outwards(redex.inner)).collect(),
        symbols: FxHashMap::default(),
        scene: Scene {
            omissions: set.is_elided.then_some(Omission::PastLimit).into_iter().collect(),
            ..Scene::default()
        },
    };
    for (atom, id, piece) in set.pieces {
        painter.piece(id, piece, &set.atoms[atom]);
    }
    painter.scene
}

struct NealPainter<'a> {
    input: &'a ViewInput<'a>,
    neal: &'a Neal,
    meanings: Meanings<'a>,
    /// The two nodes of the next rule, and then all that are around them.
    rewritten: Vec<NealId>,
    /// The number of each node's symbols so far.
    symbols: FxHashMap<NealId, u16>,
    scene: Scene,
}

impl NealPainter<'_> {
    fn piece(&mut self, id: NealId, piece: NealPiece, atom: &FlowAtom) {
        let thing: Thing = self.thing(id);
        let mut subject: Subject = self.meanings.of_node(id);
        let mut place: Rect = atom.bounds();
        match piece {
            NealPiece::Symbol(text) => {
                place.x0 += text.origin.x;
                place.x1 = place.x0 + text.width;
                let is_marked: bool = self.rewritten.iter().take(2).any(|&node| node == id);
                self.symbol(id, text, atom.origin, is_marked.then_some(place));
            }
            NealPiece::Folded(text, miniature) => {
                let left: Point = atom.origin + (text.width + MINIATURE_GAP, -Text::AXIS * SIZE);
                // A fold that hides the next rule is marked in its place.
                self.symbol(id, text, atom.origin, self.rewritten.contains(&id).then_some(place));
                miniature.paint(&mut self.scene, thing, left, 0);
                let node = Some(self.meanings.residual(id));
                let boxed: Option<Level> = self.folded_box(id);
                subject = Subject { node, boxed, folded: true, ..Subject::default() };
            }
            NealPiece::Frame => {
                self.frame(id, place);
                subject.folded = self.folded_box(self.neal.body(id)).is_some();
            }
            NealPiece::Label(label) => {
                let level: Option<Level> = Some(self.level(id));
                place = label.paint(&mut self.scene, thing, atom.origin - (0.0, LABEL_TOP), level);
            }
        }
        self.scene.region(Shape::Rect(place, 0.0), subject);
    }

    fn symbol(&mut self, id: NealId, text: Text, corner: Point, mark: Option<Rect>) {
        let thing: Thing = self.thing(id);
        let level: Level = self.level(id);
        let count: &mut u16 = self.symbols.entry(id).or_default();
        let part: u16 = std::mem::replace(count, *count + 1);
        let origin: Point = corner + text.origin.to_vec2();
        self.scene.write(thing.part(part), text.at(origin), ItemStyle::level_label(level));
        if let Some(mark) = mark {
            self.scene.focus.get_or_insert(origin);
            let style: ItemStyle = ItemStyle::filled(ItemRole::Mark, Paint::CutTint).at(level);
            let shape = Shape::Rect(mark.inflate(0.3, 0.0), 0.0);
            self.scene.add(thing.part(FIRST_MARK + part), shape, style);
        }
    }

    fn frame(&mut self, id: NealId, place: Rect) {
        let level: Level = self.level(id);
        let [frame, number]: [ItemKey; 2] = [FRAME, FRAME + 1].map(|it| self.thing(id).part(it));
        let style: ItemStyle = ItemStyle::frame_of(Modality::Bang, level);
        self.scene.add(frame, Shape::frame(place, 5.0, Modality::Bang), style);
        let text: Text = Text::formula(level, if level < 10 { 10.0 } else { 7.5 });
        let text: Text = text.centred(place.origin() + (6.0, 7.5));
        self.scene.number(number, text, level);
    }

    /// If the fold at this node is that of the box around it, returns the level of its contents.
    fn folded_box(&self, id: NealId) -> Option<Level> {
        self.input.folding.folded(id.index())?.boxed
    }

    /// Returns the level whose colour a node has. For a box, that is the level of its contents,
    /// unless a fold stands for it.
    fn level(&self, id: NealId) -> Level {
        let is_open: bool = self.input.folding.folded(id.index()).is_none();
        self.neal.node(id).level + u32::from(self.neal.kind(id) == NealKind::Box && is_open)
    }

    fn thing(&self, id: NealId) -> Thing {
        neal_thing(self.neal, id)
    }
}
