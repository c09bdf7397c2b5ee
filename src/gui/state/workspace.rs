//! The panes that the user has arranged. No view is in two panes, so a pane goes by its view.

use crate::figure::{Axis, FigureSpec, PaneTree, Split};
use crate::reduce::Strategy;
use crate::views::{FigureKind, View, ViewSteps, ViewSubject};
use kurbo::{Point, Size};

/// A new pane is placed as if the panes shared an area of this shape.
const USUAL_AREA: Size = Size::new(3.0, 2.0);
/// Under optimal reduction the second of each pair moves, and the first stands still.
const OPTIMAL_STAND_INS: [(View, View); 2] =
    [(View::Net, View::Sharing), (View::Term, View::ReadBack)];

#[derive(Clone, Debug, PartialEq)]
pub struct Workspace {
    tree: PaneTree,
    /// The pane that keys, menus and exports act on.
    active: View,
    /// Whether the active pane has the window to itself.
    is_filled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PaneChange {
    Activate(View),
    /// Puts a view in the active pane. If another pane has it, the two change places.
    Show(View),
    /// Opens a view in one half of the active pane.
    Split(Axis, View),
    /// Opens a view in one half of the largest pane.
    Add(View),
    Close,
    Fill(bool),
    /// Gives this share to the first side of the split that parts two panes.
    Resize([View; 2], f64),
    Reset,
}

impl Default for Workspace {
    fn default() -> Self {
        Self::new(Split::across(0.5).of(PaneTree::Pane(View::Term), PaneTree::Pane(View::Net)))
    }
}

impl Workspace {
    fn new(tree: PaneTree) -> Self {
        Self { active: tree.panes()[0], tree, is_filled: false }
    }

    /// Returns the panes for a link or a stored state that names only a figure.
    pub fn of_figure(spec: &FigureSpec) -> Self {
        if let FigureKind::One(view) = spec.view {
            return Self::new(PaneTree::Pane(view));
        }
        let mut workspace = Self::default();
        if spec.as_derivation {
            workspace.apply(PaneChange::Split(Axis::Down, View::Derivation));
        }
        if spec.strategy == Strategy::Optimal {
            workspace.follow(spec.strategy);
        }
        workspace
    }

    pub fn tree(&self) -> &PaneTree {
        &self.tree
    }

    pub fn active(&self) -> View {
        self.active
    }

    pub fn filling(&self) -> Option<View> {
        self.is_filled.then_some(self.active)
    }

    pub fn has(&self, view: View) -> bool {
        self.tree.panes().contains(&view)
    }

    /// Whether some pane shows what only optimal reduction has.
    pub fn needs_optimal(&self) -> bool {
        self.tree.panes().into_iter().any(is_optimal)
    }

    /// Whether some pane moves when a step only commutes a contraction.
    pub fn shows_commutations(&self) -> bool {
        self.has(View::NealTerm) || self.has(View::NealDerivation)
    }

    /// Returns the figure whose steps the player goes through.
    pub fn figure(&self) -> FigureKind {
        let views: Vec<View> = self.tree.panes();
        let leader = views.iter().find(|view| views.len() == 1 || is_pt(**view));
        leader.and_then(|view| FigureKind::named(view.class().key)).unwrap_or(FigureKind::Lockstep)
    }

    pub fn apply(&mut self, change: PaneChange) {
        let active: View = self.active;
        match change {
            PaneChange::Activate(view) | PaneChange::Split(_, view) | PaneChange::Add(view)
                if self.has(view) =>
            {
                self.active = view
            }
            PaneChange::Activate(_) => {}
            PaneChange::Show(view) => self.exchange(active, view),
            PaneChange::Split(axis, view) => {
                let halves: PaneTree =
                    Split { axis, share: 0.5 }.of(PaneTree::Pane(active), PaneTree::Pane(view));
                self.rebuild(|pane| {
                    Some(if pane == active { halves.clone() } else { PaneTree::Pane(pane) })
                });
                (self.active, self.is_filled) = (view, false);
            }
            PaneChange::Add(view) => {
                let places = self.tree.place(Point::ZERO, USUAL_AREA, 0.0).into_iter().rev();
                let largest = places.max_by(|a, b| a.2.area().total_cmp(&b.2.area()));
                let Some((pane, _, size)) = largest else { return };
                self.active = pane;
                let axis: Axis = if size.width > size.height { Axis::Across } else { Axis::Down };
                self.apply(PaneChange::Split(axis, view));
            }
            PaneChange::Close => self.close(active),
            PaneChange::Fill(is_filled) => self.is_filled = is_filled,
            PaneChange::Resize(panes, share) => resize(&mut self.tree, panes, share),
            PaneChange::Reset => *self = Self::default(),
        }
    }

    /// Puts `new` in the pane of `old`, unless it has a pane already.
    pub fn replace(&mut self, old: View, new: View) {
        if !self.has(new) {
            self.exchange(old, new);
        }
    }

    /// Turns to the views that move under a strategy that has just been chosen.
    pub fn follow(&mut self, strategy: Strategy) {
        if strategy != Strategy::Optimal {
            for (usual, optimal) in OPTIMAL_STAND_INS {
                self.replace(optimal, usual);
            }
            for view in self.tree.panes().into_iter().filter(|&view| is_optimal(view)) {
                self.close(view);
                self.replace(view, View::Net);
            }
        } else if !self.needs_optimal() {
            for (usual, optimal) in OPTIMAL_STAND_INS {
                self.replace(usual, optimal);
            }
            self.apply(PaneChange::Add(View::Costs));
            self.apply(PaneChange::Add(View::Sharing));
        }
    }

    fn exchange(&mut self, old: View, new: View) {
        let other = |view: View| match view {
            _ if view == old => new,
            _ if view == new => old,
            _ => view,
        };
        self.rebuild(|view| Some(PaneTree::Pane(other(view))));
        self.active = other(self.active);
    }

    /// Closes a pane, unless it is the last.
    fn close(&mut self, closed: View) {
        let place = self.tree.panes().iter().position(|&view| view == closed);
        self.rebuild(|view| (view != closed).then_some(PaneTree::Pane(view)));
        if !self.has(self.active) {
            self.active = self.tree.panes()[place.unwrap_or(0).saturating_sub(1)];
            self.is_filled = false;
        }
    }

    fn rebuild(&mut self, part: impl Fn(View) -> Option<PaneTree>) {
        if let Some(tree) = rebuilt(&self.tree, &part) {
            self.tree = tree;
        }
    }

    /// Writes the tree as links and `state.json` have it. A split is its axis and its first side's
    /// percentage, followed by its two sides: `across.50.term.net`.
    pub fn spelling(&self) -> String {
        fn spell(tree: &PaneTree) -> String {
            match tree {
                PaneTree::Pane(view) => view.class().key.into(),
                PaneTree::Split(Split { axis, share }, parts) => {
                    let axis: &str = if *axis == Axis::Across { "across" } else { "down" };
                    let percent: f64 = (100.0 * share).round().clamp(1.0, 99.0);
                    format!("{axis}.{percent}.{}.{}", spell(&parts[0]), spell(&parts[1]))
                }
            }
        }
        spell(&self.tree)
    }

    pub fn parse(spelling: &str) -> Option<Self> {
        let words: Vec<&str> = spelling.split('.').collect();
        // No tree has more words than this, which bounds the depth of the recursion.
        if words.len() > 3 * View::ALL.len() {
            return None;
        }
        let mut words = words.into_iter();
        let tree: PaneTree = parse_tree(&mut words, &mut View::ALL.to_vec())?;
        words.next().is_none().then(|| Self::new(tree))
    }
}

/// Returns the tree with each pane replaced by its `part`. A pane that has none gives its room to
/// its neighbour.
pub fn rebuilt<P>(
    tree: &PaneTree,
    part: &impl Fn(View) -> Option<PaneTree<P>>,
) -> Option<PaneTree<P>> {
    match tree {
        PaneTree::Pane(view) => part(*view),
        PaneTree::Split(split, parts) => match parts.each_ref().map(|side| rebuilt(side, part)) {
            [Some(first), Some(second)] => Some(PaneTree::Split(*split, [first, second].into())),
            [first, second] => first.or(second),
        },
    }
}

fn resize(tree: &mut PaneTree, panes: [View; 2], share: f64) {
    let PaneTree::Split(split, parts) = tree else { return };
    let has_both = |part: &&mut PaneTree| panes.iter().all(|pane| part.panes().contains(pane));
    match parts.iter_mut().find(has_both) {
        Some(part) => resize(part, panes, share),
        None => split.share = share,
    }
}

fn parse_tree<'a>(
    words: &mut impl Iterator<Item = &'a str>,
    unused: &mut Vec<View>,
) -> Option<PaneTree> {
    let axis: Axis = match words.next()? {
        "across" => Axis::Across,
        "down" => Axis::Down,
        key => {
            let index: usize = unused.iter().position(|view| view.class().key == key)?;
            return Some(PaneTree::Pane(unused.swap_remove(index)));
        }
    };
    let percent: u8 = words.next()?.parse().ok().filter(|percent| (1..100).contains(percent))?;
    let split = Split { axis, share: f64::from(percent) / 100.0 };
    Some(split.of(parse_tree(words, unused)?, parse_tree(words, unused)?))
}

fn is_optimal(view: View) -> bool {
    view.class().subject == ViewSubject::SharingGraph
}

fn is_pt(view: View) -> bool {
    view.class().steps == ViewSteps::Pt
}

#[cfg(test)]
mod tests {
    use super::PaneChange::*;
    use super::*;

    #[test]
    fn panes_are_split_exchanged_resized_and_closed() {
        let mut workspace = Workspace::default();
        for (change, spelling) in [
            (Add(View::Boxes), "across.50.down.50.term.boxes.net"),
            (Show(View::Net), "across.50.down.50.term.net.boxes"),
            (Resize([View::Term, View::Net], 0.3), "across.50.down.30.term.net.boxes"),
            (Resize([View::Net, View::Boxes], 0.6), "across.60.down.30.term.net.boxes"),
            (Close, "across.60.term.boxes"),
            (Split(Axis::Across, View::Sizes), "across.60.across.50.term.sizes.boxes"),
            (Reset, "across.50.term.net"),
            (Close, "net"),
            (Close, "net"),
        ] {
            workspace.apply(change);
            assert_eq!(workspace.spelling(), spelling);
            assert_eq!(Workspace::parse(spelling).unwrap().tree, workspace.tree);
            assert!(workspace.has(workspace.active));
        }
    }

    #[test]
    fn a_bad_spelling_is_refused() {
        let deep = "down.50.".repeat(100_000);
        for bad in ["", "nett", "net.term", "down.50.net.net", "down.0.net.term", "down.50", &deep]
        {
            assert_eq!(Workspace::parse(bad), None);
        }
    }

    #[test]
    fn the_panes_follow_the_strategy_there_and_back() {
        let mut workspace = Workspace::default();
        workspace.follow(Strategy::Optimal);
        assert_eq!(workspace.spelling(), "across.50.down.50.read-back.costs.sharing");
        workspace.follow(Strategy::ByName);
        assert_eq!(workspace.tree, Workspace::default().tree);
        for spelling in ["costs", "down.50.costs.sharing", "down.50.net.sharing"] {
            let mut workspace = Workspace::parse(spelling).unwrap();
            workspace.follow(Strategy::Level);
            assert_eq!(workspace.spelling(), "net");
        }
    }
}
