//! A literal checker for Table 3. It sees only judgements, and knows nothing of the solver.

use super::{Contexts, Judgement, Rule, Zone};
use crate::syntax::{Core, Name, Names, Node, NodeId, Operator, Term, Type, Types, Variable};
use std::collections::{BTreeMap, BTreeSet};

/// Checks every rule instance, and that the root is a typing: that it parks nothing.
pub fn check_derivation(contexts: &Contexts) -> Result<(), String> {
    let typed = contexts.derivation.typed;
    let root = contexts.root();
    if root.subject != NodeId::ROOT || root.level != 0 || root.zone(Zone::Parking).next().is_some()
    {
        return Err("the root is not a typing of the whole term".into());
    }
    contexts.all().try_for_each(|conclusion| {
        let premises = contexts.premises(&conclusion);
        check_rule(typed.term, &typed.typing.types, &conclusion, &premises).map_err(|fault| {
            format!("rule {} (number {}): {fault}", conclusion.rule.name(), conclusion.id.index())
        })
    })
}

type Context = BTreeMap<Variable, Type>;

fn ensure(holds: bool, fault: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(fault) }
}

/// Γ, Δ and Θ of a judgement.
fn contexts(judgement: &Judgement) -> [Context; 3] {
    Zone::ALL.map(|zone| judgement.zone(zone).map(|a| (a.variable, a.ty)).collect())
}

pub(super) fn check_rule(
    term: &Term,
    types: &Types,
    conclusion: &Judgement,
    premises: &[Judgement],
) -> Result<(), &'static str> {
    let within = |part: &Context, whole: &Context| {
        part.iter().all(|(x, &a)| whole.get(x).is_some_and(|&b| types.same(a, b)))
    };
    let equal = |a: &Context, b: &Context| a.len() == b.len() && within(a, b);
    let (subject, ty) = (conclusion.subject, conclusion.ty);
    let [gamma, delta, theta] = contexts(conclusion);

    let distinct: BTreeSet<Variable> = conclusion.context.iter().map(|a| a.variable).collect();
    ensure(distinct.len() == conclusion.context.len(), "the contexts are not disjoint")?;
    ensure(gamma.values().chain(theta.values()).all(|a| !a.is_modal()), "Γ or Θ is not linear")?;
    ensure(delta.values().all(|a| a.is_modal()), "Δ is not modal")?;
    let above = conclusion.level + u32::from(conclusion.rule == Rule::Promotion);
    ensure(premises.iter().all(|premise| premise.level == above), "a level is miscounted")?;

    match (conclusion.rule, term.node(subject), premises) {
        (Rule::LinearAxiom, Node::Var(x), []) => {
            ensure(within(&[(x, ty)].into(), &gamma), "x : A is not in Γ")
        }
        (Rule::ParkedAxiom, Node::Var(x), []) => {
            ensure(within(&[(x, ty)].into(), &theta), "x : A is not in Θ")
        }
        (rule @ (Rule::LinearAbstraction | Rule::ModalAbstraction), Node::Lam(_), [body]) => {
            let (a, b) = types.as_arrow(ty).ok_or("the type is not an arrow")?;
            ensure(
                body.subject == subject.first_child() && types.same(body.ty, b),
                "the premise is not M : B",
            )?;
            let mut expected = [gamma, delta, theta];
            let zone = usize::from(rule == Rule::ModalAbstraction);
            ensure(expected[zone].insert(Variable::Bound(subject), a).is_none(), "x is not fresh")?;
            let found = contexts(body);
            ensure(
                (0..3).all(|zone| equal(&found[zone], &expected[zone])),
                "the premise does not add just x : A",
            )
        }
        (Rule::Application, Node::App, [function, argument]) => {
            let subjects = [subject.first_child(), term.argument(subject)];
            ensure(
                [function.subject, argument.subject] == subjects,
                "the subjects are not M and N",
            )?;
            let (a, b) = types.as_arrow(function.ty).ok_or("M's type is not an arrow")?;
            ensure(types.same(a, argument.ty) && types.same(b, ty), "the types do not fit")?;
            let [mut gamma1, delta1, theta1] = contexts(function);
            let [gamma2, delta2, theta2] = contexts(argument);
            ensure(equal(&delta1, &delta) && equal(&delta2, &delta), "Δ is not shared")?;
            ensure(equal(&theta1, &theta) && equal(&theta2, &theta), "Θ is not shared")?;
            ensure(gamma2.keys().all(|x| !gamma1.contains_key(x)), "Γ₁ and Γ₂ overlap")?;
            gamma1.extend(gamma2);
            ensure(equal(&gamma1, &gamma), "Γ is not Γ₁, Γ₂")
        }
        (Rule::Constant, Node::Const(name), []) => ensure(
            has_constant_type(term.names(), name, types, ty),
            "this is not a type of the constant",
        ),
        (Rule::Promotion, _, [inside]) => {
            ensure(
                inside.subject == subject && types.same(inside.ty.banged(), ty),
                "the premise is not M : A",
            )?;
            let banged = inside.context.iter().map(|a| (a.variable, a.ty.banged())).collect();
            ensure(within(&banged, &delta), "!Γ₁, !Δ₁, !Θ₁ is not in Δ")
        }
        _ => Err("the rule does not fit its subject or its premises"),
    }
}

/// Whether `ty` is an instance of the type that section 7.1 gives the constant.
pub fn has_constant_type(names: &Names, name: Name, types: &Types, ty: Type) -> bool {
    let constant = names.meaning(name);
    let base = Core::Atom(names.text(constant.algebra.name).clone());
    let is_base = |ty: Type| !ty.is_modal() && *types.core(ty.core) == base;
    // The arguments and the result of `A₁ ⊸ … ⊸ Aₙ ⊸ B`.
    let split = |mut ty: Type, count: usize| {
        let mut arguments = Vec::new();
        for _ in 0..count {
            let (argument, rest) = types.as_arrow(ty)?;
            arguments.push(argument);
            ty = rest;
        }
        Some((arguments, ty))
    };
    let Some((arguments, result)) = split(ty, constant.arity()) else { return false };
    let is_branch = |(&branch, &(_, arity)): (&Type, &(Name, usize))| {
        if constant.operator == Operator::Cond {
            let (fields, own) = split(branch, arity)?;
            return Some(fields.into_iter().all(is_base) && types.same(own, result));
        }
        let (fields, own) = split(Type { bangs: branch.bangs.checked_sub(1)?, ..branch }, arity)?;
        Some(fields.into_iter().chain([own]).all(|a| types.same(a.banged(), result)))
    };
    match constant.operator {
        Operator::Constructor(_) => arguments.into_iter().chain([result]).all(is_base),
        Operator::Iter | Operator::Cond => {
            let mut branches = arguments[1..].iter().zip(&constant.algebra.constructors);
            is_base(arguments[0]) && branches.all(|branch| is_branch(branch) == Some(true))
        }
    }
}
