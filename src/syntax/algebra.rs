//! Free algebras, and the constants that each brings (the paper's section 7.1).

use super::Name;

/// Of the algebras of a text, of the constructors of one, and of the arguments of one of those. It
/// lets a [`Form`](super::Form) fit four bytes.
pub const MOST_PARTS: usize = 250;

#[derive(Clone, Debug)]
pub struct Algebra {
    pub name: Name,
    /// Each with its arity.
    pub constructors: Vec<(Name, usize)>,
}

impl Algebra {
    /// The successor and the zero, if those are all that it has.
    pub fn unary(&self) -> Option<[Name; 2]> {
        match self.constructors[..] {
            [(successor, 1), (zero, 0)] | [(zero, 0), (successor, 1)] => Some([successor, zero]),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// By its place in the declaration.
    Constructor(usize),
    Iter,
    Cond,
}

#[derive(Clone, Copy, Debug)]
pub struct Constant<'a> {
    pub algebra: &'a Algebra,
    /// Tells the algebra from the others of its text.
    pub algebra_number: u8,
    pub operator: Operator,
}

impl Constant<'_> {
    /// How many arguments it takes: for `iter` and `cond`, a subject and a branch for each constructor.
    pub fn arity(self) -> usize {
        match self.operator {
            Operator::Constructor(index) => self.algebra.constructors[index].1,
            Operator::Iter | Operator::Cond => 1 + self.algebra.constructors.len(),
        }
    }

    /// The arrows in its type.
    pub fn arrows(self) -> usize {
        let in_branches = self.algebra.constructors.iter().map(|&(_, arity)| arity);
        self.arity() + if self.place().is_some() { 0 } else { in_branches.sum() }
    }

    /// Which branch of `iter` and `cond` is a constructor's.
    pub fn place(self) -> Option<usize> {
        if let Operator::Constructor(index) = self.operator { Some(index) } else { None }
    }
}
