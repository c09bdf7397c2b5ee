//! What can be wrong with a request for a figure.

use crate::syntax::{Diagnostic, Hint, Severity, counted, likely_meant};

#[derive(Clone, Debug, PartialEq)]
pub enum FigureFault {
    UnknownKey {
        name: String,
        known: Vec<&'static str>,
    },
    BadValue {
        key: &'static str,
        value: String,
        expected: String,
    },
    BadType(String),
    NoSuchNode(usize),
    BadLiterals,
    /// Optimal reduction does not change the view of this name.
    UnchangedView(&'static str),
    /// The strategy that was asked for cannot start, so another is used. Each is named by its phrase.
    OtherStrategy {
        asked: &'static str,
        used: &'static str,
    },
    /// The query has no steps of NEAL, for this reason.
    NoNealSteps(String),
    NoStep {
        step: usize,
        last: usize,
    },
    NoPtStep {
        step: usize,
        first: usize,
        last: usize,
    },
    NoDetour {
        position: usize,
    },
    /// A chart of the whole reduction has only this many steps of it.
    CutShort(usize),
    OverlaysOutsideLatex,
    WholeFrame,
    NoSequenceOfView(&'static str),
    NoSequenceInFormat(&'static str),
    TooManySteps {
        count: usize,
        most: usize,
    },
    /// A step after the first has no picture, for this reason.
    NoLaterPicture(Diagnostic),
    TooLarge(String),
    ScaledDown {
        points: f64,
        may_fold_more: bool,
    },
}

impl FigureFault {
    /// Whether a released lambox presented a lecture with this fault. Such a lecture must still open.
    pub fn is_pardoned_on_slides(&self) -> bool {
        matches!(self, Self::NoPtStep { .. } | Self::NoNealSteps(_))
    }
}

impl From<FigureFault> for Diagnostic {
    fn from(fault: FigureFault) -> Self {
        use FigureFault::*;
        let error = Diagnostic::error;
        let warning = |message: String| Diagnostic::new(Severity::Warning, message);
        let limit = |message: String| Diagnostic::new(Severity::Limit, message);
        let with_key = |advice: &'static str, key: &'static str| Hint::WithKey { advice, key };
        match fault {
            UnknownKey { name, known } => error(format!("`{name}` is not an option of a figure"))
                .hint(match likely_meant(&name, known.iter().copied()) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("there are {}", known.join(", ")),
                }),
            BadValue { key, value, expected } => {
                error(format!("`{key}` takes {expected}, not `{value}`"))
            }
            BadType(why) => error(format!("in the wanted type: {why}")),
            NoSuchNode(index) => {
                error(format!("a fold names node {index}, which the query does not have"))
            }
            BadLiterals => error("these values of PT's literals give no typing".into())
                .hint("they are for a plain λ-term in ETAS, and must meet the constraints of PT"),
            UnchangedView(view) => {
                error(format!("optimal reduction does not change the {view} view"))
                    .hint("it rewrites the sharing graph, which the view `sharing` shows")
            }
            OtherStrategy { asked, used } => {
                warning(format!("{asked} cannot start from this query, so the strategy is {used}"))
            }
            NoNealSteps(why) => error(why).hint("count the steps of the λ-term alone"),
            NoStep { step, last } => {
                error(format!("the reduction has no step {step}: its steps go from 0 to {last}"))
                    .hint(with_key("you can also count each step of NEAL", "neal-steps"))
            }
            NoPtStep { step, first, last } => {
                error(format!("PT has no step {step}: its steps go from {first} to {last}"))
                    .hint("with no step, the figure is the principal typing")
            }
            NoDetour { position } => error(format!(
                "the detour at position {position} names no redex that can fire there"
            )),
            CutShort(count) => warning(format!(
                "the figure has only the first {} of the reduction",
                counted(count, "step")
            )),
            OverlaysOutsideLatex => {
                error("overlays are for Beamer".into()).hint("write them to a .tex file")
            }
            WholeFrame => Diagnostic::new(Severity::Note, "the fragment is a whole Beamer frame")
                .hint(with_key("you can have overlays inside a frame of your own", "overlays")),
            NoSequenceOfView(view) => {
                error(format!("the {view} view cannot be exported as a sequence"))
                    .hint("a sequence takes a term, a net, a derivation or the boxes")
            }
            NoSequenceInFormat(extension) => {
                error(format!("a sequence cannot be written as .{extension}"))
                    .hint("it goes to .svg, .pdf, .png, .tex and .typ")
            }
            TooManySteps { count, most } => {
                limit(format!("the export has {count} steps, which passes the limit of {most}"))
                    .hint(with_key("export one step, or the first few", "max-steps"))
            }
            NoLaterPicture(why) => why.hint(with_key("leave out the later steps", "max-steps")),
            TooLarge(what) => limit(format!("the picture passes the limit of {what}"))
                .hint(with_key("fold its deeper boxes", "fold-below")),
            ScaledDown { points, may_fold_more } => warning(format!(
                "the figure is scaled to fit, which leaves its text at {points:.1}pt"
            ))
            .hint(match may_fold_more {
                true => with_key("give it more room, or let it fold", "fold"),
                false => "give it more room".into(),
            }),
        }
    }
}
