//! What is folded away. It is said in terms of the query, so a fold holds in every view and passes
//! to the copies that reduction makes.

use super::miniature::Miniature;
use crate::scene::{Omission, Subject};
use crate::syntax::{NodeId, Term};
use crate::typing::Level;
use crate::views::directing::ShownMark;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, LazyLock};

/// A box, or a subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fold {
    pub source: NodeId,
    /// For a box, the level of its contents.
    pub boxed: Option<Level>,
}

impl Fold {
    pub fn of(subject: &Subject) -> Option<Fold> {
        subject.node.map(|node| Fold { source: node.source, boxed: subject.boxed })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Depth {
    /// Nothing is folded unless the picture would not fit its space.
    #[default]
    AsNeeded,
    /// Like `AsNeeded`, but a picture that is given no size must still fit a page.
    ToPage,
    /// Everything is shown, up to the limit on what is drawn.
    Whole,
    /// The boxes with contents deeper than this are folded.
    Upto(Level),
}

impl Depth {
    /// Whether a picture may fold more than the user has asked for, to fit its space.
    pub fn folds_for_room(self) -> bool {
        matches!(self, Self::AsNeeded | Self::ToPage)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Folds {
    pub depth: Depth,
    /// The user has folded (`true`) or unfolded (`false`) these, which overrides `depth`.
    pub chosen: FxHashMap<Fold, bool>,
}

/// What one layout folds. Nodes are given by their indices in the term that the view draws, which
/// is a λ-term or a NEAL term.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Folding {
    /// The outermost folded subterms.
    pub(super) folded: FxHashMap<usize, FoldedSubterm>,
    /// The names of the subterms that are drawn open.
    pub(super) labels: FxHashMap<usize, Arc<str>>,
    /// The identities of the nodes that are drawn open, if anything is folded for room.
    pub(super) kept_open: Option<FxHashSet<u64>>,
    /// The folds that the user has not asked for, from left to right.
    pub omissions: Vec<Omission>,
    /// If only one subterm is drawn, this is its root.
    pub part: Option<usize>,
    pub(super) marks: Arc<[ShownMark]>,
    /// Whether room is short, so that the view should shorten its texts.
    pub is_terse: bool,
}

/// A subterm that is drawn as its name, with a miniature of its boxes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FoldedSubterm {
    pub name: Option<Arc<str>>,
    /// If the fold is that of a box around the subterm, the level of that box's contents. Any
    /// boxes between it and the subterm are in the miniature.
    pub boxed: Option<Level>,
    pub miniature: Miniature,
}

impl FoldedSubterm {
    /// Returns what is written in place of the subterm.
    pub fn text(&self) -> &str {
        self.name.as_deref().unwrap_or("…")
    }
}

impl Folding {
    /// Returns a folding with no fold and no label.
    pub fn none() -> &'static Folding {
        static NONE: LazyLock<Folding> = LazyLock::new(Folding::default);
        &NONE
    }

    pub fn folded(&self, node: usize) -> Option<&FoldedSubterm> {
        self.folded.get(&node)
    }

    /// Returns the name to write beside a subterm that is open.
    pub fn label(&self, node: usize) -> Option<&Arc<str>> {
        self.labels.get(&node)
    }

    /// Returns for each node of a λ-term the level of the deepest box around it alone that no fold hides.
    pub fn deepest_shown(&self, term: &Term) -> Vec<Level> {
        let mut deepest: Vec<Level> = vec![Level::MAX; term.len()];
        for (&node, fold) in &self.folded {
            deepest[node..term.end(NodeId::new(node)).index()].fill(0);
            deepest[node] = fold.boxed.unwrap_or(Level::MAX);
        }
        deepest
    }

    pub fn marks(&self) -> &[ShownMark] {
        &self.marks
    }

    /// Whether anything is folded that the user has not asked to fold.
    pub fn is_for_room(&self) -> bool {
        self.kept_open.is_some()
    }
}
