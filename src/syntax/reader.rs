//! Reads the options and the entries of a text, each as words or as letters.

use super::lexer::Spanned;
use super::parser::parse_entry;
use super::program::span_of;
use super::resolve::{resolve, unbound};
use super::surface::Remark;
use super::written::Abbreviations;
use super::{
    Diagnostic, Entry, LogicChoice, Name, Names, Note, Severity, SystemChoice, Wanted, letters,
};
use rustc_hash::FxHashSet;
use std::sync::Arc;

pub struct Reader {
    pub text: Arc<str>,
    pub names: Names,
    pub abbreviations: Abbreviations,
    pub system: SystemChoice,
    pub defined: FxHashSet<Name>,
    pub letters: bool,
    /// Parts of types that may still be made. Abbreviations let a short text ask for very many.
    pub type_parts: usize,
    pub remarks: Vec<Diagnostic>,
}

impl Reader {
    pub fn option(&mut self, tokens: &[Spanned]) -> Result<(), Diagnostic> {
        let words: Vec<&str> =
            tokens[1..].iter().map(|word| &self.text[word.span.range()]).collect();
        match words[..] {
            ["letters"] => self.letters = true,
            ["recursive"] => self.system.recursive = Some(true),
            ["logic", key] if let Some(logic) = LogicChoice::named(key) => {
                self.system.logic = Some(logic)
            }
            _ => {
                let error = Diagnostic::error(format!(
                    "expected the option `:letters`, `:recursive`, or `:logic` with {}",
                    LogicChoice::KEYS
                ));
                return Err(error.at(span_of(tokens), "not an option that lambox has"));
            }
        }
        Ok(())
    }

    pub fn entry(&mut self, tokens: &[Spanned]) -> Result<Entry, Diagnostic> {
        if self.letters {
            return self.read_as_letters(tokens);
        }
        let words = self.read(tokens)?;
        if self.is_closed(&words) {
            return Ok(words);
        }
        if let Some(letters) =
            self.read_as_letters(tokens).ok().filter(|entry| self.is_closed(entry))
        {
            let note = Diagnostic::new(Severity::Note, "each letter is read as a variable");
            self.remarks.push(note.at(letters.term_span, "as words, this term would be open"));
            return Ok(letters);
        }
        if let Some(word) =
            letters::suspicious_word(&self.text, tokens, &words.pieces, &self.defined)
        {
            let message = format!("`{}` is read as one free variable", &self.text[word.range()]);
            let warning = Diagnostic::new(Severity::Warning, message).at(word, "one name");
            self.remarks
                .push(warning.hint("for a variable a letter, use --letters or a line `:letters`"));
        }
        Ok(words)
    }

    fn is_closed(&self, entry: &Entry) -> bool {
        unbound(&entry.pieces).all(|(name, _)| self.defined.contains(&name))
    }

    fn read_as_letters(&mut self, tokens: &[Spanned]) -> Result<Entry, Diagnostic> {
        let letters = letters::split(&self.text, tokens, &self.defined, &mut self.names);
        self.read(&letters)
    }

    fn read(&mut self, tokens: &[Spanned]) -> Result<Entry, Diagnostic> {
        let (surface, parsed) = parse_entry(&self.text, tokens, &self.names)?;
        let (pieces, remarks) = resolve(&surface, parsed.term, &self.names)?;
        let mut written = |root: usize| {
            let ty = Wanted::resolve(
                &surface.type_nodes,
                root,
                self.text.clone(),
                true,
                &self.abbreviations,
            )?;
            let excess = || {
                Diagnostic::error(
                    "the types of this text are too long, once their abbreviations are expanded",
                )
                .at(span_of(tokens), "")
            };
            self.type_parts = self.type_parts.saturating_sub(ty.nodes.len());
            (self.type_parts > 0).then_some(()).ok_or_else(excess)?;
            ty.restricted().map(Arc::new)
        };
        let wanted = parsed.wanted.map(&mut written).transpose()?;
        let note = |remark: Remark| {
            Ok(match remark {
                Remark::Generalize(binder) => {
                    Note::Generalize(self.names.text(binder.name).clone(), binder.span)
                }
                Remark::Instantiate(ty) => Note::Instantiate(written(ty)?),
                Remark::Ascribe(ty) => Note::Ascribe(written(ty)?),
                Remark::Parameter(ty) => Note::Parameter(written(ty)?),
            })
        };
        Ok(Entry {
            defines: parsed.defines,
            wanted,
            span: span_of(tokens),
            term_span: parsed.term_span,
            size: 0,
            is_neal: false,
            pieces,
            notes: remarks.into_iter().map(note).collect::<Result<_, Diagnostic>>()?,
        })
    }
}
