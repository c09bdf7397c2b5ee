//! Hands an export's steps to LaTeX or Typst.

use super::ExportJob;
use crate::export::canvas::ExportCanvas;
use crate::export::diagram::{Diagram, Styles};
use crate::export::sequence::{self, Rows};
use crate::export::source::{Arrangement, SourcePiece, TypesetSource};
use crate::export::{Format, Sheets, latex, typst};
use crate::figure::{Keyframe, POINT};
use crate::scene::{Layer, Scene, Sheet, Tween};
use crate::slices::pause;
use crate::syntax::Diagnostic;
use crate::views::{Detail, NoPicture, View, ViewOptions};
use crate::wording::{ExportFault, FigureFault};
use kurbo::{Size, TranslateScale};

/// Smaller text than this is no figure at all, and the lengths that go with it overflow in TeX.
const LEAST_POINTS: f64 = 0.5;

impl ExportJob<'_> {
    pub(super) async fn write_source(
        &self,
        keyframes: &[Keyframe],
        sheets: Sheets<'_>,
        canvas: &ExportCanvas,
    ) -> Result<Vec<u8>, Diagnostic> {
        let has_steps: bool = keyframes.len() > 1 || self.settings.has_overlays();
        let arrangement = if has_steps { Arrangement::Steps } else { Arrangement::One };
        let sizes = ([canvas.size; 2], canvas.text_size());
        self.write_pieces(keyframes, sheets, arrangement, sizes, &self.options(self.views[0])).await
    }

    pub(super) async fn write_sequence(
        &self,
        keyframes: &[Keyframe],
        pictures: Vec<Scene>,
        rows: &Rows,
        options: &ViewOptions,
    ) -> Result<Vec<u8>, Diagnostic> {
        let largest = pictures.iter().fold(Size::ZERO, |size, scene| size.max(scene.bounds.size()))
            * rows.scale;
        let sheets = &mut pictures.into_iter().map(|picture| {
            let bounds = picture.bounds;
            let placement =
                TranslateScale::new(-bounds.origin().to_vec2() * rows.scale, rows.scale);
            let layers = vec![Layer::fixed(Tween::still(picture.into()), placement)];
            Ok(Sheet { size: bounds.size() * rows.scale, layers, ..Sheet::default() })
        });
        let arrangement = Arrangement::Sequence {
            rows: rows.rows.iter().map(|row| row.0.clone()).collect(),
            labels: self.rules().into_iter().map(sequence::label).collect(),
        };
        self.write_pieces(
            keyframes,
            sheets,
            arrangement,
            ([largest, rows.size], rows.text),
            options,
        )
        .await
    }

    /// Writes the sheets as LaTeX or Typst. `size` is that of the largest sheet, `whole` that of a
    /// page of them, and `text` that of their main text.
    async fn write_pieces(
        &self,
        keyframes: &[Keyframe],
        sheets: Sheets<'_>,
        arrangement: Arrangement,
        ([size, whole], text): ([Size; 2], f64),
        options: &ViewOptions,
    ) -> Result<Vec<u8>, Diagnostic> {
        let (font, mut styles) = (self.settings.page.font_size(), Styles::default());
        let shrink = (text / (font * self.widening())).min(1.0);
        if font * shrink * POINT < LEAST_POINTS {
            return Err(ExportFault::TinyText(font * shrink * POINT).into());
        }
        let room = self.room(self.settings.page) * POINT;
        let size = Size::new(size.width, size.height / self.stretch());
        let is_sequence = matches!(arrangement, Arrangement::Sequence { .. });
        let mut pieces: Vec<SourcePiece> = Vec::new();
        for (&keyframe, sheet) in keyframes.iter().zip(sheets) {
            pause().await;
            let sheet: Sheet = sheet?;
            let later = |why: NoPicture| FigureFault::NoLaterPicture(why.into());
            pieces.push(match self.typeset_view() {
                Some(View::Term) => {
                    SourcePiece::Term(self.drawable(keyframe).formula(options).map_err(later)?)
                }
                Some(view) => {
                    let proof = self.drawable(keyframe).proof(view, options).map_err(later)?;
                    let width = if is_sequence { sheet.size.width * POINT } else { room.width };
                    SourcePiece::Proof(proof, width / shrink)
                }
                None => {
                    let sizes = [text, font * shrink];
                    SourcePiece::Picture(Diagram::new(&sheet, sizes, &mut styles))
                }
            });
        }
        let has_own_title = self.typeset_view().is_none() && !is_sequence;
        let source = TypesetSource {
            pieces,
            arrangement,
            title: if has_own_title { String::new() } else { self.settings.title.trim().into() },
            size: size * POINT,
            whole: Size::new(whole.width, whole.height / self.stretch()) * POINT,
            room,
            font_size: font * POINT,
            shrink,
            has_level_numbers: self.look.shows(Detail::LevelNumbers),
            has_colours: self.look.shows(Detail::Colours),
        };
        let write = if self.format == Format::Latex { latex::write } else { typst::write };
        write(&source, &styles, self.settings)
    }
}
