//! One export: the figure, its steps, and the space that they share.

use super::canvas::{CanvasPlan, ExportCanvas, PictureExtent};
use super::diagram::{Diagram, Styles};
use super::sequence::{self, Rows};
use super::source::{Arrangement, PROOF_STRETCH, SourcePiece, TypesetSource, widening};
use super::{
    Format, Progress, Settings, Sheets, dot, gif, html, latex, no_picture, pdf, png, svg, typst,
};
use crate::figure::{
    Counting, Keyframe, Length, Medium, POINT, Page, PaneTree, PreparedFigure, ShownSteps,
};
use crate::reduce::Action;
use crate::scene::{Layer, Scene, Sheet, Tween};
use crate::slices::{collect_in_slices, pause};
use crate::syntax::Diagnostic;
use crate::views::{Depth, DrawableStep, FigureKind, Space, View, ViewOptions};
use crate::wording::FigureFault;
use kurbo::{Size, TranslateScale};

const MOST_SHEETS: usize = 500;
const MOST_ARROWS: usize = 60;
/// A derivation or a term in LaTeX or Typst breaks at this width, unless another is given.
const USUAL_WIDTH: Length = Length::centimetres(14.0);
/// A whole LaTeX or Typst document has this many pixels of margin, on two sides together.
const DOCUMENT_MARGINS: f64 = 8.0 / POINT;

pub struct ExportJob<'a> {
    figure: &'a PreparedFigure,
    kind: FigureKind,
    look: &'a ViewOptions,
    settings: &'a Settings,
    format: Format,
}

pub struct Rendered {
    /// The contents of the file, or of one for each step.
    pub files: Vec<Vec<u8>>,
    /// Warnings and notes, such as that the text is too small to read well.
    pub remarks: Vec<Diagnostic>,
}

/// How an export will look.
pub struct ExportPreview {
    pub sheet: Sheet,
    pub warning: Option<Diagnostic>,
}

/// A callback that is told what share of one step's work has just been done.
type Tick<'a> = &'a mut dyn FnMut(f64);

impl<'a> ExportJob<'a> {
    pub fn new(figure: &'a PreparedFigure, format: Format) -> Self {
        let spec = &figure.spec;
        Self { figure, kind: spec.view, look: &spec.look, settings: &spec.settings, format }
    }

    pub async fn render(&self, progress: Progress<'_>) -> Result<Rendered, Diagnostic> {
        let (keyframes, mut done) = (self.keyframes()?, 0.0);
        let tick: Tick = &mut |share: f64| {
            done += share / keyframes.len() as f64;
            progress(done);
        };
        if self.format == Format::Dot {
            let files = keyframes.iter().map(|&keyframe| {
                tick(1.0);
                dot::write(&self.drawable(keyframe), self.kind, self.look, self.settings)
            });
            let files: Vec<Vec<u8>> = collect_in_slices(files).await?;
            return Ok(Rendered { files, remarks: self.figure.warnings.clone() });
        }
        let (files, text) = if self.settings.steps == ShownSteps::Sequence {
            let (pictures, rows, options) = self.sequence(&keyframes, tick).await?;
            let files = match self.format.is_source() {
                true => vec![self.write_sequence(&keyframes, pictures, &rows, &options).await?],
                false => {
                    let sheet = rows.sheet(&self.plan(), pictures, &self.rules());
                    self.write_sheets(sheet.size, &mut [Ok(sheet)].into_iter()).await?
                }
            };
            (files, rows.text)
        } else {
            // One still is laid out once. Several are measured first, to share a canvas.
            let (first, canvas) = self.still(keyframes[0])?;
            let (mut first, canvas) = match keyframes.len() {
                1 => (Some(first), canvas),
                _ => (None, self.measure(&keyframes, tick).await),
            };
            let sheets = &mut keyframes.iter().map(|&keyframe| {
                tick(0.8);
                match first.take() {
                    Some(sheet) => Ok(sheet),
                    None => self.sheet(keyframe, &canvas),
                }
            });
            let files = match self.format.is_source() {
                true => vec![self.write_source(&keyframes, sheets, &canvas).await?],
                false => self.write_sheets(canvas.size, sheets).await?,
            };
            (files, canvas.text_size())
        };
        let mut remarks: Vec<Diagnostic> = self.figure.warnings.clone();
        remarks.extend(self.warning(text));
        let is_latex_fragment: bool = self.format == Format::Latex && self.settings.fragment;
        if is_latex_fragment && self.settings.steps == ShownSteps::All {
            remarks.push(FigureFault::WholeFrame.into());
        }
        Ok(Rendered { files, remarks })
    }

    /// Lays out the first picture that the export has.
    pub async fn preview(&self) -> Result<ExportPreview, Diagnostic> {
        let keyframes = self.keyframes()?;
        let (sheet, text) = if self.settings.steps == ShownSteps::Sequence {
            let (pictures, rows, _) = self.sequence(&keyframes, &mut |_| {}).await?;
            (rows.sheet(&self.plan(), pictures, &self.rules()), rows.text)
        } else {
            self.still(keyframes[0]).map(|(sheet, canvas)| (sheet, canvas.text_size()))?
        };
        Ok(ExportPreview { sheet, warning: self.warning(text) })
    }

    async fn write_sheets(
        &self,
        size: Size,
        sheets: Sheets<'_>,
    ) -> Result<Vec<Vec<u8>>, Diagnostic> {
        let settings = self.settings;
        Ok(vec![match self.format {
            Format::Svg => {
                return collect_in_slices(sheets.map(|sheet| Ok(svg::write(&sheet?, settings))))
                    .await;
            }
            Format::Png => {
                return collect_in_slices(sheets.map(|sheet| png::write(&sheet?, settings))).await;
            }
            Format::Gif => gif::write(sheets, size, settings).await?,
            Format::Html => {
                html::write(
                    sheets,
                    settings.theme,
                    &settings.title,
                    html::HtmlKind::Figure { is_sized: settings.page.is_bounded() },
                )
                .await?
            }
            _ => pdf::write(sheets, settings.theme, &settings.title).await?,
        }])
    }

    async fn write_source(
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

    async fn write_sequence(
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

    /// Returns the view if LaTeX or Typst sets it as a formula or a proof tree, and not as a picture.
    fn typeset_view(&self) -> Option<View> {
        let FigureKind::One(view) = self.kind else { return None };
        let is_plain = self.look.focus.is_none() && self.figure.annotations.marks.is_empty();
        (self.format.is_source() && (view.is_proof() || (view == View::Term && is_plain)))
            .then_some(view)
    }

    fn widening(&self) -> f64 {
        if self.format.is_source() { widening(self.kind, self.look.wire_labels) } else { 1.0 }
    }

    fn stretch(&self) -> f64 {
        if self.typeset_view().is_some_and(View::is_proof) { PROOF_STRETCH } else { 1.0 }
    }

    /// Returns the size that the whole figure must fit, in pixels.
    fn room(&self) -> Size {
        let page = self.settings.page;
        let width = page.width.or(self.typeset_view().map(|_| USUAL_WIDTH));
        let has_margins = self.format.is_source() && !self.settings.is_fragment();
        Page { width, ..page }.size()
            - Size::new(DOCUMENT_MARGINS, DOCUMENT_MARGINS) * f64::from(has_margins)
    }

    /// Returns the space that our own layout of the figure is given, in pixels.
    fn space(&self) -> Option<Space> {
        let (page, room) = (self.settings.page, self.room());
        let (size, text) = (
            Size::new(room.width, room.height * self.stretch()),
            page.font_size() * self.widening(),
        );
        (page != Page::default() || self.format.is_source()).then_some(Space {
            size,
            text,
            largest_text: text,
            scrolls: false,
        })
    }

    fn warning(&self, text: f64) -> Option<Diagnostic> {
        let is_too_small = self.space().is_some_and(|space| text < 0.995 * space.floor());
        if !is_too_small {
            return None;
        }
        let points = text / self.widening() * POINT;
        let may_fold_more = matches!(self.look.folds.depth, Depth::Whole | Depth::Upto(_));
        Some(FigureFault::ScaledDown { points, may_fold_more }.into())
    }

    fn plan(&self) -> CanvasPlan<'_> {
        let has_caption = self.format == Format::Gif
            || (self.kind == FigureKind::Lockstep && self.format != Format::Html);
        CanvasPlan {
            panes: PaneTree::of(
                self.kind,
                View::Boxes,
                Medium::File { is_animated: self.format.is_animated() },
            ),
            space: self.space(),
            title: &self.settings.title,
            has_caption,
        }
    }

    fn keyframes(&self) -> Result<Vec<Keyframe>, FigureFault> {
        let PreparedFigure { ref spec, ref steps, start, end, .. } = *self.figure;
        if self.settings.has_overlays() && self.format != Format::Latex {
            return Err(FigureFault::OverlaysOutsideLatex);
        }
        let start: usize = if self.settings.has_all_steps() { 0 } else { start };
        let positions: Vec<usize> = match self.settings.steps {
            ShownSteps::Sequence => {
                self.check_sequence()?;
                [start].into_iter().chain(self.arrows().into_iter().map(|arrow| arrow.1)).collect()
            }
            _ if self.format.is_animated() => {
                return at_most(steps.keyframes(
                    self.kind,
                    start..=end,
                    &steps.stops(Counting::Neal),
                ));
            }
            ShownSteps::One => vec![start],
            ShownSteps::All | ShownSteps::Overlays => {
                let mut stops: Vec<usize> = steps.stops(spec.counting);
                stops.truncate(stops.partition_point(|&stop| stop <= end).max(1));
                stops
            }
        };
        at_most(positions.into_iter().map(Keyframe::still).collect())
    }

    fn check_sequence(&self) -> Result<(), FigureFault> {
        if !matches!(self.kind, FigureKind::One(view) if view.folds()) {
            return Err(FigureFault::NoSequenceOfView(self.kind.key()));
        }
        if self.format.is_animated() || self.format == Format::Dot {
            return Err(FigureFault::NoSequenceInFormat(self.format.extension()));
        }
        match self.arrows().len() {
            0..=MOST_ARROWS => Ok(()),
            count => Err(FigureFault::TooManySteps { count, most: MOST_ARROWS }),
        }
    }

    /// Lists the arrows of a sequence, each with the position that it leads to.
    fn arrows(&self) -> Vec<(Action, usize)> {
        let PreparedFigure { ref spec, ref timeline, start, end, .. } = *self.figure;
        let FigureKind::One(view) = self.kind else { return Vec::new() };
        let arrows = sequence::arrows(timeline, view, start).take_while(|arrow| arrow.1 <= end);
        arrows.take(spec.max_steps.unwrap_or(usize::MAX)).collect()
    }

    fn rules(&self) -> Vec<Action> {
        self.arrows().into_iter().map(|(rule, _)| rule).collect()
    }

    /// Lays out a sequence. Each picture gets less and less of the height, and so folds more, until all fit
    /// with readable text.
    async fn sequence(
        &self,
        keyframes: &[Keyframe],
        tick: Tick<'_>,
    ) -> Result<(Vec<Scene>, Rows, ViewOptions), Diagnostic> {
        let view = self.plan().panes.panes()[0];
        let (whole, mut options, mut share) = (self.plan().space_of(view), self.options(view), 1.0);
        loop {
            options.space = whole.map(|space| sequence::space_of_one(space, share));
            let picture = |&keyframe: &Keyframe| {
                tick(if share == 1.0 { 1.0 } else { 0.0 });
                self.drawable(keyframe).picture(view, &options).map_err(no_picture)
            };
            let pictures: Vec<Scene> = collect_in_slices(keyframes.iter().map(picture)).await?;
            let sizes: Vec<Size> = pictures.iter().map(|picture| picture.bounds.size()).collect();
            let rows = Rows::new(view, &sizes, whole);
            if self.warning(rows.text).is_none() || share * (keyframes.len() as f64) < 0.9 {
                return Ok((pictures, rows, options));
            }
            share *= 0.7;
        }
    }

    fn drawable(&self, keyframe: Keyframe) -> DrawableStep<'_> {
        self.figure.steps.at(keyframe.position)
    }

    fn options(&self, view: View) -> ViewOptions {
        let space: Option<Space> = self.plan().space_of(view);
        ViewOptions { space, packs_loosely: self.format.is_source(), ..self.look.clone() }
    }

    async fn measure(&self, keyframes: &[Keyframe], tick: Tick<'_>) -> ExportCanvas {
        let (plan, mut extents) = (self.plan(), Vec::<PictureExtent>::new());
        // A step passes through a picture of its own only if it unfolds a name.
        let may_open = self.look.folds.depth != Depth::Whole;
        for &keyframe in keyframes {
            tick(0.2);
            pause().await;
            let drawable = self.drawable(keyframe);
            for (index, view) in plan.panes.panes().into_iter().enumerate() {
                let own = PictureExtent::of(&drawable.tween(
                    view,
                    &self.options(view),
                    keyframe.moves && may_open,
                ));
                match extents.get_mut(index) {
                    Some(extent) => *extent = extent.join(own),
                    None => extents.push(own),
                }
            }
        }
        plan.canvas(extents)
    }

    /// Draws one step, cropped to itself. It is an error if a view has no picture.
    fn still(&self, keyframe: Keyframe) -> Result<(Sheet, ExportCanvas), Diagnostic> {
        let (drawable, plan) = (self.drawable(keyframe), self.plan());
        let still = |view: View| {
            Ok(Tween::still(
                drawable.picture(view, &self.options(view)).map_err(no_picture)?.into(),
            ))
        };
        let tweens: Vec<Tween> =
            plan.panes.panes().into_iter().map(still).collect::<Result<_, Diagnostic>>()?;
        let canvas = plan.canvas(tweens.iter().map(PictureExtent::of));
        Ok((self.assemble(keyframe, &drawable, &canvas, tweens)?, canvas))
    }

    fn sheet(&self, keyframe: Keyframe, canvas: &ExportCanvas) -> Result<Sheet, Diagnostic> {
        let drawable = self.drawable(keyframe);
        let tweens = self
            .plan()
            .panes
            .panes()
            .into_iter()
            .map(|view| drawable.tween(view, &self.options(view), keyframe.moves));
        self.assemble(keyframe, &drawable, canvas, tweens.collect())
    }

    fn assemble(
        &self,
        keyframe: Keyframe,
        drawable: &DrawableStep,
        canvas: &ExportCanvas,
        tweens: Vec<Tween>,
    ) -> Result<Sheet, Diagnostic> {
        let words = drawable.caption().sentence;
        let steps = &self.figure.steps;
        // An animation dwells on each still, if stills are all that it has.
        let takes_time: bool = keyframe.moves || !steps.moves();
        let seconds: f64 = if takes_time { steps.seconds(keyframe.position) } else { 0.0 };
        let layers = self.plan().layers(canvas, tweens, &words);
        Ok(Sheet { size: canvas.size, layers, seconds, pauses: keyframe.pauses, slide: 0, words })
    }
}

fn at_most(keyframes: Vec<Keyframe>) -> Result<Vec<Keyframe>, FigureFault> {
    match keyframes.len() - 1 {
        0..=MOST_SHEETS => Ok(keyframes),
        count => Err(FigureFault::TooManySteps { count, most: MOST_SHEETS }),
    }
}
