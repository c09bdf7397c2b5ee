//! Turns the classes that checking has made into a simple typing with its rules for `∀`.

use super::elaborator::{Elaborator, QuantifierStep};
use crate::syntax::{CoreId, FreshNames, NodeId};
use crate::typing::Failure;
use crate::typing::etas::levels::level_holder;
use crate::typing::simple::unify::Class;
use crate::typing::simple::{SimpleTyping, Tie, TypeSlot};

pub struct Elaborated {
    pub simple: SimpleTyping,
    /// Each rule for `∀` comes with the type that it gives. Those of one node are listed from the innermost.
    pub rules: Vec<(NodeId, QuantifierStep, CoreId)>,
}

impl Elaborator<'_> {
    /// Ties each rule for `∀` to the level of its node, and each ascribed type to a level between that of its
    /// node and that of the node's parent.
    fn tie_to_nodes(&mut self) {
        let (term, of_node) = (&self.query.term, &self.unifier.of_node);
        let home = |id: NodeId| of_node[level_holder(term, id).index()];
        let tie =
            |node: NodeId, [base, class]: [Class; 2], is_exact: bool, slots: [TypeSlot; 2]| Tie {
                base,
                class,
                rise: 0,
                is_exact,
                node,
                slots,
            };
        let mut ties: Vec<Tie<Class>> = self
            .rules
            .iter()
            .map(|&(id, _, gives)| {
                tie(id, [home(id), gives], true, [TypeSlot::Own, TypeSlot::Quantified])
            })
            .collect();
        let parents = term.parents();
        for &(id, judgement, is_quantified) in &self.judgements {
            ties.push(tie(
                id,
                [judgement, home(id)],
                is_quantified,
                [TypeSlot::Judgement, TypeSlot::Own],
            ));
            if let Some(parent) = parents[id.index()] {
                let slots = [TypeSlot::Parent, TypeSlot::Judgement];
                ties.push(tie(id, [home(parent), judgement], false, slots));
            }
        }
        self.unifier.ties.extend(ties);
    }

    pub fn finish(mut self) -> Result<Elaborated, Failure> {
        self.tie_to_nodes();
        let instances = self.rules.iter().flat_map(|&(_, step, gives)| {
            [gives, if let QuantifierStep::Eliminate(_, put) = step { put } else { gives }]
        });
        let mut classes: Vec<Class> = instances.chain(self.scopes.classes()).collect();
        let mut simple =
            self.unifier.solution(&self.query.term, &mut classes).map_err(Failure::NoSimpleType)?;
        // The variables of `I∀` get names of their own, after the atoms that are written free.
        let mut fresh = FreshNames::default().avoiding(self.unifier.atom_numbers.keys().cloned());
        for atom in self.scopes.atoms(&simple) {
            simple.atoms[atom] = fresh.take(&simple.atoms[atom]).name;
        }
        let (of_rules, noted) = classes.split_at(2 * self.rules.len());
        // A query with `∀` is never given recursive types, and one with none has no scopes.
        if !simple.is_recursive {
            self.scopes.check(&self.query.term, &simple, noted)?;
        }
        let rules = self.rules.iter().zip(of_rules.chunks(2)).map(|(&(id, step, _), own)| {
            let step = if let QuantifierStep::Eliminate(bangs, _) = step {
                QuantifierStep::Eliminate(bangs, own[1])
            } else {
                step
            };
            (id, step, CoreId::new(own[0] as usize))
        });
        Ok(Elaborated { rules: rules.collect(), simple })
    }
}
