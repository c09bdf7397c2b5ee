//! Opens links, and makes them.

use super::App;
use crate::gui::link::{LectureLink, TextLink};
use crate::gui::widgets::Tab;
use crate::platform::window;
use crate::syntax::Diagnostic;
use std::path::PathBuf;

/// What the page's address led to.
#[derive(Default)]
pub struct Visit {
    /// Whether the text is still a link's. It is not the visitor's own, so nothing is stored until it is edited.
    pub has_linked_text: bool,
    /// The linked lecture's path, which is `None` for the built-in one, and its address.
    lecture: Option<(Option<PathBuf>, String)>,
    /// The address names this slide, while that lecture is presented.
    slide: Option<usize>,
}

impl App {
    pub(super) fn visit_text(&mut self, TextLink { mut input, figure, step }: TextLink) {
        self.buffer.replace(input.text.to_string(), None);
        self.editor.reveal(input.caret.unwrap_or(0));
        // An export refuses a view that the strategy does not change, but a tab just shows the query.
        input.strategy = figure.strategy(input.strategy).unwrap_or(input.strategy);
        self.tab = self.panes.turn_to(figure);
        self.model.ask(|own| *own = input);
        match self.tab {
            Tab::Inference => self.model.open_at(0, step),
            _ => self.model.open_at(step.unwrap_or(0), None),
        }
        self.visit.has_linked_text = true;
    }

    pub(super) fn visit_lecture(&mut self, context: &egui::Context, link: LectureLink) {
        let path = window::site_path(&link.file);
        if path.is_none() && !link.file.is_empty() {
            let error = Diagnostic::error("cannot open the link: its lecture is not on this site");
            return self
                .dialogs
                .report(error.hint("download the lecture, and drop it on the page"));
        }
        let lecture = path.filter(|_| !link.file.is_empty());
        self.last_slides.insert(lecture.clone(), link.slide);
        self.present(context, lecture.clone());
        (self.visit.lecture, self.visit.slide) = (Some((lecture, link.file)), Some(link.slide));
    }

    /// Keeps the address true, so that a reload comes back to what is on screen.
    pub(super) fn update_address(&mut self) {
        if self.buffer.is_modified() {
            self.leave_linked_text();
        }
        let Some((path, file)) = &self.visit.lecture else { return };
        let slide = match &self.presenter {
            Some(presenter) if *path == self.lecture => Some(presenter.deck.index),
            _ => None,
        };
        if std::mem::replace(&mut self.visit.slide, slide) != slide {
            let link = slide.map(|slide| LectureLink { file: file.clone(), slide });
            window::set_fragment(&link.map(|link| link.fragment()).unwrap_or_default());
        }
    }

    pub(super) fn leave_linked_text(&mut self) {
        if std::mem::take(&mut self.visit.has_linked_text) {
            window::set_fragment("");
        }
    }

    /// Returns a link to what is on screen, with a sentence for each thing that it cannot hold.
    pub fn link(&self) -> (TextLink, Vec<&'static str>) {
        let (model, mut omissions) = (&self.model, Vec::new());
        let mut step = model.player.step();
        if let Some(&detour) = model.timeline().and_then(|timeline| timeline.detours.first())
            && detour.position < step
        {
            omissions.push("It leads to the step before your first detour.");
            step = detour.position;
        }
        if model.parsed_text.as_ref().is_some_and(|own| !own.program.sources.paths.is_empty()) {
            omissions.push("The files that the text imports are not in it.");
        }
        let step = match self.tab {
            Tab::Inference => model.options.pt_step,
            _ => Some(step).filter(|&step| step > 0),
        };
        (
            TextLink {
                input: model.input.clone(),
                figure: self.panes.named_figure(self.tab),
                step,
            },
            omissions,
        )
    }

    pub(super) fn copy_link(&mut self, context: &egui::Context) {
        let (address, (link, omissions)) = (window::address().unwrap_or_default(), self.link());
        let page = address.split('#').next().unwrap_or_default();
        context.copy_text(format!("{page}#{}", link.fragment()));
        let sentences = [&["Copied a link to this text, view and step."][..], &omissions].concat();
        self.exporter.announce(context, sentences.join(" "));
    }
}
