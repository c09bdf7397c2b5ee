//! Exporting what is on screen, with its step, folds and typing, to a file or the clipboard.

use super::dialogs::{button_row, modal};
use super::header::choose;
use super::{Dialogs, Purpose};
use crate::export::{self, Format, Job, Settings, Steps};
use crate::gui::export_files::ExportFiles;
use crate::gui::model::Model;
use crate::gui::worker::{Line, Worker};
use crate::scene::Theme;
use crate::syntax::Diagnostic;
use crate::views::{Figure, View};
use egui::{ColorImage, Grid, ProgressBar, RichText};
use std::path::{Path, PathBuf};

const LISTED_FILES: usize = 5;

enum Report {
    Progress(f64),
    Written,
    WouldReplace(Vec<PathBuf>, ExportFiles),
    Text(String),
    Image(ColorImage),
    Failed(Diagnostic),
}

#[derive(Clone)]
struct Form {
    figure: Figure,
    format: Format,
    /// If all steps are wanted, whether NEAL's are counted.
    all_steps: Option<bool>,
    settings: Settings,
}

pub struct Exporter {
    form: Form,
    is_asking: bool,
    /// Of a running export, once it has reported.
    progress: Option<f64>,
    /// This export waits for leave to replace these files.
    waiting: Option<(Vec<PathBuf>, ExportFiles)>,
    worker: Worker<Report>,
}

impl Exporter {
    pub fn new(context: &egui::Context) -> Self {
        let form = Form {
            figure: Figure::Lockstep,
            format: Format::Pdf,
            all_steps: None,
            settings: Settings::new(Theme::Light),
        };
        Self { form, is_asking: false, progress: None, waiting: None, worker: Worker::new(context) }
    }

    pub fn is_open(&self) -> bool {
        self.is_asking || self.progress.is_some() || self.waiting.is_some()
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn open(&mut self, figure: Figure, theme: Theme) {
        (self.form.figure, self.form.settings.theme, self.is_asking) = (figure, theme, true);
    }

    /// The path's extension has the last word on the format. The user has agreed to replace `chosen` alone.
    pub fn save(&mut self, model: &Model, chosen: PathBuf) {
        let mut path = chosen.clone();
        if path.extension().is_none() {
            path.set_extension(self.form.format.extension());
        }
        self.progress = Some(0.0);
        self.start(model, self.form.clone(), move |job, line| {
            let mut progress = |share: f64| {
                line.publish(Report::Progress(share));
                !line.is_cancelled()
            };
            let contents = job.render(Format::of(&path)?, &mut progress)?;
            if !progress(1.0) {
                return Err(export::cancelled());
            }
            let files = ExportFiles::new(&path, contents);
            let existing = files.unapproved(&chosen);
            if !existing.is_empty() {
                return Ok(Report::WouldReplace(existing, files));
            }
            files.write().map(|()| Report::Written)
        });
    }

    /// With no format, as an image.
    pub fn copy(&mut self, model: &Model, figure: Figure, theme: Theme, format: Option<Format>) {
        let settings = Settings { fragment: true, ..Settings::new(theme) };
        let position = model.player.step();
        self.start(
            model,
            Form { figure, all_steps: None, settings, ..self.form },
            move |job, _| match format {
                Some(format) => Ok(Report::Text(
                    String::from_utf8_lossy(&job.render(format, &mut |_| true)?[0]).into(),
                )),
                None => job.image(position).map(|(pixels, size)| {
                    Report::Image(ColorImage::from_rgba_unmultiplied(
                        size.map(|side| side as usize),
                        &pixels,
                    ))
                }),
            },
        );
    }

    fn start(
        &mut self,
        model: &Model,
        form: Form,
        work: impl FnOnce(&Job, &Line<Report>) -> Result<Report, Diagnostic> + Send + 'static,
    ) {
        let Some((study, timeline)) = model.study.clone() else {
            let failure = Diagnostic::error("there is no picture to export")
                .hint("type a term, or mend the errors in the text");
            return self.worker.start(move |_| Report::Failed(failure));
        };
        let options = model.options.clone();
        // An animation of the last step alone would be a still.
        let position = Some(model.player.step()).filter(|&step| {
            !form.format.is_animated() || step < timeline.steps.len() || form.settings.fragment
        });
        let steps = form
            .all_steps
            .map_or(Steps::At(position.unwrap_or(0)), |counts_neal| Steps::All { counts_neal });
        let figure = if study.query.outcome.is_ok() || form.figure == Figure::One(View::Inference) {
            form.figure
        } else {
            Figure::One(View::Term)
        };
        self.worker.start(move |line| {
            let job = Job {
                timeline: &timeline,
                annotations: &study.annotations,
                figure,
                options: &options,
                steps,
                settings: &form.settings,
            };
            work(&job, line).unwrap_or_else(Report::Failed)
        });
    }

    /// `near` is the file being edited.
    pub fn show(&mut self, context: &egui::Context, dialogs: &mut Dialogs, near: Option<&Path>) {
        while let Some(report) = self.worker.poll() {
            match report {
                Report::Progress(share) => self.progress = Some(share),
                Report::Written => {}
                Report::WouldReplace(existing, files) => self.waiting = Some((existing, files)),
                Report::Text(text) => context.copy_text(text),
                Report::Image(image) => context.copy_image(image),
                Report::Failed(error) => dialogs.report(error),
            }
        }
        self.progress.take_if(|_| !self.worker.is_busy());
        if let Some(share) = self.progress {
            let shown = modal(context, "progress", |ui| {
                ui.set_width(320.0);
                ui.add(ProgressBar::new(share as f32).text("Exporting"));
                ui.button("Cancel").clicked()
            });
            shown.inner.then(|| self.worker.cancel());
        } else if let Some((existing, files)) = self.waiting.take() {
            let shown = modal(context, "replace", |ui| ask_to_replace(ui, &existing));
            match shown.inner {
                Some(true) => {
                    self.progress = Some(1.0);
                    self.worker.start(move |_| {
                        files.write().map_or_else(Report::Failed, |()| Report::Written)
                    });
                }
                None if !shown.should_close() => self.waiting = Some((existing, files)),
                _ => context.request_repaint(),
            }
        } else if self.is_asking {
            let shown = modal(context, "export", |ui| self.form.show(ui));
            self.is_asking = shown.inner.is_none() && !shown.should_close();
            let Form { figure, format, .. } = self.form;
            let folder = near
                .and_then(Path::parent)
                .map(PathBuf::from)
                .or_else(|| std::env::current_dir().ok());
            let suggestion = folder
                .map(|folder| folder.join(format!("{}.{}", figure.key(), format.extension())));
            match shown.inner {
                Some(Way::Dialog) => dialogs.choose_file(Purpose::Export(format), suggestion),
                Some(Way::TypedPath) => dialogs.type_path(Purpose::Export(format), suggestion),
                Some(Way::Cancel) | None => {}
            }
        }
    }
}

fn ask_to_replace(ui: &mut egui::Ui, existing: &[PathBuf]) -> Option<bool> {
    ui.set_width(420.0);
    ui.heading(match existing.len() {
        1 => "Replace this file?".into(),
        count => format!("Replace these {count} files?"),
    });
    for path in existing.iter().take(LISTED_FILES) {
        ui.label(path.display().to_string());
    }
    if existing.len() > LISTED_FILES {
        ui.label(format!("and {} more", existing.len() - LISTED_FILES));
    }
    button_row(ui, [("Replace", true), ("Cancel", false)])
}

#[derive(Clone, Copy)]
enum Way {
    Dialog,
    TypedPath,
    Cancel,
}

impl Form {
    fn show(&mut self, ui: &mut egui::Ui) -> Option<Way> {
        ui.set_width(380.0);
        ui.heading("Export a figure");
        Grid::new("export").spacing([14.0, 8.0]).show(ui, |ui| {
            row(ui, "View", &mut self.figure, Figure::ALL.map(|(_, figure)| figure), |figure| {
                if let Figure::One(view) = figure { view.title() } else { "Lockstep" }.into()
            });
            row(ui, "Format", &mut self.format, Format::ALL, format_name);
            let is_animated = self.format.is_animated();
            row(
                ui,
                "Steps",
                &mut self.all_steps,
                [None, Some(false), Some(true)],
                |all| match all {
                    None if is_animated => "From this step on".into(),
                    None => "This step".into(),
                    Some(false) => "Each step of the λ-term".into(),
                    Some(true) => "Each step of NEAL".into(),
                },
            );
            row(ui, "Theme", &mut self.settings.theme, Theme::ALL, |theme| {
                super::capitalized(theme.key())
            });
            if matches!(self.format, Format::Png | Format::Gif) {
                let scales = [None, Some(1.0), Some(2.0), Some(3.0), Some(4.0), Some(8.0)];
                row(ui, "Scale", &mut self.settings.scale, scales, |scale| {
                    scale.map_or("Automatic".into(), |scale| format!("{scale}×"))
                });
            }
            let label = ui.label("Title");
            ui.visuals_mut().widgets.inactive.bg_stroke.width = 1.0;
            ui.add_sized([300.0, 22.0], egui::TextEdit::singleline(&mut self.settings.title))
                .labelled_by(label.id);
        });
        if matches!(self.format, Format::Png | Format::Svg) {
            ui.checkbox(&mut self.settings.transparent, "Transparent background");
        }
        if matches!(self.format, Format::Latex | Format::Typst) {
            ui.checkbox(&mut self.settings.fragment, "A fragment, for a document of your own");
        }
        if self.format == Format::Latex
            && matches!(self.figure, Figure::One(view) if view.is_proof())
        {
            ui.checkbox(&mut self.settings.bussproofs, "For bussproofs, not ebproof");
        }
        let ways = [
            ("Choose a file…", Way::Dialog),
            ("Type a path…", Way::TypedPath),
            ("Cancel", Way::Cancel),
        ];
        button_row(ui, ways)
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

fn format_name(format: Format) -> String {
    match format {
        Format::Latex => "LaTeX".into(),
        Format::Typst => "Typst".into(),
        Format::Dot => "Graphviz".into(),
        _ if format.is_animated() => format!("{}, animated", format.extension().to_uppercase()),
        _ => format.extension().to_uppercase(),
    }
}
