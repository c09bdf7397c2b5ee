//! Whether a term is a value or a redex. With constants that depends on a whole spine of
//! applications, so each node keeps a summary that follows from its children's.

use super::{Constant, Operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Form {
    head: Head,
    /// The number of arguments that the constant at the head still takes.
    missing: u8,
    algebra: u8,
    /// Whether the arguments so far are values.
    has_values: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Head {
    Variable,
    Lambda,
    /// The term is a λ applied to one argument.
    Beta,
    /// The term is an application that no further argument could turn into a value or a redex.
    Inert,
    /// The head is a constructor whose arguments so far are terms of its algebra.
    Data,
    Constructor,
    /// The term is `iter` or `cond` with no arguments.
    Eliminator,
    /// The head is `iter` or `cond`, and its first argument is a term of its algebra.
    Primed,
    /// The head is `iter` or `cond`, and its first argument is anything else.
    Stuck,
}

impl Form {
    pub const VARIABLE: Form = Form::bare(Head::Variable, true);
    pub const LAMBDA: Form = Form::bare(Head::Lambda, true);
    pub const INERT: Form = Form::bare(Head::Inert, false);

    const fn bare(head: Head, has_values: bool) -> Form {
        Form { head, missing: 0, algebra: 0, has_values }
    }

    pub fn of(constant: Constant) -> Form {
        let head = match constant.operator {
            Operator::Constructor(_) => Head::Data,
            Operator::Iter | Operator::Cond => Head::Eliminator,
        };
        let (missing, algebra) = (constant.arity() as u8, constant.algebra_number);
        Form { head, missing, algebra, has_values: true }
    }

    pub fn applied_to(self, argument: Form) -> Form {
        let is_datum = || argument.is_datum() && argument.algebra == self.algebra;
        let head = match self.head {
            Head::Lambda => return Form::bare(Head::Beta, argument.is_value()),
            _ if self.missing == 0 => return Form::INERT,
            Head::Data if !is_datum() => Head::Constructor,
            Head::Eliminator if is_datum() => Head::Primed,
            Head::Eliminator => Head::Stuck,
            head => head,
        };
        let has_values = self.has_values && argument.is_value();
        Form { head, missing: self.missing - 1, has_values, ..self }
    }

    pub fn is_value(self) -> bool {
        match self.head {
            Head::Beta | Head::Inert => false,
            Head::Primed | Head::Stuck => self.has_values && self.missing > 0,
            _ => self.has_values,
        }
    }

    /// Whether it is a term of a free algebra: constructors alone, each with all its arguments.
    pub fn is_datum(self) -> bool {
        self.head == Head::Data && self.missing == 0
    }

    /// Whether the term is a redex, even if its arguments are not values.
    pub fn is_redex(self) -> bool {
        self.head == Head::Beta || self.is_elimination()
    }

    pub fn is_elimination(self) -> bool {
        self.head == Head::Primed && self.missing == 0
    }

    pub fn is_redex_by_value(self) -> bool {
        self.has_values && self.is_redex()
    }

    /// Whether the form of the parent application can differ from what it would be if this term
    /// were inert.
    pub fn matters_above(self) -> bool {
        self.missing > 0 || self.is_value()
    }
}
