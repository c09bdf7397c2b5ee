//! Schemes, exponentials and modality sets, in arenas that share their parts.

use crate::syntax::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal(pub usize);

impl Literal {
    /// This literal, which is not in the paper, is always 1. It is for the `!` in the type of
    /// `iter`.
    pub const ONE: Literal = Literal(0);
}

/// An exponential: a sum of literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sum(usize);

impl Sum {
    /// The empty sum is the exponential of a linear scheme.
    pub const NONE: Sum = Sum(0);
}

/// A scheme `!ᵖμ`: an exponential p over a linear scheme μ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheme {
    pub bangs: Sum,
    pub linear: LinearId,
}

pub type LinearId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linear {
    /// Variables are numbered in the order in which they were made.
    Variable(usize),
    Base(Name),
    Arrow(Scheme, Scheme),
}

/// A constraint `p = q` or `p > 0`. The paper's `p = 0` is an equation with [`Sum::NONE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModalityConstraint<S = Sum> {
    Equal(S, S),
    Positive(S),
}

#[derive(Debug)]
pub struct Schemes {
    /// Each sum is a literal and a shorter sum, with their joint length.
    sums: Vec<(Literal, Sum, usize)>,
    pub linears: Vec<Linear>,
    variables: usize,
    /// The substitution so far, in the order in which it was found. It is applied on demand.
    pub bindings: Vec<(LinearId, LinearId)>,
    /// For each variable that is bound, this has its index in `bindings`.
    bound_at: Vec<Option<usize>>,
}

impl Default for Schemes {
    fn default() -> Self {
        Self {
            sums: vec![(Literal::ONE, Sum::NONE, 0)],
            linears: Vec::new(),
            variables: 0,
            bindings: Vec::new(),
            bound_at: Vec::new(),
        }
    }
}

impl Schemes {
    pub fn linear(&mut self, linear: Linear) -> Scheme {
        self.linears.push(linear);
        self.bound_at.push(None);
        Scheme { bangs: Sum::NONE, linear: self.linears.len() - 1 }
    }

    pub fn variable(&mut self) -> Scheme {
        self.variables += 1;
        self.linear(Linear::Variable(self.variables - 1))
    }

    /// Returns `!ᵃσ`, which is `!ᵃ⁺ᵖμ` if σ is `!ᵖμ`.
    pub fn under(&mut self, literal: Literal, scheme: Scheme) -> Scheme {
        self.sums.push((literal, scheme.bangs, self.length(scheme.bangs) + 1));
        Scheme { bangs: Sum(self.sums.len() - 1), ..scheme }
    }

    pub fn length(&self, sum: Sum) -> usize {
        self.sums[sum.0].2
    }

    pub fn literals(&self, sum: Sum) -> impl Iterator<Item = Literal> {
        let tails = std::iter::successors(Some(sum), |sum| Some(self.sums[sum.0].1));
        tails.take(self.length(sum)).map(|sum| self.sums[sum.0].0)
    }

    /// Computes the value of every sum, to be read with [`Values::of`].
    pub fn evaluate(&self, literals: &[u32]) -> Values {
        let mut values = vec![0_u32];
        for &(literal, rest, _) in &self.sums[1..] {
            values.push(values[rest.0].saturating_add(literals[literal.0]));
        }
        Values(values)
    }

    pub fn bind(&mut self, variable: LinearId, linear: LinearId) {
        self.bound_at[variable] = Some(self.bindings.len());
        self.bindings.push((variable, linear));
    }

    /// Follows a variable through the first `known` bindings. Returns the result and how many were
    /// followed.
    pub fn follow(&self, mut id: LinearId, known: usize) -> (LinearId, usize) {
        let mut taken = 0;
        while let Some(place) = self.bound_at[id].filter(|&place| place < known) {
            (id, taken) = (self.bindings[place].1, taken + 1);
        }
        (id, taken)
    }

    pub fn resolve(&self, id: LinearId) -> LinearId {
        self.follow(id, usize::MAX).0
    }
}

pub struct Values(Vec<u32>);

impl Values {
    pub fn of(&self, sum: Sum) -> u32 {
        self.0[sum.0]
    }

    pub fn satisfy(&self, constraint: ModalityConstraint) -> bool {
        match constraint {
            ModalityConstraint::Equal(p, q) => self.of(p) == self.of(q),
            ModalityConstraint::Positive(p) => self.of(p) > 0,
        }
    }
}
