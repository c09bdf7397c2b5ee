//! Derivations for the helpers in assets/proof.typ, which take a rule after its premises.

use super::term_math;
use super::text::math;
use crate::export::points;
use crate::export::source::is_compact;
use crate::scene::{Phrase, typeset};
use crate::syntax::Modality;
use crate::typing::Level;
use crate::views::{Proof, ProofPart};
use std::ops::Range;

/// Writes a derivation, whose legend and parts wrap in `width` points. If it `may_break`, each row of
/// parts is a block of its own.
pub fn blocks(proof: &Proof, width: f64, may_break: bool) -> Vec<String> {
    let definition = |line: &Phrase| match proof.fits_a_line(line) {
        true => format!("#box(${}$)", math(line)),
        false => format!("${}$", math(line)),
    };
    let legend: Vec<String> = proof.legend.iter().map(definition).collect();
    let legend =
        (!legend.is_empty()).then(|| format!("legend[where {}]", legend.join(", #h(0.7em)\n  ")));
    let width: String = if is_compact(proof) { "auto".into() } else { points(width) };
    let named = |number: usize| {
        let name: String = math(&ProofPart::name(proof.parts[number].subscript));
        format!("(${name}$, {}),\n", tree(proof, proof.parts[number]))
    };
    let row = |numbers: Range<usize>| {
        format!("parts({width},\n{})", numbers.map(named).collect::<String>())
    };
    let main: String = format!("within({width}, {})", tree(proof, proof.parts[0]));
    let rows = proof.rows_of_parts().into_iter().map(row);
    let rows: Vec<String> = [main].into_iter().chain(legend).chain(rows).collect();
    let block = |rows: &[String]| format!("derivation({width},\n{})", rows.join(",\n"));
    rows.chunks(if may_break { 1 } else { rows.len() }).map(block).collect()
}

fn tree(proof: &Proof, part: ProofPart) -> String {
    let rules = proof.postorder(part).into_iter().map(|index| {
        let rule = &proof.rules[index];
        let hypothesis = rule.elision.as_ref().map_or(String::new(), |elision| {
            format!("  rule(none, none, ${}$),\n", term_math(&elision.marks()))
        });
        if rule.is_bare() {
            return hypothesis;
        }
        let [name, raised] =
            typeset::rule_name(rule.label().unwrap_or_default()).map(|part| math(&part));
        let name = if raised.is_empty() { name } else { format!("{name}^{raised}") };
        let name: String = match &rule.definition {
            Some(it) => format!("{name} thick script(underline({}))", math(it.phrase())),
            None => name,
        };
        let name: String = match &rule.pointer {
            Some(pointer) => format!("{name} thick #text(fill: mark, ${}$)", math(&pointer.phrase)),
            None => name,
        };
        let count = rule.premises.len().max(rule.elision.is_some().into());
        let mut line: String = format!("${}$", math(&proof.lines[index].phrase()));
        if rule.is_marked {
            line = format!("box(fill: mark-tint, outset: (x: 0.15em, y: -0.05em), {line})");
        }
        let frame = frame(rule.frame, rule.level + 1);
        format!("{hypothesis}  rule({count}, ${name}$, {line}{frame}),\n")
    });
    let frame = frame(part.frame, proof.rules[part.root].level);
    format!("proof(\n{}{})", rules.collect::<String>(), frame.trim_start_matches(','))
}

/// Returns the arguments that put a tree in a box whose contents are at this level.
fn frame(modality: Option<Modality>, level: Level) -> String {
    modality.map_or(String::new(), |modality| {
        let dashes = if modality == Modality::Paragraph { ", dashed: true" } else { "" };
        format!(", frame: (tint{level}, level{level}){dashes}")
    })
}
