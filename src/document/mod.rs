//! From text to results. Both front ends go through here.

mod fit;

use crate::limits::{Limit, Limits};
use crate::neal::{self, Neal, Written};
use crate::reduce::State;
use crate::syntax::{
    Diagnostic, Entry, Expansion, Logic, Naming, NodeId, Notation, Printer, Program, SourceMap,
    Term, Wanted, respell,
};
use crate::typing::{
    self, Demands, Explanation, Failure, Feature, Hoist, Hoisted, Level, Typed, Typing,
};
use crate::views::Annotations;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// One entry, expanded and inferred.
pub struct Query {
    /// The NEAL term, if the entry is one. `term` is then its `#`.
    pub neal: Option<Neal>,
    pub term: Arc<Term>,
    pub map: SourceMap,
    pub logic: Logic,
    /// Whether it has a `∀`, or a type written in its term.
    pub is_annotated: bool,
    pub outcome: Result<Arc<Typing>, Refusal>,
}

/// Why a query has no typing, and what to write instead.
pub struct Refusal {
    pub explanation: Explanation,
    pub repair: Option<Mend>,
}

pub struct Mend {
    pub term: Term,
    /// As the user would write it: numerals and defined names stay where they are untouched.
    pub text: String,
    /// The applications that it names, quoted.
    pub named: Vec<String>,
}

/// What is asked of an entry.
#[derive(Clone, Copy, Default)]
pub struct Request<'a> {
    /// In place of the entry's own.
    pub wanted: Option<&'a Wanted>,
    pub pushes: &'a [(NodeId, Level)],
    pub limits: Limits,
    /// In place of the program's own.
    pub logic: Option<Logic>,
}

/// Why there is no query to speak of.
#[derive(Debug)]
pub enum Obstacle {
    Limit(Limit),
    Input(Diagnostic),
}

impl From<Limit> for Obstacle {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl From<Obstacle> for Diagnostic {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::Limit(limit) => limit.into(),
            Obstacle::Input(error) => error,
        }
    }
}

impl Query {
    pub fn new(program: &Program, entry: &Entry, request: Request) -> Result<Query, Obstacle> {
        let Request { pushes, limits, .. } = request;
        let given = request
            .wanted
            .map(|wanted| program.expand_type(wanted))
            .transpose()
            .map_err(Obstacle::Input)?;
        let (wanted, logic) =
            (given.as_ref().or(entry.wanted.as_deref()), request.logic.unwrap_or(program.logic));
        if entry.is_neal {
            fit::check_neal(logic, entry, wanted).map_err(Obstacle::Input)?;
            return Ok(Self::of_neal(read_neal(program, entry, limits)?, wanted, &program.text));
        }
        let expansion = program.expand(entry, limits)?;
        fit::check(logic, entry, &expansion, wanted).map_err(Obstacle::Input)?;
        let is_annotated = expansion.is_annotated(wanted);
        let infer = |query: &Expansion| {
            logic.system().infer(query, Demands { wanted, pushes, recursive: false }, limits)
        };
        let outcome = infer(&expansion).map(Arc::new).map_err(|failure| {
            let repairable =
                matches!(failure, Failure::NotStratified(_)) && pushes.is_empty() && !is_annotated;
            let demands = Demands { wanted, ..Demands::default() };
            let in_eal = repairable
                .then(|| typing::infer_in_eal(&expansion, demands, limits).ok())
                .flatten();
            let hoists = in_eal.map(|typing| typing::hoists(&expansion.term, &typing));
            let repair = hoists.map(|hoists| (typing::hoist(&expansion.term, &hoists), hoists));
            let holds = |(repair, _): &(Hoisted, _)| {
                !logic.system().searches()
                    || infer(&Expansion::plain(repair.term.clone(), Vec::new())).is_ok()
            };
            Refusal {
                explanation: typing::explain(&failure, &expansion, wanted, &program.text),
                repair: repair
                    .filter(holds)
                    .map(|(repair, hoists)| mend(repair, &hoists, &expansion, program)),
            }
        });
        Ok(Query {
            term: Arc::new(expansion.term),
            map: expansion.map,
            logic,
            is_annotated,
            outcome,
            neal: None,
        })
    }

    /// Whether its typings are those that PT describes.
    pub fn follows_pt(&self) -> bool {
        self.logic.system().has(Feature::PrincipalTypings)
            && !self.is_annotated
            && self.neal.is_none()
    }

    fn of_neal(mut written: Written, wanted: Option<&Wanted>, source: &str) -> Query {
        let inferred = neal::infer(&mut written.neal, Demands { wanted, ..Demands::default() });
        let spans = written.neal.twins().into_iter().map(|twin| written.span(twin)).collect();
        let sharp = Expansion::plain(written.neal.sharp(), spans);
        let explain = |fault: neal::Fault| match typing::infer(
            &sharp.term,
            Demands { wanted, ..Demands::default() },
        ) {
            Err(failure @ Failure::NoSimpleType(_)) => {
                typing::explain(&failure, &sharp, wanted, source)
            }
            _ => fault.explain(&written, wanted, source),
        };
        let outcome = match inferred {
            Ok(()) => Ok(Arc::new(written.neal.sharp_typing())),
            Err(fault) => Err(Refusal { explanation: explain(fault), repair: None }),
        };

        Query {
            term: Arc::new(sharp.term),
            map: sharp.map,
            logic: Logic::Etas,
            is_annotated: false,
            outcome,
            neal: Some(written.neal),
        }
    }

    /// With a typing and `with_neal`, it has the NEAL term too.
    pub fn start(&self, with_neal: bool, limits: Limits) -> Result<State, Limit> {
        let translates = with_neal && self.neal.is_none();
        let state = State::start(self.term.clone(), self.typing().cloned(), translates, limits)?;
        let written = self.neal.as_ref().filter(|_| with_neal && self.outcome.is_ok());
        Ok(State { neal: state.neal.or_else(|| written.cloned()), ..state })
    }

    pub fn typing(&self) -> Option<&Arc<Typing>> {
        self.outcome.as_ref().ok()
    }

    pub fn annotations(&self, program: &Program) -> Annotations {
        let mut texts: FxHashMap<&str, Arc<str>> = FxHashMap::default();
        let abbreviations = self.map.abbreviations().map(|(id, span)| {
            let text = &program.text[span.range()];
            (id, (texts.entry(text).or_insert_with(|| text.into()).clone(), self.term.size(id)))
        });
        let marks = self.outcome.as_ref().err().map(|refusal| refusal.explanation.marks());
        Annotations {
            abbreviations: abbreviations.collect(),
            marks: marks.unwrap_or_default(),
            ..Annotations::default()
        }
    }

    pub fn typed(&self) -> Option<Typed<'_>> {
        self.typing().map(|typing| typing.on(&self.term))
    }
}

/// The λ-term of an entry, with no inference.
pub fn term_of(program: &Program, entry: &Entry, limits: Limits) -> Result<Term, Obstacle> {
    Ok(if entry.is_neal {
        read_neal(program, entry, limits)?.neal.sharp()
    } else {
        program.expand(entry, limits)?.term
    })
}

fn read_neal(program: &Program, entry: &Entry, limits: Limits) -> Result<Written, Obstacle> {
    let (pieces, has_notes) = program.expand_neal(entry, limits)?;
    let refusal =
        Diagnostic::error("a NEAL term cannot have `Λ`, `@` or the types of its variables")
            .at(entry.term_span, "");
    if has_notes { Err(refusal) } else { Written::read(&pieces, program.names.clone()) }
        .map_err(Obstacle::Input)
}

fn mend(repair: Hoisted, hoists: &[Hoist], original: &Expansion, program: &Program) -> Mend {
    let alias = |id: NodeId| {
        Some(&program.text[original.map.abbreviation(repair.unchanged[id.index()]?)?.range()])
    };
    let aliases = repair.term.ids().filter_map(alias).map(Arc::from);
    let naming = Naming::avoiding(&repair.term, aliases);
    let text = Printer { term: &repair.term, naming: &naming }.print_with(
        NodeId::ROOT,
        Notation::Unicode,
        alias,
    );
    let naming = Naming::as_written(&original.term);
    let named = hoists
        .iter()
        .take(4)
        .map(|hoist| original.quote(hoist.application, &naming, &program.text))
        .collect();
    Mend { term: repair.term, text, named }
}

impl Mend {
    pub fn advice(&self) -> String {
        format!(
            "Naming {} outside the box gives a typable term that β-reduces to this one",
            self.named.join(" and ")
        )
    }
}

/// The entries that commands run on: the queries, or the definitions if there is no query.
pub fn targets(program: &Program) -> Vec<&Entry> {
    let has_query = program.entries.iter().any(|entry| entry.defines.is_none());
    program.entries.iter().filter(|entry| entry.defines.is_none() == has_query).collect()
}

/// An entry's name, or else its text on one line.
pub fn title(program: &Program, entry: &Entry, max_chars: usize) -> String {
    if let Some(name) = program.name_of(entry) {
        return name.into();
    }
    respell(&program.text[entry.term_span.range()], max_chars)
}

/// The numeral and the definitions that `term` equals, up to the names of bound variables.
pub fn names_of(program: &Program, term: &Term, limits: Limits) -> Vec<String> {
    let same_size = program.entries.iter().filter(|entry| {
        entry.defines.is_some() && !entry.is_neal && entry.size == term.len() as u64
    });
    let equal = same_size
        .take(64)
        .filter(|entry| program.expand(entry, limits).is_ok_and(|found| found.term == *term));
    let defined = equal.filter_map(|entry| program.name_of(entry).map(String::from));
    let number = term.as_numeral().map(|number| number.to_string());
    number.or_else(|| term.as_literal(NodeId::ROOT)).into_iter().chain(defined).take(3).collect()
}

/// `3·5·9`
pub fn sizes_text(sizes: &[usize]) -> String {
    sizes.iter().map(usize::to_string).collect::<Vec<_>>().join("·")
}

/// The types of the first few free variables, as `x : A,  y : B`.
pub fn context_text(typed: Typed) -> String {
    let (names, types) = (typed.term.names(), &typed.typing.types);
    let assumptions = typed.typing.context().take(12);
    let listed =
        assumptions.map(|(name, ty)| format!("{} : {}", names.text(name), types.excerpt(ty, 80)));
    listed.collect::<Vec<_>>().join(",  ")
}
