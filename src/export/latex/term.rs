//! A term as one formula, with a command for each box.

use super::text;
use crate::export::number;
use crate::export::source::fold_marks;
use crate::typing::Level;
use crate::views::TermMark;

/// A frame takes a dozen of the 255 groups that TeX can nest, so deeper ones are square brackets.
const NESTED_FRAMES: usize = 8;

pub fn formula(marks: &[TermMark]) -> String {
    format!("${}$", math(marks))
}

/// Writes the marks for use inside a formula.
pub fn math(marks: &[TermMark]) -> String {
    let frame = |level: Level, is_dashed: bool, depth: usize, inside: String| match is_dashed {
        _ if depth > NESTED_FRAMES => format!("[^{{{level}}}{inside}]"),
        true => format!("\\lamboxdashedbox{{{level}}}{{${inside}$}}"),
        false => format!("\\lamboxbox{{{level}}}{{${inside}$}}"),
    };
    let stack = |lines: Vec<(f64, String)>| {
        let line = |(indent, line): &(f64, String)| match *indent > 0.0 {
            true => format!("\\hspace*{{{}em}}{line}", number(*indent)),
            false => format!("{{}}{line}"),
        };
        let rows = lines.iter().map(line).collect::<Vec<_>>().join("\\\\\\noalign{\\vskip.3ex}\n");
        format!("\\begin{{array}}[t]{{@{{}}l@{{}}}}\n{rows}\n\\end{{array}}")
    };
    let labelled = |name: String, under: String| {
        format!(
            "\\vbox{{\\offinterlineskip\\hbox{{$\\scriptstyle\\underline{{{name}}}$}}\\hbox{{\\strut${under}$}}}}"
        )
    };
    fold_marks(marks, |phrase| text::math(phrase) + " ", frame, labelled, stack)
}
