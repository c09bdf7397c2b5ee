//! One export: the figure, its steps, and the space that they share.

use super::canvas::{CanvasPlan, ExportCanvas, PictureExtent};
use super::diagram::{Diagram, Styles};
use super::sequence::{self, Rows};
use super::source::{Arrangement, PROOF_STRETCH, SourcePiece, TypesetSource, widening};
use super::{
    Format, Progress, Settings, Sheets, dot, gif, html, latex, no_picture, pdf, png, svg, typst,
};
use crate::figure::{Length, Medium, POINT, Page, PaneTree};
use crate::reduce::{Action, Timeline};
use crate::scene::{Layer, Scene, Sheet, Tween};
use crate::slices::{collect_in_slices, pause};
use crate::syntax::{Diagnostic, Severity};
use crate::typing::principal::Principal;
use crate::views::{
    Annotations, Depth, DrawableStep, FigureKind, Keyframe, Moment, Space, View, ViewOptions,
    ViewSteps,
};
use kurbo::{Size, TranslateScale};

/// Each step of PT lasts this long in an animation.
const PT_STEP_SECONDS: f64 = 2.5;
const MOST_SHEETS: usize = 500;
const MOST_ARROWS: usize = 60;
/// A derivation or a term in LaTeX or Typst breaks at this width, unless another is given.
const USUAL_WIDTH: Length = Length::centimetres(14.0);
/// A whole LaTeX or Typst document has this many pixels of margin, on two sides together.
const DOCUMENT_MARGINS: f64 = 8.0 / POINT;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Steps {
    /// The export shows this position of the timeline. An animation starts there.
    At(usize),
    /// The export shows every step, as [`Timeline::stops`] counts them.
    All { counts_neal: bool },
    /// The export shows several steps in one figure. With no `count`, they go on to the end.
    Sequence { start: usize, count: Option<usize> },
}

pub struct ExportJob<'a> {
    pub timeline: &'a Timeline,
    pub annotations: &'a Annotations,
    pub figure: FigureKind,
    pub options: &'a ViewOptions,
    pub steps: Steps,
    pub settings: &'a Settings,
    pub format: Format,
}

pub struct Rendered {
    /// The contents of the file, or of one for each step.
    pub files: Vec<Vec<u8>>,
    /// Warns that the text is too small to read well, if it is.
    pub warning: Option<Diagnostic>,
}

/// How an export will look.
pub struct ExportPreview {
    pub sheet: Sheet,
    pub warning: Option<Diagnostic>,
}

/// A callback that is told what share of one step's work has just been done.
type Tick<'a> = &'a mut dyn FnMut(f64);

impl ExportJob<'_> {
    pub async fn render(&self, progress: Progress<'_>) -> Result<Rendered, Diagnostic> {
        let (keyframes, mut done) = (self.keyframes()?, 0.0);
        let tick: Tick = &mut |share: f64| {
            done += share / keyframes.len() as f64;
            progress(done);
        };
        if self.format == Format::Dot {
            let files = keyframes.iter().map(|&keyframe| {
                tick(1.0);
                dot::write(&self.drawable(keyframe), self.figure, self.options, self.settings)
            });
            return Ok(Rendered { files: collect_in_slices(files).await?, warning: None });
        }
        let (files, text) = if let Steps::Sequence { .. } = self.steps {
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
        Ok(Rendered { files, warning: self.warning(text) })
    }

    /// Lays out the first picture that the export has.
    pub async fn preview(&self) -> Result<ExportPreview, Diagnostic> {
        let keyframes = self.keyframes()?;
        let (sheet, text) = if let Steps::Sequence { .. } = self.steps {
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
        let arrangement = match self.steps {
            Steps::All { .. } if keyframes.len() > 1 || self.settings.overlays => {
                Arrangement::Steps
            }
            _ => Arrangement::One,
        };
        let options = self.options(keyframes[0], self.plan().panes.panes()[0]);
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
            let (sheet, later) = (sheet?, |why| {
                no_picture(why).hint("leave out the later steps with --max-steps N")
            });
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
        let FigureKind::One(view) = self.figure else { return None };
        let is_plain = self.options.focus.is_none() && self.annotations.marks.is_empty();
        (self.format.is_source() && (view.is_proof() || (view == View::Term && is_plain)))
            .then_some(view)
    }

    fn widening(&self) -> f64 {
        if self.format.is_source() { widening(self.figure, self.options.wire_labels) } else { 1.0 }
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
        let advice = match self.options.folds.depth {
            Depth::Whole | Depth::Upto(_) => "give it more room, or let it fold with --fold",
            Depth::AsNeeded | Depth::Readable => "give it more room",
        };
        let message =
            format!("the figure is scaled to fit, which leaves its text at {points:.1}pt");
        Some(Diagnostic::new(Severity::Warning, message).hint(advice))
    }

    fn plan(&self) -> CanvasPlan<'_> {
        let has_caption = self.format == Format::Gif
            || (self.figure == FigureKind::Lockstep && self.format != Format::Html);
        CanvasPlan {
            panes: PaneTree::of(
                self.figure,
                View::Boxes,
                Medium::File { is_animated: self.format.is_animated() },
            ),
            space: self.space(),
            title: &self.settings.title,
            has_caption,
        }
    }

    fn keyframes(&self) -> Result<Vec<Keyframe>, Diagnostic> {
        let (timeline, end, is_animated) =
            (self.timeline, self.timeline.steps.len(), self.format.is_animated());
        if self.settings.overlays && self.format != Format::Latex {
            return Err(
                Diagnostic::error("overlays are for Beamer").hint("write them to a .tex file")
            );
        }
        let keyframes = match self.steps {
            Steps::Sequence { start, .. } => {
                self.check_sequence()?;
                let positions = self.arrows().into_iter().map(|(_, position)| position);
                return Ok([start].into_iter().chain(positions).map(Keyframe::still).collect());
            }
            _ if self.shows_pt() => {
                let last = self.principal()?.steps.len();
                let shown = self.options.pt_step.unwrap_or(last).min(last);
                let is_one = matches!(self.steps, Steps::At(_)) && !is_animated;
                (if is_one { shown..=shown } else { 0..=last }).map(Keyframe::still).collect()
            }
            Steps::At(start) if is_animated => {
                self.figure.keyframes(timeline, start..=end, &timeline.stops(true))
            }
            Steps::All { .. } if is_animated => {
                self.figure.keyframes(timeline, 0..=end, &timeline.stops(true))
            }
            Steps::At(position) => vec![Keyframe::still(position)],
            Steps::All { counts_neal } => {
                timeline.stops(counts_neal).into_iter().map(Keyframe::still).collect()
            }
        };
        if keyframes.len() > MOST_SHEETS + 1 {
            return Err(too_many_steps(keyframes.len() - 1, MOST_SHEETS));
        }
        Ok(keyframes)
    }

    fn check_sequence(&self) -> Result<(), Diagnostic> {
        if !matches!(self.figure, FigureKind::One(view) if view.folds()) {
            return Err(Diagnostic::error(format!(
                "the {} view cannot be exported as a sequence",
                self.figure.key()
            ))
            .hint("a sequence takes a term, a net, a derivation or the boxes"));
        }
        if self.format.is_animated() || self.format == Format::Dot {
            return Err(Diagnostic::error(format!(
                "a sequence cannot be written as .{}",
                self.format.extension()
            ))
            .hint("it goes to .svg, .pdf, .png, .tex and .typ"));
        }
        let count = self.arrows().len();
        if count > MOST_ARROWS { Err(too_many_steps(count, MOST_ARROWS)) } else { Ok(()) }
    }

    fn arrows(&self) -> Vec<(Action, usize)> {
        let (Steps::Sequence { start, count }, FigureKind::One(view)) = (self.steps, self.figure)
        else {
            return Vec::new();
        };
        sequence::arrows(self.timeline, view, start).take(count.unwrap_or(usize::MAX)).collect()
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
        let (whole, mut options, mut share) =
            (self.plan().space_of(view), self.options(keyframes[0], view), 1.0);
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
        let Self { timeline, annotations, .. } = *self;
        if !self.shows_pt() {
            return DrawableStep::new(timeline, annotations, keyframe.position);
        }
        let moment = Moment::Pt(keyframe.position);
        DrawableStep::unreduced(timeline.start(), annotations, moment, timeline.limits)
    }

    /// Whether a keyframe's position is a step of PT, and not of the reduction.
    fn shows_pt(&self) -> bool {
        self.figure.steps() == ViewSteps::Pt
    }

    fn principal(&self) -> Result<&Principal, Diagnostic> {
        Ok(self.annotations.principal(&self.timeline.start().term, self.timeline.limits)?)
    }

    fn options(&self, keyframe: Keyframe, view: View) -> ViewOptions {
        let mut options = self.options.clone();
        options.pt_step = self.shows_pt().then_some(keyframe.position);
        options.packs_loosely = self.format.is_source();
        options.space = self.plan().space_of(view);
        options
    }

    async fn measure(&self, keyframes: &[Keyframe], tick: Tick<'_>) -> ExportCanvas {
        let (plan, mut extents) = (self.plan(), Vec::<PictureExtent>::new());
        // A step passes through a picture of its own only if it unfolds a name.
        let may_open = self.options.folds.depth != Depth::Whole;
        for &keyframe in keyframes {
            tick(0.2);
            pause().await;
            let drawable = self.drawable(keyframe);
            for (index, view) in plan.panes.panes().into_iter().enumerate() {
                let own = PictureExtent::of(&drawable.tween(
                    view,
                    &self.options(keyframe, view),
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
                drawable.picture(view, &self.options(keyframe, view)).map_err(no_picture)?.into(),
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
            .map(|view| drawable.tween(view, &self.options(keyframe, view), keyframe.moves));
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
        let seconds =
            if self.shows_pt() { PT_STEP_SECONDS } else { keyframe.seconds(self.timeline) };
        let layers = self.plan().layers(canvas, tweens, &words);
        Ok(Sheet { size: canvas.size, layers, seconds, pauses: keyframe.pauses, slide: 0, words })
    }
}

fn too_many_steps(count: usize, most: usize) -> Diagnostic {
    let message = format!("the export has {count} steps, which passes the limit of {most}");
    Diagnostic::new(Severity::Limit, message)
        .hint("export one step, or the first few with --max-steps N")
}
