//! The types of constructors, `iter` and `cond` (section 7.1), defined once for every kind of
//! inference.

use super::unify::{Class, Unifier};
use super::{Cause, Tie, TypeShape, TypeSlot};
use crate::syntax::{Constant, Name, Names, NodeId, Operator};

/// Makes types in some representation. Each call is for one place in the type.
pub trait TypeBuilder {
    type Type: Clone;

    /// Makes the type of the algebra.
    fn base(&mut self) -> Self::Type;
    /// Makes the type `A` that `iter` or `cond` is used at. It is called once for each of them.
    fn variable(&mut self) -> Self::Type;
    fn arrow(&mut self, domain: Self::Type, codomain: Self::Type) -> Self::Type;
    fn bang(&mut self, inside: Self::Type) -> Self::Type;
}

pub fn constant_type<B: TypeBuilder>(constant: Constant, builder: &mut B) -> B::Type {
    let from_bases = |builder: &mut B, count: usize, result: B::Type| {
        (0..count).fold(result, |rest, _| {
            let base = builder.base();
            builder.arrow(base, rest)
        })
    };
    if constant.place().is_some() {
        let result = builder.base();
        return from_bases(builder, constant.arity(), result);
    }
    let (a, is_iter) = (builder.variable(), constant.operator == Operator::Iter);
    let mut ty = if is_iter { builder.bang(a.clone()) } else { a.clone() };
    for &(_, arity) in constant.algebra.constructors.iter().rev() {
        let branch = if is_iter {
            let step = (0..arity).fold(a.clone(), |rest, _| builder.arrow(a.clone(), rest));
            builder.bang(step)
        } else {
            from_bases(builder, arity, a.clone())
        };
        ty = builder.arrow(branch, ty);
    }
    from_bases(builder, 1, ty)
}

pub fn constant_type_text(names: &Names, name: Name) -> String {
    /// A type is its text, and whether it is an arrow.
    struct TypeWriter<'a>(&'a str);

    fn operand((text, is_arrow): (String, bool)) -> String {
        if is_arrow { format!("({text})") } else { text }
    }

    impl TypeBuilder for TypeWriter<'_> {
        type Type = (String, bool);

        fn base(&mut self) -> Self::Type {
            (self.0.into(), false)
        }

        fn variable(&mut self) -> Self::Type {
            (if self.0 == "A" { "B" } else { "A" }.into(), false)
        }

        fn arrow(&mut self, domain: Self::Type, codomain: Self::Type) -> Self::Type {
            (format!("{} ⊸ {}", operand(domain), codomain.0), true)
        }

        fn bang(&mut self, inside: Self::Type) -> Self::Type {
            (format!("!{}", operand(inside)), false)
        }
    }

    let constant = names.meaning(name);
    constant_type(constant, &mut TypeWriter(names.text(constant.algebra.name))).0
}

/// Builds a constant's type as classes, which have no `!`s. Ties fix their levels afterwards.
struct Classes<'a> {
    unifier: &'a mut Unifier,
    algebra: u32,
    cause: Cause,
}

impl TypeBuilder for Classes<'_> {
    type Type = Class;

    fn base(&mut self) -> Class {
        self.unifier.fresh(TypeShape::Atom(self.algebra, self.cause))
    }

    fn variable(&mut self) -> Class {
        self.unifier.fresh(TypeShape::Unknown)
    }

    fn arrow(&mut self, domain: Class, codomain: Class) -> Class {
        self.unifier.fresh(TypeShape::Arrow(domain, codomain, self.cause))
    }

    fn bang(&mut self, inside: Class) -> Class {
        inside
    }
}

impl Unifier {
    /// Makes the type of one occurrence of a constant, and ties the levels of its parts.
    pub fn constant(&mut self, node: NodeId, constant: Constant) -> Class {
        let (algebra, cause) = (constant.algebra_number.into(), Cause::Node(node));
        let base = constant_type(constant, &mut Classes { unifier: self, algebra, cause });
        let boxes = u32::from(constant.operator == Operator::Iter);
        let (mut rest, mut ties) = (base, Vec::new());
        let mut tie = |class: Class, rise: u32, is_exact: bool, part: TypeSlot| {
            if class != base {
                ties.push(Tie { base, class, rise, is_exact, node, slots: [TypeSlot::Own, part] });
            }
        };
        for place in 0..constant.arity() {
            let TypeShape::Arrow(mut argument, result, _) = self.shape(rest) else { break };
            tie(std::mem::replace(&mut rest, result), 0, true, TypeSlot::Partial);
            if place == 0 || constant.place().is_some() {
                tie(argument, 0, true, TypeSlot::Datum);
                continue;
            }
            while let TypeShape::Arrow(field, result, _) = self.shape(argument) {
                let (constructor, _) = constant.algebra.constructors[place - 1];
                tie(argument, boxes, true, TypeSlot::Branch(constructor));
                if constant.operator == Operator::Cond {
                    tie(field, 0, true, TypeSlot::Datum);
                }
                argument = result;
            }
        }
        match constant.place() {
            Some(_) => tie(rest, 0, true, TypeSlot::Result),
            None => tie(rest, boxes, false, TypeSlot::Result),
        }
        self.ties.extend(ties);
        base
    }
}
