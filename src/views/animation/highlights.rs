//! Lays tints under the things that take part in a step.

use super::parts::MovingBlock;
use crate::scene::{Atom, Item, ItemKey, ItemRole, ItemStyle, Paint, Scene, Shape, Thing};
use kurbo::{Point, Rect};

/// A tint reaches this far past text, and the second far past the links of a net.
const PADDINGS: [f64; 2] = [2.5, 5.0];
const GLOW_WIDTH: f64 = 13.0;
/// These ranks keep the tints apart from the things that have the same ids.
const BLOCK_RANK: u32 = 1 << 30;
const REDEX_RANK: u32 = BLOCK_RANK + 1;
const GLOW_RANK: u32 = BLOCK_RANK + 2;
/// A block that is scattered over more places than this gets a tint in only that many.
const MOST_STRIPS: usize = 400;

pub struct Highlighter<'a> {
    scene: &'a Scene,
    tints: Vec<Item>,
}

impl<'a> Highlighter<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        Self { scene, tints: Vec::new() }
    }

    /// Tints an argument, or copies of one. The tint is also the ground on which a block travels.
    pub fn blocks<'b>(mut self, blocks: impl IntoIterator<Item = &'b MovingBlock>) -> Self {
        let style =
            ItemStyle::filled(ItemRole::Highlight, Paint::CopyTint).outlined(Paint::Copy, 0.8);
        for block in blocks {
            self = self.block(block, BLOCK_RANK, style);
        }
        self
    }

    /// Tints one block. The tint is a thing of this rank.
    pub fn block(mut self, block: &MovingBlock, rank: u32, style: ItemStyle) -> Self {
        let MovingBlock { root, ids } = block;
        let is_member = |item: &Item| {
            let Thing { id, rank } = item.key.thing;
            let tail = self.scene.wiring.get(&item.key).map(|wiring| wiring.tail.thing.id);
            // The boxes around the root are outside the tint, and so are the wires that leave.
            let is_around: bool = id == *root && rank > 0;
            ids.contains(&id) && !is_around && tail.is_none_or(|id| ids.contains(&id))
        };
        self.cover(Thing { id: *root, rank }, is_member, style);
        self
    }

    pub fn into_tints(self) -> Vec<Item> {
        self.tints
    }

    /// Tints the letters of a λ and of its occurrences.
    pub fn redex(mut self, things: impl IntoIterator<Item = Thing>) -> Self {
        for thing in things {
            let first = self.scene.items.iter().find(|item| item.key == thing.part(0));
            let Some(Item { shape: Shape::Text(first), .. }) = first else { continue };
            let is_member = |item: &Item| match &item.shape {
                Shape::Text(text) if item.key.thing == thing => {
                    text.origin.y == first.origin.y
                        && !matches!(text.content[..], [Atom::Sign('(' | ')')])
                }
                _ => false,
            };
            let style = ItemStyle::filled(ItemRole::Highlight, Paint::CutTint);
            self.cover(
                Thing { rank: REDEX_RANK, ..thing },
                is_member,
                style.outlined(Paint::Cut, 0.8),
            );
        }
        self
    }

    /// Adds a glow along the next cut of a net, and along the wires that its argument will take.
    pub fn cut(mut self) -> Self {
        let Some(cut) = self.scene.next_cut else { return self };
        for item in &self.scene.items {
            let wiring = self.scene.wiring.get(&item.key);
            if wiring
                .is_some_and(|wiring| item.key == cut.wire || Some(wiring.tail) == cut.variable)
            {
                let key =
                    ItemKey { thing: Thing { rank: GLOW_RANK, ..item.key.thing }, ..item.key };
                let style = ItemStyle::stroked(ItemRole::Mark, Paint::CutTint, GLOW_WIDTH);
                self.tints.push(Item { key, style, ..item.clone() });
            }
        }
        self
    }

    /// Returns the picture with its tints. They stay within its margin.
    pub fn finish(self) -> Scene {
        let mut scene: Scene = self.scene.clone();
        scene.items.extend(self.tints);
        scene.sort();
        scene
    }

    fn cover(&mut self, thing: Thing, is_member: impl Fn(&Item) -> bool, style: ItemStyle) {
        let (members, others): (Vec<&Item>, Vec<&Item>) =
            self.scene.items.iter().partition(|item| is_member(item));
        let letters = others
            .iter()
            .filter(|item| matches!(item.shape, Shape::Text(_)) && item.key.thing.id != thing.id);
        let letters: Vec<Point> = letters.map(|item| item.shape.bounds().center()).collect();
        let members: Vec<Rect> = members.iter().map(|item| item.shape.bounds()).collect();
        for (strip, part) in strips(members, &letters).into_iter().take(MOST_STRIPS).zip(0..) {
            let is_ground = |item: &&&Item| {
                matches!(item.style.role, ItemRole::Box | ItemRole::CutOut)
                    && item.shape.bounds().contains_rect(strip)
            };
            // A tint is painted just after the innermost box that it is in.
            let ground: Option<ItemStyle> = others.iter().rfind(is_ground).map(|item| item.style);
            let cut_outs: u16 = ground.map_or(0, |ground| ground.cut_outs);
            let style = ItemStyle { cut_outs, ..style.at(ground.and_then(|ground| ground.level)) };
            let padding: f64 = PADDINGS[usize::from(!self.scene.wiring.is_empty())];
            let shape = Shape::Rect(strip.inflate(padding, padding), 1.5 * padding);
            self.tints.push(Item { key: thing.part(part), shape, style, opacity: 1.0 });
        }
    }
}

/// Returns few rectangles that cover all of `members`, and none of the other `letters`: one for all,
/// or else one for each run of them in a row.
fn strips(mut members: Vec<Rect>, letters: &[Point]) -> Vec<Rect> {
    let Some(whole) = members.iter().copied().reduce(|a, b| a.union(b)) else { return Vec::new() };
    let letters: Vec<Point> = letters.iter().copied().filter(|&it| whole.contains(it)).collect();
    if letters.is_empty() {
        return vec![whole];
    }
    members.sort_by(|a, b| a.y0.total_cmp(&b.y0));
    let mut rows: Vec<(f64, Vec<Rect>)> = Vec::new();
    for member in members {
        match rows.last_mut().filter(|(bottom, _)| member.y0 < *bottom + 1.0) {
            Some((bottom, row)) => {
                *bottom = bottom.max(member.y1);
                row.push(member);
            }
            None => rows.push((member.y1, vec![member])),
        }
    }
    let mut strips: Vec<Rect> = Vec::new();
    for (_, mut row) in rows {
        row.sort_by(|a, b| a.x0.total_cmp(&b.x0));
        let first: usize = strips.len();
        for member in row {
            let is_clear = |joint: &Rect| !letters.iter().any(|&letter| joint.contains(letter));
            match strips[first..].last().map(|last| last.union(member)).filter(is_clear) {
                Some(joint) => drop(strips.splice(strips.len() - 1.., [joint])),
                None => strips.push(member),
            }
        }
    }
    strips
}
