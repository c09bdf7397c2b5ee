//! The order in which the subterms of a picture are opened, for as long as there is room.

use super::folds::Folds;
use super::outline::{Outline, Place};
use crate::typing::Level;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// When the user unfolds a subterm, at least this many of its nodes open.
const GRANTED_NODES: usize = 12;
/// At most this many nodes open regardless of room, for each reason to open them.
const MOST_NEEDED: usize = 400;

/// Each subterm comes after those around it.
pub struct OpeningOrder {
    pub places: Vec<Place>,
    /// The user has unfolded the first this many.
    pub chosen: usize,
    /// The first this many also show the selection, the redex and where its argument goes.
    pub to_redex: usize,
    /// The first this many also show the argument.
    pub with_argument: usize,
}

/// Of two closed subterms, the lesser is opened first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Urgency {
    is_outside_argument: bool,
    level: Level,
    size: usize,
    place: Place,
}

struct Opener<'a> {
    outline: &'a Outline,
    places: Vec<Place>,
    open: FxHashSet<Place>,
}

impl OpeningOrder {
    /// Lists about `most` subterms. The path to `revealed` is opened before that to the redex.
    pub fn new(outline: &Outline, folds: &Folds, revealed: Option<Place>, most: usize) -> Self {
        let mut opener = Opener { outline, places: Vec::new(), open: FxHashSet::default() };
        opener.open_chosen(folds);
        let chosen: usize = opener.places.len();
        let spotlight = &outline.spotlight;
        let parent = |&place: &Place| outline.nodes[place].parent;
        opener.open_paths(revealed.iter().map(parent));
        opener.open_paths(spotlight.firing.into_iter().chain(spotlight.argument));
        opener.open_paths(spotlight.occurrences.iter().map(parent));
        let to_redex: usize = opener.places.len();
        opener.open_the_rest(most);
        let in_argument =
            opener.places[to_redex..].iter().take_while(|&&it| opener.is_in_argument(it));
        let with_argument: usize = to_redex + in_argument.take(MOST_NEEDED).count();
        Self { places: opener.places, chosen, to_redex, with_argument }
    }
}

impl Opener<'_> {
    fn open_chosen(&mut self, folds: &Folds) {
        if folds.chosen.values().all(|&is_folded| is_folded) {
            return;
        }
        for place in 0..self.outline.nodes.len() {
            let is_unfolded: bool =
                self.outline.folds_at(place).any(|fold| folds.chosen.get(&fold) == Some(&false));
            if is_unfolded && self.places.len() < MOST_NEEDED {
                self.open_paths([place].into_iter());
                self.open_from(place, self.places.len() + GRANTED_NODES);
            }
        }
    }

    /// Opens each of `targets`, with all that is around it.
    fn open_paths(&mut self, targets: impl Iterator<Item = Place>) {
        let most: usize = self.places.len() + MOST_NEEDED;
        for target in targets {
            let parent = |&place: &Place| (place > 0).then(|| self.outline.nodes[place].parent);
            let outwards = std::iter::successors(Some(target), parent);
            let path: Vec<Place> =
                outwards.take_while(|place| !self.open.contains(place)).collect();
            for place in path.into_iter().rev() {
                if self.places.len() >= most {
                    return;
                }
                self.open(place);
            }
        }
    }

    /// Opens the rest a definition or a box at a time, so that few of them are left half open.
    fn open_the_rest(&mut self, most: usize) {
        let mut waiting: BinaryHeap<Reverse<Urgency>> = BinaryHeap::new();
        let mut closed: Vec<Place> = self.closed_in(0..self.outline.nodes.len());
        while self.places.len() < most {
            waiting.extend(closed.into_iter().map(|place| Reverse(self.urgency(place))));
            let Some(Reverse(Urgency { place, .. })) = waiting.pop() else { return };
            closed = self.open_from(place, most);
        }
    }

    /// Opens a subterm breadth first, and returns the definitions and boxes at which that stops.
    fn open_from(&mut self, root: Place, most: usize) -> Vec<Place> {
        let mut queue: VecDeque<Place> = VecDeque::from([root]);
        let mut stops: Vec<Place> = Vec::new();
        while self.places.len() < most
            && let Some(place) = queue.pop_front()
        {
            self.open(place);
            for inner in self.closed_in(self.outline.subterm(place)) {
                let node = &self.outline.nodes[inner];
                match node.name.is_some() || node.level > node.outer_level {
                    true => stops.push(inner),
                    false => queue.push_back(inner),
                }
            }
        }
        stops
    }

    fn open(&mut self, place: Place) {
        if self.open.insert(place) && self.outline.may_fold(place) {
            self.places.push(place);
        }
    }

    /// Lists the outermost subterms among these places that are still folded.
    fn closed_in(&self, mut places: std::ops::Range<Place>) -> Vec<Place> {
        let mut closed: Vec<Place> = Vec::new();
        while let Some(place) = places.next() {
            if self.outline.may_fold(place) && !self.open.contains(&place) {
                closed.push(place);
                places.start = self.outline.subterm(place).end;
            }
        }
        closed
    }

    fn urgency(&self, place: Place) -> Urgency {
        Urgency {
            is_outside_argument: !self.is_in_argument(place),
            level: self.outline.nodes[place].level,
            size: self.outline.size(place),
            place,
        }
    }

    fn is_in_argument(&self, place: Place) -> bool {
        let argument: Option<Place> = self.outline.spotlight.argument;
        argument.is_some_and(|argument| self.outline.subterm(argument).contains(&place))
    }
}
