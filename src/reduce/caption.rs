//! What a step does, in words. Terms stand between backticks.

use super::{State, Step};
use crate::neal::ReductionRule::{self, *};
use crate::sharing::{self, Interaction, Pair, SharingGraph, SharingKind};
use crate::syntax::{Naming, Node, NodeId, Printer, Term, Variable};
use crate::typing::{Breach, SharingStyle, SubstitutionCase};

const QUOTED_NODES: usize = 9;

/// Describes a step. `naming` is for the λ-term before the step.
pub fn caption(step: Step, before: &State, after: &State, naming: &Naming) -> String {
    let Some(rule) = step.rule() else {
        return match (step.pair(), &before.graph) {
            (Some(pair), Some(graph)) => interaction(pair, graph),
            _ => "The boxes go, and each contraction becomes a fan that keeps its level as its label.".into(),
        };
    };
    let at = step.level.map_or(String::new(), |level| format!(" at level {level}"));
    // Name the definition that holds the redex, as the picture may show only that name.
    let redex = step.redex_in(&before.term);
    let owner = redex.and_then(|redex| naming.alias_around(&before.term, redex));
    let at = at + &owner.map_or(String::new(), |name| format!(", in `{name}`,"));
    let action = match redex {
        Some(redex) => action_on(&before.term, naming, redex, rule),
        None => action_in_neal(rule).into(),
    };
    let typing =
        after.typing.as_ref().filter(|typing| step.term.is_some() && typing.has_moved_levels());
    let moved = typing.map_or("", |typing| match typing.system().sharing() {
        SharingStyle::Multiplexer => "; multiplexing opens its boxes",
        _ => "; a type variable becomes modal, so its axioms get boxes",
    });
    let loss = if before.typing.is_some() { loss_of_typing(after) } else { None };
    let case: Option<SubstitutionCase> =
        before.typed().zip(redex).and_then(|(typed, redex)| SubstitutionCase::of(typed, redex));
    let ending: String = match (loss, case) {
        (Some(loss), _) => format!("; {loss}"),
        (None, Some(case)) => format!(". Substitution Lemma: {}", case_phrase(case)),
        (None, None) => String::new(),
    };
    format!("{}{at} {action}{moved}{ending}.", rule.symbol().replace('β', "`β`"))
}

fn case_phrase(case: SubstitutionCase) -> &'static str {
    match case {
        SubstitutionCase::Linear => "the linear case",
        SubstitutionCase::Modal => "the modal case",
        SubstitutionCase::ModalThenParked => "the modal case, then the parked case inside the box",
        SubstitutionCase::NeedsValue => "no case applies, as the modal one needs a value",
    }
}

/// Says what a rule does to a redex of the λ-term.
fn action_on(term: &Term, naming: &Naming, redex: NodeId, rule: ReductionRule) -> String {
    let substitutes = || substitution(term, naming, redex);
    match rule {
        Beta => substitutes(),
        Iter | Cond => elimination(term, naming, redex, rule),
        Rename => substitutes() + "; the NEAL term stays the same",
        Dup | BoxBox => format!("is the `β` of `N#` that {}", substitutes()),
        _ => action_in_neal(rule).into(),
    }
}

fn action_in_neal(rule: ReductionRule) -> &'static str {
    match rule {
        Beta | Iter | Cond | Rename => "fires in NEAL alone, which need not wait for a value",
        Eta => "puts a box around a variable whose type has become modal",
        Dup => "copies a box, and contracts its doors",
        BoxBox => "merges a box into the box at whose door it stands",
        AppContract => "moves a contraction out of an application; the net stays the same",
        BoxContract => "moves a contraction out of a door; the net stays the same",
        ContractContract => "moves a contraction out of another's subject; the net stays the same",
        LamContract => "moves a contraction out of a λ; the net stays the same",
    }
}

fn interaction(pair: Pair, graph: &SharingGraph) -> String {
    let [giver, taker] = pair.nodes.map(|id| graph.node(id));
    let noun = |node: &sharing::SharingNode| match node.kind {
        SharingKind::Lambda(_) => "a `λ`".into(),
        SharingKind::Apply => "an application".into(),
        SharingKind::Fan { .. } => format!("a fan of level {}", node.level),
        _ => "another eraser".to_string(),
    };
    let copies = |fan: &sharing::SharingNode, copied: &str, onward: &str| {
        format!("A fan of level {} copies {copied}, and goes on to {onward}.", fan.level)
    };
    let level = giver.level;
    match (pair.rule, giver.kind) {
        (Interaction::Beta, _) => format!(
            "`β` at level {level} joins the argument to the variable, and the body to the result."
        ),
        (Interaction::Annihilate, _) => {
            format!("Two fans of level {level} cancel, as they are the two ends of one copying.")
        }
        (Interaction::Cross, _) => format!(
            "Fans of levels {} and {} belong to different copyings, so each copies the other.",
            level.min(taker.level),
            level.max(taker.level)
        ),
        (Interaction::Copy, SharingKind::Lambda(_)) => {
            copies(taker, "a `λ`", "its body and its variable")
        }
        (Interaction::Copy, _) => copies(giver, "an application", "its argument and its result"),
        (Interaction::Erase, SharingKind::Eraser { .. }) => {
            format!("An eraser removes {}.", noun(taker))
        }
        (Interaction::Erase, _) => format!("An eraser removes {}.", noun(giver)),
    }
}

/// Says why the last step has lost the typing, if it has.
pub fn loss_of_typing(state: &State) -> Option<String> {
    let (breach, naming) = (state.breach?, Naming::new(&state.term));
    let quote =
        |id: NodeId| Printer { term: &state.term, naming: &naming }.excerpt(id, QUOTED_NODES);
    let reason = match breach {
        Breach::CopiedLinear(variable) => {
            format!("`{}` is linear and now occurs twice", naming.of(variable))
        }
        Breach::Unsound(id) => format!("no rule gives `{}` its type in these boxes", quote(id)),
        Breach::Boxed(id) => {
            format!("`{}` is moved into a box that it was typed outside of", quote(id))
        }
    };
    Some(format!("the typing is lost, as {reason}"))
}

fn substitution(term: &Term, naming: &Naming, redex: NodeId) -> String {
    let variable = Variable::Bound(redex.first_child());
    let name = naming.of(variable);
    let argument = Printer { term, naming }.excerpt(term.argument(redex), QUOTED_NODES);
    let is_use = |&id: &NodeId| term.node(id) == Node::Var(variable);
    match term.subterm(redex.first_child()).filter(is_use).count() {
        0 => format!("erases `{argument}`, as `{name}` is not used"),
        1 => format!("puts `{argument}` for `{name}`"),
        uses => format!("puts `{argument}` for the {uses} uses of `{name}`"),
    }
}

fn elimination(term: &Term, naming: &Naming, redex: NodeId, rule: ReductionRule) -> String {
    let arguments: Vec<NodeId> = term.arguments(redex).collect();
    let quote = |id: NodeId| Printer { term, naming }.excerpt(id, QUOTED_NODES);
    let subject = quote(arguments[0]);
    match term.node(term.head(arguments[0])) {
        Node::Const(name) if rule == Cond => {
            let branch = quote(arguments[1 + term.names().meaning(name).place().unwrap_or(0)]);
            format!("picks the branch `{branch}` for `{subject}`, and erases the others")
        }
        _ => format!("puts a branch for each constructor of `{subject}`, one box deeper"),
    }
}

/// Says why a redex is not a redex by value, if it is not.
pub fn waiting_reason(term: &Term, naming: &Naming, redex: NodeId) -> Option<String> {
    if !term.form(redex).is_redex() {
        return None;
    }
    let argument = term.arguments(redex).find(|&id| !term.form(id).is_value())?;
    let argument = Printer { term, naming }.excerpt(argument, QUOTED_NODES);
    Some(format!(
        "This redex waits: its argument `{argument}` is an application that is not a value."
    ))
}
