//! One sentence on what a step does. Terms stand between backticks.

use super::{State, Step};
use crate::neal::Rule;
use crate::syntax::{Naming, Node, NodeId, Printer, Term, Variable};
use crate::typing::{Breach, Sharing};

const QUOTED_NODES: usize = 9;

/// `naming` is for the λ-term before the step.
pub fn caption(step: Step, before: &State, after: &State, naming: &Naming) -> String {
    let at = step.level.map_or(String::new(), |level| format!(" at level {level}"));
    // The picture may show only the name.
    let redex = step.redex_in(&before.term);
    let owner = redex.and_then(|redex| naming.alias_around(&before.term, redex));
    let at = at + &owner.map_or(String::new(), |name| format!(", in `{name}`,"));
    let action = match (step.rule(), redex) {
        (Rule::Beta, Some(redex)) => substitution(&before.term, naming, redex),
        (Rule::Iter | Rule::Cond, Some(redex)) => {
            elimination(&before.term, naming, redex, step.rule())
        }
        (Rule::Rename, Some(redex)) => {
            substitution(&before.term, naming, redex) + "; the NEAL term stays the same"
        }
        (Rule::Dup | Rule::BoxBox, Some(redex)) => {
            format!("is the `β` of `N#` that {}", substitution(&before.term, naming, redex))
        }
        (Rule::Beta | Rule::Iter | Rule::Cond | Rule::Rename, None) => {
            "fires in NEAL alone, which need not wait for a value".into()
        }
        (Rule::Eta, _) => "puts a box around a variable whose type has become modal".into(),
        (Rule::Dup, _) => "copies a box, and contracts its doors".into(),
        (Rule::BoxBox, _) => "opens a box into the box whose door it stands at".into(),
        (Rule::AppContract, _) => {
            "moves a contraction out of an application; the net stays the same".into()
        }
        (Rule::BoxContract, _) => {
            "moves a contraction out of a door; the net stays the same".into()
        }
        (Rule::ContractContract, _) => {
            "moves a contraction out of another's subject; the net stays the same".into()
        }
        (Rule::LamContract, _) => "moves a contraction out of a λ; the net stays the same".into(),
    };
    let moved = after
        .typing
        .as_ref()
        .filter(|typing| step.term.is_some() && typing.has_moved_levels())
        .map_or("", |typing| match typing.system().sharing() {
            Sharing::Multiplexer => "; multiplexing opens its boxes",
            _ => "; a type variable becomes modal, so its axioms get boxes",
        });
    let loss = loss_of_typing(after).filter(|_| before.typing.is_some());
    let loss = loss.map_or(String::new(), |loss| format!("; {loss}"));
    format!("{}{at} {action}{moved}{loss}.", step.rule().symbol().replace('β', "`β`"))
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

fn elimination(term: &Term, naming: &Naming, redex: NodeId, rule: Rule) -> String {
    let arguments: Vec<NodeId> = term.arguments(redex).collect();
    let quote = |id: NodeId| Printer { term, naming }.excerpt(id, QUOTED_NODES);
    let subject = arguments[0];
    match term.node(term.head(subject)) {
        Node::Const(name) if rule == Rule::Cond => {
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

/// Why a redex is not one by value, if it is not.
pub fn waiting_reason(term: &Term, naming: &Naming, redex: NodeId) -> Option<String> {
    let mut arguments = term.form(redex).is_redex().then(|| term.arguments(redex))?;
    let argument = arguments.find(|&id| !term.form(id).is_value())?;
    let argument = Printer { term, naming }.excerpt(argument, QUOTED_NODES);
    Some(format!(
        "This redex waits: its argument `{argument}` is an application that is not a value."
    ))
}
