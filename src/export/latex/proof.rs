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
use std::ops::Range;

const MOST_RULES: usize = 1_200;
/// A frame takes a dozen of the 255 groups that TeX can nest, so deeper boxes go without.
const FRAMED_LEVELS: Level = 8;
const BUSSPROOFS_ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

pub fn check(source: &TypesetSource, settings: &Settings) -> Result<(), Diagnostic> {
    // Each part but the first has a stub, which is no rule.
    let rules = source.proofs().map(|proof| proof.rules.len() + 1 - proof.parts.len());
    let is_tall: bool =
        source.proofs().next().is_some() && source.size.max_side() / source.shrink > LONGEST_SIDE;
    if is_tall || source.most_at_once(rules) > MOST_RULES {
        return Err(ExportFault::WideProof.into());
    }
    let mut rules = source.proofs().flat_map(|proof| &proof.rules);
    if settings.bussproofs && rules.any(|rule| rule.premises.len() > BUSSPROOFS_ARITIES.len()) {
        return Err(ExportFault::ManyPremises.into());
    }
    Ok(())
}

/// Writes a derivation, whose legend and parts wrap in `width` points. If it `may_break`, each row of
/// parts is a block of its own.
pub fn blocks(proof: &Proof, width: f64, settings: &Settings, may_break: bool) -> Vec<String> {
    let tree = |part: ProofPart| {
        if settings.bussproofs { bussproofs(proof, part) } else { ebproof(proof, part) }
    };
    let legend: Option<String> = legend(proof);
    if is_compact(proof) {
        let legend = legend.map(|legend| format!("\\\\\n\\rule{{0pt}}{{4ex}}{legend}"));
        let rows = format!("\n{}{}%\n", tree(proof.parts[0]), legend.unwrap_or_default());
        return vec![tabular('c', &rows)];
    }
    let fitted = |part: ProofPart| format!("\\lamboxfit{{\\linewidth}}{{{}}}", tree(part));
    let named = |number: usize| {
        let name: String = text::math(&ProofPart::name(proof.parts[number].subscript));
        tabular('l', &format!("${name}$:\\\\\n{}%\n", fitted(proof.parts[number])))
    };
    let row = |numbers: Range<usize>| numbers.map(named).collect::<Vec<String>>().join("\\quad\n");
    let rows = proof.rows_of_parts().into_iter().map(row);
    let paragraphs: Vec<String> =
        [fitted(proof.parts[0])].into_iter().chain(legend).chain(rows).collect();
    let minipage = |paragraphs: &[String]| {
        let body: String = paragraphs.join("\\endgraf\\vskip2ex\n");
        let start: String = format!("\\begin{{minipage}}[b]{{{}pt}}", number(width));
        format!("{start}\\centering\\lineskip=.5ex\n{body}%\n\\end{{minipage}}")
    };
    paragraphs.chunks(if may_break { 1 } else { paragraphs.len() }).map(minipage).collect()
}

/// Writes the definitions. A line breaks inside one only if that is too long for any line.
fn legend(proof: &Proof) -> Option<String> {
    let definition = |line: &Phrase| {
        let formula: String = text::math(line);
        if proof.fits_a_line(line) {
            return format!("\\mbox{{${formula}$}}");
        }
        format!("${}$", formula.replace("\\;", "\\;\\allowbreak ").replace(',', ",\\allowbreak "))
    };
    let definitions: Vec<String> = proof.legend.iter().map(definition).collect();
    (!definitions.is_empty()).then(|| format!("where {}", definitions.join(",\\quad\n")))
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
        let line: String = judgement(proof, index);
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
        let line: String = judgement(proof, index);
        format!("{hypothesis}  \\RightLabel{{{name}}}\\{arity}InfC{{${line}$}}\n")
    });
    rules.collect::<String>() + "\\DisplayProof"
}

fn judgement(proof: &Proof, index: usize) -> String {
    let line: String = text::math(&proof.lines[index].phrase());
    if proof.rules[index].is_marked { term::marked(&line) } else { line }
}

/// Writes all that stands beside a rule's bar.
fn label(proof: &Proof, index: usize) -> String {
    let rule = &proof.rules[index];
    let name = rule.label().map(|label| {
        let [name, raised] = typeset::rule_name(label).map(|part| text::math(&part));
        let name =
            if raised.is_empty() { format!("${name}$") } else { format!("${name}^{raised}$") };
        match rule.frame {
            Some(_) => format!("\\textcolor{{level{}}}{{{name}}}", rule.level + 1),
            None => name,
        }
    });
    let definition = (rule.definition.as_ref())
        .map(|it| format!("$\\scriptstyle\\underline{{{}}}$", text::math(it.phrase())));
    // The braces keep a `]` in the label from ending the argument of `\infer`.
    let pointer = (rule.pointer.as_ref())
        .map(|it| format!("\\textcolor{{mark}}{{{}}}", text::text(&it.phrase)));
    [name, definition, pointer].into_iter().flatten().collect::<Vec<String>>().join(" ")
}
