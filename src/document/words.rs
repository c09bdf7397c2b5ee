//! Short texts about entries and typings, which both front ends show.

use crate::limits::Limits;
use crate::syntax::{Entry, NodeId, Program, Term, Variable, respell};
use crate::typing::Typed;

/// An entry's name, or else its text on one line.
pub fn title(program: &Program, entry: &Entry, max_chars: usize) -> String {
    if let Some(name) = program.name_of(entry) {
        return name.into();
    }
    respell(&program.text[entry.term_span.range()], max_chars)
}

/// The numeral and the definitions that `term` equals, up to the names of bound variables.
pub fn names_of(program: &Program, term: &Term, limits: Limits) -> Vec<String> {
    let same_size =
        program.definitions().filter(|entry| !entry.is_neal && entry.size == term.len() as u64);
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

/// Returns the first few free variables with their types, and the names of recursive types defined, as
/// the end of a sentence. Its formulae are between backticks, and it may be empty.
pub fn context_text(typed: Typed) -> String {
    let (names, types) = (typed.term.names(), &typed.typing.types);
    let assumptions = typed.typing.context().take(12);
    let listed: Vec<String> = assumptions
        .map(|(name, ty)| {
            let zone = if typed.typing.is_parked(Variable::Free(name)) { "parked " } else { "" };
            format!("{zone}`{} : {}`", names.text(name), types.excerpt(ty, 80))
        })
        .collect();
    let given =
        if listed.is_empty() { String::new() } else { format!(" given {}", listed.join(",  ")) };
    given + &types.where_clause(typed.typing.root_types(), 80)
}
