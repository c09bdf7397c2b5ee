//! Reads the files of a program, each after those that it imports.
//!
//! A file's definitions keep the meaning that they have in that file. So a text may define `pair` anew,
//! and the prelude's `fact` still uses the prelude's.

use super::EntryId;
use super::declaration::{Keyword, declare_data, declare_types, declared};
use super::entries::Entries;
use super::link::link;
use super::program::{Meaning, Scope};
use super::reader::EntryReader;
use super::resolve::unbound;
use super::token::{Spanned, Token, defined_name};
use super::{
    Diagnostic, Entry, Name, PRELUDE, Program, Severity, SourceFile, Sources, Span, liberties,
    likely_meant, outline,
};
use rustc_hash::FxHashSet;
use std::sync::{Arc, LazyLock};

/// Only this many free names are checked for misspelling, as each is compared with every definition.
const CHECKED_SPELLINGS: usize = 20;

static PRELUDE_NAMES: LazyLock<FxHashSet<String>> =
    LazyLock::new(|| outline(PRELUDE).into_iter().map(|(name, _)| name).collect());

struct Assembler<'a> {
    sources: &'a Sources,
    reader: EntryReader,
    /// The entries so far, by [`EntryId`].
    entries: Vec<Entry>,
    /// The scope of each file that has been read.
    scopes: Vec<Scope>,
}

impl Program {
    /// Reads a program, which may be empty. With `letters`, each letter of the user's own text is a variable.
    pub fn read(sources: Arc<Sources>, letters: bool) -> Result<Program, Vec<Diagnostic>> {
        if !sources.errors.is_empty() {
            return Err(sources.errors.clone());
        }
        let mut assembler = Assembler {
            sources: &sources,
            reader: EntryReader::new(sources.text.clone()),
            entries: Vec::new(),
            scopes: vec![Scope::default(); sources.files.len()],
        };
        let (mut first, mut lacks_prelude) = (0, false);
        for &index in &sources.order {
            first = assembler.entries.len();
            assembler.read_file(index, letters && index == 0)?;
            lacks_prelude = assembler.warn_of_free_names(index, first);
        }
        let Assembler { reader, entries: mut imported, mut scopes, .. } = assembler;
        Ok(Program {
            text: if sources.files.len() == 1 {
                sources.text.clone()
            } else {
                sources.own_text().into()
            },
            entries: imported.split_off(first),
            imported,
            remarks: reader.remarks,
            lacks_prelude,
            names: Arc::new(reader.names),
            system: reader.system,
            scope: scopes.swap_remove(0),
            sources,
        })
    }
}

impl Assembler<'_> {
    fn read_file(&mut self, index: usize, letters: bool) -> Result<(), Vec<Diagnostic>> {
        let (file, text) = (&self.sources.files[index], &self.sources.text);
        let entries = Entries::read(text, file.span, &mut self.reader.names);
        self.reader.remarks.extend(liberties::notes(text, file.span, &entries, &self.reader.names));
        let (options, mut terms): (Vec<_>, Vec<_>) =
            entries.tokens.into_iter().partition(|tokens| tokens[0].token == Token::Colon);
        let own: FxHashSet<Name> = terms.iter().filter_map(|tokens| defined_name(tokens)).collect();
        let (mut scope, mut errors) = (self.inherit(file, &own), Vec::new());
        self.declare(&mut terms, &own, &mut scope, &mut errors);

        let inherited = scope.meanings.iter().filter(|(_, meaning)| **meaning != Meaning::Constant);
        let defined = inherited.map(|(&name, _)| name).chain(own).collect();
        self.reader.start_file(defined, scope.abbreviations.clone(), letters);
        for tokens in &options {
            if let Err(error) = self.reader.option(tokens) {
                errors.push(error);
            }
        }
        let first = self.entries.len();
        for tokens in &terms {
            let remarks = self.reader.remarks.len();
            match self.reader.entry(tokens) {
                Ok(entry) if index == 0 || entry.defines.is_some() => self.entries.push(entry),
                // The queries of an imported file are not imported.
                Ok(_) => self.reader.remarks.truncate(remarks),
                Err(error) => errors.push(error),
            }
            if self.reader.is_out_of_type_parts() {
                break;
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        link(&mut self.entries, first, &mut scope, text).map_err(|error| vec![error])?;
        self.scopes[index] = scope;
        Ok(())
    }

    /// Merges the scopes of a file's imports. A later import overrides an earlier one, with a warning
    /// unless the file's `own` definitions override both. The prelude overrides nothing.
    fn inherit(&mut self, file: &SourceFile, own: &FxHashSet<Name>) -> Scope {
        let is_preludes = |meaning: Meaning| match meaning {
            Meaning::Definition(EntryId(id)) => {
                self.sources.files[self.sources.file_of(self.entries[id].span)].is_prelude
            }
            Meaning::Constant => false,
        };
        let mut scope = Scope::default();
        for &(import, line) in &file.imports {
            let mut overridden = Vec::new();
            for (&name, &meaning) in &self.scopes[import].meanings {
                let earlier = scope.meanings.entry(name).or_insert(meaning);
                if *earlier != meaning && !is_preludes(meaning) {
                    if !is_preludes(*earlier) && !own.contains(&name) {
                        overridden.push(self.reader.names.text(name));
                    }
                    *earlier = meaning;
                }
            }
            for (name, ty) in &self.scopes[import].abbreviations {
                let place = |ty: &super::Wanted| ty.nodes[ty.root()].1;
                let earlier = scope.abbreviations.insert(name.clone(), ty.clone());
                if earlier.is_some_and(|earlier| place(&earlier) != place(ty)) {
                    overridden.push(name);
                }
            }
            if let Some(name) = overridden.into_iter().min() {
                let message =
                    format!("`{name}` is also in an earlier import, which this one overrides");
                self.reader.remarks.push(Diagnostic::new(Severity::Warning, message).at(line, ""));
            }
        }
        scope
    }

    /// Takes the `data` and `type` declarations out of `terms`, and adds them to the scope.
    fn declare(
        &mut self,
        terms: &mut Vec<Vec<Spanned>>,
        own: &FxHashSet<Name>,
        scope: &mut Scope,
        errors: &mut Vec<Diagnostic>,
    ) {
        let (names, mut types) = (&mut self.reader.names, Vec::new());
        let earlier: FxHashSet<Name> = names.constants().collect();
        for tokens in std::mem::take(terms) {
            match declared(&tokens, names) {
                Some((Keyword::Data, algebra)) => {
                    scope.abbreviations.remove(names.text(algebra.name));
                    let is_defined = |name| own.contains(&name);
                    if let Err(error) = declare_data(algebra, &tokens, names, is_defined) {
                        errors.push(error);
                    }
                }
                Some((Keyword::Type, name)) => types.push((name, tokens)),
                None => terms.push(tokens),
            }
        }
        let constants = names.constants().filter(|name| !earlier.contains(name));
        scope.meanings.extend(constants.map(|name| (name, Meaning::Constant)));
        if let Err(error) =
            declare_types(&types, &self.sources.text, names, &mut scope.abbreviations)
        {
            errors.push(error);
        }
    }

    /// Warns of each free variable that the prelude defines, or that looks like a defined name. Returns
    /// whether the prelude defines any. The file's entries start at `first`.
    fn warn_of_free_names(&mut self, index: usize, first: usize) -> bool {
        let (names, mut seen) = (&self.reader.names, FxHashSet::default());
        let free = self.entries[first..].iter().flat_map(|entry| unbound(&entry.pieces));
        let free = free
            .filter(|&(name, _)| seen.insert(name))
            .map(|(name, span)| (&**names.text(name), span));
        let (in_prelude, others): (Vec<(&str, Span)>, Vec<_>) =
            free.partition(|(word, _)| PRELUDE_NAMES.contains(*word));
        if let Some(((last, _), rest)) = in_prelude.split_last() {
            let listed: Vec<String> = rest.iter().map(|(word, _)| format!("`{word}`")).collect();
            let message = match rest {
                [] => format!("`{last}` is not defined, so it is a free variable"),
                _ => format!(
                    "{} and `{last}` are not defined, so they are free variables",
                    listed.join(", ")
                ),
            };
            let place = if index == 0 { "" } else { " in the imported file itself" };
            let warning = Diagnostic::new(Severity::Warning, message)
                .hint(format!("a line `:import prelude`{place} brings in the usual definitions"));
            self.reader.remarks.push(
                in_prelude.iter().fold(warning, |warning, &(_, span)| {
                    warning.at(span, "the prelude defines this")
                }),
            );
        }
        for (word, span) in others.into_iter().take(CHECKED_SPELLINGS) {
            let known = self.scopes[index].meanings.keys().map(|&name| &**names.text(name));
            if matches!(word, "lambda" | "fun" | "fn" | "define") {
                let message = format!("`{word}` is read as a free variable");
                let hint = "an abstraction is like `\\x. M`, and a definition like `name = M`";
                self.reader
                    .remarks
                    .push(Diagnostic::new(Severity::Warning, message).at(span, "").hint(hint));
            } else if let Some(meant) = likely_meant(word, known) {
                let message = format!("`{word}` is not defined; did you mean `{meant}`?");
                self.reader.remarks.push(
                    Diagnostic::new(Severity::Warning, message).at(span, "read as a free variable"),
                );
            }
        }
        !in_prelude.is_empty()
    }
}
