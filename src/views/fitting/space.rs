//! A pane, a slide and a page are one problem: a width, a height and a text size.

use crate::scene::MARGIN;
use crate::views::View;
use kurbo::Size;

/// Text is never set smaller than this share of the size that is asked for.
const FLOOR: f64 = 0.8;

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
    /// The space of a picture that may fold and is given none.
    pub(super) const USUAL_PAGE: Space =
        Space { size: Size::new(960.0, 720.0), text: 14.0, largest_text: 14.0, scrolls: false };

    /// Returns the space with the sides of a usual page in place of its infinite ones.
    pub(super) fn bounded(self) -> Space {
        let usual: Size = Self::USUAL_PAGE.size * (self.text / Self::USUAL_PAGE.text);
        let side = |given: f64, usual: f64| if given.is_finite() { given } else { usual };
        let size =
            Size::new(side(self.size.width, usual.width), side(self.size.height, usual.height));
        Space { size, ..self }
    }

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
    pub(super) fn text_sizes(&self, view: View) -> Vec<f64> {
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
    pub(super) fn room(&self, view: View, text: f64) -> Size {
        self.size * (view.text_size() / text) - Size::new(2.0 * MARGIN, 2.0 * MARGIN)
    }
}
