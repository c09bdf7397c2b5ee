//! The derivation of the λ-term.

use super::line::{LISTED_ASSUMPTIONS, Line};
use super::{Elision, Outline, Proof, Shown, unfold};
use crate::views::named::{Named, folded_in_term};

use crate::scene::{Binding, Residual, Subject, Thing, typeset};
use crate::syntax::{NodeId, Printer};
use crate::typing::{Contexts, Derivation, Judgement, Zone};
use crate::views::Blank;
use crate::views::Stage;
use crate::views::type_names::TypeNames;

const SUBJECT_NODES: usize = 22;

pub fn write_out(stage: &Stage) -> Result<Proof, Blank> {
    let (typed, naming) = (stage.typed()?, stage.naming());
    let derivation = Derivation::new(typed, stage.timeline.limits)?;
    let named = folded_in_term(stage);
    let rules = Rules {
        contexts: Contexts::new(&derivation),
        named: &named,
        full_contexts: stage.options.full_contexts,
    };
    let (rules, judgements) = unfold(stage, &rules, rules.contexts.root());
    let used = judgements
        .iter()
        .flat_map(|own| own.context.iter().map(|assumption| assumption.ty).chain([own.ty]));
    let mut names = TypeNames::new(&typed.typing.types, used);
    let zones = typed.typing.logic.system().zones();
    let printer = Printer { term: typed.term, naming: &naming };
    let lines = judgements.iter().map(|judgement| {
        let mut line = Line::default();
        for &zone in zones {
            line.zone(
                zone,
                judgement.zone(zone).map(|assumption| {
                    let subject = Subject::variable(Binding::of(typed.term, assumption.variable));
                    (naming.of(assumption.variable), names.print(assumption.ty), subject)
                }),
            );
        }
        let is_open = |id: NodeId| id == judgement.subject && !named.contains_key(&id);
        let alias = |id: NodeId| naming.alias(id).filter(|_| !is_open(id));
        let term = printer.excerpt_with(judgement.subject, SUBJECT_NODES, alias);
        line.conclude(&typeset::formula(&term), &names.print(judgement.ty), judgement.level)
    });
    Ok(Proof { lines: lines.collect(), rules, legend: names.legend(), key: Some(Line::key(zones)) })
}

struct Rules<'a> {
    contexts: Contexts<'a>,
    named: &'a Named<NodeId>,
    full_contexts: bool,
}

impl Outline for Rules<'_> {
    type Judgement = Judgement;

    fn rule(&self, judgement: &Judgement) -> Shown {
        let (derivation, &Judgement { subject: node, level, rule, .. }) =
            (self.contexts.derivation, judgement);
        let (term, is_box) = (derivation.typed.term, rule.is_box());
        let subject = if is_box {
            Subject::boxed(Residual::of(term, node), level + 1)
        } else {
            Subject::subterm(term, node)
        };
        // Counted from the inside, so that a rule keeps its identity when it is put in a box.
        let thing =
            Thing { id: term.origin(node).id.into(), rank: derivation.instance(judgement.id).rank };
        let premises = 0..derivation.premises(judgement.id).len();
        Shown {
            name: rule.symbol(),
            level,
            frame: is_box.then(|| derivation.typed.modality(node, level + 1)),
            premises,
            elision: self.named.get(&node).filter(|_| !is_box).cloned().map(Elision::Named),
            thing,
            subject,
        }
    }

    fn premises(&self, judgement: &Judgement) -> Vec<Judgement> {
        self.contexts.premises(judgement)
    }

    fn trim(&self, judgement: &mut Judgement) {
        let mut listed = [0; Zone::ALL.len()];
        judgement.context.retain(|assumption| {
            let wanted = self.full_contexts
                || self.contexts.uses(assumption.variable, judgement.subject) > 0;
            listed[assumption.zone as usize] += usize::from(wanted);
            wanted && listed[assumption.zone as usize] <= LISTED_ASSUMPTIONS + 1
        });
        judgement.context.shrink_to_fit();
    }
}
