//! Derivations for ebproof or bussproofs. Both take a rule after its premises.

use super::tikz::LONGEST_SIDE;
use super::{tabular, term, text};
use crate::export::source::{TypesetSource, is_compact};
use crate::export::{Settings, number};
use crate::scene::{Phrase, typeset};
use crate::syntax::{Diagnostic, Modality};
use crate::typing::Level;
use crate::views::{Proof, ProofPart};
use crate::wording::ExportFault;

const MOST_RULES: usize = 1_200;
/// A frame takes a dozen of the 255 groups that TeX can nest, so deeper boxes go without.
const FRAMED_LEVELS: Level = 8;
const BUSSPROOFS_ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

pub fn check(source: &TypesetSource, settings: &Settings) -> Result<(), Diagnostic> {
    let is_large = |proof: &Proof| {
        // Each part but the first has a stub, which is no rule.
        proof.rules.len() + 1 - proof.parts.len() > MOST_RULES
            || source.size.height / source.shrink > LONGEST_SIDE
    };
    if source.proofs().any(is_large) {
        return Err(ExportFault::WideProof.into());
    }
    let mut rules = source.proofs().flat_map(|proof| &proof.rules);
    if settings.bussproofs && rules.any(|rule| rule.premises.len() > BUSSPROOFS_ARITIES.len()) {
        return Err(ExportFault::ManyPremises.into());
    }
    Ok(())
}

/// Writes a derivation, whose legend and parts wrap in `width` points.
pub fn figure(proof: &Proof, width: f64, settings: &Settings) -> String {
    let tree = |part: ProofPart| {
        if settings.bussproofs { bussproofs(proof, part) } else { ebproof(proof, part) }
    };
    let definition = |line: &Phrase| {
        let line = text::math(line).replace("\\;", "\\;\\allowbreak ");
        format!("${}$", line.replace(',', ",\\allowbreak "))
    };
    let legend: Vec<String> = proof.legend.iter().map(definition).collect();
    let legend = (!legend.is_empty()).then(|| format!("where {}", legend.join(",\\quad\n")));
    if is_compact(proof) {
        let legend = legend.map(|legend| format!("\\\\\n\\rule{{0pt}}{{4ex}}{legend}"));
        let rows = format!("\n{}{}%\n", tree(proof.parts[0]), legend.unwrap_or_default());
        return tabular('c', &rows);
    }
    let fitted = |part: ProofPart| format!("\\lamboxfit{{\\linewidth}}{{{}}}", tree(part));
    let others = proof.parts.iter().enumerate().skip(1).map(|(number, &part)| {
        let name = text::math(&ProofPart::name(number));
        tabular('l', &format!("${name}$:\\\\\n{}%\n", fitted(part)))
    });
    let others = others.collect::<Vec<String>>().join("\\quad\n");
    let others = (!others.is_empty()).then(|| format!("\\lineskip=2ex\n{others}"));
    let paragraphs = [Some(fitted(proof.parts[0])), legend, others].into_iter().flatten();
    let body = paragraphs.collect::<Vec<String>>().join("\\endgraf\\vskip2ex\n");
    format!("\\begin{{minipage}}[b]{{{}pt}}\\centering\n{body}%\n\\end{{minipage}}", number(width))
}

fn ebproof(proof: &Proof, part: ProofPart) -> String {
    let frame = if proof.rules[part.root].level <= FRAMED_LEVELS { part.frame } else { None };
    // Each rule is visited before its premises and after them. It comes with the box that it
    // concludes, if any.
    let mut pending = vec![(part.root, false, frame)];
    let mut tree = String::from("\\begin{prooftree}\n");
    while let Some((index, has_premises, frame)) = pending.pop() {
        let rule = &proof.rules[index];
        let indent = "  ".repeat(1 + rule.level.min(FRAMED_LEVELS) as usize);
        let mut write = |line: &str| tree += &format!("{indent}{line}\n");
        if !has_premises {
            if let Some(modality) = frame {
                let kind = if modality == Modality::Paragraph { "dashed" } else { "frame" };
                write(&format!("\\hypo{{\\lambox{kind}{{{}}}{{\\begin{{prooftree}}", rule.level));
            }
            pending.push((index, true, frame));
            for (premise, frame) in rule.framed_premises().rev() {
                pending.push((premise, false, frame.filter(|_| rule.level < FRAMED_LEVELS)));
            }
            continue;
        }
        let line = text::math(&proof.lines[index].phrase());
        if let Some(elision) = &rule.elision {
            write(&format!("\\hypo{{{}}}", term::math(&elision.marks()).trim_end()));
        }
        if !rule.is_bare() {
            let count = rule.premises.len().max(rule.elision.is_some().into());
            let count = if count > 9 { format!("{{{count}}}") } else { count.to_string() };
            write(&format!("\\infer{count}[{}]{{{line}}}", label(proof, index)));
        }
        if frame.is_some() {
            write("\\end{prooftree}}}");
        }
    }
    tree + "\\end{prooftree}"
}

fn bussproofs(proof: &Proof, part: ProofPart) -> String {
    let rules = proof.postorder(part).into_iter().map(|index| {
        let rule = &proof.rules[index];
        let elided = rule
            .elision
            .as_ref()
            .map(|elision| format!("${}$", term::math(&elision.marks()).trim_end()));
        let (hypothesis, arity) = match rule.premises.len() {
            0 => (format!("  \\AxiomC{{{}}}\n", elided.unwrap_or_default()), "Unary"),
            count => (String::new(), BUSSPROOFS_ARITIES[count - 1]),
        };
        if rule.is_bare() {
            return hypothesis;
        }
        let name = label(proof, index);
        let line = text::math(&proof.lines[index].phrase());
        format!("{hypothesis}  \\RightLabel{{{name}}}\\{arity}InfC{{${line}$}}\n")
    });
    rules.collect::<String>() + "\\DisplayProof"
}

fn label(proof: &Proof, index: usize) -> String {
    let rule = &proof.rules[index];
    let Some(label) = rule.label() else { return String::new() };
    let [name, raised] = typeset::rule_name(label).map(|part| text::math(&part));
    let name = if raised.is_empty() { format!("${name}$") } else { format!("${name}^{raised}$") };
    match (rule.frame, &rule.definition) {
        (Some(_), _) => format!("\\textcolor{{level{}}}{{{name}}}", rule.level + 1),
        (None, Some(definition)) => {
            format!("{name} $\\scriptstyle\\underline{{{}}}$", text::math(definition.phrase()))
        }
        (None, None) => name,
    }
}
