//! The typings that the user has left by adding or removing boxes, so that Undo can go back.

use crate::figure::TypingSpec;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HistoryMove {
    Undo,
    Redo,
}

/// Each typing is kept with the text at the time. An edit made since then is undone first, by the
/// editor.
#[derive(Clone, Debug, Default)]
pub struct ChoiceHistory {
    earlier: Vec<(Arc<str>, TypingSpec)>,
    later: Vec<(Arc<str>, TypingSpec)>,
}

impl ChoiceHistory {
    pub fn remember(&mut self, text: &Arc<str>, typing: &TypingSpec) {
        self.earlier.push((text.clone(), typing.clone()));
        self.later.clear();
    }

    /// Whether the next move of this kind changes the typing, and not the text.
    pub fn can(&self, motion: HistoryMove, text: &Arc<str>) -> bool {
        let choices = if motion == HistoryMove::Undo { &self.earlier } else { &self.later };
        choices.last().is_some_and(|(then, _)| then == text)
    }

    /// Exchanges `typing` for the one before or after it, if there is one.
    pub fn go(&mut self, motion: HistoryMove, typing: &mut TypingSpec) {
        let (from, to) = match motion {
            HistoryMove::Undo => (&mut self.earlier, &mut self.later),
            HistoryMove::Redo => (&mut self.later, &mut self.earlier),
        };
        if let Some((text, other)) = from.pop() {
            to.push((text, std::mem::replace(typing, other)));
        }
    }
}
