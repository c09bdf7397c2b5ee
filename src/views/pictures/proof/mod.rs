//! A derivation as a Gentzen tree, whatever its system.

mod abridge;
mod line;
mod of_neal;
mod of_term;
mod page;
mod parts;
mod tree;

use crate::scene::{Phrase, Scene, Subject, Thing, typeset};
use crate::syntax::Modality;
use crate::typing::Level;
use crate::views::fitting::folds::FoldDetail;
use crate::views::{Fold, NoPicture, View, ViewClass, ViewHome, ViewInput, ViewKind, ViewSubject};
use line::JudgementLine;
pub use line::SIZE;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

/// Shows the derivation of the λ-term, by Table 3.
pub const OF_TERM: ViewClass =
    ViewClass::new("derivation", "Derivation", ViewKind::Proof, SIZE, |input| {
        Ok(of_term::write_out(input)?.draw())
    });

/// Shows the derivation of the NEAL term, by Table 1.
pub const OF_NEAL: ViewClass = ViewClass {
    home: ViewHome::Choice(View::Derivation, "Of the NEAL term"),
    subject: ViewSubject::Neal,
    ..ViewClass::new("neal-derivation", "NEAL derivation", ViewKind::Proof, SIZE, |input| {
        Ok(of_neal::write_out(input, false)?.draw())
    })
};

/// Shows the derivation by Table 1 with `*` on each term, which is a derivation in EAL.
pub const IN_EAL: ViewClass = ViewClass {
    home: ViewHome::Choice(View::Derivation, "In EAL"),
    subject: ViewSubject::Neal,
    ..ViewClass::new("eal-derivation", "EAL derivation", ViewKind::Proof, SIZE, |input| {
        Ok(of_neal::write_out(input, true)?.draw())
    })
};

/// Unfolding a rule costs this much for each premise after the first, and at least 1.
const BRANCH_COST: usize = 7;
const READABLE_COST: usize = 90;
const MOST_COST: usize = 1_000 * BRANCH_COST;

/// With nothing folded, a term of this many nodes has its judgements written in full.
const FULL_NODES: usize = 400;

/// The part of a derivation that is not folded away, with its text.
pub struct Proof {
    pub rules: Vec<ShownRule>,
    pub lines: Vec<JudgementLine>,
    /// The first part has the conclusion of the whole, and the others are π₁, π₂ and so on.
    pub parts: Vec<ProofPart>,
    /// These define the names of its terms, contexts and types.
    pub legend: Vec<Phrase>,
    /// This line names the zones of a judgement, if it has several.
    key: Option<JudgementLine>,
    /// The derivation is laid out in this width, which may be infinite.
    pub width: f64,
    packs_loosely: bool,
}

#[derive(Clone, Copy)]
pub struct ProofPart {
    pub root: usize,
    /// The kind of the innermost box that the part is in.
    pub frame: Option<Modality>,
}

impl ProofPart {
    /// Returns the name of the part with this number.
    pub fn name(number: usize) -> Phrase {
        typeset::formula(&format!("π{number}"))
    }
}

/// How much of a judgement is written before a `…`.
#[derive(Clone, Copy)]
struct Fullness {
    assumptions: usize,
    nodes: usize,
    lists_unused: bool,
}

impl Fullness {
    fn of(input: &ViewInput) -> Self {
        let is_full =
            input.folding.detail == FoldDetail::Whole && input.state.term.len() <= FULL_NODES;
        let (assumptions, nodes) = if is_full { (60, 4 * FULL_NODES) } else { (6, 22) };
        Self { assumptions, nodes, lists_unused: input.options.full_contexts }
    }
}

pub struct ShownRule {
    /// In the name, `^` stands before a superscript.
    pub name: &'static str,
    /// The rule's conclusion is at this level.
    pub level: Level,
    /// If the rule puts its last premise in a box, this is the kind of the box.
    pub frame: Option<Modality>,
    pub premises: Range<usize>,
    /// Stands above the rule in place of its premises.
    pub elision: Option<Elision>,
    thing: Thing,
    subject: Subject,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Elision {
    Folded,
    /// The derivation is that of this definition or numeral.
    Named(Arc<str>),
    /// The derivation continues as the part with this number. If `is_bare` is set, the part's name
    /// replaces the judgement too.
    Continued {
        part: usize,
        is_bare: bool,
    },
}

impl Elision {
    /// Returns the text that stands for the premises.
    pub fn text(&self) -> Phrase {
        match self {
            Elision::Folded => typeset::formula("⋮"),
            Elision::Named(name) => typeset::formula(&format!("π({name})")),
            Elision::Continued { part, .. } => ProofPart::name(*part),
        }
    }
}

impl ShownRule {
    /// Returns the rule's name, unless it stands for a whole named derivation.
    pub fn label(&self) -> Option<&'static str> {
        matches!(self.elision, None | Some(Elision::Folded)).then_some(self.name)
    }

    /// Lists the premises, each with the kind of the box that this rule puts it in, if any.
    pub fn framed_premises(&self) -> impl DoubleEndedIterator<Item = (usize, Option<Modality>)> {
        let frame_of = |premise: usize| self.frame.filter(|_| premise + 1 == self.premises.end);
        self.premises.clone().map(move |premise| (premise, frame_of(premise)))
    }

    /// Whether it is only the name of a part, with no bar above it.
    pub fn is_bare(&self) -> bool {
        matches!(self.elision, Some(Elision::Continued { is_bare: true, .. }))
    }
}

impl Proof {
    pub fn new(input: &ViewInput, view: View) -> Result<Self, NoPicture> {
        match view.is_neal() {
            true => of_neal::write_out(input, view == View::EalDerivation),
            false => of_term::write_out(input),
        }
    }

    pub fn draw(&self) -> Scene {
        page::draw(self)
    }

    /// Lists the rules of a part from left to right, with premises before their conclusion.
    pub fn postorder(&self, part: ProofPart) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![part.root]);
        while let Some(index) = pending.pop() {
            order.push(index);
            pending.extend(self.rules[index].premises.clone());
        }
        order.reverse();
        order
    }
}

/// What [`unfold`] needs to know of a derivation.
trait ProofSource {
    type Judgement;

    /// Returns the rule that concludes a judgement. Only the length of its range of premises
    /// matters.
    fn rule(&self, judgement: &Self::Judgement) -> ShownRule;
    fn premises(&self, judgement: &Self::Judgement) -> Vec<Self::Judgement>;
    /// Drops the assumptions that will not be listed.
    fn trim(&self, judgement: &mut Self::Judgement);
}

fn unfold<D: ProofSource>(
    input: &ViewInput,
    derivation: &D,
    root: D::Judgement,
) -> (Vec<ShownRule>, Vec<D::Judgement>) {
    let mut budget = input.folding.budget(READABLE_COST, MOST_COST * input.options.max_drawn);
    let (mut rules, mut judgements, mut queue) =
        (Vec::new(), Vec::new(), VecDeque::from([(root, 0)]));
    while let Some((mut judgement, pool)) = queue.pop_front() {
        let rule = derivation.rule(&judgement);
        let count = rule.premises.len();
        let cost = (BRANCH_COST * count.saturating_sub(1)).max(1);
        let opened = match Fold::of(&rule.subject) {
            Some(fold) if count > 0 && rule.elision.is_none() => budget.open(fold, pool, cost),
            _ => None,
        };
        let first = rules.len() + 1 + queue.len();
        if let Some(pool) = opened {
            let premises = derivation.premises(&judgement).into_iter();
            queue.extend(premises.map(|premise| (premise, pool)));
        }
        derivation.trim(&mut judgement);
        let premises = first..rules.len() + 1 + queue.len();
        let elision = rule.elision.or((count > 0 && opened.is_none()).then_some(Elision::Folded));
        let subject = Subject { folded: elision.is_some(), ..rule.subject };
        rules.push(ShownRule { premises, elision, subject, ..rule });
        judgements.push(judgement);
    }
    (rules, judgements)
}
