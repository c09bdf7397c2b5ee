//! Shortens judgements that are too wide, by giving names to their contexts and to parts of their terms
//! and types.

use super::line::{JudgementLine, SIZE, Sequent, Word};
use crate::scene::{Formula, typeset};
use crate::typing::Zone;
use std::ops::Range;

/// Naming what is narrower than this would save too little.
const NARROWEST: f64 = 4.0 * SIZE;
/// Past this many names, the definitions would be harder to read than a wide judgement.
const MOST_NAMES: usize = 60;

pub struct Abridger {
    /// Each entry of these lists is a name and the text that it stands for. Both are typeset.
    contexts: Vec<(String, String)>,
    terms: Vec<(String, String)>,
    types: Vec<(String, String)>,
    /// The names of terms and of types are these letters with a number.
    term_letter: char,
    type_letter: char,
}

impl Abridger {
    pub fn new(sequents: &[Sequent]) -> Self {
        let is_unused = |letter: &char| {
            let set = typeset::formula(&letter.to_string());
            let mut words = sequents.iter().flat_map(|own| &own.zones).flat_map(|zone| &zone.1);
            !words.any(|word| word.0.contains(&set))
                && !sequents.iter().any(|own| own.term.contains(&set) || own.ty.contains(&set))
        };
        let [term_letter, type_letter] = [("MPQRW", 'Ξ'), ("TUVXYZ", 'Υ')]
            .map(|(letters, last)| letters.chars().find(is_unused).unwrap_or(last));
        Self {
            contexts: Vec::new(),
            terms: Vec::new(),
            types: Vec::new(),
            term_letter,
            type_letter,
        }
    }

    /// Names the widest part of a judgement, over and over, until it fits or nothing is left to name.
    pub fn shorten(&mut self, sequent: &mut Sequent, width: f64) {
        if JudgementLine::new(sequent).width > width {
            self.use_names_of_contexts(sequent);
            sequent.term = with_names(&self.terms, &sequent.term);
            sequent.ty = with_names(&self.types, &sequent.ty);
        }
        while self.contexts.len() + self.terms.len() + self.types.len() < MOST_NAMES {
            let excess = JudgementLine::new(sequent).width - width;
            let zones = sequent.zones.iter_mut().map(|own| (width_of(&listed(&own.1)), own));
            let widest = zones.max_by(|a, b| a.0.total_cmp(&b.0));
            let term_width = width_of(&sequent.term);
            match widest {
                _ if excess <= 0.0 => return,
                // A context says less than a term or a type, so it is named first.
                Some((own, (zone, words))) if own > NARROWEST.max(0.6 * term_width) => {
                    *words = vec![(self.name_context(*zone, listed(words)), None)];
                }
                _ if width_of(&sequent.ty) > (2.0 * NARROWEST).max(term_width) => {
                    name_part(&mut self.types, self.type_letter, &mut sequent.ty, excess);
                }
                _ if term_width > NARROWEST => {
                    name_part(&mut self.terms, self.term_letter, &mut sequent.term, excess)
                }
                _ => return,
            }
        }
    }

    /// Replaces each context that has a name by that name, so that it is the same in every judgement.
    pub fn use_names_of_contexts(&self, sequent: &mut Sequent) {
        for (zone, words) in &mut sequent.zones {
            let text = listed(words);
            let is_own =
                |own: &&(String, String)| own.1 == text && own.0.starts_with(letter(*zone));
            if let Some((name, _)) = self.contexts.iter().find(is_own) {
                *words = vec![(name.clone(), None)];
            }
        }
    }

    pub fn definitions(&self) -> Vec<String> {
        let [terms, types] = [&self.terms, &self.types]
            .map(|names| names.iter().map(|(name, text)| (name, with_names(names, text))));
        let contexts = self.contexts.iter().map(|(name, text)| (name, text.clone()));
        terms.chain(contexts).chain(types).map(|(name, text)| format!("{name} = {text}")).collect()
    }

    fn name_context(&mut self, zone: Zone, text: String) -> String {
        let count = self.contexts.iter().filter(|own| own.0.starts_with(letter(zone))).count();
        let name = typeset::formula(&format!("{}{}", letter(zone), count + 1));
        self.contexts.push((name.clone(), text));
        name
    }
}

/// Names the smallest part in brackets that saves enough, or else the largest, or else the whole formula.
fn name_part(names: &mut Vec<(String, String)>, letter: char, formula: &mut String, excess: f64) {
    let measured = groups(formula).into_iter().map(|own| (width_of(&formula[own.clone()]), own));
    let mut groups: Vec<(f64, Range<usize>)> = measured.filter(|own| own.0 > NARROWEST).collect();
    groups.sort_by(|a, b| a.0.total_cmp(&b.0));
    let enough = groups.iter().find(|own| own.0 > excess + 1.5 * SIZE).or(groups.last());
    let text = enough.map_or(formula.clone(), |own| formula[own.1.clone()].into());
    let place = names.iter().position(|own| own.1 == text).unwrap_or_else(|| {
        names.push((typeset::formula(&format!("{letter}{}", names.len() + 1)), text));
        names.len() - 1
    });
    let (name, text) = &names[place];
    *formula = if enough.is_none() { name.clone() } else { replaced(formula, text, name) };
}

fn with_names(names: &[(String, String)], formula: &str) -> String {
    names.iter().fold(formula.into(), |formula, (name, text)| replaced(&formula, text, name))
}

fn letter(zone: Zone) -> char {
    ['Γ', 'Δ', 'Θ'][zone as usize]
}

fn listed(words: &[Word]) -> String {
    words.iter().map(|word| word.0.as_str()).collect::<Vec<&str>>().join(", ")
}

fn width_of(typeset: &str) -> f64 {
    Formula::new(typeset, SIZE).width
}

/// Lists what stands between each pair of round brackets.
fn groups(term: &str) -> Vec<Range<usize>> {
    let (mut open, mut groups) = (Vec::new(), Vec::new());
    for (place, c) in term.char_indices() {
        match c {
            '(' => open.push(place + 1),
            ')' => groups.extend(open.pop().map(|start| start..place)),
            _ => {}
        }
    }
    groups
}

/// Replaces a bracketed group by its name. The brackets go too, unless they are those of a box.
fn replaced(term: &str, group: &str, name: &str) -> String {
    term.replace(&format!("!({group})"), &format!("!({name})")).replace(&format!("({group})"), name)
}
