//! Draws the figure of a block, and puts it into Pandoc's document.

use super::{Filter, ast};
use crate::export::{self, ExportJob, Format, Rendered};
use crate::figure::{FigureSpec, Length, Medium, Page, PreparedFigure, ShownSteps};
use crate::files;
use crate::front_end::FrontEnd;
use crate::lecture::definitions::Definitions;
use crate::lecture::scoped_figure::ScopedFigure;
use crate::lecture::spec::BlockOptions;
use crate::reduce::Ending;
use crate::scene::{Layer, Scene, Sheet, Tween, fit, typeset};
use crate::slices::finish;
use crate::syntax::Diagnostic;
use crate::typing::Explanation;
use crate::views::{ViewSteps, rules};
use crate::wording::{FileFault, FilterFault};
use base64::prelude::{BASE64_STANDARD, Engine};
use rustc_hash::FxHasher;
use serde_json::{Value, json};
use std::hash::Hasher;
use std::path::Path;

/// A figure that names no end plays this many steps at most, as each is a page of Beamer's.
const MOST_STEPS: usize = 40;
/// PDF figures are written in this folder of the working folder.
const FOLDER: &str = "lambox-figures";
/// The player's caption and buttons are this tall, in pixels.
const PLAYER_CONTROLS: f64 = 110.0;

/// A figure, as an empty block after it goes on with it.
#[derive(Clone)]
pub struct LastFigure {
    pub text: String,
    definitions: Definitions,
    options: BlockOptions,
    /// The step at which it has ended, once it is drawn.
    end: Option<usize>,
}

impl LastFigure {
    pub fn new(text: &str, definitions: Definitions, options: BlockOptions) -> Self {
        Self { text: text.into(), definitions, options, end: None }
    }

    pub fn continued(self, turn: &BlockOptions) -> Result<Self, Diagnostic> {
        let mut options: BlockOptions = self.options.continued(turn)?;
        options.spec.step = options.spec.step.or(self.end);
        Ok(Self { options, ..self })
    }
}

impl Filter {
    /// `chosen` is the format that the author has asked for.
    pub(super) fn figure(
        &mut self,
        mut block: LastFigure,
        chosen: Option<Format>,
    ) -> Result<Vec<Value>, Diagnostic> {
        let mut options: BlockOptions = block.options.clone();
        let plays: bool = self.plays(&options.spec, chosen);
        let is_cut_short: bool = self.complete(&mut options.spec, plays)?;
        let medium = Medium::File { is_animated: plays };
        let make = |scope: &Definitions| ScopedFigure::new(&block.text, scope, &options, medium);
        let (ScopedFigure { mut prepared, .. }, fallback) = block.definitions.in_force(make)?;
        fallback.into_iter().for_each(|warning| self.report(&block.text, warning));
        if let Some(refusal) =
            prepared.query.outcome.as_ref().err().filter(|_| prepared.is_refused())
        {
            return Ok(self.refusal(&block.text, &refusal.explanation));
        }
        let stops: Vec<usize> = prepared.steps.stops(prepared.spec.counting);
        let played: usize = stops.partition_point(|&stop| stop < prepared.end);
        block.end = options.spec.to.or(if plays { Some(played) } else { options.spec.step });
        if is_cut_short && prepared.timeline.ending != Ending::Normal {
            self.report(&block.text, FilterFault::CutShort(MOST_STEPS));
        }
        let plays: bool = plays && prepared.start < prepared.end;
        let format: Format = match chosen.unwrap_or(self.target.usual_format) {
            Format::Svg | Format::Html if plays => Format::Html,
            Format::Html => Format::Svg,
            format => format,
        };
        prepared.spec.settings.steps = match format {
            Format::Latex if plays => ShownSteps::Overlays,
            Format::Pdf if plays => ShownSteps::All,
            _ if prepared.spec.settings.steps == ShownSteps::Sequence => ShownSteps::Sequence,
            _ => ShownSteps::One,
        };
        let embedded: Result<Value, Diagnostic> = self.rendered(&prepared, format, &block.text);
        self.last_figure = Some(block);
        Ok(vec![embedded?])
    }

    /// Whether a figure is to go through its steps.
    fn plays(&self, spec: &FigureSpec, chosen: Option<Format>) -> bool {
        let is_asked: bool = spec.to.is_some()
            || spec.settings.reveal.is_some()
            || spec.settings.has_all_steps()
            || chosen == Some(Format::Html);
        let is_usual: bool = self.target.has_slides && spec.view.steps() == ViewSteps::Reduction;
        let can_play: bool = (self.target.has_slides || self.target.is_html)
            && chosen != Some(Format::Svg)
            && spec.settings.steps != ShownSteps::Sequence;
        can_play && !spec.is_still && (is_asked || is_usual)
    }

    /// Gives a figure what the target needs, where its keys have said nothing. Returns whether that
    /// limits its steps.
    fn complete(&self, spec: &mut FigureSpec, plays: bool) -> Result<bool, Diagnostic> {
        let Page { width, height, font } = spec.settings.page;
        let sides = [("width", width), ("height", height), ("font-size", font)];
        for ((key, given), usual) in sides.into_iter().zip(self.target.page) {
            if given.is_none() {
                spec.set(key, usual)?;
            }
        }
        spec.settings.fragment = true;
        spec.settings.is_embedded = true;
        spec.settings.bussproofs |= self.target.has_bussproofs;
        if spec.settings.has_all_steps() {
            spec.settings.steps = ShownSteps::One;
        }
        let has_no_end: bool =
            plays && spec.to.or(spec.max_steps).is_none() && spec.settings.reveal.is_none();
        let is_limited: bool =
            has_no_end && spec.step.is_none() && spec.view.steps() != ViewSteps::Pt;
        spec.max_steps = spec.max_steps.or(is_limited.then_some(MOST_STEPS));
        Ok(is_limited)
    }

    fn rendered(
        &mut self,
        figure: &PreparedFigure,
        format: Format,
        text: &str,
    ) -> Result<Value, Diagnostic> {
        let job = ExportJob::new(figure, format);
        let Rendered { files, remarks } = finish(job.render(&mut |_| {}))?;
        remarks.into_iter().for_each(|remark| self.report(text, remark));
        let size: kurbo::Size = match format {
            Format::Html | Format::Png => finish(job.preview())?.sheet.size,
            _ => kurbo::Size::ZERO,
        };
        match format {
            Format::Html => {
                // Later steps may need all the height that they are given.
                let height: f64 =
                    figure.spec.settings.page.height.map_or(size.height, Length::pixels);
                Ok(player(&files[0], height.min(2.0 * size.height) + PLAYER_CONTROLS))
            }
            Format::Png => Ok(data_image("png", &files[0], Some(format!("{:.0}px", size.width)))),
            Format::Pdf if figure.spec.settings.has_all_steps() => {
                self.pdf(&files[0], job.count()?)
            }
            _ => self.embedded(&files[0], format),
        }
    }

    /// Draws the rules of a system.
    pub(super) fn rules(
        &mut self,
        options: &BlockOptions,
        text: &str,
    ) -> Result<Vec<Value>, Diagnostic> {
        let mut spec: FigureSpec = options.spec.clone();
        self.complete(&mut spec, false)?;
        let page: Page = spec.settings.page;
        let scale: f64 = page.font_size() / rules::SIZE;
        let scene: Scene = rules::draw(&options.rules(text)?, page.size().width / scale - 12.0);
        let room = (scene.bounds.size() * scale).min(page.size()).to_rect();
        let placement = fit(scene.bounds, room, scale);
        let layers: Vec<Layer> = vec![Layer::fixed(Tween::still(scene.into()), placement)];
        let sheet = Sheet { size: room.size(), layers, ..Sheet::default() };
        let format: Format = if self.target.is_latex { Format::Pdf } else { Format::Svg };
        let file: Vec<u8> = finish(export::picture(sheet, format, &spec.settings))?;
        Ok(vec![self.embedded(&file, format)?])
    }

    /// Puts one still picture into the document, or LaTeX's overlays.
    fn embedded(&mut self, file: &[u8], format: Format) -> Result<Value, Diagnostic> {
        let source = String::from_utf8_lossy(file);
        Ok(match format {
            Format::Pdf => self.pdf(file, 1)?,
            Format::Latex => {
                let needs = source.lines().filter_map(|line| line.strip_prefix("%   "));
                self.packages
                    .extend(needs.filter(|it| it.starts_with("\\usepackage")).map(String::from));
                ast::raw_block("latex", source.trim_end())
            }
            Format::Typst => ast::raw_block("typst", source.trim_end()),
            _ if self.target.is_html => {
                let fitted: &str = r#"<svg style="max-width: 100%; height: auto" "#;
                ast::raw_block("html", &source.trim_end().replacen("<svg ", fitted, 1))
            }
            _ => data_image("svg+xml", file, None),
        })
    }

    /// Writes a PDF that has this many pages, and includes each as an overlay if there are several.
    fn pdf(&mut self, file: &[u8], pages: usize) -> Result<Value, Diagnostic> {
        let mut hasher = FxHasher::default();
        hasher.write(file);
        let path: String = format!("{FOLDER}/{:016x}.pdf", hasher.finish());
        std::fs::create_dir_all(FOLDER)
            .map_err(|error| FileFault::Unwritable(FOLDER.into(), error))?;
        files::write_file(Path::new(&path), file)?;
        self.packages.insert("\\usepackage{graphicx}".into());
        let page = |page: usize| {
            let overlay: &str = match page {
                _ if pages == 1 => "",
                _ if page < pages => "<+>",
                _ => "<+->",
            };
            format!("\\includegraphics{overlay}[page={page}]{{{path}}}%\n")
        };
        // The last `+` steps Beamer's counter, which a later `\pause` would do again.
        let back: &str = if pages == 1 { "\\relax" } else { "\\addtocounter{beamerpauses}{-1}" };
        Ok(ast::raw_block("latex", &((1..=pages).map(page).collect::<String>() + back)))
    }

    /// Says why a query has no typing, as a lecture does in place of its figure.
    fn refusal(&self, text: &str, explanation: &Explanation) -> Vec<Value> {
        let sentence = |sentence: &str| {
            let part = |(is_formula, part): (bool, &str)| match is_formula {
                true => self.formula(part),
                // LaTeX takes a Greek letter or a sign only in a formula.
                false if self.target.is_latex => {
                    let letter = |c: char| match c.is_ascii() {
                        true => c.to_string(),
                        false => {
                            format!("${}$", export::latex_math(&typeset::formula(&c.to_string())))
                        }
                    };
                    ast::prose(&part.chars().map(letter).collect::<String>())
                }
                false => ast::words(part),
            };
            ast::element("Plain", typeset::parts(sentence).flat_map(part).collect())
        };
        let links: Value =
            explanation.links.iter().map(|link| json!([sentence(&link.sentence)])).collect();
        vec![
            sentence(&format!("`{}`", text.lines().last().unwrap_or_default().replace('\\', "λ"))),
            ast::element("OrderedList", json!([[1, {"t": "Decimal"}, {"t": "Period"}], links])),
            sentence(&explanation.conclusion.text(FrontEnd::Lecture)),
        ]
    }
}

/// The player is a page of its own, so that its styles and its keys stay apart from the deck's.
fn player(page: &[u8], height: f64) -> Value {
    let page: String = String::from_utf8_lossy(page).replace('&', "&amp;").replace('"', "&quot;");
    let style: String = format!("width: 100%; max-width: 100%; height: {height:.0}px; border: 0");
    ast::raw_block(
        "html",
        &format!(r#"<iframe title="lambox" style="{style}" srcdoc="{page}"></iframe>"#),
    )
}

fn data_image(kind: &str, file: &[u8], width: Option<String>) -> Value {
    ast::image(&format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(file)), width)
}
