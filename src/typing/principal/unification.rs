//! The algorithm U of Table 4.
//!
//! PT puts an exponential over every scheme variable, and U4 to U6 take it off before U2 or U3 can
//! apply. So a variable is only ever replaced by a linear scheme, and no exponentials nest.

use super::scheme::{Linear, LinearId, ModalityConstraint, Scheme, Schemes, Sum};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The variable occurs in the scheme that it would stand for.
    Occurs(LinearId, LinearId),
    /// No rule of U applies to these two schemes.
    Clash(LinearId, LinearId),
    OutOfWork,
}

pub struct SchemeUnifier<'a> {
    pub schemes: &'a mut Schemes,
    pub constraints: &'a mut Vec<ModalityConstraint>,
    pub work_left: &'a mut usize,
}

impl SchemeUnifier<'_> {
    /// Extends the substitution and the modality set. `rules` gets a bit for each rule that is
    /// used.
    pub fn unify(&mut self, left: Scheme, right: Scheme, rules: &mut u8) -> Result<(), Stop> {
        let mut pending = vec![(left, right)];
        let mut used = |rule: u8| *rules |= 1 << rule;
        while let Some((left, right)) = pending.pop() {
            self.spend(1 + self.schemes.length(left.bangs) + self.schemes.length(right.bangs))?;
            let equation = match (left.bangs, right.bangs) {
                (Sum::NONE, Sum::NONE) => None,
                (Sum::NONE, q) => Some((4, q, Sum::NONE)),
                (p, Sum::NONE) => Some((5, p, Sum::NONE)),
                (p, q) => Some((6, p, q)),
            };
            if let Some((rule, p, q)) = equation {
                used(rule);
                if p != q {
                    self.constraints.push(ModalityConstraint::Equal(p, q));
                }
            }
            let (a, b) = (self.resolve(left.linear)?, self.resolve(right.linear)?);
            match (self.schemes.linears[a], self.schemes.linears[b]) {
                // If both sides are the same arrow, U7 would find only equations `p = p`.
                _ if a == b => used(1),
                (Linear::Variable(_), _) => {
                    self.bind(a, b)?;
                    used(2);
                }
                (_, Linear::Variable(_)) => {
                    self.bind(b, a)?;
                    used(3);
                }
                (Linear::Arrow(a1, a2), Linear::Arrow(b1, b2)) => {
                    used(7);
                    pending.extend([(a2, b2), (a1, b1)]);
                }
                (x, y) if x == y => used(1),
                _ => return Err(Stop::Clash(a, b)),
            }
        }
        Ok(())
    }

    fn bind(&mut self, variable: LinearId, linear: LinearId) -> Result<(), Stop> {
        let (mut pending, mut seen) = (vec![linear], FxHashSet::default());
        while let Some(id) = pending.pop() {
            let id = self.resolve(id)?;
            if id == variable {
                return Err(Stop::Occurs(variable, linear));
            }
            if let (Linear::Arrow(a, b), true) = (self.schemes.linears[id], seen.insert(id)) {
                pending.extend([a.linear, b.linear]);
            }
        }
        self.schemes.bind(variable, linear);
        Ok(())
    }

    fn resolve(&mut self, id: LinearId) -> Result<LinearId, Stop> {
        let (found, taken) = self.schemes.follow(id, usize::MAX);
        self.spend(1 + taken)?;
        Ok(found)
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        *self.work_left = self.work_left.checked_sub(work).ok_or(Stop::OutOfWork)?;
        Ok(())
    }
}
