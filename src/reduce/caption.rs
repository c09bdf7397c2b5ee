//! One sentence on what a step does. Terms stand between backticks.

use super::{State, Step};
use crate::neal::ReductionRule;
use crate::sharing::{self, Interaction, Pair, SharingGraph, SharingKind};
use crate::syntax::{Naming, Node, NodeId, Printer, Term, Variable};
use crate::typing::{Breach, SharingStyle};

const QUOTED_NODES: usize = 9;

/// Describes a step in one sentence. `naming` is for the λ-term before the step.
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
    let action = match (rule, redex) {
        (ReductionRule::Beta, Some(redex)) => substitution(&before.term, naming, redex),
        (ReductionRule::Iter | ReductionRule::Cond, Some(redex)) => {
            elimination(&before.term, naming, redex, rule)
        }
        (ReductionRule::Rename, Some(redex)) => {
            substitution(&before.term, naming, redex) + "; the NEAL term stays the same"
        }
        (ReductionRule::Dup | ReductionRule::BoxBox, Some(redex)) => {
            format!("is the `β` of `N#` that {}", substitution(&before.term, naming, redex))
        }
        (
            ReductionRule::Beta | ReductionRule::Iter | ReductionRule::Cond | ReductionRule::Rename,
            None,
        ) => "fires in NEAL alone, which need not wait for a value".into(),
        (ReductionRule::Eta, _) => {
            "puts a box around a variable whose type has become modal".into()
        }
        (ReductionRule::Dup, _) => "copies a box, and contracts its doors".into(),
        (ReductionRule::BoxBox, _) => "merges a box into the box at whose door it stands".into(),
        (ReductionRule::AppContract, _) => {
            "moves a contraction out of an application; the net stays the same".into()
        }
        (ReductionRule::BoxContract, _) => {
            "moves a contraction out of a door; the net stays the same".into()
        }
        (ReductionRule::ContractContract, _) => {
            "moves a contraction out of another's subject; the net stays the same".into()
        }
        (ReductionRule::LamContract, _) => {
            "moves a contraction out of a λ; the net stays the same".into()
        }
    };
    let moved = after
        .typing
        .as_ref()
        .filter(|typing| step.term.is_some() && typing.has_moved_levels())
        .map_or("", |typing| match typing.system().sharing() {
            SharingStyle::Multiplexer => "; multiplexing opens its boxes",
            _ => "; a type variable becomes modal, so its axioms get boxes",
        });
    let loss = if before.typing.is_some() { loss_of_typing(after) } else { None };
    let loss = loss.map_or(String::new(), |loss| format!("; {loss}"));
    format!("{}{at} {action}{moved}{loss}.", rule.symbol().replace('β', "`β`"))
}

fn interaction(pair: Pair, graph: &SharingGraph) -> String {
    let [giver, taker] = pair.nodes.map(|id| graph.node(id));
    let noun = |node: &sharing::SharingNode| match node.kind {
        SharingKind::Lambda(_) => "a `λ`".into(),
        SharingKind::Apply => "an application".into(),
        SharingKind::Fan { .. } => format!("a fan of level {}", node.level),
        _ => "another eraser".to_string(),
    };
    match (pair.rule, giver.kind) {
        (Interaction::Beta, _) => format!(
            "`β` at level {} joins the argument to the variable, and the body to the result.",
            giver.level
        ),
        (Interaction::Annihilate, _) => {
            format!(
                "Two fans of level {} cancel, as they are the two ends of one copying.",
                giver.level
            )
        }
        (Interaction::Cross, _) => format!(
            "Fans of levels {} and {} belong to different copyings, so each copies the other.",
            giver.level.min(taker.level),
            giver.level.max(taker.level)
        ),
        (Interaction::Copy, SharingKind::Lambda(_)) => {
            format!(
                "A fan of level {} copies a `λ`, and goes on to its body and its variable.",
                taker.level
            )
        }
        (Interaction::Copy, _) => format!(
            "A fan of level {} copies an application, and goes on to its argument and its result.",
            giver.level
        ),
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
    let (name, argument) =
        (naming.of(variable), Printer { term, naming }.excerpt(term.argument(redex), QUOTED_NODES));
    match term
        .subterm(redex.first_child())
        .filter(|&id| term.node(id) == Node::Var(variable))
        .count()
    {
        0 => format!("erases `{argument}`, as `{name}` is not used"),
        1 => format!("puts `{argument}` for `{name}`"),
        uses => format!("puts `{argument}` for the {uses} uses of `{name}`"),
    }
}

fn elimination(term: &Term, naming: &Naming, redex: NodeId, rule: ReductionRule) -> String {
    let arguments: Vec<NodeId> = term.arguments(redex).collect();
    let quote = |id: NodeId| Printer { term, naming }.excerpt(id, QUOTED_NODES);
    let subject = arguments[0];
    match term.node(term.head(subject)) {
        Node::Const(name) if rule == ReductionRule::Cond => {
            let branch = arguments[1 + term.names().meaning(name).place().unwrap_or(0)];
            format!(
                "picks the branch `{}` for `{}`, and erases the others",
                quote(branch),
                quote(subject)
            )
        }
        _ => format!("puts a branch for each constructor of `{}`, one box deeper", quote(subject)),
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
