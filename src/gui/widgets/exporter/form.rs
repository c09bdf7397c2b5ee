//! The choices of the Export dialog.

use crate::export::{ExportJob, Format, Steps};
use crate::figure::{Length, Page, Settings};
use crate::gui::model::{Model, ShownQuery};
use crate::gui::style::Palette;
use crate::gui::widgets::capitalized;
use crate::gui::widgets::header::choose;
use crate::reduce::Timeline;
use crate::scene::{Paint, Theme};
use crate::syntax::Diagnostic;
use crate::views::{FigureKind, View, ViewOptions, ViewSteps};
use egui::{DragValue, Grid, RichText, TextEdit};
use std::sync::Arc;

const SIDES: [&str; 3] = ["Width", "Height", "Text size"];
/// Each preset has a name, and a length for each of `SIDES`.
const PRESETS: [(&str, [&str; 3]); 5] = [
    ("As large as it is", ["", "", ""]),
    ("A one-column page", ["14cm", "", "10pt"]),
    ("A two-column page", ["8.4cm", "", "10pt"]),
    ("A Beamer frame, 16:9", ["14cm", "6.5cm", "11pt"]),
    ("A Beamer frame, 4:3", ["10.8cm", "7cm", "11pt"]),
];

#[derive(Clone, Copy, PartialEq)]
pub enum StepChoice {
    ThisStep,
    Sequence,
    TermSteps,
    NealSteps,
}

#[derive(Clone, PartialEq)]
pub struct ExportForm {
    pub figure: FigureKind,
    pub format: Format,
    pub extent: StepChoice,
    /// A sequence has this many arrows.
    arrows: usize,
    /// The text of the field for each of `SIDES`.
    lengths: [String; 3],
    pub settings: Settings,
}

/// All that an export needs, so that a worker can make it.
pub struct ExportRequest {
    shown_query: Arc<ShownQuery>,
    timeline: Arc<Timeline>,
    options: ViewOptions,
    figure: FigureKind,
    steps: Steps,
    pub settings: Settings,
}

impl ExportRequest {
    pub fn job(&self, format: Format) -> ExportJob<'_> {
        let Self { timeline, options, figure, steps, settings, shown_query } = self;
        ExportJob {
            timeline,
            annotations: &shown_query.annotations,
            figure: *figure,
            options,
            steps: *steps,
            settings,
            format,
        }
    }
}

impl ExportForm {
    pub fn new(figure: FigureKind, format: Format, settings: Settings) -> Self {
        Self {
            figure,
            format,
            extent: StepChoice::ThisStep,
            arrows: 3,
            lengths: Default::default(),
            settings,
        }
    }

    /// Makes a request with the step, the folds and the typing that are on screen.
    pub fn request(&self, model: &Model) -> Result<ExportRequest, Diagnostic> {
        let (shown_query, timeline) = model.shown_query.clone().ok_or_else(|| {
            Diagnostic::error("there is no picture to export")
                .hint("type a term, or fix the errors in the text")
        })?;
        let step = model.player.step();
        let steps = match self.extent {
            // An animation of the last step alone would be a still.
            StepChoice::ThisStep if self.format.is_animated() && step >= timeline.steps.len() => {
                Steps::At(0)
            }
            StepChoice::ThisStep => Steps::At(step),
            StepChoice::Sequence => Steps::Sequence { start: step, count: Some(self.arrows) },
            StepChoice::TermSteps | StepChoice::NealSteps => {
                Steps::All { counts_neal: self.extent == StepChoice::NealSteps }
            }
        };
        let has_picture = shown_query.query.outcome.is_ok() || self.figure.steps() == ViewSteps::Pt;
        let figure = if has_picture { self.figure } else { FigureKind::One(View::Term) };
        let overlays = self.settings.overlays && self.may_have_overlays();
        let settings = Settings { page: self.page()?, overlays, ..self.settings.clone() };
        Ok(ExportRequest {
            shown_query,
            timeline,
            options: model.options.clone(),
            figure,
            steps,
            settings,
        })
    }

    fn may_have_overlays(&self) -> bool {
        self.format == Format::Latex
            && matches!(self.extent, StepChoice::TermSteps | StepChoice::NealSteps)
    }

    fn length(&self, side: usize) -> Result<Option<Length>, Diagnostic> {
        let (text, read) =
            (self.lengths[side].trim(), if side < 2 { Length::of_side } else { Length::of_font });
        let length = (!text.is_empty()).then(|| read(text)).transpose();
        length.map_err(|why| {
            Diagnostic::error(format!("cannot use the {}: {why}", SIDES[side].to_lowercase()))
        })
    }

    fn page(&self) -> Result<Page, Diagnostic> {
        Ok(Page { width: self.length(0)?, height: self.length(1)?, font: self.length(2)? })
    }

    pub fn show(&mut self, ui: &mut egui::Ui, palette: Palette) {
        ui.visuals_mut().widgets.inactive.bg_stroke.width = 1.0;
        Grid::new("export").spacing([14.0, 8.0]).show(ui, |ui| {
            row(ui, "View", &mut self.figure, FigureKind::all(), |figure| {
                if let FigureKind::One(view) = figure { view.title() } else { "Lockstep" }.into()
            });
            row(ui, "Format", &mut self.format, Format::ALL, format_name);
            self.show_steps(ui);
            self.show_page(ui, palette);
            row(ui, "Theme", &mut self.settings.theme, Theme::ALL, |theme| {
                capitalized(theme.key())
            });
            if matches!(self.format, Format::Png | Format::Gif) {
                let scales = [None, Some(1.0), Some(2.0), Some(3.0), Some(4.0), Some(8.0)];
                row(ui, "Scale", &mut self.settings.scale, scales, |scale| {
                    scale.map_or("Automatic".into(), |scale| format!("{scale}×"))
                });
            }
            let label = ui.label("Title");
            ui.add_sized([230.0, 22.0], TextEdit::singleline(&mut self.settings.title))
                .labelled_by(label.id);
        });
        if matches!(self.format, Format::Png | Format::Svg) {
            ui.checkbox(&mut self.settings.transparent, "Transparent background");
        }
        if self.format.is_source() {
            ui.checkbox(&mut self.settings.fragment, "A fragment, for a document of your own");
        }
        if self.may_have_overlays() {
            ui.checkbox(&mut self.settings.overlays, "Overlays, for a Beamer frame of your own");
        }
        if self.format == Format::Latex
            && matches!(self.figure, FigureKind::One(view) if view.is_proof())
        {
            ui.checkbox(&mut self.settings.bussproofs, "For bussproofs, not ebproof");
        }
    }

    fn show_steps(&mut self, ui: &mut egui::Ui) {
        let is_animated = self.format.is_animated();
        let extents = [
            StepChoice::ThisStep,
            StepChoice::Sequence,
            StepChoice::TermSteps,
            StepChoice::NealSteps,
        ];
        row(ui, "Steps", &mut self.extent, extents, |extent| match extent {
            StepChoice::ThisStep if is_animated => "From this step on".into(),
            StepChoice::ThisStep => "This step".into(),
            StepChoice::Sequence => "A sequence with arrows".into(),
            StepChoice::TermSteps => "Each step of the λ-term".into(),
            StepChoice::NealSteps => "Each step of NEAL".into(),
        });
        if self.extent == StepChoice::Sequence {
            let label = ui.label("Arrows");
            ui.add(DragValue::new(&mut self.arrows).range(1..=60)).labelled_by(label.id);
            ui.end_row();
        }
    }

    fn show_page(&mut self, ui: &mut egui::Ui, palette: Palette) {
        let current = PRESETS.iter().position(|(_, lengths)| self.lengths == *lengths);
        let mut preset = current;
        row(ui, "Fit", &mut preset, (0..PRESETS.len()).map(Some), |preset| {
            preset.map_or("Your own sizes", |preset| PRESETS[preset].0).into()
        });
        if preset != current
            && let Some(preset) = preset
        {
            self.lengths = PRESETS[preset].1.map(String::from);
        }
        for (side, name) in SIDES.into_iter().enumerate() {
            let (label, paint) =
                (ui.label(name), if self.length(side).is_ok() { Paint::Ink } else { Paint::Cut });
            let field = TextEdit::singleline(&mut self.lengths[side]).text_color(palette.of(paint));
            ui.add_sized([80.0, 22.0], field.hint_text(if side < 2 { "any" } else { "10pt" }))
                .labelled_by(label.id);
            ui.end_row();
        }
    }
}

fn row<T: Copy + PartialEq>(
    ui: &mut egui::Ui,
    name: &str,
    value: &mut T,
    choices: impl IntoIterator<Item = T>,
    text: impl Fn(T) -> String,
) {
    ui.label(name);
    *value =
        choose(ui, name, *value, choices, |choice| RichText::new(text(choice))).unwrap_or(*value);
    ui.end_row();
}

pub fn format_name(format: Format) -> String {
    match format {
        Format::Latex => "LaTeX".into(),
        Format::Typst => "Typst".into(),
        Format::Dot => "Graphviz".into(),
        _ if format.is_animated() => format!("{}, animated", format.extension().to_uppercase()),
        _ => format.extension().to_uppercase(),
    }
}
