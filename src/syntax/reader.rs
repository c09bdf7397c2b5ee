//! Reads the options and the entries of a text, each as words or as letters.

use super::parser::{parse_context, parse_entry};
use super::resolve::{Piece, resolve, unbound};
use super::surface::{Remark, Surface};
use super::token::{Spanned, Token, span_of};
use super::written::Abbreviations;
use super::{
    Diagnostic, Entry, Given, GivenContext, Import, LogicChoice, Name, Names, Note, Severity, Span,
    SystemChoice, Wanted, letters,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Abbreviations let a short text ask for very many parts of types. It may have these, and two a byte.
const EXPANDED_TYPE_PARTS: usize = 2_000_000;

#[derive(Default)]
pub struct Reader {
    text: Arc<str>,
    pub names: Names,
    pub remarks: Vec<Diagnostic>,
    /// This counts the parts of types that may still be made, over all files.
    type_parts: usize,
    /// This and the next three fields are those of the file in hand.
    pub system: SystemChoice,
    abbreviations: Abbreviations,
    defined: FxHashSet<Name>,
    letters: bool,
    /// These are the variables of the context of the entry in hand.
    given: FxHashSet<Name>,
}

impl Reader {
    pub fn new(text: Arc<str>) -> Self {
        Self { type_parts: 2 * text.len() + EXPANDED_TYPE_PARTS, text, ..Self::default() }
    }

    pub fn start_file(
        &mut self,
        defined: FxHashSet<Name>,
        abbreviations: Abbreviations,
        letters: bool,
    ) {
        (self.defined, self.abbreviations, self.letters) = (defined, abbreviations, letters);
        self.system = SystemChoice::default();
    }

    pub fn is_out_of_type_parts(&self) -> bool {
        self.type_parts == 0
    }

    pub fn option(&mut self, tokens: &[Spanned]) -> Result<(), Diagnostic> {
        let words: Vec<&str> =
            tokens[1..].iter().map(|word| &self.text[word.span.range()]).collect();
        match words[..] {
            ["letters"] => self.letters = true,
            // The imports have been followed already.
            _ if Import::read(&self.text, tokens).is_some() => {}
            ["import", ..] => {
                let error =
                    Diagnostic::error("expected `prelude`, or a file name in quotation marks");
                return Err(error
                    .at(span_of(tokens), "")
                    .hint("an import is like `:import \"other.lam\"`"));
            }
            ["recursive"] => self.system.recursive = Some(true),
            ["logic", key] if let Some(logic) = LogicChoice::named(key) => {
                self.system.logic = Some(logic)
            }
            _ => {
                let error = Diagnostic::error(format!(
                    "expected the option `:import`, `:letters`, `:recursive`, or `:logic` with {}",
                    LogicChoice::KEYS
                ));
                return Err(error.at(span_of(tokens), "not an option that lambox has"));
            }
        }
        Ok(())
    }

    pub fn entry(&mut self, tokens: &[Spanned]) -> Result<Entry, Diagnostic> {
        let Some(place) = tokens.iter().position(|own| own.token == Token::Turnstile) else {
            return self.term(tokens);
        };
        let (turnstile, term) = (tokens[place].span, &tokens[place + 1..]);
        let context = self.context(&tokens[..place], turnstile)?;
        if term.is_empty() {
            return Err(Diagnostic::error("expected a term, but the entry ends")
                .at(turnstile, "expected a term after this"));
        }
        self.given = context.assumptions.iter().map(|own| own.variable.name).collect();
        let entry = self.term(term);
        self.given.clear();
        match entry? {
            Entry { defines: Some(name), .. } => {
                Err(Diagnostic::error("a definition cannot have a context").at(name.span, ""))
            }
            entry => Ok(Entry { context: Some(context), span: span_of(tokens), ..entry }),
        }
    }

    fn context(&mut self, tokens: &[Spanned], turnstile: Span) -> Result<GivenContext, Diagnostic> {
        let (surface, zones) = parse_context(&self.text, tokens, &self.names)?;
        let (mut assumptions, mut seen) = (Vec::new(), FxHashMap::default());
        for (zone, listed) in zones.iter().enumerate() {
            for &(variable, root) in listed {
                if let Some(first) = seen.insert(variable.name, variable.span) {
                    let message =
                        format!("`{}` is in the context twice", self.names.text(variable.name));
                    return Err(Diagnostic::error(message)
                        .at(variable.span, "again")
                        .at(first, "first"));
                }
                let (ty, is_parked) =
                    (self.written_type(&surface, root)?, zone > 0 && zone + 1 == zones.len());
                assumptions.push(Given { variable, ty, zone, is_parked });
            }
        }
        Ok(GivenContext { zones: zones.len(), assumptions, turnstile })
    }

    fn term(&mut self, tokens: &[Spanned]) -> Result<Entry, Diagnostic> {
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
        let is_whole = |name: Name| self.defined.contains(&name) || self.given.contains(&name);
        let letters = letters::split(&self.text, tokens, is_whole, &mut self.names);
        self.read(&letters)
    }

    fn written_type(&mut self, surface: &Surface, root: usize) -> Result<Arc<Wanted>, Diagnostic> {
        let ty = Wanted::resolve(
            &surface.type_nodes,
            root,
            self.text.clone(),
            true,
            &self.abbreviations,
        )?;
        self.type_parts = self.type_parts.saturating_sub(ty.nodes.len());
        if self.type_parts == 0 {
            let message =
                "the types of this text are too long, once their abbreviations are expanded";
            return Err(Diagnostic::error(message).at(surface.type_nodes[root].1, ""));
        }
        ty.restricted().map(Arc::new)
    }

    fn read(&mut self, tokens: &[Spanned]) -> Result<Entry, Diagnostic> {
        let (surface, parsed) = parse_entry(&self.text, tokens, &self.names)?;
        let outer = |name: Name| match self.names.constant(name) {
            _ if self.given.contains(&name) => Piece::Given(name),
            Some(_) if !self.defined.contains(&name) => Piece::Const(name),
            _ => Piece::Unbound(name),
        };
        let (pieces, remarks) = resolve(&surface, parsed.term, &self.names, outer)?;
        let wanted = parsed.wanted.map(|root| self.written_type(&surface, root)).transpose()?;
        let note = |remark: Remark| {
            Ok(match remark {
                Remark::Generalize(binder) => {
                    Note::Generalize(self.names.text(binder.name).clone(), binder.span)
                }
                Remark::Instantiate(ty) => Note::Instantiate(self.written_type(&surface, ty)?),
                Remark::Ascribe(ty) => Note::Ascribe(self.written_type(&surface, ty)?),
                Remark::Parameter(ty) => Note::Parameter(self.written_type(&surface, ty)?),
            })
        };
        Ok(Entry {
            defines: parsed.defines,
            context: None,
            wanted,
            span: span_of(tokens),
            term_span: parsed.term_span,
            size: 0,
            is_neal: false,
            renames: None,
            pieces,
            notes: remarks.into_iter().map(note).collect::<Result<_, Diagnostic>>()?,
        })
    }
}
