//! All that varies from view to view. The window, the exports and the slides ask a view's class
//! what it can do, so that they need no list of their own.

use super::fitting::search::{Fitted, lay_out};
use super::{Detail, NoPicture, View, ViewInput, directing};
use crate::scene::Scene;

type Draw = fn(&ViewInput) -> Result<Scene, NoPicture>;

pub struct ViewClass {
    pub title: &'static str,
    /// Commands, lectures and links call the view by this name.
    pub key: &'static str,
    /// Whether it is only a pane of the window or a part of a figure, so that no command asks for it.
    pub is_part: bool,
    pub kind: ViewKind,
    pub subject: ViewSubject,
    pub steps: ViewSteps,
    /// The size of the main text in its scenes. Scripts and the numbers of levels are smaller.
    pub text_size: f64,
    /// Where there is room to spare, the view's text grows to this multiple of the usual largest
    /// size.
    pub prominence: f64,
    /// Whether it has no picture of an untypable term.
    pub needs_typing: bool,
    /// Whether a step fades one picture into the next, instead of moving its parts.
    pub dissolves: bool,
    /// Draws the view once, with the folding and the room that the input has.
    pub draw: Draw,
}

/// The shape of a picture, which decides how it is fitted to a space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewKind {
    /// The picture is a term, which is broken into lines.
    Formula,
    /// The picture is a tree of inference rules.
    Proof,
    Tree,
    /// The picture has nodes joined by wires.
    Net,
    Chart,
    /// The picture is a page of text.
    Page,
}

/// What a view is a picture of, and so which steps change it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewSubject {
    Term,
    Neal,
    /// The graph is made from the NEAL term, and only optimal reduction rewrites it.
    SharingGraph,
    /// Whichever of these the strategy rewrites.
    Rewritten,
}

/// What the steps of a view are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewSteps {
    /// It shows one step of the reduction.
    Reduction,
    /// It shows one step in the light of all the others, which must be recorded first.
    WholeRun,
    /// Its steps are those of the algorithm PT.
    Pt,
    /// It looks the same at every step.
    Still,
}

impl ViewSteps {
    /// Whether a position means the same in both.
    pub fn is_same_clock(self, other: Self) -> bool {
        (self == Self::Pt) == (other == Self::Pt)
    }
}

impl ViewClass {
    /// Describes a view of the typed λ-term at one step of its reduction.
    pub const fn new(
        key: &'static str,
        title: &'static str,
        kind: ViewKind,
        text_size: f64,
        draw: Draw,
    ) -> Self {
        Self {
            title,
            key,
            is_part: false,
            kind,
            subject: ViewSubject::Term,
            steps: ViewSteps::Reduction,
            text_size,
            prominence: match kind {
                ViewKind::Page => 0.85,
                ViewKind::Chart => 0.7,
                _ => 1.0,
            },
            needs_typing: true,
            dissolves: matches!(kind, ViewKind::Page),
            draw,
        }
    }
}

impl View {
    pub fn title(self) -> &'static str {
        self.class().title
    }

    pub fn text_size(self) -> f64 {
        self.class().text_size
    }

    /// Whether it is drawn from the NEAL term, and not from the λ-term.
    pub fn is_neal(self) -> bool {
        matches!(self.class().subject, ViewSubject::Neal | ViewSubject::SharingGraph)
    }

    pub fn is_page(self) -> bool {
        self.class().kind == ViewKind::Page
    }

    pub fn is_net(self) -> bool {
        self.class().kind == ViewKind::Net
    }

    pub fn is_proof(self) -> bool {
        self.class().kind == ViewKind::Proof
    }

    pub(super) fn is_tree(self) -> bool {
        matches!(self.class().kind, ViewKind::Proof | ViewKind::Tree)
    }

    /// Whether folding makes the view smaller.
    pub fn folds(self) -> bool {
        !matches!(self.class().kind, ViewKind::Page | ViewKind::Chart)
    }

    /// Whether it draws the subterms of the query, so that an author can point at one.
    pub fn takes_directions(self) -> bool {
        self == View::History || (self.folds() && self.class().subject != ViewSubject::SharingGraph)
    }

    /// Whether its pictures have this detail, and can leave it out.
    pub fn has(self, detail: Detail) -> bool {
        match detail {
            Detail::Terms => self.is_tree(),
            Detail::EmptyZones => self == View::Derivation,
            Detail::RuleNames => self.is_proof(),
            Detail::LevelNumbers => self.takes_directions(),
            Detail::Colours => true,
        }
    }

    /// Draws the view so that it fits its space. The error says why there is no picture.
    pub(super) fn draw(self, input: &ViewInput) -> Result<Fitted<Scene>, NoPicture> {
        let mut fitted = lay_out(self, input, |input| self.draw_once(input), |scene| scene)?;
        fitted.drawn.drop_unseen();
        Ok(fitted)
    }

    /// Draws the view with the folding and the room that the input has.
    pub(super) fn draw_once(self, input: &ViewInput) -> Result<Scene, NoPicture> {
        Ok(self.finish((self.class().draw)(input)?, input))
    }

    /// Does to a picture what all views have in common.
    pub(super) fn finish(self, mut scene: Scene, input: &ViewInput) -> Scene {
        scene.is_folded |= input.folding.is_for_room();
        scene.omissions.extend_from_slice(&input.folding.omissions);
        if matches!(self.class().kind, ViewKind::Formula | ViewKind::Net) {
            directing::tint_marks(&mut scene, input, self.text_size());
        }
        if !input.options.shows(Detail::LevelNumbers) {
            scene.drop_level_numbers();
        }
        if !input.options.shows(Detail::Colours) {
            scene.drop_colours();
        }
        if let Some(level) = input.options.only_level {
            scene.dim_all_but(level);
        }
        scene.finish()
    }
}
