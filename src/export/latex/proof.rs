//! Derivations for ebproof or bussproofs. Both take a rule after its premises.

use super::{LONGEST_SIDE, define_colours, document, text};
use crate::export::notation::proof_paints;
use crate::export::{Settings, too_large};
use crate::syntax::Diagnostic;
use crate::typing::{Level, Rule};
use crate::views::Proof;
use kurbo::Size;

/// TeX sets a tree at most this much larger than our picture of it, which packs by contour.
const GROWTH: Size = Size::new(1.0, 0.72);
const MOST_RULES: usize = 1_200;
/// A frame takes a dozen of the 255 groups that TeX can nest, so deeper boxes go without.
const FRAMED_LEVELS: Level = 8;
const FRAME: &str = "\\providecommand{\\lamboxframe}[2]{\\fcolorbox{level#1}{tint#1}{\\raisebox{\\depth}{\\color{ink}#2}}}\n";

pub fn write_proofs(
    proofs: &[Proof],
    size: Size,
    settings: &Settings,
) -> Result<Vec<u8>, Diagnostic> {
    let size = Size::new(size.width * GROWTH.width, size.height * GROWTH.height);
    if size.max_side() > LONGEST_SIDE || proofs.iter().any(|proof| proof.rules.len() > MOST_RULES) {
        return Err(too_large("TeX's largest dimension").hint("or export a PDF and include that"));
    }
    let figures: Vec<String> = proofs.iter().map(|proof| figure(proof, settings)).collect();
    let colours = define_colours(proof_paints(proofs), settings.theme);
    Ok(match settings.bussproofs {
        true => document("\\usepackage{bussproofs}", &colours, &figures, size, settings),
        false => document("\\usepackage{ebproof}", &(colours + FRAME), &figures, size, settings),
    })
}

fn figure(proof: &Proof, settings: &Settings) -> String {
    let tree = if settings.bussproofs { bussproofs(proof) } else { ebproof(proof) };
    let title = Some(settings.title.trim())
        .filter(|title| !title.is_empty())
        .map(|title| format!("{{}}{}\\\\[2ex]\n", text::words(title)));
    let legend: Vec<String> =
        proof.legend.iter().map(|line| format!("${}$", text::math(line))).collect();
    let legend = (!legend.is_empty())
        .then(|| format!("\\\\\n\\rule{{0pt}}{{4ex}}where {}", legend.join(",\\\\\n")));
    format!(
        "{{\\color{{ink}}\\begin{{tabular}}[b]{{@{{}}c@{{}}}}\n{}{tree}{}\n\\end{{tabular}}}}",
        title.unwrap_or_default(),
        legend.unwrap_or_default()
    )
}

fn ebproof(proof: &Proof) -> String {
    let is_framed = |index: usize| {
        let rule = &proof.rules[index];
        rule.judgement.rule == Rule::Promotion
            && rule.judgement.level < FRAMED_LEVELS
            && !rule.folded
    };
    let (mut tree, mut pending) = (String::from("\\begin{prooftree}\n"), vec![(0, false)]);
    while let Some((index, has_premises)) = pending.pop() {
        let rule = &proof.rules[index];
        let level = rule.judgement.level;
        let indent = "  ".repeat(1 + level.min(FRAMED_LEVELS) as usize);
        let mut write = |line: &str| tree += &format!("{indent}{line}\n");
        if !has_premises {
            is_framed(index).then(|| {
                write(&format!("\\hypo{{\\lamboxframe{{{}}}{{\\begin{{prooftree}}", level + 1))
            });
            pending.push((index, true));
            pending.extend(rule.premises.clone().rev().map(|premise| (premise, false)));
            continue;
        }
        is_framed(index).then(|| write("\\end{prooftree}}}"));
        rule.folded.then(|| write("\\hypo{\\vdots}"));
        let count = rule.premises.len().max(rule.folded.into());
        write(&format!(
            "\\infer{count}[{}]{{{}}}",
            label(proof, index),
            text::math(&proof.lines[index].text())
        ));
    }
    tree + "\\end{prooftree}"
}

fn bussproofs(proof: &Proof) -> String {
    let rules = proof.postorder().into_iter().map(|index| {
        let rule = &proof.rules[index];
        let (hypothesis, arity) = match rule.premises.len() {
            0 if rule.folded => ("  \\AxiomC{$\\vdots$}\n", "Unary"),
            0 => ("  \\AxiomC{}\n", "Unary"),
            1 => ("", "Unary"),
            _ => ("", "Binary"),
        };
        format!(
            "{hypothesis}  \\RightLabel{{{}}}\\{arity}InfC{{${}$}}\n",
            label(proof, index),
            text::math(&proof.lines[index].text())
        )
    });
    rules.collect::<String>() + "\\DisplayProof"
}

fn label(proof: &Proof, index: usize) -> String {
    let judgement = &proof.rules[index].judgement;
    match judgement.rule {
        Rule::Promotion => format!("\\textcolor{{level{}}}{{$!$}}", judgement.level + 1),
        rule => format!("${}$", rule.name()),
    }
}
