//! Every definition, declaration and import that a lecture has made, in order. A block is read with
//! only those that it needs, so that a lecture takes time in proportion to its length.

use super::facts::LIMITS;
use crate::syntax::{Node, Program, Term, Variable, likely_meant, mentions, outline};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use std::cmp::Reverse;
use std::hash::{Hash, Hasher};

/// A larger definition is not expanded to be indexed, and is looked up by its size alone.
const MOST_INDEXED_NODES: u64 = 2_000;
/// At most this many definitions are tried as the name of one term.
const MOST_NAMESAKES: usize = 8;

#[derive(Default)]
pub struct DefinitionLog {
    entries: Vec<LoggedEntry>,
    /// The indices of the entries of each name. A later one replaces an earlier one.
    versions: FxHashMap<String, Vec<usize>>,
    /// For each word, the names of the declarations that may bring it.
    declarers: FxHashMap<String, Vec<String>>,
    imports: Vec<String>,
    /// The indices of the definitions, by the [`shape`] of their terms.
    by_shape: FxHashMap<u64, Vec<usize>>,
    sizes: FxHashSet<u64>,
}

struct LoggedEntry {
    /// Its name in the [`outline`].
    name: String,
    text: String,
    mentions: Vec<String>,
    /// The index of the first entry of its block.
    block: usize,
}

/// The log as it was when it had this many entries.
#[derive(Clone, Copy)]
pub struct LogPrefix<'a> {
    pub log: &'a DefinitionLog,
    pub length: usize,
}

impl DefinitionLog {
    /// Adds the entries of a block, which is the first `length` bytes of the program's text. Returns
    /// how many entries the log then has.
    pub fn add(&mut self, program: &Program, length: usize) -> usize {
        let block: usize = self.entries.len();
        for (name, span) in outline(&program.text[..length]) {
            let text: String = program.text[span.range()].into();
            let mentions: Vec<String> = mentions(&text);
            let is_new: bool = !self.versions.contains_key(&name);
            if name.starts_with("import ") && is_new {
                self.imports.push(name.clone());
            } else if let Some(declared) = name.strip_prefix("type ") {
                let constructors = mentions.iter().filter(|_| text.starts_with("data"));
                let constructors = constructors.map(String::as_str).filter(|word| *word != "data");
                for word in constructors.chain([declared]) {
                    self.declarers.entry(word.into()).or_default().push(name.clone());
                }
            }
            self.versions.entry(name.clone()).or_default().push(self.entries.len());
            self.entries.push(LoggedEntry { name, text, mentions, block });
        }
        for entry in program.entries.iter().filter(|entry| entry.span.start() < length) {
            let versions = program.name_of(entry).and_then(|name| self.versions.get(name));
            let Some(&index) = versions.and_then(|versions| versions.last()) else { continue };
            let key: Option<u64> = match entry.size <= MOST_INDEXED_NODES {
                true if entry.is_neal => None,
                true => program.expand(entry, LIMITS).ok().map(|found| shape(&found.term)),
                false => Some(entry.size),
            };
            key.into_iter().for_each(|key| self.by_shape.entry(key).or_default().push(index));
            self.sizes.insert(entry.size);
        }
        self.entries.len()
    }
}

impl<'a> LogPrefix<'a> {
    /// Lists the texts of the entries that a text needs, and of those that `words` name. Later blocks
    /// come first.
    pub fn needed_by(self, text: &str, words: &[String]) -> Vec<&'a str> {
        let replaced: FxHashSet<String> = outline(text).into_iter().map(|it| it.0).collect();
        let mentioned: Vec<String> = mentions(text);
        let mut pending: Vec<&String> =
            mentioned.iter().chain(words).chain(&self.log.imports).collect();
        let mut seen: FxHashSet<&String> = FxHashSet::default();
        let mut needed: Vec<usize> = Vec::new();
        while let Some(word) = pending.pop() {
            if !seen.insert(word) {
                continue;
            }
            pending.extend(self.log.declarers.get(word).into_iter().flatten());
            if let Some(index) = self.latest(word).filter(|_| !replaced.contains(word)) {
                needed.push(index);
                pending.extend(&self.log.entries[index].mentions);
            }
        }
        needed.sort_by_key(|&index| (Reverse(self.log.entries[index].block), index));
        needed.into_iter().map(|index| &*self.log.entries[index].text).collect()
    }

    pub fn has_size(self, size: usize) -> bool {
        self.length > 0 && self.log.sizes.contains(&(size as u64))
    }

    /// Lists the names of the definitions that may equal a term.
    pub fn namesakes(self, term: &Term) -> Vec<String> {
        let all: &[usize] = self.log.by_shape.get(&shape(term)).map_or(&[], Vec::as_slice);
        let made: &[usize] = &all[..all.partition_point(|&index| index < self.length)];
        let names = made.iter().rev().take(MOST_NAMESAKES);
        names.map(|&index| self.log.entries[index].name.clone()).collect()
    }

    /// Returns the defined name that a word may be a slip for.
    pub fn likely_meant(self, word: &str) -> Option<String> {
        let names = self.log.entries[..self.length].iter().map(|entry| &*entry.name);
        likely_meant(word, names).map(String::from)
    }

    fn latest(self, name: &str) -> Option<usize> {
        let versions: &Vec<usize> = self.log.versions.get(name)?;
        versions[..versions.partition_point(|&index| index < self.length)].last().copied()
    }
}

/// Returns a hash that equal terms share, even if their programs number the names differently.
fn shape(term: &Term) -> u64 {
    if term.len() as u64 > MOST_INDEXED_NODES {
        return term.len() as u64;
    }
    let mut hasher = FxHasher::default();
    for node in term.ids().map(|id| term.node(id)) {
        std::mem::discriminant(&node).hash(&mut hasher);
        if let Node::Var(Variable::Bound(binder)) = node {
            binder.index().hash(&mut hasher);
        }
    }
    hasher.finish()
}
