//! The commands that formulae can use beyond KaTeX's: those of linear logic and of LaTeX's text, and
//! the author's own.

use super::definition::{Macro, is_definer};
use super::source::{BRACES, BRACKETS, group, token, tokens, without_comments};
use crate::files;
use crate::limits::Limits;
use crate::platform::fs;
use crate::syntax::Diagnostic;
use crate::wording::{FileFault, FormulaFault, LectureFault};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};

/// Each row has a command, its parameters and its body.
const PREDEFINED: [[&str; 3]; 12] = [
    ["\\oc", "", "{!}"],
    ["\\wn", "", "{?}"],
    ["\\parr", "", "\\mathbin{⅋}"],
    ["\\invamp", "", "\\parr"],
    ["\\with", "", "\\mathbin{\\&}"],
    ["\\ensuremath", "#1", "\\TextOrMath{$#1$}{#1}"],
    ["\\mbox", "#1", "\\text{#1}"],
    ["\\alert", "#1", "\\boldsymbol{#1}"],
    ["\\label", "#1", ""],
    ["\\xspace", "", ""],
    ["\\pause", "", ""],
    ["\\fCenter", "", ""],
];
/// These only prepare LaTeX for what lambox has anyway.
const PACKAGE_LOADERS: [&str; 4] =
    ["\\usepackage", "\\RequirePackage", "\\ProvidesPackage", "\\NeedsTeXFormat"];
/// One formula may come to this many bytes with the commands that it uses.
const MOST_BYTES: usize = 60_000;
const MOST_EXPANSIONS: usize = 2_000;
const MOST_FILES: usize = 50;

#[derive(Default)]
pub struct Macros {
    defined: FxHashMap<String, Macro>,
    /// `\input` looks for its files in this folder.
    folder: PathBuf,
    /// The files that `\input` has asked for.
    pub files: Vec<PathBuf>,
}

/// A text whose definitions have been taken out.
#[derive(Default)]
pub struct Remainder {
    pub latex: String,
    pub warnings: Vec<Diagnostic>,
}

impl Macros {
    pub fn in_folder(folder: &Path) -> Self {
        Self { folder: folder.into(), ..Self::default() }
    }

    /// Whether a line that starts with this command belongs to a preamble.
    pub fn starts_preamble(command: &str) -> bool {
        is_definer(command) || command == "\\input" || PACKAGE_LOADERS.contains(&command)
    }

    /// Takes the definitions out of a text. A later definition replaces an earlier one, so an author
    /// may redefine what lambox has defined.
    pub fn learn(&mut self, latex: &str) -> Remainder {
        let latex: String = without_comments(latex);
        let mut remainder = Remainder::default();
        let mut rest: &str = &latex;
        while let Some((word, after)) = token(rest) {
            rest = after;
            if word == "\\input"
                && let Some((name, after)) = group(after, BRACES)
            {
                remainder.warnings.extend(self.input(name.trim()));
                rest = after;
            } else if PACKAGE_LOADERS.contains(&word) {
                for delimiters in [BRACKETS, BRACES, BRACKETS] {
                    rest = group(rest, delimiters).map_or(rest, |(_, after)| after);
                }
            } else if !is_definer(word) {
                remainder.latex += if word.starts_with("\\makeat") { "" } else { word };
            } else if let Some((name, defined, after)) = Macro::read(word, after) {
                if word != "\\providecommand" || !self.defined.contains_key(name) {
                    self.defined.insert(name.into(), defined);
                }
                rest = after;
            } else {
                remainder.warnings.push(FormulaFault::BadDefinition(word.into()).into());
                remainder.latex += word;
            }
        }
        remainder
    }

    /// Learns the definitions in a text that should have nothing else, and returns its warnings.
    pub fn learn_preamble(&mut self, latex: &str) -> Vec<Diagnostic> {
        let Remainder { latex, mut warnings } = self.learn(&format!("{latex}\n"));
        if warnings.is_empty() && !latex.trim().is_empty() {
            warnings.push(LectureFault::MoreThanDefinitions.into());
        }
        warnings
    }

    /// Learns a file of definitions, unless it has been read already.
    fn input(&mut self, name: &str) -> Vec<Diagnostic> {
        let has_extension: bool = Path::new(name).extension().is_some();
        let path: PathBuf =
            self.folder.join(if has_extension { name.into() } else { format!("{name}.tex") });
        if self.files.contains(&path) {
            return Vec::new();
        }
        let text: Result<String, Diagnostic> = match fs::plain_length(&path) {
            _ if self.files.len() == MOST_FILES => {
                Err(FileFault::TooManyImports(MOST_FILES).into())
            }
            // Reading a pipe or a device could take for ever.
            Ok(None) => Err(FileFault::NotPlain(name.into()).into()),
            _ => {
                self.files.push(path.clone());
                files::read_file(&path, Limits::DEFAULT)
            }
        };
        let faults = text.map_or_else(|error| vec![error], |text| self.learn_preamble(&text));
        faults.into_iter().map(|why| FormulaFault::InFile(name.into(), why).into()).collect()
    }

    /// Returns the definitions that a formula needs, as RaTeX reads them. `rewrite` prepares each body.
    pub fn preamble(
        &self,
        latex: &str,
        rewrite: impl Fn(&str) -> Result<String, FormulaFault>,
    ) -> Result<String, FormulaFault> {
        let mut preamble = String::new();
        let mut seen: FxHashSet<String> = FxHashSet::default();
        let mut pending: Vec<String> = vec![latex.into()];
        while let Some(text) = pending.pop() {
            for word in tokens(&text).filter(|word| word.starts_with('\\')) {
                let definition: Option<[&str; 2]> = match self.defined.get(word) {
                    Some(defined) => Some([&defined.parameters, &defined.body]),
                    None => {
                        PREDEFINED.iter().find(|row| row[0] == word).map(|row| [row[1], row[2]])
                    }
                };
                let Some([parameters, body]) = definition.filter(|_| seen.insert(word.into()))
                else {
                    continue;
                };
                let body: String = rewrite(body)?;
                preamble += &format!("\\def{word}{parameters}{{{body}}}");
                pending.push(body);
                if preamble.len() > MOST_BYTES {
                    return Err(FormulaFault::TooManyCommands(MOST_BYTES));
                }
            }
        }
        Ok(preamble)
    }

    /// Expands the commands that [RaTeX could not](Macro::is_expanded_early).
    pub fn expanded(&self, latex: &str) -> Result<String, FormulaFault> {
        let mut text: String = latex.into();
        let mut done: usize = 0;
        let mut expansions: usize = 0;
        while let Some((word, after)) = token(&text[done..]) {
            let Some(defined) = self.defined.get(word).filter(|it| it.is_expanded_early) else {
                done += word.len();
                continue;
            };
            let lacking = || FormulaFault::LacksArguments(word.into());
            let (body, after) = defined.applied(after, MOST_BYTES).ok_or_else(lacking)?;
            text.replace_range(done..text.len() - after.len(), &body);
            expansions += 1;
            if text.len() > MOST_BYTES || expansions > MOST_EXPANSIONS {
                return Err(FormulaFault::TooManyCommands(MOST_BYTES));
            }
        }
        Ok(text)
    }
}
