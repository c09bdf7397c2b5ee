//! Applies an author's directions to an outline: the part in focus, the marks, and what is to be
//! closed or open whatever the room.

use super::{Outline, OutlineKind, OutlineNode, Place, Spotlight};
use crate::views::animation::MovingBlock;
use crate::views::directing::{Directions, QueryNodes, ShownMark};

/// One mark is drawn on at most this many subterms, and the first few are kept out of folds.
const MOST_MARKED: [usize; 2] = [200, 24];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Openness {
    /// The room and the user's other folds decide.
    #[default]
    Undecided,
    Closed,
    Open,
}

impl Outline {
    /// `block_of` gives the things of the subterm that has this index in the term that is drawn.
    pub(super) fn directed(
        mut self,
        directions: &Directions,
        block_of: impl Fn(usize) -> MovingBlock,
    ) -> Self {
        self = self.measured();
        if let Some(&root) = self.subterms_at(&directions.focus).first() {
            self = self.restricted(root).measured();
        }
        for root in self.subterms_at(&directions.opened) {
            if self.nodes[root].openness != Openness::Open {
                self.subterm(root).for_each(|place| self.nodes[place].openness = Openness::Open);
                self.open_around(root);
            }
        }
        let mut marks: Vec<ShownMark> = Vec::new();
        for mark in &directions.marks {
            let roots = self.subterms_at(&mark.nodes).into_iter().take(MOST_MARKED[0]);
            for (count, root) in roots.enumerate() {
                let node: usize = self.nodes[root].index;
                let label = mark.label.clone().filter(|_| count == 0);
                marks.push(ShownMark {
                    node,
                    source: self.nodes[root].source,
                    block: block_of(node),
                    label,
                });
                if count < MOST_MARKED[1] {
                    self.open_around(root);
                }
            }
        }
        for node in self.nodes.iter_mut().filter(|node| directions.closed.contains(&node.source)) {
            node.openness = Openness::Closed;
        }
        Self { marks: marks.into(), ..self }
    }

    /// Lists what has become of these nodes of the query. In a NEAL term, each starts with the boxes
    /// and contractions that are around it alone.
    fn subterms_at(&self, sources: &QueryNodes) -> Vec<Place> {
        let is_wanted = |&place: &Place| {
            let node: &OutlineNode = &self.nodes[place];
            node.kind != OutlineKind::Structure && sources.contains(&node.source)
        };
        let with_wrappers = |mut place: Place| {
            while place > 0
                && self.nodes[place].parent == place - 1
                && self.nodes[place - 1].kind == OutlineKind::Structure
                && self.nodes[place - 1].source == self.nodes[place].source
            {
                place -= 1;
            }
            place
        };
        let places = 0..if sources.is_empty() { 0 } else { self.nodes.len() };
        places.filter(is_wanted).map(with_wrappers).collect()
    }

    fn open_around(&mut self, mut place: Place) {
        while place > 0 {
            place = self.nodes[place].parent;
            if std::mem::replace(&mut self.nodes[place].openness, Openness::Open) == Openness::Open
            {
                return;
            }
        }
    }

    /// Returns the outline of one subterm.
    fn restricted(mut self, root: Place) -> Self {
        let kept = self.subterm(root);
        let moved = |place: Place| kept.contains(&place).then(|| place - root);
        let all_moved = |places: Vec<Place>| places.into_iter().filter_map(moved).collect();
        let Spotlight { firing, occurrences, argument } = self.spotlight;
        let node =
            |node: OutlineNode| OutlineNode { parent: moved(node.parent).unwrap_or(0), ..node };
        Self {
            part: Some(self.nodes[root].index),
            nodes: self.nodes.drain(kept.clone()).map(node).collect(),
            spotlight: Spotlight {
                firing: firing.and_then(moved),
                occurrences: all_moved(occurrences),
                argument: argument.and_then(moved),
            },
            selected: all_moved(self.selected),
            paragraphs: (self.paragraphs.into_iter())
                .filter_map(|(place, level)| Some((moved(place)?, level)))
                .collect(),
            box_sources: (self.box_sources.into_iter())
                .filter_map(|((place, level), source)| Some(((moved(place)?, level), source)))
                .collect(),
            ..Self::default()
        }
    }
}
