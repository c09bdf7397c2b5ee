//! Shortens judgements that are too wide, by giving names to their contexts and to parts of their
//! terms and types.

use super::line::{JudgementLine, SIZE, Sequent, Word};
use crate::scene::{Atom, Formula, Phrase, typeset};
use crate::typing::Zone;
use crate::views::text::name_book::{NameBook, NameMeaning};
use rustc_hash::FxHashMap;

/// Naming what is narrower than this would save too little.
const NARROWEST: f64 = 4.0 * SIZE;
/// Past this many names, the definitions would be harder to read than a wide judgement.
const MOST_NAMES: usize = 60;

/// A context is named ahead of need only if this many judgements have it.
const FREQUENT: usize = 3;
/// The name of a context with all its zones is this letter with a number.
const CONTEXT_LETTER: char = 'Φ';

/// How much of a derivation gets names. Each includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Brevity {
    /// What keeps a single judgement from fitting.
    Judgements,
    /// Each zone that recurs.
    Zones,
    /// Each context that recurs, with all its zones in one name.
    Contexts,
}

impl Brevity {
    /// Returns what a reader loses by it, in the measure of [`Breaks`](super::breaks::Breaks).
    pub fn cost(self) -> f64 {
        [0.0, 10.0, 60.0][self as usize]
    }
}

pub struct Abridger<'a> {
    book: &'a NameBook,
    /// Each entry of these lists is a name and the text that it stands for.
    contexts: Vec<(Phrase, Phrase)>,
    terms: Vec<(Phrase, Phrase)>,
    types: Vec<(Phrase, Phrase)>,
    /// The names of terms and of types are these letters with a number.
    term_letter: char,
    type_letter: char,
}

impl<'a> Abridger<'a> {
    pub fn new(sequents: &[Sequent], book: &'a NameBook) -> Self {
        let phrases = sequents.iter().flat_map(|sequent| {
            let words = sequent.zones.iter().flat_map(|zone| &zone.1).map(|word| &word.0);
            words.chain([&sequent.term, &sequent.ty])
        });
        let is_unused = |&c: &char| !phrases.clone().any(|text| text.contains(&Atom::Letter(c)));
        let [term_letter, type_letter] = [("MPQRW", 'Ξ'), ("TUVXYZ", 'Υ')]
            .map(|(letters, last)| letters.chars().find(is_unused).unwrap_or(last));
        Self {
            book,
            contexts: Vec::new(),
            terms: Vec::new(),
            types: Vec::new(),
            term_letter,
            type_letter,
        }
    }

    /// Shortens each sequent to its room, and returns the definitions of the names.
    pub fn abridge(
        mut self,
        sequents: &mut [Sequent],
        rooms: &[f64],
        brevity: Brevity,
    ) -> Vec<Phrase> {
        if brevity >= Brevity::Contexts {
            self.name_frequent_contexts(sequents);
        }
        if brevity >= Brevity::Zones {
            self.name_frequent_zones(sequents);
        }
        for (sequent, &room) in sequents.iter_mut().zip(rooms) {
            self.shorten(sequent, room);
        }
        sequents.iter_mut().for_each(|sequent| self.use_names_of_contexts(sequent));
        self.definitions()
    }

    fn name_frequent_contexts(&mut self, sequents: &mut [Sequent]) {
        let [open, close] = ["⟨", "⟩"].map(typeset::formula);
        let text =
            |sequent: &Sequent| open.clone() + &JudgementLine::context(sequent).phrase() + &close;
        let has_content = |sequent: &&mut Sequent| {
            sequent.zones.len() > 1 && sequent.zones.iter().any(|zone| !zone.1.is_empty())
        };
        let mut sequents: Vec<&mut Sequent> = sequents.iter_mut().filter(has_content).collect();
        let texts: Vec<Phrase> = sequents.iter().map(|sequent| text(sequent)).collect();
        for frequent in self.frequent(&texts) {
            let name: Phrase = numbered(self.book, CONTEXT_LETTER, frequent);
            for (sequent, _) in sequents.iter_mut().zip(&texts).filter(|it| it.1 == frequent) {
                sequent.zones = vec![(Zone::Linear, vec![(name.clone(), None)])];
            }
            self.contexts.push((name, frequent.clone()));
        }
    }

    fn name_frequent_zones(&mut self, sequents: &mut [Sequent]) {
        for zone in Zone::ALL {
            let zones = sequents.iter().flat_map(|sequent| &sequent.zones);
            let texts = zones.filter(|it| it.0 == zone && it.1.len() > 1).map(|it| listed(&it.1));
            for frequent in self.frequent(&texts.collect::<Vec<Phrase>>()) {
                self.name_context(zone, frequent.clone());
            }
        }
        sequents.iter_mut().for_each(|sequent| self.use_names_of_contexts(sequent));
    }

    /// Lists the texts that recur often enough to get a name, in the order in which they are met.
    fn frequent<'t>(&self, texts: &'t [Phrase]) -> Vec<&'t Phrase> {
        let mut counts: FxHashMap<String, usize> = FxHashMap::default();
        let becomes_frequent = |text: &&Phrase| {
            let count: &mut usize = counts.entry(text.to_string()).or_default();
            *count += 1;
            *count == FREQUENT
        };
        texts.iter().filter(becomes_frequent).take(MOST_NAMES / 2 - self.contexts.len()).collect()
    }

    /// Names the widest part of a judgement, over and over, until it fits or nothing is left to
    /// name.
    fn shorten(&mut self, sequent: &mut Sequent, width: f64) {
        if JudgementLine::new(sequent).width > width {
            self.use_names_of_contexts(sequent);
            sequent.term = with_names(&self.terms, &sequent.term);
            sequent.ty = with_names(&self.types, &sequent.ty);
        }
        while self.contexts.len() + self.terms.len() + self.types.len() < MOST_NAMES {
            let excess = JudgementLine::new(sequent).width - width;
            let zones = sequent.zones.iter_mut().map(|zone| (width_of(&listed(&zone.1)), zone));
            let widest = zones.max_by(|a, b| a.0.total_cmp(&b.0));
            let term_width = width_of(&sequent.term);
            match widest {
                _ if excess <= 0.0 => return,
                // A context says less than a term or a type, so it is named first.
                Some((taken, (zone, words))) if taken > NARROWEST.max(0.6 * term_width) => {
                    *words = vec![(self.name_context(*zone, listed(words)), None)];
                }
                _ if width_of(&sequent.ty) > (2.0 * NARROWEST).max(term_width) => {
                    name_part(
                        self.book,
                        &mut self.types,
                        self.type_letter,
                        &mut sequent.ty,
                        excess,
                    );
                }
                _ if term_width > NARROWEST => name_part(
                    self.book,
                    &mut self.terms,
                    self.term_letter,
                    &mut sequent.term,
                    excess,
                ),
                _ => return,
            }
        }
    }

    /// Replaces each context that has a name by that name, so that it is the same in every
    /// judgement.
    fn use_names_of_contexts(&self, sequent: &mut Sequent) {
        for (zone, words) in &mut sequent.zones {
            let text = listed(words);
            if let Some((name, _)) = self.contexts_of(*zone).find(|named| named.1 == text) {
                *words = vec![(name.clone(), None)];
            }
        }
    }

    fn definitions(&self) -> Vec<Phrase> {
        let [terms, types] = [&self.terms, &self.types]
            .map(|names| names.iter().map(|(name, text)| (name, with_names(names, text))));
        let contexts = self.contexts.iter().map(|(name, text)| (name, text.clone()));
        let entries = terms.chain(contexts).chain(types);
        entries.map(|(name, text)| name.clone() + &typeset::formula(" = ") + &text).collect()
    }

    fn contexts_of(&self, zone: Zone) -> impl Iterator<Item = &(Phrase, Phrase)> {
        self.contexts.iter().filter(move |(name, _)| name[0] == Atom::Sign(letter(zone)))
    }

    fn name_context(&mut self, zone: Zone, text: Phrase) -> Phrase {
        let name: Phrase = numbered(self.book, letter(zone), &text);
        self.contexts.push((name.clone(), text));
        name
    }
}

/// Names the smallest part in brackets that saves enough, or else the largest, or else the whole
/// formula.
fn name_part(
    book: &NameBook,
    names: &mut Vec<(Phrase, Phrase)>,
    letter: char,
    formula: &mut Phrase,
    excess: f64,
) {
    let measured = groups(formula).into_iter().map(|group| (width_of(group), group));
    let mut groups: Vec<(f64, &[Atom])> = measured.filter(|group| group.0 > NARROWEST).collect();
    groups.sort_by(|a, b| a.0.total_cmp(&b.0));
    let enough = groups.iter().find(|group| group.0 > excess + 1.5 * SIZE).or(groups.last());
    let text = enough.map_or(formula.clone(), |group| group.1.into());
    let place = names.iter().position(|named| named.1 == text).unwrap_or_else(|| {
        names.push((numbered(book, letter, &text), text));
        names.len() - 1
    });
    let (name, text) = &names[place];
    *formula = if enough.is_none() { name.clone() } else { replaced(formula, text, name) };
}

/// Returns the name of a text, which is this letter with a number.
fn numbered(book: &NameBook, letter: char, text: &Phrase) -> Phrase {
    let candidates = (1..).map(|number: usize| format!("{letter}{number}"));
    typeset::formula(&book.name(NameMeaning::Text(letter, text.to_string()), candidates, |_| true))
}

fn with_names(names: &[(Phrase, Phrase)], formula: &Phrase) -> Phrase {
    names.iter().fold(formula.clone(), |formula, (name, text)| replaced(&formula, text, name))
}

fn letter(zone: Zone) -> char {
    ['Γ', 'Δ', 'Θ'][zone as usize]
}

fn listed(words: &[Word]) -> Phrase {
    let words: Vec<&[Atom]> = words.iter().map(|word| &*word.0).collect();
    words.join(&*typeset::formula(", "))[..].into()
}

fn width_of(atoms: &[Atom]) -> f64 {
    Formula::new(atoms, SIZE).width
}

/// Lists what stands between each pair of round brackets.
fn groups(term: &[Atom]) -> Vec<&[Atom]> {
    let mut open = Vec::new();
    let mut groups = Vec::new();
    for (place, atom) in term.iter().enumerate() {
        match atom {
            Atom::Sign('(') => open.push(place + 1),
            Atom::Sign(')') => groups.extend(open.pop().map(|start| &term[start..place])),
            _ => {}
        }
    }
    groups
}

/// Replaces a bracketed group by its name. The brackets go too, unless they are those of a box.
fn replaced(mut rest: &[Atom], group: &[Atom], name: &[Atom]) -> Phrase {
    let bracketed = |inside: &[Atom]| [&[Atom::Sign('(')], inside, &[Atom::Sign(')')]].concat();
    let group = bracketed(group);
    let mut atoms = Vec::new();
    while let Some(start) = rest.windows(group.len()).position(|window| window == group) {
        atoms.extend(&rest[..start]);
        let is_box = atoms.last() == Some(&Atom::Sign('!'));
        atoms.extend(if is_box { bracketed(name) } else { name.into() });
        rest = &rest[start + group.len()..];
    }
    atoms.iter().chain(rest).copied().collect()
}
