//! The space that an export's pictures must fit.

use super::ExportJob;
use crate::export::source::{PROOF_STRETCH, widening};
use crate::figure::{Length, POINT, Page};
use crate::views::{FigureKind, Space, View};
use kurbo::Size;

/// A derivation or a term in LaTeX or Typst breaks at this width, unless another is given.
const USUAL_WIDTH: Length = Length::centimetres(14.0);
/// A whole LaTeX or Typst document has this many pixels of margin, on two sides together.
const DOCUMENT_MARGINS: f64 = 8.0 / POINT;

impl ExportJob<'_> {
    /// Returns the view if LaTeX or Typst sets it as a formula or a proof tree, and not as a
    /// picture.
    pub(super) fn typeset_view(&self) -> Option<View> {
        let FigureKind::One(view) = self.kind else { return None };
        let is_plain = self.look.only_level.is_none() && self.figure.annotations.marks.is_empty();
        // Only a picture keeps each rule in its place while the others appear.
        let is_whole: bool = view.is_proof() && self.settings.reveal.is_none();
        (self.format.is_source() && (is_whole || (view == View::Term && is_plain))).then_some(view)
    }

    pub(super) fn widening(&self) -> f64 {
        if self.format.is_source() { widening(self.kind, self.look.wire_labels) } else { 1.0 }
    }

    pub(super) fn stretch(&self) -> f64 {
        if self.typeset_view().is_some_and(View::is_proof) { PROOF_STRETCH } else { 1.0 }
    }

    /// Returns the width that the figure is given, or that it takes if it is given none.
    pub(super) fn width(&self) -> Option<Length> {
        self.page.width.or(self.typeset_view().map(|_| USUAL_WIDTH))
    }

    /// Returns the size that the whole figure must fit on a page, in pixels.
    pub(super) fn room(&self, page: Page) -> Size {
        let has_margins = self.format.is_source() && !self.settings.is_fragment();
        Page { width: page.width.or(self.width()), ..page }.size()
            - Size::new(DOCUMENT_MARGINS, DOCUMENT_MARGINS) * f64::from(has_margins)
    }

    /// Returns the space that our own layout of the figure has on a page, in pixels.
    pub(super) fn space_on(&self, page: Page) -> Option<Space> {
        let size = Size::new(self.room(page).width, self.room(page).height * self.stretch());
        let text: f64 = page.font_size() * self.widening();
        let space = Space { size, text, largest_text: text, scrolls: false };
        (page != Page::default() || self.format.is_source()).then_some(space)
    }
}
