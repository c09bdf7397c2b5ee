//! How several pictures share one area: a tree of splits, which files, slides and the window all
//! read.

use super::{FigureSpec, Medium};
use crate::document::InferredQuery;
use crate::views::{FigureKind, View};
use kurbo::{Point, Size};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// The two parts stand side by side.
    Across,
    Down,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PaneTree<P = View> {
    Pane(P),
    Split(Split, Box<[PaneTree<P>; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Split {
    pub axis: Axis,
    /// The first part has this share of the room.
    pub share: f64,
}

impl Split {
    pub fn across(share: f64) -> Self {
        Self { axis: Axis::Across, share }
    }

    pub fn down(share: f64) -> Self {
        Self { axis: Axis::Down, share }
    }

    /// Puts two parts on its sides. A part that would have no room is left out.
    pub fn of<P>(self, first: PaneTree<P>, second: PaneTree<P>) -> PaneTree<P> {
        if self.share < 1.0 { PaneTree::Split(self, Box::new([first, second])) } else { first }
    }
}

impl PaneTree {
    /// Returns the panes of a figure of this query.
    pub fn of(spec: &FigureSpec, query: &InferredQuery, medium: Medium) -> Self {
        if let FigureKind::One(view) = spec.view {
            return Self::Pane(view);
        }
        let under_term: View = match spec.as_derivation {
            true if query.as_written.is_some() => View::EalDerivation,
            true => View::Derivation,
            false if medium == Medium::Slide => View::Sizes,
            false => View::Boxes,
        };
        let [left, term, net] = match medium {
            Medium::File { .. } | Medium::Window => [0.5, 0.5, 0.7],
            Medium::Slide => [0.52, if spec.as_derivation { 0.35 } else { 0.66 }, 1.0],
        };
        Split::across(left).of(
            Split::down(term).of(Self::Pane(View::Term), Self::Pane(under_term)),
            Split::down(net).of(Self::Pane(View::Net), Self::Pane(View::NealTerm)),
        )
    }

    pub fn panes(&self) -> Vec<View> {
        match self {
            Self::Pane(pane) => vec![*pane],
            Self::Split(_, parts) => parts.iter().flat_map(Self::panes).collect(),
        }
    }

    /// Returns the corner and the size of each pane. A side of `size` may be infinite.
    pub fn place(&self, corner: Point, size: Size, gap: f64) -> Vec<(View, Point, Size)> {
        let (Split { axis, share }, [first, second]) = match self {
            Self::Pane(pane) => return vec![(*pane, corner, size)],
            Self::Split(split, parts) => (*split, &**parts),
        };
        let part = |share: f64| match axis {
            Axis::Across => Size { width: share * (size.width - gap), ..size },
            Axis::Down => Size { height: share * (size.height - gap), ..size },
        };
        let second_corner = axis.after(corner, part(share), gap);
        [first.place(corner, part(share), gap), second.place(second_corner, part(1.0 - share), gap)]
            .concat()
    }
}

impl Axis {
    /// Returns the corner of what comes after an area, along this axis.
    pub fn after(self, corner: Point, size: Size, gap: f64) -> Point {
        match self {
            Axis::Across => corner + (size.width + gap, 0.0),
            Axis::Down => corner + (0.0, size.height + gap),
        }
    }
}
