//! A whole source text: its options, definitions and queries.

use super::declaration::{Keyword, declare_data, declare_types, declared};
use super::lexer::{Spanned, Token, tokenize};
use super::reader::Reader;
use super::resolve::{Piece, Pieces, unbound};
use super::surface::Binder;
use super::written::Abbreviations;
use super::{
    Diagnostic, Given, GivenContext, Name, Names, Note, Severity, Span, SystemChoice, Wanted,
    entries, likely_meant,
};

use petgraph::algo::{kosaraju_scc, toposort};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Each is compared with every definition.
const CHECKED_SPELLINGS: usize = 20;

const EXPANDED_TYPE_PARTS: usize = 2_000_000;

/// A definition or a query.
#[derive(Debug)]
pub struct Entry {
    pub defines: Option<Binder>,
    /// A query has this if it is a judgement.
    pub context: Option<GivenContext>,
    pub wanted: Option<Arc<Wanted>>,
    pub span: Span,
    /// The term alone, with its outer brackets.
    pub term_span: Span,
    /// The length of the term once expanded, saturated.
    pub size: u64,
    /// Whether it has a box or a contraction, once expanded.
    pub is_neal: bool,
    pub(super) pieces: Pieces,
    pub(super) notes: Vec<Note>,
}

impl Entry {
    pub fn assumptions(&self) -> &[Given] {
        self.context.as_ref().map_or(&[], |context| &context.assumptions)
    }

    /// A `∀` is checked and never inferred, so a definition takes such a type to each of its uses.
    pub(super) fn signature(&self) -> Option<&Arc<Wanted>> {
        self.wanted.as_ref().filter(|wanted| wanted.is_polymorphic())
    }
}

#[derive(Debug)]
pub struct Program {
    pub text: Arc<str>,
    pub entries: Vec<Entry>,
    /// Notes and warnings.
    pub remarks: Vec<Diagnostic>,
    pub names: Arc<Names>,
    /// This is what the lines `:logic` and `:recursive` ask for.
    pub system: SystemChoice,
    abbreviations: Abbreviations,
    /// The entry to expand for each defined name. It skips definitions that only rename another.
    pub(super) bodies: FxHashMap<Name, usize>,
}

impl Program {
    pub fn parse(text: &str, letters: bool) -> Result<Program, Vec<Diagnostic>> {
        let mut names = Names::default();
        let tokens = tokenize(text, &mut names);
        let (options, mut terms): (Vec<_>, Vec<_>) = entries::split(text, tokens, &mut names)
            .into_iter()
            .partition(|tokens| tokens[0].token == Token::Colon);
        let mut defined: FxHashSet<Name> =
            terms.iter().filter_map(|tokens| defined_name(tokens)).collect();
        let mut errors = Vec::new();
        let mut types = Vec::new();
        terms.retain(|tokens| {
            match declared(tokens, &names) {
                Some((Keyword::Data, own)) => errors.extend(
                    declare_data(own, tokens, &mut names, |name| defined.contains(&name)).err(),
                ),
                Some((Keyword::Type, own)) => types.push((own, tokens.clone())),
                None => return true,
            }
            false
        });
        let text: Arc<str> = text.into();
        let abbreviations = declare_types(&types, &text, &names)
            .map_err(|error| errors.push(error))
            .unwrap_or_default();
        defined.extend(names.constants());
        let mut reader = Reader {
            type_parts: 2 * text.len() + EXPANDED_TYPE_PARTS,
            text,
            names,
            abbreviations,
            system: SystemChoice::default(),
            defined,
            given: FxHashSet::default(),
            letters,
            remarks: Vec::new(),
        };

        errors.extend(options.iter().filter_map(|tokens| reader.option(tokens).err()));
        let mut entries = Vec::new();
        for tokens in &terms {
            match reader.entry(tokens) {
                Ok(entry) => entries.push(entry),
                Err(error) => errors.push(error),
            }
            if reader.type_parts == 0 {
                break;
            }
        }
        if errors.is_empty() && entries.is_empty() {
            errors
                .push(Diagnostic::error("there is no term").hint("try `2 3`, or `\\f x. f (f x)`"));
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let Reader { text, names, remarks, system, abbreviations, .. } = reader;
        let bodies = FxHashMap::default();
        let mut program = Program {
            text,
            entries,
            remarks,
            names: Arc::new(names),
            system,
            abbreviations,
            bodies,
        };
        program.link().map_err(|error| vec![error])?;
        program.remarks.extend(program.misspellings());
        Ok(program)
    }

    /// A free variable is no error, so one that looks like a defined name gets a warning.
    fn misspellings(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let unbound = self.entries.iter().flat_map(|entry| unbound(&entry.pieces));
        let free =
            unbound.filter(|(name, _)| !self.bodies.contains_key(name) && seen.insert(*name));
        let warnings = free.take(CHECKED_SPELLINGS).filter_map(|(name, span)| {
            let word = self.names.text(name);
            let constants = self.names.constants().map(|name| &**self.names.text(name));
            let meant = likely_meant(
                word,
                self.entries.iter().filter_map(|entry| self.name_of(entry)).chain(constants),
            )?;
            let message = format!("`{word}` is not defined; did you mean `{meant}`?");
            Some(Diagnostic::new(Severity::Warning, message).at(span, "read as a free variable"))
        });
        warnings.collect()
    }

    /// A type that was read apart from the program, with the program's abbreviations.
    pub fn expand_type(&self, wanted: &Wanted) -> Result<Wanted, Diagnostic> {
        wanted.expanded(&self.abbreviations)
    }

    pub fn name_of(&self, entry: &Entry) -> Option<&str> {
        entry.defines.map(|binder| &**self.names.text(binder.name))
    }

    /// Ties uses to definitions, which may come in any order, and measures each entry.
    fn link(&mut self) -> Result<(), Diagnostic> {
        let mut definitions: FxHashMap<Name, (usize, Span)> = FxHashMap::default();
        let mut uses: DiGraph<(), Span> = DiGraph::new();
        for (index, entry) in self.entries.iter().enumerate() {
            uses.add_node(());
            let Some(Binder { name, span }) = entry.defines else { continue };
            if let Some((_, first)) = definitions.insert(name, (index, span)) {
                let message = format!("`{}` is defined twice", self.names.text(name));
                return Err(Diagnostic::error(message).at(span, "again").at(first, "first"));
            }
        }
        for (index, entry) in self.entries.iter().enumerate() {
            for (name, span) in unbound(&entry.pieces) {
                if let Some(&(used, _)) = definitions.get(&name) {
                    uses.add_edge(NodeIndex::new(used), NodeIndex::new(index), span);
                }
            }
        }
        for index in toposort(&uses, None).map_err(|_| self.recursion(&uses))? {
            let entry = &self.entries[index.index()];
            let size = entry.pieces.iter().map(|&(piece, _)| self.size_of(piece));
            let size = size.fold(0, u64::saturating_add);
            let is_neal = entry.pieces.iter().any(|&(piece, _)| self.is_neal(piece));
            if let Some(binder) = entry.defines {
                let renamed = match entry.pieces[..] {
                    [(Piece::Unbound(name), _)] if entry.signature().is_none() => {
                        self.bodies.get(&name).copied()
                    }
                    _ => None,
                };
                self.bodies.insert(binder.name, renamed.unwrap_or(index.index()));
            }
            let entry = &mut self.entries[index.index()];
            (entry.size, entry.is_neal) = (size, is_neal);
        }
        Ok(())
    }

    fn size_of(&self, piece: Piece) -> u64 {
        match piece {
            Piece::Numeral(number) => number.saturating_mul(2).saturating_add(3),
            Piece::Note(_) => 0,
            Piece::Literal(number, _) => number.saturating_mul(2).saturating_add(1),
            Piece::Unbound(name) => {
                self.bodies.get(&name).map_or(1, |&body| self.entries[body].size)
            }
            _ => 1,
        }
    }

    fn is_neal(&self, piece: Piece) -> bool {
        match piece {
            Piece::Unbound(name) => {
                self.bodies.get(&name).is_some_and(|&body| self.entries[body].is_neal)
            }
            _ => matches!(piece, Piece::Promote(_) | Piece::Contract),
        }
    }

    fn recursion(&self, uses: &DiGraph<(), Span>) -> Diagnostic {
        let mut component = vec![0; uses.node_count()];
        for (index, members) in kosaraju_scc(uses).iter().enumerate() {
            members.iter().for_each(|member| component[member.index()] = index);
        }
        let mut edges = uses.raw_edges().iter();
        let on_cycle =
            edges.find(|e| component[e.source().index()] == component[e.target().index()]);
        let span = on_cycle.map_or(Span::default(), |edge| edge.weight);
        Diagnostic::error(format!("the definition of `{}` is recursive", &self.text[span.range()]))
            .at(span, "this use leads back to its own definition")
            .hint("a definition is an abbreviation, so it cannot hold itself")
    }
}

/// The entries of a text that define or declare a name, found without parsing them. A declared name
/// comes with the word `type`.
pub fn outline(text: &str) -> Vec<(String, Span)> {
    let mut names = Names::default();
    let tokens = tokenize(text, &mut names);
    let entries = entries::split(text, tokens, &mut names);
    let named = |tokens: Vec<Spanned>| {
        let name = match declared(&tokens, &names) {
            Some((_, own)) => format!("type {}", names.text(own.name)),
            None => names.text(defined_name(&tokens)?).to_string(),
        };
        Some((name, span_of(&tokens)))
    };
    entries.into_iter().filter_map(named).collect()
}

fn defined_name(tokens: &[Spanned]) -> Option<Name> {
    match (tokens.first()?.token, tokens.get(1)?.token) {
        (Token::Name(name), Token::Equals) => Some(name),
        _ => None,
    }
}

pub(super) fn span_of(tokens: &[Spanned]) -> Span {
    tokens[0].span.to(tokens[tokens.len() - 1].span)
}
