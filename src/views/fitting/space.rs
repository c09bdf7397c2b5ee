//! A pane, a slide and a page are one problem: a width, a height and a text size. A view is laid
//! out in them by trying less and less generous layouts, until one fits.

use super::folds::{FoldDetail, Folding};
use crate::scene::{MARGIN, Scene};
use crate::views::{Depth, NoPicture, View, ViewInput};
use kurbo::Size;

/// Text is never set smaller than this share of the size that is asked for.
const FLOOR: f64 = 0.8;
/// Successive layouts show these shares of what a view finds readable. A space that scrolls tries
/// only the first few.
const SHARES: [f64; 6] = [1.0, 0.4, 0.16, 0.07, 0.03, 0.0];
const SHARES_BEFORE_SCROLLING: usize = 4;
/// A term with more nodes than this gets only one of those shares, as each layout takes time for
/// all of it.
const RETRIED_NODES: usize = 50_000;
/// A term with more nodes than this may be far too large for its space at any folding. Its tightest
/// layout is tried first, and the others are skipped if that is more than [`HOPELESS`] times as
/// wide or high as the space.
const PROBED_NODES: usize = 500;
const HOPELESS: f64 = 2.0;
/// A query with no definitions and at most this many nodes, such as `2 3`, has its numerals spelt
/// out.
const SHORT_QUERY: usize = 30;

/// The area that a picture must fit, and the size of its text. All the lengths are in one unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Space {
    /// Either side may be infinite.
    pub size: Size,
    pub text: f64,
    /// A small picture is enlarged until its text is about this large.
    pub largest_text: f64,
    pub scrolls: bool,
}

impl Space {
    pub fn floor(&self) -> f64 {
        FLOOR * self.text
    }

    /// Returns how much to enlarge a picture of this view. One that does not fit stays at the floor
    /// if the space scrolls, and is shrunk further if it does not.
    pub fn scale(&self, view: View, picture: Size) -> f64 {
        let fitting = (self.size.width / picture.width).min(self.size.height / picture.height);
        let least = if self.scrolls { self.floor() / view.text_size() } else { 0.0 };
        fitting.min(self.largest_for(view) / view.text_size()).max(least)
    }

    fn largest_for(&self, view: View) -> f64 {
        let grown = self.text.max(view.class().prominence * self.largest_text);
        if self.largest_text > self.text { grown } else { self.text }
    }

    /// Lists the sizes of text that are worth a layout of their own, from the largest down.
    fn text_sizes(&self, view: View) -> Vec<f64> {
        let largest = self.largest_for(view);
        let mut sizes = match view {
            // A net has one shape at any size.
            _ if view.is_net() => Vec::new(),
            // A tree is better whole than cut up for the sake of large letters.
            _ if view.is_tree() => vec![self.text],
            _ => vec![largest, (largest * self.text).sqrt(), self.text],
        };
        sizes.push(self.floor());
        sizes.dedup_by(|a, b| (*a - *b).abs() < 0.01);
        sizes
    }

    /// Returns the space in the units of a scene whose main text is to have this size, less its
    /// margins.
    fn room(&self, view: View, text: f64) -> Size {
        self.size * (view.text_size() / text) - Size::new(2.0 * MARGIN, 2.0 * MARGIN)
    }
}

/// Calls `draw` with more and more folded away, and at each folding with smaller and smaller text,
/// until what it draws fits the space. If nothing does, the last result stands. `measure` gives the
/// size of a result as a scene.
pub fn lay_out<T>(
    view: View,
    input: &ViewInput,
    draw: impl Fn(&ViewInput) -> Result<T, NoPicture>,
    measure: impl Fn(&T) -> &Scene,
) -> Result<T, NoPicture> {
    let Some(space) = input.options.space else {
        return draw(&ViewInput { folding: least_folding(view, input), ..*input });
    };
    let (foldings, text_sizes) = (foldings(view, input), space.text_sizes(view));
    if input.state.term.len() > PROBED_NODES
        && let [_, .., folding] = foldings[..]
    {
        let room = space.room(view, space.floor());
        if let Ok(tightest) = draw(&ViewInput { folding, room: Some(room), ..*input }) {
            let size = measure(&tightest).extent().size();
            if size.width > HOPELESS * room.width || size.height > HOPELESS * room.height {
                return Ok(tightest);
            }
        }
    }
    let mut last = Err(NoPicture::from(""));
    for folding in foldings {
        for &text in &text_sizes {
            let room = space.room(view, text);
            last = draw(&ViewInput { folding, room: Some(room), ..*input });
            let Ok(drawn) = &last else { break };
            let size = measure(drawn).extent().size();
            if size.width <= room.width + 0.5 && size.height <= room.height + 0.5 {
                return last;
            }
        }
    }
    last
}

pub fn least_folding<'a>(view: View, input: &ViewInput<'a>) -> Folding<'a> {
    foldings(view, input)[0]
}

/// Lists the foldings to try, from the least folded to the most. There is at least one.
fn foldings<'a>(view: View, input: &ViewInput<'a>) -> Vec<Folding<'a>> {
    let folds = &input.options.folds;
    let folding =
        |detail: FoldDetail, keeps_names: bool| Folding { detail, keeps_names, ..folds.whole() };
    let scrolls = input.options.space.is_some_and(|space| space.scrolls);
    let tries = match view {
        _ if !view.folds() || input.state.term.len() > RETRIED_NODES => 1,
        // A sharing graph finds for itself how much of it fits.
        View::Sharing if input.state.graph.is_some() => 1,
        // A tree is split into parts that continue below, which reads better than folding most of
        // it.
        _ if scrolls && view.is_tree() => 1,
        _ if scrolls => SHARES_BEFORE_SCROLLING,
        _ => SHARES.len(),
    };
    let is_short = input.start.term.len() <= SHORT_QUERY && input.annotations.uses_no_definition();
    let mut foldings = match folds.depth {
        Depth::Whole => return vec![folds.whole()],
        Depth::Upto(level) => return vec![folding(FoldDetail::Upto(level), false)],
        Depth::AsNeeded if !view.folds() => return vec![folds.whole()],
        Depth::AsNeeded => vec![folds.whole(), folding(FoldDetail::Whole, true)],
        Depth::ToPage if is_short => vec![folding(FoldDetail::Within(1.0), false)],
        Depth::ToPage => Vec::new(),
    };
    foldings.extend(SHARES[..tries].iter().map(|&share| folding(FoldDetail::Within(share), true)));
    foldings
}
