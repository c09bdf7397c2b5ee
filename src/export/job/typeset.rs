//! Hands an export's steps to LaTeX or Typst.

use super::ExportJob;
use crate::export::canvas::ExportCanvas;
use crate::export::diagram::{Diagram, Styles};
use crate::export::sequence::{self, Rows};
use crate::export::source::{Arrangement, SourcePiece, TypesetSource};
use crate::export::{Format, Sheets, latex, no_picture, typst};
use crate::figure::{Keyframe, POINT};
use crate::scene::{Layer, Scene, Sheet, Tween};
use crate::slices::pause;
use crate::syntax::Diagnostic;
use crate::views::{View, ViewOptions};
use crate::wording::FigureFault;
use kurbo::{Size, TranslateScale};

impl ExportJob<'_> {
    pub(super) async fn write_source(
        &self,
        keyframes: &[Keyframe],
        sheets: Sheets<'_>,
        canvas: &ExportCanvas,
    ) -> Result<Vec<u8>, Diagnostic> {
        let has_steps: bool = keyframes.len() > 1 || self.settings.has_overlays();
        let arrangement = if has_steps { Arrangement::Steps } else { Arrangement::One };
        let options = self.options(self.plan().panes.panes()[0]);
        self.write_pieces(
            keyframes,
            sheets,
            arrangement,
            (canvas.size, canvas.text_size()),
            &options,
        )
        .await
    }

    pub(super) async fn write_sequence(
        &self,
        keyframes: &[Keyframe],
        pictures: Vec<Scene>,
        rows: &Rows,
        options: &ViewOptions,
    ) -> Result<Vec<u8>, Diagnostic> {
        let largest =
            pictures.iter().fold(Size::ZERO, |size, own| size.max(own.bounds.size())) * rows.scale;
        let sheets = &mut pictures.into_iter().map(|picture| {
            let (corner, size) =
                (picture.bounds.origin().to_vec2(), picture.bounds.size() * rows.scale);
            let placement = TranslateScale::new(-corner * rows.scale, rows.scale);
            Ok(Sheet {
                size,
                layers: vec![Layer::fixed(Tween::still(picture.into()), placement)],
                ..Sheet::default()
            })
        });
        let arrangement = Arrangement::Sequence {
            rows: rows.rows.iter().map(|row| row.0.clone()).collect(),
            labels: self.rules().into_iter().map(sequence::label).collect(),
        };
        self.write_pieces(keyframes, sheets, arrangement, (largest, rows.text), options).await
    }

    /// Writes the sheets as LaTeX or Typst. `size` is that of the largest sheet, and `text` is that of their
    /// main text.
    async fn write_pieces(
        &self,
        keyframes: &[Keyframe],
        sheets: Sheets<'_>,
        arrangement: Arrangement,
        (size, text): (Size, f64),
        options: &ViewOptions,
    ) -> Result<Vec<u8>, Diagnostic> {
        let (font, mut styles) = (self.settings.page.font_size(), Styles::default());
        let shrink = (text / (font * self.widening())).min(1.0);

        let room = self.room() * POINT;
        let size = Size::new(size.width, size.height / self.stretch());
        let (mut pieces, is_sequence) =
            (Vec::new(), matches!(arrangement, Arrangement::Sequence { .. }));
        for (&keyframe, sheet) in keyframes.iter().zip(sheets) {
            pause().await;
            let sheet: Sheet = sheet?;
            let later = |why| Diagnostic::from(FigureFault::NoLaterPicture(no_picture(why)));
            pieces.push(match self.typeset_view() {
                Some(View::Term) => {
                    SourcePiece::Term(self.drawable(keyframe).formula(options).map_err(later)?)
                }
                Some(view) => {
                    let proof = self.drawable(keyframe).proof(view, options).map_err(later)?;
                    let width = if is_sequence { sheet.size.width * POINT } else { room.width };
                    SourcePiece::Proof(proof, width / shrink)
                }
                None => SourcePiece::Picture(Diagram::new(
                    &sheet,
                    [text, font * shrink],
                    shrink,
                    &mut styles,
                )),
            });
        }
        let has_own_title = self.typeset_view().is_none() && !is_sequence;
        let source = TypesetSource {
            pieces,
            arrangement,
            title: if has_own_title { String::new() } else { self.settings.title.trim().into() },
            size: size * POINT,
            room,
            font_size: font * POINT,
            shrink,
        };
        if self.format == Format::Latex {
            latex::write(&source, &styles, self.settings)
        } else {
            typst::write(&source, &styles, self.settings)
        }
    }
}
