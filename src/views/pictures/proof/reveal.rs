//! Lets a derivation appear one rule at a time. What has not appeared keeps its room, so that
//! nothing moves.

use super::{Elision, Proof};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RevealOrder {
    /// The rules come from the root, as a search for the derivation finds them.
    Up,
    /// The rules come from the axioms, each after its premises.
    Down,
}

/// How much of a rule is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Appearance {
    Hidden,
    /// Its conclusion stands alone, as what is still to be derived.
    Goal,
    Whole,
}

impl RevealOrder {
    pub const ALL: [Self; 2] = [Self::Up, Self::Down];

    pub fn key(self) -> &'static str {
        match self {
            Self::Up => "up",
            Self::Down => "down",
        }
    }
}

impl Proof {
    /// Counts the steps in which it appears.
    pub fn reveal_steps(&self) -> usize {
        self.steps(RevealOrder::Up).into_iter().max().unwrap_or(0)
    }

    /// Hides the rules that come after this many steps.
    pub(super) fn reveal(&mut self, order: RevealOrder, taken: usize) {
        let steps: Vec<usize> = self.steps(order);
        let waiting = if order == RevealOrder::Up { Appearance::Goal } else { Appearance::Hidden };
        for (rule, &step) in self.rules.iter_mut().zip(&steps) {
            rule.appearance = if step <= taken { Appearance::Whole } else { Appearance::Hidden };
        }
        let applied = self.rules.iter().filter(|rule| rule.appearance == Appearance::Whole);
        let premises: Vec<usize> = applied.flat_map(|rule| rule.premises.clone()).collect();
        for index in premises.into_iter().chain([self.parts[0].root]) {
            if steps[index] > taken {
                self.rules[index].appearance = waiting;
            }
        }
    }

    /// Returns the step at which each rule appears, counted from 1. The name of a part appears with the
    /// last rule of that part, or in a step of its own if the part is there already.
    fn steps(&self, order: RevealOrder) -> Vec<usize> {
        let mut steps: Vec<usize> = vec![0; self.rules.len()];
        let mut is_reached: Vec<bool> = vec![false; self.parts.len()];
        let mut stubs: Vec<(usize, usize)> = Vec::new();
        let mut count: usize = 0;
        // Each rule is visited before its premises and after them.
        let mut pending: Vec<(usize, bool)> = vec![(self.parts[0].root, false)];
        while let Some((index, has_premises)) = pending.pop() {
            if let Some(Elision::Continued { part, .. }) = self.rules[index].elision
                && !std::mem::replace(&mut is_reached[part], true)
            {
                stubs.push((index, self.parts[part].root));
                pending.push((self.parts[part].root, false));
                continue;
            }
            if has_premises == (order == RevealOrder::Down) {
                count += 1;
                steps[index] = count;
            }
            if !has_premises {
                pending.push((index, true));
                pending.extend(self.rules[index].premises.clone().rev().map(|it| (it, false)));
            }
        }
        for (stub, root) in stubs.into_iter().rev() {
            steps[stub] = steps[root];
        }
        steps
    }
}
