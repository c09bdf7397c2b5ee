//! Fits a derivation to a width, as the paper does with its examples. Long judgements get names for
//! their parts, and a subderivation that has no room continues below as π₁, π₂ and so on.

use super::abridge::Abridger;
use super::line::{JudgementLine, Sequent};
use super::tree::{self, MeasuredTree};
use super::{Elision, Proof, ProofPart, ShownRule};
use crate::scene::{Phrase, Subject, Thing};
use crate::views::ViewInput;

/// With no width given, a judgement may be this wide.
const USUAL_LINE: f64 = 620.0;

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
        let parts = vec![ProofPart { root: 0, frame: None }];
        let mut proof =
            Self { rules, lines, legend: types, key: None, parts, width, packs_loosely };
        if width.is_finite() && tree::measure(&proof)[0].breadth() <= width {
            return proof;
        }
        let mut abridger = Abridger::new(&sequents, input.names);
        for (sequent, most) in sequents.iter_mut().zip(proof.room_for_lines()) {
            abridger.shorten(sequent, most);
        }
        for sequent in &mut sequents {
            abridger.use_names_of_contexts(sequent);
        }
        proof.lines = sequents.iter().map(JudgementLine::new).collect();
        proof.legend.splice(..0, abridger.definitions());
        if width.is_finite() {
            proof.split();
            proof.number_parts();
        }
        proof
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

    /// Works from the leaves down, and moves premises into parts of their own for as long as a rule
    /// is too wide.
    fn split(&mut self) {
        let mut measures = vec![MeasuredTree::default(); self.rules.len()];
        for index in (0..self.rules.len()).rev() {
            let room =
                self.width - if self.rules[index].level > 0 { tree::FRAME_WIDTH } else { 0.0 };
            loop {
                measures[index] = tree::measure_rule(self, index, &mut measures);
                if measures[index].breadth() <= room {
                    break;
                }
                let Some(premise) = self.premise_to_move(index, &measures) else { break };
                let is_bare = !self.is_wider_than_its_line(premise, &measures);
                self.continue_below(premise, is_bare);
                measures[premise] = tree::measure_rule(self, premise, &mut measures);
            }
            for premise in self.rules[index].premises.clone() {
                measures[premise] = MeasuredTree::default();
            }
        }
    }

    /// Chooses the premise to move into a part of its own. The best is one whose judgement can stay
    /// in place, and a leaf is the last to go.
    fn premise_to_move(&self, index: usize, measures: &[MeasuredTree]) -> Option<usize> {
        let merit = |&premise: &usize| {
            let rule = &self.rules[premise];
            let has_part = !rule.premises.is_empty()
                || matches!(rule.elision, Some(Elision::Continued { .. }));
            let is_wide = self.is_wider_than_its_line(premise, measures);
            (is_wide, has_part, measures[premise].breadth() as u64)
        };
        let premises = self.rules[index].premises.clone();
        premises.filter(|&premise| !self.rules[premise].is_bare()).max_by_key(merit)
    }

    fn is_wider_than_its_line(&self, index: usize, measures: &[MeasuredTree]) -> bool {
        !self.rules[index].premises.is_empty()
            && measures[index].breadth() > self.lines[index].width + tree::LABEL_WIDTH + 1.0
    }

    /// Moves a rule to the end of the list, and leaves a stub in its place.
    fn continue_below(&mut self, index: usize, is_bare: bool) {
        if let Some(Elision::Continued { is_bare: was_bare, .. }) = &mut self.rules[index].elision {
            *was_bare = true;
        } else {
            let ShownRule { name, level, thing, subject, .. } = self.rules[index];
            let stub = ShownRule {
                name,
                level,
                frame: None,
                premises: 0..0,
                // Until the parts are numbered, `part` is the index of the part's root.
                elision: Some(Elision::Continued { part: self.rules.len(), is_bare }),
                definition: None,
                is_next: false,
                thing: Thing { rank: !thing.rank, ..thing },
                subject: Subject { folded: false, ..subject },
            };
            let moved = std::mem::replace(&mut self.rules[index], stub);
            self.rules.push(moved);
            self.lines.push(self.lines[index].clone());
        }
        if self.rules[index].is_bare() {
            // No part has a wider name than this.
            self.lines[index] = JudgementLine::plain(ProofPart::name(self.rules.len()));
        }
    }

    /// Lists the parts in the order in which a reader meets their names.
    fn number_parts(&mut self) {
        let mut next = 0;
        while let Some(&ProofPart { root, frame }) = self.parts.get(next) {
            let mut pending = vec![(root, frame)];
            while let Some((index, frame)) = pending.pop() {
                let rule = &mut self.rules[index];
                let premises = rule.framed_premises().rev();
                pending.extend(premises.map(|(premise, inner)| (premise, inner.or(frame))));
                if let Some(Elision::Continued { part, is_bare }) = &mut rule.elision {
                    let root = std::mem::replace(part, self.parts.len());
                    self.parts.push(ProofPart { root, frame });
                    if *is_bare {
                        self.lines[index] = JudgementLine::plain(ProofPart::name(*part));
                    }
                }
            }
            next += 1;
        }
    }
}
