//! One export: the figure, its steps, and the canvas that they share.

use super::{Format, Progress, cancelled, dot, gif, html, latex, pdf, png, svg, typst};
use crate::reduce::Timeline;
use crate::scene::{Face, Layer, Paint, Scene, Sheet, Theme};
use crate::syntax::{Diagnostic, Severity};
use crate::typing::principal::Principal;
use crate::views::{
    Annotations, Blank, Cue, Figure, LINE_HEIGHT, Options, Paragraph, Proof, Run, Shot, View,
    lesson_caption,
};
use kurbo::{Point, Rect, Size, TranslateScale};

const GAP: f64 = 16.0;
const TITLE_SIZE: f64 = 18.0;
const CAPTION_SIZE: f64 = 15.0;
/// A figure with words is at least this wide.
const WORDS_WIDTH: f64 = 520.0;
/// For each step of PT in an animation.
const LESSON_SECONDS: f64 = 2.5;
const MOST_SHEETS: usize = 500;

#[derive(Clone, Debug)]
pub struct Settings {
    pub theme: Theme,
    /// Pixels for each point, in PNG and GIF.
    pub scale: Option<f64>,
    pub transparent: bool,
    /// LaTeX or Typst to paste into a document.
    pub fragment: bool,
    pub bussproofs: bool,
    pub title: String,
}

impl Settings {
    pub fn new(theme: Theme) -> Self {
        Self {
            theme,
            scale: None,
            transparent: false,
            fragment: false,
            bussproofs: false,
            title: String::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Steps {
    /// This position of the timeline. An animation starts there.
    At(usize),
    /// As [`Timeline::stops`] counts them.
    All { counts_neal: bool },
}

pub struct Job<'a> {
    pub timeline: &'a Timeline,
    pub annotations: &'a Annotations,
    pub figure: Figure,
    pub options: &'a Options,
    pub steps: Steps,
    pub settings: &'a Settings,
}

/// Where each part of a figure goes, at every step.
#[derive(Default)]
struct Canvas {
    size: Size,
    panels: Vec<(View, TranslateScale)>,
    caption_top: Option<f64>,
}

impl Job<'_> {
    /// The contents of the file, or of one for each step.
    pub fn render(&self, format: Format, progress: Progress) -> Result<Vec<Vec<u8>>, Diagnostic> {
        let (settings, cues) = (self.settings, self.cues(format)?);
        let mut done = 0.0;
        let mut tick = |share: f64| {
            done += share / cues.len() as f64;
            if progress(done) { Ok(()) } else { Err(cancelled()) }
        };
        if format == Format::Dot {
            return cues
                .iter()
                .map(|cue| tick(1.0).and_then(|()| dot::write(self, &self.shot(*cue))))
                .collect();
        }
        // One still is laid out once. Several are measured first, to share a canvas.
        let mut first = self.sheet(cues[0], format, None)?;
        let canvas =
            (cues.len() > 1).then(|| self.measure(&cues, format, || tick(0.2))).transpose()?;
        let size = canvas.as_ref().map_or(first.size, |canvas| canvas.size);
        if let Figure::One(view) = self.figure
            && view.is_proof()
            && matches!(format, Format::Latex | Format::Typst)
        {
            let proof = |cue: &Cue| {
                tick(0.8).and_then(|()| {
                    self.shot(*cue).proof(view, self.options).map_err(|why| {
                        no_picture(why).hint("leave out the later steps with --max-steps N")
                    })
                })
            };
            let proofs: Vec<Proof> = cues.iter().map(proof).collect::<Result<_, _>>()?;
            let write =
                if format == Format::Latex { latex::write_proofs } else { typst::write_proofs };
            return Ok(vec![write(&proofs, size, settings)?]);
        }
        let sheets = &mut cues.iter().map(|&cue| match &canvas {
            Some(canvas) => tick(0.8).and_then(|()| self.sheet(cue, format, Some(canvas))),
            None => Ok(std::mem::take(&mut first)),
        });
        Ok(vec![match format {
            Format::Svg => return sheets.map(|sheet| Ok(svg::write(&sheet?, settings))).collect(),
            Format::Png => return sheets.map(|sheet| png::write(&sheet?, settings)).collect(),
            Format::Pdf => pdf::write(sheets, settings.theme, &settings.title)?,
            Format::Latex => latex::write_pictures(sheets, settings)?,
            Format::Typst => typst::write_pictures(sheets, settings)?,
            Format::Gif => gif::write(sheets, size, settings)?,
            _ => html::write(sheets, settings.theme, &settings.title, html::Kind::Figure)?,
        }])
    }

    /// Straight RGBA, with its width and height.
    pub fn image(&self, position: usize) -> Result<(Vec<u8>, [u32; 2]), Diagnostic> {
        let position = if self.is_lesson() {
            self.options.lesson.step.unwrap_or(usize::MAX)
        } else {
            position
        };
        png::rasterize(&self.sheet(Cue::still(position), Format::Png, None)?, self.settings)
    }

    fn cues(&self, format: Format) -> Result<Vec<Cue>, Diagnostic> {
        let (timeline, end) = (self.timeline, self.timeline.steps.len());
        let cues = match self.steps {
            _ if self.is_lesson() => {
                let last = self.principal()?.steps.len();
                let shown = self.options.lesson.step.unwrap_or(last).min(last);
                let is_one = matches!(self.steps, Steps::At(_)) && !format.is_animated();
                (if is_one { shown..=shown } else { 0..=last }).map(Cue::still).collect()
            }
            Steps::At(start) if format.is_animated() => {
                self.figure.cues(timeline, start..=end, &timeline.stops(true))
            }
            Steps::All { .. } if format.is_animated() => {
                self.figure.cues(timeline, 0..=end, &timeline.stops(true))
            }
            Steps::At(position) => vec![Cue::still(position)],
            Steps::All { counts_neal } => {
                timeline.stops(counts_neal).into_iter().map(Cue::still).collect()
            }
        };
        if cues.len() > MOST_SHEETS + 1 {
            let message =
                format!("the reduction passes the limit of {MOST_SHEETS} steps in one export");
            return Err(Diagnostic::new(Severity::Limit, message)
                .hint("export one step, or the first few with --max-steps N"));
        }
        Ok(cues)
    }

    fn shot(&self, cue: Cue) -> Shot<'_> {
        Shot::new(self.timeline, self.annotations, if self.is_lesson() { 0 } else { cue.position })
    }

    /// Then a cue's position is a step of PT, and not of the reduction.
    fn is_lesson(&self) -> bool {
        self.figure == Figure::One(View::Inference)
    }

    fn principal(&self) -> Result<&Principal, Diagnostic> {
        Ok(self.annotations.principal(&self.timeline.start().term, self.timeline.limits)?)
    }

    fn options(&self, cue: Cue) -> Options {
        let mut options = self.options.clone();
        options.lesson.step = Some(cue.position).filter(|_| self.is_lesson());
        options
    }

    fn columns(&self) -> Vec<Vec<View>> {
        match self.figure {
            Figure::One(view) => vec![vec![view]],
            Figure::Lockstep => {
                vec![vec![View::Term, View::Boxes], vec![View::Net, View::NealTerm]]
            }
        }
    }

    fn measure(
        &self,
        cues: &[Cue],
        format: Format,
        mut tick: impl FnMut() -> Result<(), Diagnostic>,
    ) -> Result<Canvas, Diagnostic> {
        let views = self.columns().concat();
        let mut bounds: Vec<Option<Rect>> = vec![None; views.len()];
        for &cue in cues {
            let shot = tick().map(|()| self.shot(cue))?;
            for (&view, bounds) in views.iter().zip(&mut bounds) {
                let own = shot.tween(view, &self.options(cue), false).from.bounds;
                *bounds = Some(bounds.map_or(own, |so_far| so_far.union(own)));
            }
        }
        Ok(self.arrange(bounds.into_iter().flatten(), format))
    }

    fn arrange(&self, mut bounds: impl Iterator<Item = Rect>, format: Format) -> Canvas {
        let has_caption =
            format == Format::Gif || (self.figure == Figure::Lockstep && format != Format::Html);
        let columns: Vec<Vec<(View, Rect)>> = self
            .columns()
            .into_iter()
            .map(|views| views.into_iter().zip(&mut bounds).collect())
            .collect();
        let measure = |column: &[(View, Rect)]| {
            column.iter().fold(Size::new(0.0, -GAP), |size, (_, own)| {
                Size::new(size.width.max(own.width()), size.height + GAP + own.height())
            })
        };
        let whole =
            columns.iter().map(|column| measure(column)).fold(Size::new(-GAP, 0.0), |size, own| {
                Size::new(size.width + GAP + own.width, size.height.max(own.height))
            });
        let title = self.title(whole.width.max(WORDS_WIDTH));
        let width = whole.width.max(if has_caption { WORDS_WIDTH } else { title.width + GAP });
        let top = if title.height > 0.0 { title.height + GAP } else { 0.0 };
        let (mut canvas, mut left) = (Canvas::default(), (width - whole.width) / 2.0);
        for column in &columns {
            let size = measure(column);
            let mut y = top + (whole.height - size.height) / 2.0;
            for &(view, own) in column {
                let corner = Point::new(left + (size.width - own.width()) / 2.0, y);
                canvas.panels.push((view, TranslateScale::translate(corner - own.origin())));
                y += own.height() + GAP;
            }
            left += size.width + GAP;
        }
        let caption_height = if has_caption { GAP + 2.0 * LINE_HEIGHT * CAPTION_SIZE } else { 0.0 };
        canvas.caption_top = has_caption.then_some(top + whole.height + GAP / 2.0);
        canvas.size = Size::new(width, top + whole.height + caption_height).ceil();
        canvas
    }

    fn title(&self, width: f64) -> Paragraph {
        Paragraph::new(
            &[Run::new(self.settings.title.trim(), Face::Math, Paint::Ink)],
            TITLE_SIZE,
            width - GAP,
        )
    }

    /// With no canvas, it is cropped to itself, and it is an error if a view has no picture.
    fn sheet(
        &self,
        cue: Cue,
        format: Format,
        canvas: Option<&Canvas>,
    ) -> Result<Sheet, Diagnostic> {
        let shot = self.shot(cue);
        let tween = |view: View| match canvas {
            Some(_) => Ok(shot.tween(view, &self.options(cue), cue.moves)),
            None => shot
                .picture(view, &self.options(cue))
                .map(|scene| crate::scene::Tween::still(scene.into()))
                .map_err(no_picture),
        };
        let tweens =
            self.columns().concat().into_iter().map(tween).collect::<Result<Vec<_>, _>>()?;
        let own = self.arrange(tweens.iter().map(|tween| tween.from.bounds), format);
        let canvas = canvas.unwrap_or(&own);
        let (mut words, width) = (Scene::default(), canvas.size.width);
        let (caption, seconds) = match self.is_lesson() {
            true => (lesson_caption(self.principal()?, cue.position).into(), LESSON_SECONDS),
            false => (shot.caption(), cue.seconds(self.timeline)),
        };
        let mut centre = |paragraph: Paragraph, top: f64| {
            paragraph.paint(&mut words, Point::new((width - paragraph.width) / 2.0, top))
        };
        centre(self.title(width.max(WORDS_WIDTH)), GAP / 2.0);
        if let Some(top) = canvas.caption_top {
            centre(
                Paragraph::new(
                    &Run::sentence(&caption, Face::Math, Paint::Ink),
                    CAPTION_SIZE,
                    width - GAP,
                ),
                top,
            );
        }
        let panels = tweens
            .into_iter()
            .zip(&canvas.panels)
            .map(|(tween, &(_, placement))| Layer::fixed(tween, placement));
        let layers = panels.chain([Layer::still(words)]).collect();
        Ok(Sheet {
            size: canvas.size,
            layers,
            seconds,
            pauses: cue.pauses,
            slide: 0,
            words: caption,
        })
    }
}

pub fn no_picture(Blank { why, is_limit }: Blank) -> Diagnostic {
    let severity = if is_limit { Severity::Limit } else { Severity::Error };
    Diagnostic::new(severity, format!("there is no picture. {}", why.replace('\n', " ")))
}
