//! The space that an export's pictures must fit.

use super::ExportJob;
use crate::export::source::{PROOF_STRETCH, widening};
use crate::figure::{Length, POINT, Page};
use crate::syntax::Diagnostic;
use crate::views::{Depth, FigureKind, Space, View};
use crate::wording::FigureFault;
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
        let is_plain = self.look.focus.is_none() && self.figure.annotations.marks.is_empty();
        (self.format.is_source() && (view.is_proof() || (view == View::Term && is_plain)))
            .then_some(view)
    }

    pub(super) fn widening(&self) -> f64 {
        if self.format.is_source() { widening(self.kind, self.look.wire_labels) } else { 1.0 }
    }

    pub(super) fn stretch(&self) -> f64 {
        if self.typeset_view().is_some_and(View::is_proof) { PROOF_STRETCH } else { 1.0 }
    }

    /// Returns the size that the whole figure must fit, in pixels.
    pub(super) fn room(&self) -> Size {
        let page = self.settings.page;
        let width = page.width.or(self.typeset_view().map(|_| USUAL_WIDTH));
        let has_margins = self.format.is_source() && !self.settings.is_fragment();
        Page { width, ..page }.size()
            - Size::new(DOCUMENT_MARGINS, DOCUMENT_MARGINS) * f64::from(has_margins)
    }

    /// Returns the space that our own layout of the figure is given, in pixels.
    pub(super) fn space(&self) -> Option<Space> {
        let page: Page = self.settings.page;
        let size = Size::new(self.room().width, self.room().height * self.stretch());
        let text: f64 = page.font_size() * self.widening();
        let space = Space { size, text, largest_text: text, scrolls: false };
        (page != Page::default() || self.format.is_source()).then_some(space)
    }

    pub(super) fn warning(&self, text: f64) -> Option<Diagnostic> {
        self.plan.space.filter(|space| text < 0.995 * space.floor())?;
        let points = text / self.widening() * POINT;
        let may_fold_more = matches!(self.look.folds.depth, Depth::Whole | Depth::Upto(_));
        Some(FigureFault::ScaledDown { points, may_fold_more }.into())
    }
}
