//! Derivations for the helpers in assets/proof.typ, which take a rule after its premises.

use super::term_math;
use super::text::math;
use crate::export::points;
use crate::export::source::is_compact;
use crate::scene::typeset;
use crate::syntax::Modality;
use crate::typing::Level;
use crate::views::{Proof, ProofPart};

/// Writes a derivation, whose legend and parts wrap in `width` points.
pub fn figure(proof: &Proof, width: f64) -> String {
    let legend: Vec<String> = proof.legend.iter().map(|line| format!("${}$", math(line))).collect();
    let legend =
        (!legend.is_empty()).then(|| format!("[where {}]", legend.join(", #h(0.7em)\n  ")));
    let width = if is_compact(proof) { "auto".into() } else { points(width) };
    let others = proof.parts.iter().enumerate().skip(1).map(|(number, &part)| {
        format!("(${}$, {}),\n", math(&ProofPart::name(number)), tree(proof, part))
    });
    let others: String = others.collect();
    let main = tree(proof, proof.parts[0]);
    format!("derivation({width}, {main},\n{},\n{others})", legend.as_deref().unwrap_or("none"))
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
        let count = rule.premises.len().max(rule.elision.is_some().into());
        let line = math(&proof.lines[index].phrase());
        let frame = frame(rule.frame, rule.level + 1);
        format!("{hypothesis}  rule({count}, ${name}$, ${line}${frame}),\n")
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
