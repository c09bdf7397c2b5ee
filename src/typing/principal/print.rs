//! Schemes and constraints as text.

use super::scheme::{Linear, LinearId, Literal, ModalityConstraint, Scheme, Sum};
use super::simplify::{LinearSystem, LiteralSum};
use super::unification::Stop;
use super::{Principal, PtStep};
use crate::syntax::{Naming, Term, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

/// These letters name the literals. They omit those that look like a `!` or like common term
/// variables.
const RAW_LITERALS: &str = "abcdeghkmnpqrstuvw";
/// The literals of a simplified set are different unknowns, so for people they get different
/// letters.
const SIMPLIFIED_LITERALS: &str = "ijyz";
/// ASCII output uses these letters instead, as programs rely on them.
const SIMPLIFIED_LITERALS_IN_ASCII: &str = "pqrstuvwmnk";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PtNotation {
    /// Schemes look like `!^{a+b}(A -o B)`.
    Ascii,
    /// Schemes look like `!^(a+b) α ⊸ β`.
    Terminal,
    /// Schemes are written for [`typeset::formula`](crate::scene::typeset::formula).
    Typeset,
}

impl PtNotation {
    fn simplified_literals(self) -> &'static str {
        if self == PtNotation::Ascii { SIMPLIFIED_LITERALS_IN_ASCII } else { SIMPLIFIED_LITERALS }
    }
}

/// A principal typing `⟨Σ; σ↾C⟩` as text: its context, its scheme and its constraints.
#[derive(Debug)]
pub struct PrintedTyping {
    pub context: Vec<(String, String)>,
    pub scheme: String,
    pub constraints: Vec<String>,
}

/// One call of U, in words.
pub struct UnificationText {
    pub of: Option<Variable>,
    pub sides: [String; 2],
    pub bindings: Vec<String>,
    pub constraints: std::ops::Range<usize>,
    pub rules: Vec<u8>,
}

struct PtWriter<'a> {
    principal: &'a Principal,
    term: &'a Term,
    style: PtNotation,
    /// A scheme of more bytes than this is cut short.
    max_bytes: usize,
    /// For a simplified set, this has what each printed exponential has become, and the scheme
    /// variables in order of appearance.
    simplified: Option<(FxHashMap<Sum, LiteralSum>, Vec<LinearId>)>,
}

impl Principal {
    /// Prints the principal typing as PT gives it, and also simplified. Returns `None` if U has
    /// failed.
    pub fn summaries(
        &self,
        term: &Term,
        style: PtNotation,
        max_bytes: usize,
    ) -> Option<(PrintedTyping, PrintedTyping)> {
        let constraints = (0..self.constraints.len()).map(|index| self.constraint_text(index));
        let raw = self.writer(term, style, max_bytes).summary(constraints.collect());
        raw.zip(self.simplified(term, style, max_bytes))
    }

    pub fn simplified(
        &self,
        term: &Term,
        style: PtNotation,
        max_bytes: usize,
    ) -> Option<PrintedTyping> {
        let (sums, variables) = self.on_show()?;
        let system = self.system(&sums).simplified();
        let text = |row: LiteralSum| row_text(&row, style.simplified_literals());
        let constraints =
            system.constraints().map(|constraint| relation(constraint, text)).collect();
        let simplified = Some((sums.into_iter().zip(system.shown).collect(), variables));
        PtWriter { simplified, ..self.writer(term, style, max_bytes) }.summary(constraints)
    }

    pub fn literal_name(literal: Literal) -> String {
        literal_name(literal, RAW_LITERALS)
    }

    pub fn constraint_text(&self, index: usize) -> String {
        relation(self.constraints[index], |sum| row_text(&self.row(sum), RAW_LITERALS))
    }

    /// Prints a constraint with these values in the place of its literals.
    pub fn constraint_under(&self, index: usize, values: &[u32]) -> String {
        let values = self.schemes.evaluate(values);
        relation(self.constraints[index], |sum| values.of(sum).to_string())
    }

    /// Prints the context and the scheme that a step gives. Returns `None` if U fails in that step.
    pub fn conclusion_text(
        &self,
        step: &PtStep,
        term: &Term,
        max_bytes: usize,
    ) -> Option<(Vec<(Variable, String)>, String)> {
        let writer = self.writer(term, PtNotation::Typeset, max_bytes);
        let context = step.context.iter().map(|&(x, own)| (x, writer.scheme(own, step.known)));
        Some((context.collect(), writer.scheme(step.scheme?, step.known)))
    }

    pub fn unification_texts<'a>(
        &'a self,
        step: &'a PtStep,
        term: &'a Term,
        max_bytes: usize,
    ) -> impl ExactSizeIterator<Item = UnificationText> + 'a {
        let writer = self.writer(term, PtNotation::Typeset, max_bytes);
        step.unifications.iter().map(move |own| {
            let binding = |place: usize| {
                let [variable, value] = <[LinearId; 2]>::from(self.schemes.bindings[place])
                    .map(|id| writer.linear(id, place));
                format!("{variable} ↦ {value}")
            };
            UnificationText {
                of: own.of,
                sides: own.sides.map(|side| writer.scheme(side, own.bindings.start)),
                bindings: own.bindings.clone().take(8).map(binding).collect(),
                constraints: own.constraints.clone(),
                rules: (1..=7).filter(|rule| own.rules >> rule & 1 == 1).collect(),
            }
        })
    }

    /// Says why U has failed, with schemes between backticks.
    pub fn failure_text(&self, term: &Term, style: PtNotation) -> Option<String> {
        let text = |id: LinearId| self.writer(term, style, 200).linear(id, usize::MAX);
        match self.failure? {
            Stop::Occurs(variable, scheme) => {
                Some(format!("`{}` occurs in `{}`", text(variable), text(scheme)))
            }
            Stop::Clash(a, b) => Some(format!("no rule unifies `{}` with `{}`", text(a), text(b))),
            Stop::OutOfWork => None,
        }
    }

    /// Lists the exponentials and the variables that appear in the principal typing, from left to
    /// right.
    pub(super) fn on_show(&self) -> Option<(Vec<Sum>, Vec<LinearId>)> {
        let (context, scheme) = self.result.as_ref()?;
        let mut pending: Vec<Scheme> =
            context.iter().map(|own| own.1).chain([*scheme]).rev().collect();
        let (mut sums, mut variables, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        while let Some(Scheme { bangs, linear }) = pending.pop() {
            sums.push(bangs);
            let id = self.schemes.resolve(linear);
            match (self.schemes.linears[id], seen.insert(id)) {
                (Linear::Arrow(a, b), true) => pending.extend([b, a]),
                (Linear::Variable(_), true) => variables.push(id),
                _ => {}
            }
        }
        Some((sums, variables))
    }

    pub(super) fn system(&self, shown: &[Sum]) -> LinearSystem {
        let constraints = self.constraints.iter().map(|&own| match own {
            ModalityConstraint::Equal(p, q) => ModalityConstraint::Equal(self.row(p), self.row(q)),
            ModalityConstraint::Positive(p) => ModalityConstraint::Positive(self.row(p)),
        });
        LinearSystem::new(shown.iter().map(|&sum| self.row(sum)).collect(), constraints)
    }

    fn row(&self, sum: Sum) -> LiteralSum {
        let mut row = LiteralSum::new();
        for literal in self.schemes.literals(sum) {
            *row.entry(literal).or_default() += 1;
        }
        row
    }

    fn writer<'a>(&'a self, term: &'a Term, style: PtNotation, max_bytes: usize) -> PtWriter<'a> {
        PtWriter { principal: self, term, style, max_bytes, simplified: None }
    }
}

impl PtWriter<'_> {
    fn summary(&self, constraints: Vec<String>) -> Option<PrintedTyping> {
        let (context, scheme) = self.principal.result.as_ref()?;
        let naming = Naming::as_written(self.term);
        // The schemes of a long context share one budget.
        let share = PtWriter {
            max_bytes: (self.max_bytes / context.len().max(1)).max(200),
            simplified: self.simplified.clone(),
            ..*self
        };
        let text = |&(x, assumed)| (naming.of(x).into(), share.scheme(assumed, usize::MAX));
        let context = context.iter().map(text).collect();
        Some(PrintedTyping { context, scheme: self.scheme(*scheme, usize::MAX), constraints })
    }

    fn linear(&self, linear: LinearId, known: usize) -> String {
        self.scheme(Scheme { bangs: Sum::NONE, linear }, known)
    }

    /// Prints a scheme with the first `known` bindings of the substitution applied.
    fn scheme(&self, scheme: Scheme, known: usize) -> String {
        let (schemes, mut text) = (&self.principal.schemes, String::new());
        // A task is a scheme with whether it is left of an arrow, or else a sign to print.
        let mut tasks: Vec<Result<(Scheme, bool), &str>> = vec![Ok((scheme, false))];
        while let Some(task) = tasks.pop() {
            if text.len() > self.max_bytes {
                return text + "…";
            }
            let (Scheme { bangs, linear }, is_left) = match task {
                Ok(operand) => operand,
                Err(sign) => {
                    text += sign;
                    continue;
                }
            };
            let (prefix, id) = (self.prefix(bangs), schemes.follow(linear, known).0);
            text += &prefix;
            let atom = match schemes.linears[id] {
                Linear::Variable(number) => self.variable(id, number),
                Linear::Base(name) => self.term.names().text(name).to_string(),
                Linear::Arrow(a, b) => {
                    if is_left || !prefix.is_empty() {
                        text.push('(');
                        tasks.push(Err(")"));
                    }
                    let arrow = if self.style == PtNotation::Ascii { " -o " } else { " ⊸ " };
                    tasks.extend([Ok((b, false)), Err(arrow), Ok((a, true))]);
                    continue;
                }
            };
            if self.style == PtNotation::Terminal && prefix.len() > 1 {
                text.push(' ');
            }
            text += &atom;
        }
        text
    }

    fn prefix(&self, sum: Sum) -> String {
        let (row, letters) = match &self.simplified {
            Some((rows, _)) => {
                (rows.get(&sum).cloned().unwrap_or_default(), self.style.simplified_literals())
            }
            None => (self.principal.row(sum), RAW_LITERALS),
        };
        match (row_text(&row, letters).replace(' ', ""), self.style) {
            (power, _) if power == "0" => String::new(),
            (power, _) if power == "1" => "!".into(),
            (power, PtNotation::Terminal) if power.len() == 1 => format!("!^{power}"),
            (power, PtNotation::Terminal) => format!("!^({power})"),
            (power, _) => format!("!^{{{power}}}"),
        }
    }

    fn variable(&self, id: LinearId, number: usize) -> String {
        // For people a variable keeps its name, as simplifying does not touch it.
        let renamed = if self.style == PtNotation::Ascii { self.simplified.as_ref() } else { None };
        let place =
            renamed.and_then(|(_, order)| order.iter().take(1000).position(|&own| own == id));
        let number = place.unwrap_or(number + if renamed.is_some() { 1000 } else { 0 });
        numbered(number, if self.style == PtNotation::Ascii { "ABCDEFGH" } else { "αβγδεζηθ" })
    }
}

fn relation<S>(constraint: ModalityConstraint<S>, text: impl Fn(S) -> String) -> String {
    match constraint {
        ModalityConstraint::Equal(p, q) => format!("{} = {}", text(p), text(q)),
        ModalityConstraint::Positive(p) => format!("{} > 0", text(p)),
    }
}

fn row_text(row: &LiteralSum, letters: &str) -> String {
    let term = |(&literal, &count): (&Literal, &i64)| match (literal, count) {
        (Literal::ONE, _) => count.to_string(),
        (_, 1) => literal_name(literal, letters),
        _ => format!("{count}{}", literal_name(literal, letters)),
    };
    let unknowns = row.iter().filter(|(literal, _)| **literal != Literal::ONE);
    let terms = unknowns.chain(row.get_key_value(&Literal::ONE)).map(term);
    terms.reduce(|sum, next| sum + " + " + &next).unwrap_or("0".into())
}

fn literal_name(literal: Literal, letters: &str) -> String {
    numbered(literal.0 - 1, letters)
}

/// Returns the name with this number in the series of each letter, then each with a 1, and so on.
fn numbered(number: usize, letters: &str) -> String {
    let count = letters.chars().count();
    let round = Some(number / count).filter(|&round| round > 0).map(|round| round.to_string());
    letters.chars().nth(number % count).into_iter().collect::<String>() + &round.unwrap_or_default()
}
