//! A derivation as a Gentzen tree, whatever its system.

mod line;
mod of_neal;
mod of_term;
mod tree;

use super::folds::Budget;
use super::{Fold, Stage, View};
use crate::scene::{Scene, Subject, Thing, typeset};
use crate::syntax::Modality;
use crate::typing::Level;
use crate::views::Blank;
use line::Line;
pub use line::SIZE;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

/// Unfolding a rule costs 1, and this for each premise that widens the tree.
const BRANCH_COST: usize = 7;
const READABLE_COST: usize = 90;
const MOST_COST: usize = 1_000 * BRANCH_COST;

/// The part of a derivation that is not folded away, in breadth-first order, with its text.
pub struct Proof {
    pub rules: Vec<Shown>,
    pub lines: Vec<Line>,
    /// The definitions of the names of its types.
    pub legend: Vec<String>,
    /// Names the zones of a judgement, if it has several.
    key: Option<Line>,
}

pub struct Shown {
    /// With `^` before a raised part.
    pub name: &'static str,
    /// Of its conclusion.
    pub level: Level,
    /// The box that its last premise is in.
    pub frame: Option<Modality>,
    pub premises: Range<usize>,
    /// This stands above it, if its premises are not there.
    pub elision: Option<Elision>,
    thing: Thing,
    subject: Subject,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Elision {
    Folded,
    /// It is the derivation of this definition or numeral.
    Named(Arc<str>),
}

impl Elision {
    /// Returns it typeset.
    pub fn text(&self) -> String {
        match self {
            Elision::Folded => "⋮".into(),
            Elision::Named(name) => typeset::formula(&format!("π({name})")),
        }
    }
}

impl Shown {
    /// Returns the rule's name, unless it stands for a whole named derivation.
    pub fn label(&self) -> Option<&'static str> {
        matches!(self.elision, None | Some(Elision::Folded)).then_some(self.name)
    }
}

impl Proof {
    pub fn new(stage: &Stage, view: View) -> Result<Self, Blank> {
        match view.is_neal() {
            true => of_neal::write_out(stage, view == View::EalDerivation),
            false => of_term::write_out(stage),
        }
    }

    pub fn draw(&self) -> Scene {
        tree::draw(self)
    }

    /// Premises before their conclusion, from left to right.
    pub fn postorder(&self) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![0]);
        while let Some(index) = pending.pop() {
            order.push(index);
            pending.extend(self.rules[index].premises.clone());
        }
        order.reverse();
        order
    }
}

/// What [`unfold`] needs to know of a derivation.
trait Outline {
    type Judgement;

    /// With any range as its premises, as long as there are premises.
    fn rule(&self, judgement: &Self::Judgement) -> Shown;
    fn premises(&self, judgement: &Self::Judgement) -> Vec<Self::Judgement>;
    /// Drops the assumptions that will not be listed.
    fn trim(&self, judgement: &mut Self::Judgement);
}

fn unfold<D: Outline>(
    stage: &Stage,
    derivation: &D,
    root: D::Judgement,
) -> (Vec<Shown>, Vec<D::Judgement>) {
    let mut budget: Budget =
        stage.folding.budget(READABLE_COST, MOST_COST * stage.options.max_drawn);
    let (mut rules, mut judgements, mut queue) =
        (Vec::new(), Vec::new(), VecDeque::from([(root, 0)]));
    while let Some((mut judgement, pool)) = queue.pop_front() {
        let rule = derivation.rule(&judgement);
        let count = rule.premises.len();
        let cost = (BRANCH_COST * count.saturating_sub(1)).max(1);
        let fold = Fold::of(&rule.subject).filter(|_| count > 0 && rule.elision.is_none());
        let opened = fold.and_then(|fold| budget.open(fold, pool, cost));
        let first = rules.len() + 1 + queue.len();
        if let Some(pool) = opened {
            queue
                .extend(derivation.premises(&judgement).into_iter().map(|premise| (premise, pool)));
        }
        derivation.trim(&mut judgement);
        let premises = first..rules.len() + 1 + queue.len();
        let elision = rule.elision.or((count > 0 && opened.is_none()).then_some(Elision::Folded));
        let subject = Subject { folded: elision.is_some(), ..rule.subject };
        rules.push(Shown { premises, elision, subject, ..rule });
        judgements.push(judgement);
    }
    (rules, judgements)
}
