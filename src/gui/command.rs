//! All that a menu, a button or a key can ask for, with its name and its shortcut.

use super::recovery::Orphan;
use super::tab::Tab;
use super::topic::Topic;
use crate::export::Format;
use crate::platform::IS_BROWSER;
use crate::samples::Sample;
use crate::scene::Theme;
use crate::syntax::{LogicChoice, Variant};
use crate::views::View;
use egui::{Key, KeyboardShortcut, Modifiers};
use std::path::PathBuf;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    New,
    Open,
    OpenTypedPath,
    OpenPath(PathBuf),
    OpenSample(Sample),
    Recover(Orphan),
    Save,
    SaveAs,
    SaveTypedPath,
    Quit,
    Undo,
    Redo,
    /// What to do to the editor's selection.
    Clipboard(Clipboard),
    SelectAll,
    CopyTerm,
    CopyLink,
    Export,
    /// Copies the figure in a format, or as an image if there is none.
    CopyFigure(Option<Format>),
    Present,
    PresentFile,
    Play,
    Stop,
    Forward,
    Back,
    First,
    Last,
    UndoDetour,
    NextEntry,
    PreviousEntry,
    Show(Tab),
    Fit,
    /// Gives one view the whole window. With none, it brings the others back.
    Fill(Option<View>),
    ToggleLabels,
    ToggleContexts,
    SetTheme(Theme),
    SetLogic(LogicChoice),
    SetRecursive(bool),
    /// Shows why a stricter system refuses the query. With none, it goes back to the typing.
    WhyNot(Option<Variant>),
    Fold,
    Unfold,
    PushDeeper,
    ResetTyping,
    Repair,
    ImportPrelude,
    Edit,
    Help(Topic),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clipboard {
    Cut,
    Copy,
    Paste,
}

impl Command {
    /// Lists the commands that have shortcuts, in the order of the help sheet.
    pub fn with_shortcuts() -> impl Iterator<Item = Command> {
        use Command::*;
        let playing = [Play, Stop, Forward, Back, First, Last, NextEntry, PreviousEntry];
        let exploring = [Fit, ToggleLabels, ToggleContexts, Fold, Unfold, PushDeeper, ResetTyping];
        let files = [
            Edit,
            Redo,
            Undo,
            New,
            Open,
            SaveAs,
            Save,
            CopyTerm,
            CopyLink,
            Export,
            Present,
            Quit,
            Help(Topic::Keys),
        ];
        playing.into_iter().chain(exploring).chain(Tab::all().map(Show)).chain(files)
    }

    pub fn name(&self) -> String {
        let name = match self {
            Command::New => "New",
            Command::Open => "Open…",
            Command::OpenTypedPath => "Open a typed path…",
            Command::OpenPath(path) => return path.display().to_string(),
            Command::OpenSample(sample) => sample.title(),
            Command::Recover(orphan) => &orphan.title,
            Command::Save if IS_BROWSER => "Download the text",
            Command::Save => "Save",
            Command::SaveAs => "Save as…",
            Command::SaveTypedPath => "Save to a typed path…",
            Command::Quit => "Quit",
            Command::Undo => "Undo",
            Command::Redo => "Redo",
            Command::Clipboard(Clipboard::Cut) => "Cut",
            Command::Clipboard(Clipboard::Copy) => "Copy",
            Command::Clipboard(Clipboard::Paste) => "Paste",
            Command::SelectAll => "Select all",
            Command::CopyTerm => "Copy the term at this step",
            Command::CopyLink => "Copy link",
            Command::Export => "Export…",
            Command::CopyFigure(None) => "Copy as image",
            Command::CopyFigure(Some(Format::Latex)) => "Copy as LaTeX",
            Command::CopyFigure(Some(Format::Typst)) => "Copy as Typst",
            Command::CopyFigure(Some(_)) => "Copy as SVG",
            Command::Present => "Present",
            Command::PresentFile => "Open a lecture…",
            Command::Play => "Play or pause",
            Command::Stop => "Stop",
            Command::Forward => "Step forward",
            Command::Back => "Step back",
            Command::First => "Go to the start",
            Command::Last => "Go to the end",
            Command::UndoDetour => "Undo the detour",
            Command::NextEntry => "Next entry",
            Command::PreviousEntry => "Previous entry",
            Command::Show(tab) => tab.title(),
            Command::Fit => "Fit",
            Command::Fill(Some(view)) => return format!("Fill the window: {}", view.title()),
            Command::Fill(None) => "Back to all panes",
            Command::ToggleLabels => "Types on wires",
            Command::ToggleContexts => "Full contexts",
            Command::SetTheme(Theme::Light) => "Light theme",
            Command::SetTheme(Theme::Dark) => "Dark theme",
            Command::SetTheme(Theme::Print) => "Print theme",
            Command::SetLogic(logic) => logic.title(),
            Command::SetRecursive(_) => "Recursive types",
            Command::WhyNot(Some(variant)) => return format!("Why not {}?", variant.logic.name()),
            Command::WhyNot(None) => "Back to the typing",
            Command::Fold => "Fold",
            Command::Unfold => "Unfold",
            Command::PushDeeper => "One box deeper",
            Command::ResetTyping => "Least typing",
            Command::Repair => "Repair",
            Command::ImportPrelude => "Import the prelude",
            Command::Edit => "Go to the editor",
            Command::Help(topic) => topic.title(),
        };
        name.into()
    }

    pub fn shortcut(&self) -> Option<KeyboardShortcut> {
        let (plain, control) = (Modifiers::NONE, Modifiers::COMMAND);
        let (modifiers, key) = match self {
            _ if !self.is_offered() => return None,
            // These keys are the browser's own.
            Command::New | Command::Edit | Command::Present if IS_BROWSER => return None,
            Command::New => (control, Key::N),
            Command::Open => (control, Key::O),
            Command::Save => (control, Key::S),
            Command::SaveAs => (control | Modifiers::SHIFT, Key::S),
            Command::Quit => (control, Key::Q),
            Command::Undo => (control, Key::Z),
            Command::Redo => (control | Modifiers::SHIFT, Key::Z),
            Command::Edit => (control, Key::L),
            Command::CopyTerm => (control, Key::K),
            Command::CopyLink => (plain, Key::L),
            Command::Stop => (control, Key::Period),
            Command::Play => (plain, Key::Space),
            Command::Forward => (plain, Key::ArrowRight),
            Command::Back => (plain, Key::ArrowLeft),
            Command::First => (plain, Key::Home),
            Command::Last => (plain, Key::End),
            Command::NextEntry => (plain, Key::ArrowDown),
            Command::PreviousEntry => (plain, Key::ArrowUp),
            Command::Show(tab) => {
                let number: usize = Tab::all().position(|other| other == *tab)? + 1;
                (control, Key::from_name(&number.to_string())?)
            }
            Command::Fit => (plain, Key::F),
            Command::ToggleLabels => (plain, Key::T),
            Command::ToggleContexts => (plain, Key::C),
            Command::Fold => (plain, Key::Minus),
            Command::Unfold => (plain, Key::Equals),
            Command::PushDeeper => (plain, Key::D),
            Command::ResetTyping => (plain, Key::R),
            Command::Export => (control, Key::E),
            Command::Present => (plain, Key::F5),
            Command::Help(Topic::Keys) => (plain, Key::F1),
            _ => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }

    /// Whether the command can be carried out on this platform.
    pub fn is_offered(&self) -> bool {
        use Command::*;
        match self {
            OpenTypedPath | SaveAs | SaveTypedPath | Quit | Clipboard(_) => !IS_BROWSER,
            CopyLink => IS_BROWSER,
            _ => true,
        }
    }

    /// Whether the command would lose unsaved text.
    pub fn replaces_text(&self) -> bool {
        use Command::*;
        matches!(self, New | Open | OpenTypedPath | OpenPath(_) | OpenSample(_) | Recover(_) | Quit)
    }

    /// Lists the commands whose keys are pressed. While a text field has the focus, it keeps the plain keys.
    pub fn pressed(context: &egui::Context) -> Vec<Command> {
        let is_typing = context.text_edit_focused();
        let mut commands = Vec::new();
        context.input_mut(|input| {
            for command in Command::with_shortcuts() {
                let Some(KeyboardShortcut { modifiers, logical_key }) = command.shortcut() else {
                    continue;
                };
                // A text field has an undo of its own.
                if !is_typing
                    || (modifiers.any() && logical_key != Key::Z)
                    || matches!(logical_key, Key::F1 | Key::F5)
                {
                    commands.extend(std::iter::repeat_n(
                        command,
                        input.count_and_consume_key(modifiers, logical_key),
                    ));
                }
            }
            if input.consume_key(Modifiers::COMMAND, Key::Enter) {
                commands.push(Command::Play);
            }
        });
        commands
    }
}
