//! The keys that work in the editor, besides those of any text field.

use super::Editor;
use super::completion::Completion;
use super::geometry::letter_at_caret;
use super::tips::TipPlace;
use super::underlines::problems;
use crate::gui::model::Model;
use crate::gui::state::Action;
use crate::gui::widgets::{WidgetContext, places};
use crate::scene::Subject;
use crate::syntax::{Referent, Span};
use egui::{Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, PartialEq)]
pub enum EditorKey {
    Complete,
    Describe,
    GoToDefinition,
    NextProblem,
    SelectMore,
    SelectLess,
}

impl EditorKey {
    /// Lists each with its keys and its name, in the order of the help sheet. A browser keeps F12
    /// for itself, and macOS keeps Cmd+Space.
    pub const ALL: [(Self, KeyboardShortcut, &str); 7] = {
        use {KeyboardShortcut as Keys, Modifiers as With};
        [
            (Self::Complete, Keys::new(With::CTRL, Key::Space), "Complete a name"),
            (Self::Describe, Keys::new(With::COMMAND, Key::I), "Show the type at the caret"),
            (Self::GoToDefinition, Keys::new(With::COMMAND, Key::B), "Go to the definition"),
            (Self::GoToDefinition, Keys::new(With::NONE, Key::F12), "Go to the definition"),
            (Self::NextProblem, Keys::new(With::NONE, Key::F8), "Go to the next problem"),
            (Self::SelectMore, Keys::new(With::ALT, Key::ArrowUp), "Select a larger subterm"),
            (Self::SelectLess, Keys::new(With::ALT, Key::ArrowDown), "Select a smaller subterm"),
        ]
    };
}

impl Editor {
    /// Takes the editor's keys before the field sees them.
    pub(super) fn take_keys(
        &mut self,
        context: &egui::Context,
        shared: &mut WidgetContext,
        text: &mut String,
    ) {
        if context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape)) {
            self.pinned_tip = None;
            // The selection stays, so that the window's keys can act on it.
            if self.completion.take().is_none() {
                context.memory_mut(|memory| memory.surrender_focus(Self::id()));
            }
        }
        for (key, shortcut, _) in EditorKey::ALL {
            if context.input_mut(|input| input.consume_shortcut(&shortcut)) {
                self.obey(key, shared, text);
            }
        }
        if let Some(name) = self.completion.as_mut().and_then(|list| list.take_keys(context)) {
            self.complete(context, shared.model, text, &name);
        }
    }

    fn obey(&mut self, key: EditorKey, shared: &mut WidgetContext, text: &str) {
        let caret: usize = text.floor_char_boundary(self.caret.unwrap_or(text.len()));
        let offset: usize = letter_at_caret(text, caret);
        self.completion = None;
        match key {
            EditorKey::Complete => self.completion = Completion::new(shared, text, caret, true),
            EditorKey::Describe => self.pinned_tip = Some(TipPlace { offset, outwards: 0 }),
            EditorKey::GoToDefinition => self.go_to_definition(shared.model, text, offset),
            EditorKey::NextProblem => {
                let starts = problems(shared.model, text).map(|(span, _)| span.start());
                if let Some(offset) = starts.min_by_key(|&start| (start <= caret, start)) {
                    self.go_to(shared.model, text, offset);
                    self.pinned_tip = Some(TipPlace { offset, outwards: 0 });
                }
            }
            EditorKey::SelectMore | EditorKey::SelectLess => {
                self.select(shared.model, text, offset, key == EditorKey::SelectMore)
            }
        }
    }

    /// Puts a name in the place of the word that the list is open for.
    pub(super) fn complete(
        &mut self,
        context: &egui::Context,
        model: &mut Model,
        text: &mut String,
        name: &str,
    ) {
        let Some(word) = self.completion.take().map(|list| list.word) else { return };
        if text.get(word.range()).is_some_and(|letters| name.starts_with(letters)) {
            Self::remember(context, text);
            text.replace_range(word.range(), name);
            self.reveal(word.start() + name.len());
            model.set_text(text, self.revealing);
        }
    }

    /// Goes to where the name at `offset` is defined or bound, and from there back again. A
    /// definition in another file is shown in a tip.
    pub(super) fn go_to_definition(&mut self, model: &mut Model, text: &str, offset: usize) {
        let program = model.parsed_from(text).map(|parsed_text| &parsed_text.program);
        let target: Option<Span> = program.and_then(|program| match program.referent(offset)? {
            Referent::Variable(binder) => Some(binder),
            Referent::Definition(id) if program.is_imported(id) => None,
            Referent::Definition(id) => Some(program.entry(id).defines?.span),
        });
        let is_here = |span: Span| span.range().contains(&offset);
        match (self.last_jump.take(), target) {
            (Some((from, to)), _) if is_here(to) => self.go_to(model, text, from),
            (_, Some(target)) if !is_here(target) => {
                self.last_jump = Some((offset, target));
                self.go_to(model, text, target.start());
            }
            _ => self.pinned_tip = Some(TipPlace { offset, outwards: 0 }),
        }
    }

    /// Selects the subterm at `offset` that is next larger, or else next smaller, than the selected
    /// one.
    fn select(&mut self, model: &mut Model, text: &str, offset: usize, is_outwards: bool) {
        let Some(shown) = model.shown_in(text) else { return };
        let subjects: Vec<Subject> = places::subjects_at(&shown.query, offset);
        let outwards: usize = match subjects.iter().position(|&it| Some(it) == model.selected) {
            Some(current) if is_outwards => (current + 1).min(subjects.len() - 1),
            Some(current) => current.saturating_sub(1),
            None => 0,
        };
        model.update(Action::Select(subjects.get(outwards).copied()));
        self.pinned_tip = Some(TipPlace { offset, outwards });
    }
}
