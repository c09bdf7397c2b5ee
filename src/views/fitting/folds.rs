//! What is folded away. It is said in terms of the query, so a fold holds in every view and passes
//! to the copies that reduction makes.

use crate::scene::Subject;
use crate::syntax::NodeId;
use crate::typing::Level;
use rustc_hash::FxHashMap;

/// A box of at most this many nodes is so small that folding it would save no room.
const SMALL_BOX: usize = 7;

/// A box, or the subderivation of a subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fold {
    pub source: NodeId,
    /// For a box, this is the level of its contents.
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

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Folds {
    pub depth: Depth,
    /// The user has folded (`true`) or unfolded (`false`) these, which overrides `depth`.
    pub chosen: FxHashMap<Fold, bool>,
}

impl Folds {
    pub fn whole(&self) -> Folding<'_> {
        Folding { chosen: &self.chosen, detail: FoldDetail::Whole, keeps_names: false }
    }
}

/// How many of its boxes or rules one layout shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FoldDetail {
    Whole,
    Upto(Level),
    /// The layout shows this share of the amount that the view finds readable.
    Within(f64),
}

/// A box that a view may fold.
pub struct FoldableBox {
    pub source: NodeId,
    /// The box's contents are at this level.
    pub level: Level,
    /// The number of nodes that the box would show if it were open.
    pub size: usize,
    pub holds_next_cut: bool,
}

/// What one attempt at a layout folds.
#[derive(Clone, Copy)]
pub struct Folding<'a> {
    pub chosen: &'a FxHashMap<Fold, bool>,
    pub detail: FoldDetail,
    pub keeps_names: bool,
}

impl<'a> Folding<'a> {
    /// Returns the deepest level that is left open. `sizes` counts the nodes that each level would
    /// show.
    pub fn deepest(&self, sizes: &[usize], readable: usize) -> Level {
        match self.detail {
            FoldDetail::Whole => Level::MAX,
            FoldDetail::Upto(level) => level,
            FoldDetail::Within(share) => {
                let mut total = 0;
                let overflowing = sizes.iter().position(|size| {
                    // Even an empty level is a frame to draw.
                    total += size + 1;
                    total as f64 > share * readable as f64
                });
                overflowing.map_or(Level::MAX, |level| level.saturating_sub(1) as Level)
            }
        }
    }

    /// Whether a box is folded. `deepest` comes from [`Folding::deepest`].
    pub fn hides_box(&self, own: FoldableBox, deepest: Level) -> bool {
        let FoldableBox { source, level, size, holds_next_cut } = own;
        let is_small = size <= SMALL_BOX && level - 1 <= deepest;
        let is_spared = match self.detail {
            FoldDetail::Within(share) => is_small || (holds_next_cut && share > 0.0),
            FoldDetail::Whole | FoldDetail::Upto(_) => false,
        };
        let chosen = self.chosen.get(&Fold { source, boxed: Some(level) });
        chosen.copied().unwrap_or(level > deepest && !is_spared)
    }

    /// Whether a definition or a numeral at this place of the query is drawn by its name.
    pub fn keeps_name(&self, source: NodeId) -> bool {
        self.chosen.get(&Fold { source, boxed: None }).copied().unwrap_or(self.keeps_names)
    }

    /// Returns the budget for unfolding a tree breadth first.
    pub fn budget(&self, readable: usize, most: usize) -> Budget<'a> {
        let first = match self.detail {
            FoldDetail::Within(share) => (share * readable as f64) as usize,
            FoldDetail::Whole | FoldDetail::Upto(_) => most,
        };
        Budget { folds: *self, pools: vec![first], grant: readable / 2, left: most }
    }
}

/// How much more of a tree may be unfolded. A node that the user unfolds gets an allowance of its
/// own, called a pool, so that more than one row opens under it.
pub struct Budget<'a> {
    folds: Folding<'a>,
    pools: Vec<usize>,
    grant: usize,
    left: usize,
}

impl Budget<'_> {
    /// Pays `cost` from `pool` to open `fold`, and returns the pool that its children pay from.
    /// Returns `None` if it stays folded. The root's pool is 0.
    pub fn open(&mut self, fold: Fold, pool: usize, cost: usize) -> Option<usize> {
        let too_deep = fold.boxed.is_some_and(|level| level > self.folds.deepest(&[], 0));
        let pool = match self.folds.chosen.get(&fold) {
            Some(false) => {
                self.pools.push(self.grant + cost);
                self.pools.len() - 1
            }
            None if !too_deep => pool,
            _ => return None,
        };
        (self.pools[pool], self.left) =
            self.pools[pool].checked_sub(cost).zip(self.left.checked_sub(cost))?;
        Some(pool)
    }
}
