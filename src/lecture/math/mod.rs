//! The formulae of a lecture. RaTeX reads and lays out KaTeX's LaTeX, and its output joins the
//! scene.

mod draw;
mod macros;
mod source;
mod trees;

pub use macros::Macros;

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

pub struct TypesetFormula {
    /// There is no run if the formula only defines commands.
    pub run: Option<TextRun>,
    pub warning: Option<Diagnostic>,
}

/// Typesets a formula, and adds what it defines to `macros`. An error's span counts from the start
/// of `latex`.
pub fn typeset(
    latex: &str,
    is_display: bool,
    macros: &mut Macros,
) -> Result<TypesetFormula, Diagnostic> {
    if latex.len() > LONGEST_FORMULA {
        return Err(FormulaFault::TooLong(LONGEST_FORMULA).into());
    }
    let rest = macros.learn(&source::without_comments(latex))?;
    if rest.trim().is_empty() {
        return Ok(TypesetFormula { run: None, warning: None });
    }
    let parse = |text: &str| {
        let whole = format!("{}{text}", macros.preamble());
        ratex_parser::Parser::new(&whole).parse().map_err(|error| explained(&error, &whole, latex))
    };
    let (nodes, warning): (Vec<ParseNode>, _) = match parse(&trees::expanded(&rest)?) {
        Ok(nodes) => (nodes, None),
        Err(error) => match parse(&source::forgiven(&rest)) {
            Ok(nodes) => (nodes, Some(FormulaFault::Forgiven(error).into())),
            Err(_) => return Err(error),
        },
    };
    let style = if is_display { MathStyle::Display } else { MathStyle::Text };
    let metrics = draw::fallback_metrics(macros.preamble().chars().chain(latex.chars()));
    let laid_out = layout_with_fallback_metrics(
        &nodes,
        &LayoutOptions { style, ..LayoutOptions::default() },
        metrics.into(),
    );
    validate_layout(&laid_out).map_err(|why| FormulaFault::TooLarge(why.to_string()))?;
    let (inset, letters) = draw::inset(&to_display_list(&laid_out));
    let run = TextRun {
        scale: SCALE,
        inset: Some(inset.into()),
        ..TextRun::new(letters, Face::Math, Paint::Ink)
    };
    Ok(TypesetFormula { run: Some(run), warning })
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
