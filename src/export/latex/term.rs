//! A term as one formula, with a command for each box.

use super::text;
use crate::export::number;
use crate::export::source::FormulaWriter;
use crate::scene::Atom;
use crate::typing::Level;
use crate::views::{Stress, TermMark};

/// A frame takes a dozen of the 255 groups that TeX can nest, so deeper ones are square brackets.
const NESTED_FRAMES: usize = 8;

pub fn formula(marks: &[TermMark]) -> String {
    format!("${}$", math(marks))
}

/// Writes the marks for use inside a formula.
pub fn math(marks: &[TermMark]) -> String {
    LatexFormula.write(marks)
}

struct LatexFormula;

impl FormulaWriter for LatexFormula {
    fn text(&self, atoms: &[Atom]) -> String {
        text::math(atoms) + " "
    }

    fn frame(&self, level: Level, is_dashed: bool, depth: usize, inside: String) -> String {
        match is_dashed {
            _ if depth > NESTED_FRAMES => format!("[^{{{level}}}{inside}]"),
            true => format!("\\lamboxdashedbox{{{level}}}{{${inside}$}}"),
            false => format!("\\lamboxbox{{{level}}}{{${inside}$}}"),
        }
    }

    fn stressed(&self, stress: &Stress, inside: String) -> String {
        match stress {
            Stress::Redex => format!("\\lamboxredex{{cut}}{{${inside}$}}"),
            Stress::Mark(None) => marked(&inside),
            Stress::Mark(Some(label)) => {
                let label: String =
                    format!("\\textcolor{{mark}}{{\\footnotesize {}}}", text::text(label));
                format!("{{\\overbrace{{{}}}^{{\\mbox{{{label}}}}}}}", marked(&inside))
            }
        }
    }

    fn named(&self, name: String, under: String) -> String {
        let rows: String =
            format!("\\hbox{{$\\scriptstyle\\underline{{{name}}}$}}\\hbox{{\\strut${under}$}}");
        format!("\\vbox{{\\offinterlineskip{rows}}}")
    }

    fn stack(&self, lines: Vec<(f64, String)>) -> String {
        let line = |(indent, line): &(f64, String)| match *indent > 0.0 {
            true => format!("\\hspace*{{{}em}}{line}", number(*indent)),
            false => format!("{{}}{line}"),
        };
        let rows = lines.iter().map(line).collect::<Vec<_>>().join("\\\\\\noalign{\\vskip.3ex}\n");
        format!("\\begin{{array}}[t]{{@{{}}l@{{}}}}\n{rows}\n\\end{{array}}")
    }
}

/// Puts a formula on the tint of a mark.
pub fn marked(formula: &str) -> String {
    format!("\\lamboxmark{{mark-tint}}{{${formula}$}}")
}
