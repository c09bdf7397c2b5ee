//! Fits a derivation to a width, as the paper does with its examples. Long judgements get names for
//! their parts, and a subderivation that has no room continues below as π₁, π₂ and so on.

use super::abridge::{Abridger, Brevity};
use super::breaks::{Break, Breaks, MOST_ROWS, PART_COST};
use super::line::{JudgementLine, Sequent};
use super::reveal::Appearance;
use super::tree::{self, MeasuredTree, ROW};
use super::{Elision, Proof, ProofPart, ShownRule};
use crate::scene::{Phrase, Subject, Thing};
use crate::views::ViewInput;
use crate::views::text::name_book::{NameBook, NameMeaning};
use rustc_hash::FxHashMap;

/// With no width given, a judgement may be this wide.
const USUAL_LINE: f64 = 620.0;
/// To a reader, a dozen names are about as much trouble as one more part.
const NAME_COST: f64 = PART_COST / 12.0;

/// The judgements of a derivation with some of their parts named, and the breaks that they then need.
struct Abridgement {
    brevity: Brevity,
    lines: Vec<JudgementLine>,
    definitions: Vec<Phrase>,
    breaks: Breaks,
}

impl Abridgement {
    fn cost(&self) -> f64 {
        self.breaks.cost + NAME_COST * self.definitions.len() as f64 + self.brevity.cost()
    }
}

impl Proof {
    /// Fits a derivation to the input's width. There is one sequent for each rule, and `types`
    /// defines the names of the types in them.
    pub(super) fn fitted(
        rules: Vec<ShownRule>,
        mut sequents: Vec<Sequent>,
        types: Vec<Phrase>,
        input: &ViewInput,
    ) -> Self {
        let (width, packs_loosely) = (input.width(), input.options.packs_loosely);
        let lines = sequents.iter().map(JudgementLine::new).collect();
        let parts = vec![ProofPart { root: 0, subscript: 0, frame: None }];
        let mut proof =
            Self { rules, lines, legend: types, key: None, parts, width, packs_loosely };
        let mut shared: Vec<usize> = Vec::new();
        let mut digests: Vec<(u64, usize)> = Vec::new();
        if width.is_finite() {
            let whole: &MeasuredTree = &tree::measure(&proof)[0];
            if whole.breadth() <= width && whole.height <= ROW * MOST_ROWS as f64 {
                return proof;
            }
            digests = proof.digests();
            shared = proof.drop_repeats(&mut sequents, &mut digests);
        }
        let Abridgement { lines, definitions, breaks, .. } =
            proof.best_abridgement(&sequents, &shared, input.names);
        proof.lines = lines;
        proof.legend.splice(..0, definitions);
        proof.break_at(&breaks.chosen, &mut digests);
        proof.number_parts(&digests, input.names);
        proof
    }

    /// Names more and more of the judgements, for as long as that may save a part.
    fn best_abridgement(
        &mut self,
        sequents: &[Sequent],
        shared: &[usize],
        book: &NameBook,
    ) -> Abridgement {
        let rooms: Vec<f64> = self.room_for_lines();
        let mut abridge = |brevity: Brevity, book: &NameBook| {
            let mut sequents: Vec<Sequent> = sequents.to_vec();
            let definitions: Vec<Phrase> =
                Abridger::new(&sequents, book).abridge(&mut sequents, &rooms, brevity);
            self.lines = sequents.iter().map(JudgementLine::new).collect();
            let breaks: Breaks = match self.width.is_finite() {
                true => Breaks::find(self, shared),
                false => Breaks { chosen: Vec::new(), cost: 0.0 },
            };
            Abridgement { brevity, lines: std::mem::take(&mut self.lines), definitions, breaks }
        };
        let mut names: NameBook = book.draft();
        let mut best: Abridgement = abridge(Brevity::Judgements, &names);
        for brevity in [Brevity::Zones, Brevity::Contexts] {
            if best.breaks.chosen.is_empty() {
                break;
            }
            let draft: NameBook = book.draft();
            let briefer: Abridgement = abridge(brevity, &draft);
            if briefer.cost() < best.cost() {
                best = briefer;
                names = draft;
            }
        }
        if book.adopt(&names) { best } else { abridge(best.brevity, book) }
    }

    /// Returns the width that each rule's judgement may have. The premises of one rule share a row.
    fn room_for_lines(&self) -> Vec<f64> {
        let whole = self.width - 2.0 * tree::FRAME_WIDTH - tree::PREMISE_WIDTH;
        if !whole.is_finite() {
            return vec![USUAL_LINE; self.rules.len()];
        }
        let mut rooms = vec![whole; self.rules.len()];
        for rule in &self.rules {
            let count = rule.premises.len() as f64;
            let row = whole - (count - 1.0) * tree::PREMISE_WIDTH;
            let total: f64 = self.lines[rule.premises.clone()].iter().map(|line| line.width).sum();
            for premise in rule.premises.clone() {
                let others = total - self.lines[premise].width;
                // Of many premises, some continue below rather than all being cut to nothing.
                rooms[premise] = (row - others).max(row / count).max(0.42 * whole);
            }
        }
        rooms
    }

    /// Moves the rule at each break to the end of the list, and leaves a stub in its place.
    fn break_at(&mut self, breaks: &[Break], digests: &mut Vec<(u64, usize)>) {
        for &Break { rule: index, is_bare } in breaks {
            if !matches!(self.rules[index].elision, Some(Elision::Continued { .. })) {
                let stub: ShownRule = self.rules[index].stub(self.rules.len());
                let moved: ShownRule = std::mem::replace(&mut self.rules[index], stub);
                self.rules.push(moved);
                self.lines.push(self.lines[index].clone());
                digests.push(digests[index]);
            }
            if let Some(Elision::Continued { is_bare: stub, .. }) = &mut self.rules[index].elision {
                *stub = is_bare;
            }
        }
    }

    /// Lists the parts in the order in which a reader meets their names. A subderivation that an
    /// earlier step has named keeps its name.
    fn number_parts(&mut self, digests: &[(u64, usize)], book: &NameBook) {
        let targets = self.rules.iter().map(|rule| match rule.elision {
            Some(Elision::Continued { part, .. }) => Some(part),
            _ => None,
        });
        let targets: Vec<Option<usize>> = targets.collect();
        let mut numbers: FxHashMap<usize, usize> = FxHashMap::default();
        let mut next: usize = 0;
        while let Some(&ProofPart { root, frame, .. }) = self.parts.get(next) {
            let mut pending = vec![(root, frame)];
            while let Some((index, frame)) = pending.pop() {
                let rule: &mut ShownRule = &mut self.rules[index];
                let premises = rule.framed_premises().rev();
                pending.extend(premises.map(|(premise, inner)| (premise, inner.or(frame))));
                let Some(Elision::Continued { part, subscript, is_bare }) = &mut rule.elision
                else {
                    continue;
                };
                // A repeat leads to the stub of the subderivation that it equals.
                let root: usize = targets[*part].unwrap_or(*part);
                *part = *numbers.entry(root).or_insert_with(|| {
                    let subscript: usize = subscript_for(digests[root].0, &self.parts, book);
                    self.parts.push(ProofPart { root, subscript, frame });
                    self.parts.len() - 1
                });
                *subscript = self.parts[*part].subscript;
                if *is_bare {
                    self.lines[index] = JudgementLine::plain(ProofPart::name(*subscript));
                }
            }
            next += 1;
        }
    }
}

/// Returns the subscript of the subderivation with this hash. It is none of those of `earlier`.
fn subscript_for(digest: u64, earlier: &[ProofPart], book: &NameBook) -> usize {
    let subscript_of = |name: &str| name.trim_start_matches('π').parse::<usize>().unwrap_or(0);
    let candidates = (1_usize..).map(|subscript| format!("π{subscript}"));
    let is_free = |name: &str| earlier.iter().all(|part| part.subscript != subscript_of(name));
    subscript_of(&book.name(NameMeaning::Part(digest), candidates, is_free))
}

impl ShownRule {
    /// Returns what stands in this rule's place if it continues elsewhere. Until the parts are
    /// numbered, `part` is the index of the rule that it continues as.
    pub(super) fn stub(&self, part: usize) -> ShownRule {
        ShownRule {
            appearance: Appearance::Whole,
            frame: None,
            premises: 0..0,
            elision: Some(Elision::Continued { part, subscript: 1, is_bare: false }),
            definition: None,
            pointer: None,
            is_next: false,
            thing: Thing { rank: !self.thing.rank, ..self.thing },
            subject: Subject { folded: false, ..self.subject },
            ..*self
        }
    }
}
