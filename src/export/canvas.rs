//! Where the parts of a figure go: its title, its pictures, and its caption.

use crate::figure::{Axis, PaneTree};
use crate::scene::{Face, Layer, Omission, Paint, Scene, Tween, centring, fit};
use crate::views::{LINE_HEIGHT, Paragraph, Space, TextRun, View};
use kurbo::{Point, Rect, Size, Vec2};

const GAP: f64 = 16.0;
/// The size of the caption, if no size of text is given.
const USUAL_TEXT: f64 = 15.0;
const TITLE_SCALE: f64 = 1.2;
/// A figure with words is at least this wide, if it has the room.
const WORDS_WIDTH: f64 = 520.0;

/// What a figure has to hold, before any picture is drawn.
pub struct CanvasPlan<'a> {
    pub panes: PaneTree,
    pub space: Option<Space>,
    pub title: &'a str,
    pub has_caption: bool,
}

/// How large one picture gets, over all the steps of an export.
#[derive(Clone)]
pub struct PictureExtent {
    union: Rect,
    largest: Size,
    /// The largest size between two steps. In mid-step a picture may shrink to stay in its frame.
    at_rest: Size,
    losses: Losses,
}

/// What some pictures leave out without having been asked to.
#[derive(Clone, Default)]
pub struct Losses {
    /// Whether more room would show more.
    pub is_folded: bool,
    /// These are of the picture that has the most.
    pub omissions: Vec<Omission>,
}

impl Losses {
    pub fn of(scene: &Scene) -> Self {
        Self { is_folded: scene.is_folded, omissions: scene.omissions.clone() }
    }

    pub fn join(self, other: Self) -> Self {
        let is_folded: bool = self.is_folded || other.is_folded;
        Self {
            is_folded,
            ..if other.omissions.len() > self.omissions.len() { other } else { self }
        }
    }
}

impl PictureExtent {
    pub fn of(tween: &Tween) -> Self {
        let headroom: f64 = tween.headroom();
        let at_rest: Size = tween.from.bounds.size().max(tween.to.bounds.size());
        let extent = |bounds: Rect| Self {
            union: Rect { y0: bounds.y0 - headroom, ..bounds },
            largest: bounds.inflate(0.0, headroom).size(),
            at_rest,
            losses: Losses::of(&tween.from),
        };
        let later = tween.stages.iter().map(|stage| extent(stage.bounds));
        later.fold(extent(tween.from.bounds), Self::join)
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            union: self.union.union(other.union),
            largest: self.largest.max(other.largest),
            at_rest: self.at_rest.max(other.at_rest),
            losses: self.losses.join(other.losses),
        }
    }
}

pub struct ExportCanvas {
    pub size: Size,
    panels: Vec<CanvasPanel>,
    caption_top: Option<f64>,
}

struct CanvasPanel {
    view: View,
    frame: Rect,
    scale: f64,
    /// This part of the scene is in the frame at every step. With none, each picture is centred
    /// there.
    fixed: Option<Rect>,
    losses: Losses,
}

impl CanvasPlan<'_> {
    /// Returns the space that the title, the caption and the other pictures leave to this view.
    pub fn space_of(&self, view: View) -> Option<Space> {
        let space = self.space?;
        let height =
            space.size.height - self.title_height(space.size.width) - self.caption_height();
        let places = self.panes.place(Point::ZERO, Size { height, ..space.size }, GAP);
        let (_, _, size) = places.into_iter().find(|place| place.0 == view)?;
        Some(Space { size: size.max(Size::new(GAP, GAP)), ..space })
    }

    /// Lays the canvas out, given one extent for each pane.
    pub fn canvas(&self, extents: impl IntoIterator<Item = PictureExtent>) -> ExportCanvas {
        let panes = self.panes.panes().into_iter().zip(extents);
        let mut panels: Vec<CanvasPanel> =
            panes.map(|(view, extent)| self.panel(view, extent)).collect();
        let whole = pack(&self.panes, &mut panels);
        let words = self.words_width(whole.width);
        let width =
            whole.width.max(if self.has_caption { words } else { self.title(words).width + GAP });
        let top = self.title_height(words);
        shift(&mut panels, Vec2::new((width - whole.width) / 2.0, top));
        let size = Size::new(width, top + whole.height + self.caption_height()).ceil();
        ExportCanvas {
            size: self.space.map_or(size, |space| size.min(space.size)),
            panels,
            caption_top: self.has_caption.then_some(top + whole.height + GAP / 2.0),
        }
    }

    /// Puts the pictures of one step on the canvas, with the title and the caption.
    pub fn layers(&self, canvas: &ExportCanvas, tweens: Vec<Tween>, caption: &str) -> Vec<Layer> {
        let (mut words, width) = (Scene::default(), canvas.size.width);
        let mut centre = |paragraph: Paragraph, top: f64| {
            paragraph.paint(&mut words, Point::new((width - paragraph.width) / 2.0, top))
        };
        centre(self.title(self.words_width(width)), GAP / 2.0);
        if let Some(top) = canvas.caption_top {
            centre(Paragraph::wrapped(caption, self.text_size(), Paint::Ink, width - GAP), top);
        }
        let layer = |(tween, panel): (Tween, &CanvasPanel)| match panel.fixed {
            Some(bounds) => Layer::fixed(tween, centring(bounds, panel.frame, panel.scale)),
            None => Layer::centred(tween, panel.frame, |size| {
                fit(size.to_rect(), panel.frame, panel.scale).scale
            }),
        };
        tweens.into_iter().zip(&canvas.panels).map(layer).chain([Layer::still(words)]).collect()
    }

    /// Returns the panel for one view, with its frame still at the origin.
    fn panel(&self, view: View, extent: PictureExtent) -> CanvasPanel {
        let space = self.space_of(view);
        let scale_for = |size: Size| space.map_or(1.0, |space| space.scale(view, size));
        let scale = scale_for(extent.at_rest);
        // What a step leaves alone stays in its place, unless the room for that would shrink the
        // text.
        let fixed = Some(extent.union).filter(|union| scale_for(union.size()) >= scale);
        let size = fixed.map_or(extent.largest, |union| union.size()) * scale;
        let size: Size = space.map_or(size, |space| size.min(space.size));
        CanvasPanel { view, frame: size.to_rect(), scale, fixed, losses: extent.losses }
    }

    fn text_size(&self) -> f64 {
        self.space.map_or(USUAL_TEXT, |space| space.text)
    }

    fn words_width(&self, pictures: f64) -> f64 {
        let room = self.space.map_or(f64::INFINITY, |space| space.size.width);
        pictures.max(WORDS_WIDTH * self.text_size() / USUAL_TEXT).min(room)
    }

    pub fn title(&self, width: f64) -> Paragraph {
        let runs = [TextRun::new(self.title.trim(), Face::Math, Paint::Ink)];
        Paragraph::new(&runs, TITLE_SCALE * self.text_size(), width - GAP)
    }

    pub fn title_height(&self, width: f64) -> f64 {
        let height = self.title(width).height;
        if height > 0.0 { height + GAP } else { 0.0 }
    }

    fn caption_height(&self) -> f64 {
        let lines = if self.words_width(0.0) < 30.0 * self.text_size() { 4.0 } else { 2.0 };
        if self.has_caption { GAP + lines * LINE_HEIGHT * self.text_size() } else { 0.0 }
    }
}

/// Moves the panels of a tree next to each other, from the origin on, and returns the size of the
/// whole. The smaller part of each split is centred on the larger.
fn pack(tree: &PaneTree, panels: &mut [CanvasPanel]) -> Size {
    let PaneTree::Split(split, parts) = tree else { return panels[0].frame.size() };
    let (first_panels, second_panels) = panels.split_at_mut(parts[0].panes().len());
    let first = pack(&parts[0], first_panels);
    let second = pack(&parts[1], second_panels);
    let centring = |size: Size| {
        let spare = (first.max(second) - size) / 2.0;
        match split.axis {
            Axis::Across => Point::new(0.0, spare.height),
            Axis::Down => Point::new(spare.width, 0.0),
        }
    };
    let second_corner = split.axis.after(centring(second), first, GAP).to_vec2();
    shift(first_panels, centring(first).to_vec2());
    shift(second_panels, second_corner);
    first.max(second + second_corner.to_size())
}

fn shift(panels: &mut [CanvasPanel], offset: Vec2) {
    for panel in panels {
        panel.frame = panel.frame + offset;
    }
}

impl ExportCanvas {
    pub fn losses(&self) -> Losses {
        self.panels.iter().map(|panel| panel.losses.clone()).fold(Losses::default(), Losses::join)
    }

    /// Returns the size of the smallest main text.
    pub fn text_size(&self) -> f64 {
        let sizes = self.panels.iter().map(|panel| panel.scale * panel.view.text_size());
        sizes.fold(f64::INFINITY, f64::min)
    }
}
