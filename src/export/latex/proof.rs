//! Derivations for ebproof or bussproofs. Both take a rule after its premises.

use super::{LONGEST_SIDE, define_colours, document, text};
use crate::export::notation::proof_paints;
use crate::export::{Settings, too_large};
use crate::scene::typeset;
use crate::syntax::{Diagnostic, Modality};
use crate::typing::Level;
use crate::views::{Part, Proof};
use kurbo::Size;

/// TeX sets a tree at most this much larger than our picture of it, which packs by contour.
const GROWTH: Size = Size::new(1.0, 0.72);
const MOST_RULES: usize = 1_200;
/// A frame takes a dozen of the 255 groups that TeX can nest, so deeper boxes go without.
const FRAMED_LEVELS: Level = 8;
const BUSSPROOFS_ARITIES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];
const FRAME: &str = "\\providecommand{\\lamboxframe}[2]{\\fcolorbox{level#1}{tint#1}{\\raisebox{\\depth}[\\dimexpr\\totalheight+3pt\\relax]{\\color{ink}#2}}}\n";

/// For a `§` box. The dashes are leaders, so that they need no package.
const DASHED_FRAME: &str = r"\providecommand{\lamboxdashed}[2]{{%
  \setbox0=\hbox{\colorbox{tint#1}{\raisebox{\depth}[\dimexpr\totalheight+3pt\relax]{\color{ink}#2}}}%
  \setbox2=\hbox to\wd0{\xleaders\hbox{\kern1pt\vrule width3pt height.4pt\kern1pt}\hfil}%
  \setbox4=\vbox to\dimexpr\ht0+\dp0{\xleaders\vbox{\kern1pt\hrule width.4pt height3pt\kern1pt}\vfil}%
    \rlap{\copy0}\color{level#1}%
  \lower\dimexpr\dp0+.4pt\relax\vbox{\offinterlineskip\copy2\hbox to\wd0{\copy4\hfil\copy4}\copy2}}}
";

pub fn write_proofs(
    proofs: &[Proof],
    size: Size,
    settings: &Settings,
) -> Result<Vec<u8>, Diagnostic> {
    let size = Size::new(size.width * GROWTH.width, size.height * GROWTH.height);
    if size.max_side() > LONGEST_SIDE || proofs.iter().any(|proof| proof.rules.len() > MOST_RULES) {
        return Err(too_large("TeX's largest dimension").hint("or export a PDF and include that"));
    }
    let rules = || proofs.iter().flat_map(|proof| &proof.rules);
    if settings.bussproofs && rules().any(|rule| rule.premises.len() > BUSSPROOFS_ARITIES.len()) {
        return Err(
            too_large("five premises to a rule in bussproofs").hint("or export it for ebproof")
        );
    }
    let figures: Vec<String> = proofs.iter().map(|proof| figure(proof, settings)).collect();
    let colours = define_colours(proof_paints(proofs), settings.theme);
    let has_dashes = rules().any(|rule| rule.frame == Some(Modality::Paragraph));
    let frames = [FRAME, if has_dashes { DASHED_FRAME } else { "" }].concat();
    Ok(match settings.bussproofs {
        true => document("\\usepackage{bussproofs}", &colours, &figures, size, settings),
        false => document("\\usepackage{ebproof}", &(colours + &frames), &figures, size, settings),
    })
}

fn figure(proof: &Proof, settings: &Settings) -> String {
    let set = |part: Part| {
        if settings.bussproofs { bussproofs(proof, part) } else { ebproof(proof, part) }
    };
    let tree = set(proof.parts[0]);
    let others = proof.parts.iter().enumerate().skip(1).map(|(number, &part)| {
        let name = text::math(&Part::name(number));
        format!(
            "\\\\[2ex]\n\\begin{{tabular}}{{@{{}}l@{{}}}}${name}$:\\\\\n{}\n\\end{{tabular}}",
            set(part)
        )
    });
    let others: String = others.collect();
    let title = Some(settings.title.trim())
        .filter(|title| !title.is_empty())
        .map(|title| format!("{{}}{}\\\\[2ex]\n", text::words(title)));
    let legend: Vec<String> =
        proof.legend.iter().map(|line| format!("${}$", text::math(line))).collect();
    let legend = (!legend.is_empty())
        .then(|| format!("\\\\\n\\rule{{0pt}}{{4ex}}where {}", legend.join(",\\\\\n")));
    format!(
        "{{\\color{{ink}}\\begin{{tabular}}[b]{{@{{}}c@{{}}}}\n{}{tree}{}{others}\n\\end{{tabular}}}}",
        title.unwrap_or_default(),
        legend.unwrap_or_default()
    )
}

fn ebproof(proof: &Proof, part: Part) -> String {
    let frame = part.frame.filter(|_| proof.rules[part.root].level <= FRAMED_LEVELS);
    // Each rule is met before its premises and after them, and knows the frame that it fills.
    let (mut tree, mut pending) =
        (String::from("\\begin{prooftree}\n"), vec![(part.root, false, frame)]);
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
            let frames = |premise: usize| {
                rule.frame
                    .filter(|_| rule.level < FRAMED_LEVELS && premise + 1 == rule.premises.end)
            };
            pending.extend(
                rule.premises.clone().rev().map(|premise| (premise, false, frames(premise))),
            );
            continue;
        }
        let line = text::math(&proof.lines[index].text);
        if let Some(elision) = &rule.elision {
            write(&format!("\\hypo{{{}}}", text::math(&elision.text())));
        }
        if !rule.is_bare() {
            let count = rule.premises.len().max(rule.elision.is_some().into());
            let count = if count > 9 { format!("{{{count}}}") } else { count.to_string() };
            write(&format!("\\infer{count}[{}]{{{line}}}", label(proof, index)));
        }
        frame.is_some().then(|| write("\\end{prooftree}}}"));
    }
    tree + "\\end{prooftree}"
}

fn bussproofs(proof: &Proof, part: Part) -> String {
    let rules = proof.postorder(part).into_iter().map(|index| {
        let rule = &proof.rules[index];
        let elided = rule.elision.as_ref().map(|own| format!("${}$", text::math(&own.text())));
        let (hypothesis, arity) = match rule.premises.len() {
            0 => (format!("  \\AxiomC{{{}}}\n", elided.unwrap_or_default()), "Unary"),
            count => (String::new(), BUSSPROOFS_ARITIES[count - 1]),
        };
        if rule.is_bare() {
            return hypothesis;
        }
        format!(
            "{hypothesis}  \\RightLabel{{{}}}\\{arity}InfC{{${}$}}\n",
            label(proof, index),
            text::math(&proof.lines[index].text)
        )
    });
    rules.collect::<String>() + "\\DisplayProof"
}

fn label(proof: &Proof, index: usize) -> String {
    let rule = &proof.rules[index];
    let Some(label) = rule.label() else { return String::new() };
    let (name, raised) = label
        .split_once('^')
        .map_or((label, String::new()), |(name, raised)| (name, format!("^{raised}")));
    let name = format!("${}{raised}$", text::math(&typeset::formula(name)));
    if rule.frame.is_some() {
        format!("\\textcolor{{level{}}}{{{name}}}", rule.level + 1)
    } else {
        name
    }
}
