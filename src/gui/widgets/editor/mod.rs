//! The source text, with its colours, its errors and the selection marked in it.

use super::summaries::{severity_paint, summary_text};
use super::{WidgetContext, capitalized, places};
use crate::gui::buffer::Buffer;
use crate::gui::command::Command;
use crate::gui::model::Model;
use crate::gui::state::{Action, ParsedText, ShownQuery, entry_at};
use crate::gui::style;
use crate::platform::IS_BROWSER;
use crate::scene::Paint;
use crate::syntax::{Lexeme, Span, highlight};
use egui::text::{CCursor, CCursorRange, LayoutJob, TextWrapping};
use egui::text_edit::TextEditOutput;
use egui::{Color32, Frame, Id, Rect, ScrollArea, Stroke, TextEdit, TextFormat, TextStyle};
use std::sync::Arc;

/// egui lays a text field out whole, so a longer text would stall the window.
const EDITABLE_BYTES: usize = if IS_BROWSER { 50_000 } else { 200_000 };
const LINE_HEIGHT: f32 = 19.0;
const PREVIEW_CHARS: usize = 4_000;

/// How a stretch of the text is marked, over its colour.
#[derive(Clone, Copy, PartialEq)]
enum EditorMark {
    Underline(Color32),
    Background(Color32),
}

#[derive(Default)]
pub struct Editor {
    wants_focus: bool,
    /// The caret is to be moved to this offset.
    revealing: Option<usize>,
    caret: Option<usize>,
    /// Whether the undo history is this text's, and not that of the file before it.
    has_own_history: bool,
    coloured: Option<HighlightCache>,
}

/// The last layout job, with what it was made from.
struct HighlightCache {
    marks: Vec<(Span, EditorMark)>,
    ink: Color32,
    job: LayoutJob,
}

impl Editor {
    fn id() -> Id {
        Id::unique("editor")
    }

    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    pub fn reveal(&mut self, offset: usize) {
        self.revealing = Some(offset);
    }

    pub fn turn_to(&mut self, model: &mut Model, entry: Span) {
        model.update(Action::TurnTo(Some(entry.start())));
        self.reveal(entry.start());
    }

    /// Makes `text` a point that undo goes back to, before a change that is not typed.
    pub fn remember(context: &egui::Context, text: &str) {
        let mut state = TextEdit::load_state(context, Self::id()).unwrap_or_default();
        let mut undoer = state.undoer();
        undoer.add_undo(&(state.cursor.char_range().unwrap_or_default(), text.into()));
        state.set_undoer(undoer);
        state.store(context, Self::id());
    }

    /// Takes the text one change back, or else forward again. Returns the caret if there was such a
    /// change.
    pub fn undo(
        &mut self,
        context: &egui::Context,
        text: &mut String,
        is_back: bool,
    ) -> Option<usize> {
        if !self.has_own_history {
            return None;
        }
        let mut state = TextEdit::load_state(context, Self::id())?;
        let mut undoer = state.undoer();
        let mut cursor = state.cursor.char_range().unwrap_or_default();
        let mut other = text.clone();
        // The history has moves of the caret too, which nobody would see from outside the editor.
        while other == *text {
            let current = (cursor, other);
            (cursor, other) =
                if is_back { undoer.undo(&current) } else { undoer.redo(&current) }?.clone();
        }
        *text = other;
        state.cursor.set_char_range(Some(cursor));
        state.set_undoer(undoer);
        state.store(context, Self::id());
        self.caret = Some(offset_of(text, cursor.primary));
        self.caret
    }

    pub fn select_all(&mut self, context: &egui::Context, text: &str) {
        let mut state = TextEdit::load_state(context, Self::id()).unwrap_or_default();
        let ends = [0, text.chars().count()].map(CCursor::new);
        state.cursor.set_char_range(Some(CCursorRange::two(ends[0], ends[1])));
        state.store(context, Self::id());
        self.focus();
    }

    pub fn show(&mut self, ui: &mut egui::Ui, shared: &mut WidgetContext, buffer: &mut Buffer) {
        if buffer.conflict.is_some() {
            self.conflict(ui, shared, buffer);
        }
        if let Some(error) = &buffer.read_error {
            banner(ui, shared.palette, |ui| {
                ui.label(format!("{}.", capitalized(&error.message)));
                ui.label("The text here may be the only copy.");
            });
        }
        let is_too_long: bool = buffer.text.len() > EDITABLE_BYTES;
        if is_too_long {
            self.over_the_limit(ui, shared, &buffer.text);
        }
        let paper: Color32 = shared.palette.of(Paint::Paper);
        ui.painter().rect_filled(ui.available_rect_before_wrap(), 0.0, paper);
        let room = ui.available_size();
        // The preview has a scroll position of its own, so that it opens at its start.
        ScrollArea::vertical().id_salt(is_too_long).auto_shrink(false).show(ui, |ui| {
            if is_too_long {
                return preview(ui, &buffer.text);
            }
            let revealed = self.prepare(ui.ctx(), &buffer.text);
            let output = self.field(ui, shared, &mut buffer.text, room);
            if let Some(cursor) = revealed {
                ui.scroll_to_rect(on_screen(&output, cursor), None);
            }
            self.follow(&output, shared, &buffer.text);
            if let Some(parsed_text) = shared.model.parsed_from(&buffer.text) {
                write_types(ui, shared, &output, parsed_text);
            }
        });
    }

    fn conflict(&mut self, ui: &mut egui::Ui, shared: &mut WidgetContext, buffer: &mut Buffer) {
        banner(ui, shared.palette, |ui| {
            ui.label(format!("{} has changed on disk, and so has your text.", buffer.name()));
            ui.horizontal(|ui| {
                if ui.button("Reload").clicked() {
                    Self::remember(ui.ctx(), &buffer.text);
                    buffer.resolve_conflict(true);
                    shared.model.set_text(&buffer.text, self.caret);
                }
                if ui.button("Keep mine").clicked() {
                    buffer.resolve_conflict(false);
                }
            });
        });
    }

    fn over_the_limit(&self, ui: &mut egui::Ui, shared: &mut WidgetContext, text: &str) {
        banner(ui, shared.palette, |ui| {
            ui.label(format!(
                "The text has {} kB, which is over the editor's limit of {} kB. Nothing is lost, but \
                 only its start is shown.",
                text.len().div_ceil(1000),
                EDITABLE_BYTES / 1000
            ));
            ui.label(match IS_BROWSER {
                true => "To change it, download it, edit it elsewhere and open it again.",
                false => "To change it, edit its saved file elsewhere: lambox follows the file.",
            });
            ui.horizontal_wrapped(|ui| {
                if self.has_own_history {
                    shared.button(ui, Command::Undo);
                }
                shared.button(ui, Command::Save);
                if ui.button("Copy the text").clicked() {
                    ui.ctx().copy_text(text.into());
                }
            });
        });
    }

    /// Applies the pending requests to the text field. Returns the caret, if it was moved.
    fn prepare(&mut self, context: &egui::Context, text: &str) -> Option<CCursor> {
        let mut state = TextEdit::load_state(context, Self::id()).unwrap_or_default();
        let revealed = self.revealing.take().and_then(|offset| text.get(..offset));
        self.caret = revealed.map(str::len).or(self.caret);
        let cursor = revealed.map(|before| CCursor::new(before.chars().count()));
        if let Some(cursor) = cursor {
            state.cursor.set_char_range(Some(CCursorRange::one(cursor)));
        }
        if !std::mem::replace(&mut self.has_own_history, true) {
            state.clear_undoer();
        }
        state.store(context, Self::id());
        if std::mem::take(&mut self.wants_focus) {
            context.memory_mut(|memory| memory.request_focus(Self::id()));
        }
        // egui would undo a paste together with whatever was typed in the second before it.
        let is_paste = |event: &egui::Event| matches!(event, egui::Event::Paste(_));
        if context.input(|input| input.events.iter().any(is_paste)) {
            Self::remember(context, text);
        }
        cursor
    }

    fn field(
        &mut self,
        ui: &mut egui::Ui,
        shared: &WidgetContext,
        text: &mut String,
        room: egui::Vec2,
    ) -> TextEditOutput {
        let ink = shared.palette.of(Paint::Ink);
        let mut layouter = |ui: &egui::Ui, text: &dyn egui::TextBuffer, width: f32| {
            // The field is shown once more, in the frame of the paste that passes the limit.
            let text = &text.as_str()[..text.as_str().floor_char_boundary(EDITABLE_BYTES)];
            let marks = marks(shared, text);
            self.coloured
                .take_if(|old| old.marks != marks || old.ink != ink || old.job.text != text);
            let make = || HighlightCache { job: colour(ui, shared, text, &marks), marks, ink };
            let mut job: LayoutJob = self.coloured.get_or_insert_with(make).job.clone();
            job.wrap = TextWrapping::wrap_at_width(width);
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };
        let field = TextEdit::multiline(text)
            .id(Self::id())
            .font(TextStyle::Monospace)
            .frame(Frame::new().inner_margin(10));
        let output = field
            .hint_text("\\f x. f (f x)")
            .desired_width(f32::INFINITY)
            .min_size(room)
            .layouter(&mut layouter)
            .show(ui);
        ui.ctx().accesskit_node_builder(Self::id(), |node| node.set_label("Source text"));
        output
    }

    /// Tells the model of an edit, of a move to another entry, and of what the pointer is on.
    fn follow(&mut self, output: &TextEditOutput, shared: &mut WidgetContext, text: &str) {
        let response = &output.response.response;
        let model = &mut *shared.model;
        let offset = |cursor: CCursor| offset_of(text, cursor);
        let caret = output.cursor_range.map(|range| offset(range.primary));
        let has_moved = caret.is_some() && std::mem::replace(&mut self.caret, caret) != caret;
        if response.changed() {
            return model.set_text(text, caret);
        }
        let Some(shown_query) = model.shown_in(text).cloned() else { return };
        let program = &shown_query.parsed_text.program;
        if has_moved && entry_at(program, caret) != entry_at(program, model.input.caret) {
            return model.update(Action::TurnTo(caret));
        }
        if let Some(pointer) = response.hover_pos()
            && !response.dragged()
        {
            // A cursor lies between two letters, and the pointer is on the one to the right of it.
            let within = pointer - output.galley_pos;
            let cursor = output.galley.cursor_from_pos(within - egui::vec2(4.0, 0.0));
            let letter: Rect = output.galley.pos_from_cursor(cursor).expand2(egui::vec2(9.0, 0.0));
            let on_letter: Option<usize> =
                letter.contains(within.to_pos2()).then(|| offset(cursor));
            shared.hovered = on_letter.and_then(|at| places::subject_at(&shown_query.query, at));
            if response.clicked() {
                model.update(Action::Select(shared.hovered));
            }
        }
    }
}

fn offset_of(text: &str, cursor: CCursor) -> usize {
    text.char_indices().nth(cursor.index.into()).map_or(text.len(), |(offset, _)| offset)
}

fn on_screen(output: &TextEditOutput, cursor: CCursor) -> Rect {
    output.galley.pos_from_cursor(cursor).translate(output.galley_pos.to_vec2())
}

fn banner(ui: &mut egui::Ui, palette: style::Palette, contents: impl FnOnce(&mut egui::Ui)) {
    Frame::new().fill(palette.of(Paint::Tint(2))).inner_margin(8).show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

fn marks(shared: &WidgetContext, text: &str) -> Vec<(Span, EditorMark)> {
    let model = &shared.model;
    let palette = shared.palette;
    let mut marks = Vec::new();
    if *model.problems.1 == *text {
        for problem in model.problems.0.iter().take(20) {
            let colour = palette.of(severity_paint(problem.severity));
            let spans = problem.labels.iter().map(|label| visible(text, label.span));
            marks.extend(spans.map(|span| (span, EditorMark::Underline(colour))));
        }
    }
    if let Some(ShownQuery { query, .. }) = model.shown_in(text).map(Arc::as_ref) {
        let refusal = query.outcome.as_ref().err();
        let links = refusal.iter().flat_map(|refusal| &refusal.explanation.links);
        let underline = EditorMark::Underline(palette.of(Paint::Cut));
        marks.extend(links.filter_map(|link| Some((link.span?, underline))));
        let lit = model.lit().into_iter().flat_map(|subject| places::spans_of(query, subject));
        marks.extend(lit.map(|span| (span, EditorMark::Background(palette.highlight()))));
    }
    // A span past the end of the text is in an imported file.
    marks.retain(|(span, _)| span.end() <= text.len());
    marks
}

/// Widens an empty span, where something is missing, to the letter before it.
fn visible(text: &str, span: Span) -> Span {
    let before =
        || text[..span.start()].trim_end().char_indices().next_back().map_or(0, |(at, _)| at);
    if span.range().is_empty() { Span::new(before(), span.end()) } else { span }
}

fn colour(
    ui: &egui::Ui,
    shared: &WidgetContext,
    text: &str,
    marks: &[(Span, EditorMark)],
) -> LayoutJob {
    let lexemes = highlight(text);
    let spans = lexemes.iter().map(|(span, _)| span).chain(marks.iter().map(|(span, _)| span));
    let mut cuts: Vec<usize> =
        spans.flat_map(|span| [span.start(), span.end()]).chain([0, text.len()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let font_id = TextStyle::Monospace.resolve(ui.style());
    let plain = TextFormat { font_id, line_height: Some(LINE_HEIGHT), ..TextFormat::default() };
    let mut job = LayoutJob::default();
    for stretch in cuts.windows(2) {
        let lexeme = lexemes.get(lexemes.partition_point(|(span, _)| span.end() <= stretch[0]));
        let paint =
            match lexeme.filter(|(span, _)| span.start() <= stretch[0]).map(|(_, lexeme)| lexeme) {
                Some(Lexeme::Comment | Lexeme::Punctuation) => Paint::Muted,
                Some(Lexeme::Keyword) => Paint::Level(5),
                Some(Lexeme::Number) => Paint::Level(3),
                Some(Lexeme::Definition) => Paint::Level(1),
                None => Paint::Ink,
            };
        let mut format = TextFormat { color: shared.palette.of(paint), ..plain.clone() };
        for (_, mark) in marks.iter().filter(|(span, _)| span.range().contains(&stretch[0])) {
            match *mark {
                EditorMark::Underline(colour) => format.underline = Stroke::new(1.5, colour),
                EditorMark::Background(colour) => format.background = colour,
            }
        }
        job.append(&text[stretch[0]..stretch[1]], 0.0, format);
    }
    if text.is_empty() {
        job.append("", 0.0, plain);
    }
    job
}

/// Writes each entry's type in what is left of its last line.
fn write_types(
    ui: &egui::Ui,
    shared: &WidgetContext,
    output: &TextEditOutput,
    parsed_text: &ParsedText,
) {
    let text = &*parsed_text.program.text;
    let mut counted = 0;
    let mut chars = 0;
    for (entry, (_, summary)) in parsed_text.program.entries.iter().zip(&parsed_text.summaries) {
        let after: usize = entry.span.end();
        let end = text[after..].find('\n').map_or(text.len(), |length| after + length).max(counted);
        chars += text[std::mem::replace(&mut counted, end)..end].chars().count();
        let caret: Rect = on_screen(output, CCursor::new(chars));
        let room = ui.max_rect().right() - caret.right() - 16.0;
        let (words, paint) = summary_text(summary);
        let is_news: bool = entry.wanted.is_none() || paint == Paint::Cut;
        if room > 48.0 && ui.is_rect_visible(caret) && is_news {
            let mut job = shared.palette.sentence(&words, 11.5, paint);
            job.wrap = TextWrapping::truncate_at_width(room);
            let corner = caret.right_top() + egui::vec2(8.0, 2.0);
            ui.painter().galley(corner, ui.painter().layout_job(job), Color32::PLACEHOLDER);
        }
    }
}

fn preview(ui: &mut egui::Ui, text: &str) {
    Frame::new().inner_margin(10).show(ui, |ui| {
        ui.monospace(text.chars().take(PREVIEW_CHARS).collect::<String>());
    });
}
