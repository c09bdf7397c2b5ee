//! The formulae of a lecture. RaTeX reads and lays out KaTeX's LaTeX, and its output joins the
//! scene.

mod definition;
mod draw;
mod macros;
pub mod source;
mod trees;

pub use macros::{Macros, Remainder};
pub use trees::starts_tree;

use crate::scene::{Face, Paint};
use crate::syntax::{Diagnostic, Span};
use crate::views::TextRun;
use crate::wording::FormulaFault;
use ratex_layout::{LayoutOptions, layout_with_fallback_metrics, to_display_list, validate_layout};
use ratex_parser::{ParseError, ParseNode};
use ratex_types::math_style::MathStyle;

/// Formulae are enlarged by this much, as Computer Modern looks small beside the text.
const SCALE: f64 = 1.16;
const LONGEST_FORMULA: usize = 20_000;

#[derive(Default)]
pub struct TypesetFormula {
    /// A line may break between two runs. There is none if the formula is empty.
    pub runs: Vec<TextRun>,
    pub warnings: Vec<Diagnostic>,
}

/// Typesets `latex`, which is what is left of the formula `written` without its definitions. A span in
/// the result counts from the start of `written`.
pub fn typeset(
    latex: &str,
    written: &str,
    is_display: bool,
    macros: &Macros,
) -> Result<TypesetFormula, Diagnostic> {
    if latex.len() > LONGEST_FORMULA {
        return Err(FormulaFault::TooLong(LONGEST_FORMULA).into());
    }
    let mut formula = TypesetFormula::default();
    let style: MathStyle = if is_display { MathStyle::Display } else { MathStyle::Text };
    for part in parts(latex).into_iter().filter(|part| !part.trim().is_empty()) {
        let early: String = macros.expanded(part)?;
        let run = |text: &str| run_of(text, written, style, macros);
        let run: TextRun = match run(&trees::expanded(&early)?) {
            Ok(run) => run,
            Err(error) => {
                let run: TextRun = run(&source::forgiven(&early)).map_err(|_| error.clone())?;
                formula.warnings.push(FormulaFault::Forgiven(error).into());
                run
            }
        };
        if !formula.runs.is_empty() {
            formula.runs.push(TextRun::new("      ", Face::Text, Paint::Ink));
        }
        formula.runs.push(run);
    }
    Ok(formula)
}

/// Lists the rules of an environment `mathpar`, or else the one formula.
fn parts(latex: &str) -> Vec<&str> {
    match source::environment(latex.trim()) {
        Some(("mathpar", inside, "")) => {
            let rows = inside.split("\n\n").flat_map(|row| source::split_at_top(row, "\\\\"));
            rows.flat_map(|row| source::split_at_top(row, "\\and")).collect()
        }
        _ => vec![latex],
    }
}

fn run_of(
    latex: &str,
    written: &str,
    style: MathStyle,
    macros: &Macros,
) -> Result<TextRun, Diagnostic> {
    let preamble: String =
        macros.preamble(latex, |body| trees::expanded(&macros.expanded(body)?))?;
    let (whole, is_double) = trees::without_double_lines(&(preamble + latex));
    let parsed = ratex_parser::Parser::new(&whole).parse();
    let nodes: Vec<ParseNode> = parsed.map_err(|error| explained(&error, &whole, written))?;
    let laid_out = layout_with_fallback_metrics(
        &nodes,
        &LayoutOptions { style, ..LayoutOptions::default() },
        draw::fallback_metrics(whole.chars()).into(),
    );
    validate_layout(&laid_out).map_err(|why| FormulaFault::TooLarge(why.to_string()))?;
    let (inset, letters) = draw::inset(&to_display_list(&laid_out), &is_double);
    let run = TextRun::new(letters, Face::Math, Paint::Ink);
    Ok(TextRun { scale: SCALE, inset: Some(inset.into()), ..run })
}

/// Turns a parse error in `whole` into a diagnostic that points into `latex`, at the same token if
/// it can be found there.
fn explained(error: &ParseError, whole: &str, latex: &str) -> Diagnostic {
    let fault = match error.message.strip_prefix("Undefined control sequence: ") {
        Some(command) => FormulaFault::UnknownCommand(command.into()),
        None => FormulaFault::Unreadable(error.message.clone()),
    };
    let place = error.loc.as_ref().and_then(|own| {
        let token = whole.get(own.start..own.end)?.trim();
        if token.is_empty() {
            return None;
        }
        // If the token occurs several times, count its occurrences from the end.
        let later = whole[own.end..].matches(token).count();
        let (start, _) = latex.rmatch_indices(token).nth(later)?;
        Some(Span::new(start, start + token.len()))
    });
    Diagnostic::from(fault).at(place.unwrap_or(Span::new(0, latex.len())), "")
}
