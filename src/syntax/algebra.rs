//! Free algebras, and the constants that each brings (the paper's section 7.1).

use super::Name;

/// A text may have this many algebras, an algebra this many constructors, and a constructor this many
/// arguments. The limit lets a [`Form`](super::Form) fit in four bytes.
pub const MOST_PARTS: usize = 250;

#[derive(Clone, Debug)]
pub struct Algebra {
    pub name: Name,
    /// Each constructor is listed with its arity.
    pub constructors: Vec<(Name, usize)>,
}

impl Algebra {
    /// Returns the successor and the zero, if the algebra has no other constructors.
    pub fn unary(&self) -> Option<[Name; 2]> {
        match self.constructors[..] {
            [(successor, 1), (zero, 0)] | [(zero, 0), (successor, 1)] => Some([successor, zero]),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// A constructor is identified by its index in the declaration.
    Constructor(usize),
    Iter,
    Cond,
}

#[derive(Clone, Copy, Debug)]
pub struct Constant<'a> {
    pub algebra: &'a Algebra,
    /// This number tells the algebra from the others of its text.
    pub algebra_number: u8,
    pub operator: Operator,
}

impl Constant<'_> {
    /// Returns how many arguments it takes. `iter` and `cond` take a subject and one branch per constructor.
    pub fn arity(self) -> usize {
        match self.operator {
            Operator::Constructor(index) => self.algebra.constructors[index].1,
            Operator::Iter | Operator::Cond => 1 + self.algebra.constructors.len(),
        }
    }

    /// Counts the arrows in the constant's type.
    pub fn arrows(self) -> usize {
        let in_branches = self.algebra.constructors.iter().map(|&(_, arity)| arity);
        self.arity() + if self.place().is_some() { 0 } else { in_branches.sum() }
    }

    /// Returns a constructor's index, which is also the index of its branch in `iter` and `cond`.
    pub fn place(self) -> Option<usize> {
        if let Operator::Constructor(index) = self.operator { Some(index) } else { None }
    }
}
