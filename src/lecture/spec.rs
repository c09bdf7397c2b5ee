//! The words after `lambox` on a block's opening fence.

use crate::reduce::Strategy;
use crate::syntax::{Diagnostic, LogicChoice, SystemChoice, Wanted, parse_type};
use crate::views::{Depth, Figure, Options, View};
use std::sync::Arc;

const KEYS: &str = "view=, step=, to=, still, neal-steps, type=, logic=, recursive, level=, strategy=, fold-below=, wire-types, used-contexts and hint=";

#[derive(Clone, Debug, Default)]
pub struct Spec {
    pub figure: Option<Figure>,
    pub is_exercise: bool,
    pub step: usize,
    /// The last step that is played.
    pub to: Option<usize>,
    pub is_still: bool,
    pub counts_neal: bool,
    pub wanted: Option<Arc<Wanted>>,
    pub strategy: Strategy,
    pub system: SystemChoice,
    pub options: Options,
    pub hint: Option<String>,
}

impl Spec {
    pub fn parse(words: &str) -> Result<Spec, Diagnostic> {
        let mut spec = Spec::default();
        spec.options.folds.depth = Depth::AsNeeded;
        for word in
            shlex::split(words).ok_or(Diagnostic::error("a quotation mark is not closed"))?
        {
            let (key, value) = word.split_once('=').unwrap_or((&word, ""));
            let expected =
                |what: &str| Diagnostic::error(format!("`{key}=` takes {what}, not `{value}`"));
            let number = || value.parse::<u32>().map_err(|_| expected("a number"));
            match key {
                "view" if value == "exercise" => {
                    (spec.figure, spec.is_exercise) = (Some(Figure::One(View::Term)), true)
                }
                "view" => {
                    let known = Figure::ALL.map(|(key, _)| key).join(", ");
                    spec.figure = Some(
                        Figure::named(value)
                            .ok_or_else(|| expected(&format!("{known} or exercise")))?,
                    );
                }
                "step" => spec.step = number()? as usize,
                "to" => spec.to = Some(number()? as usize),
                "still" => spec.is_still = true,
                "neal-steps" => spec.counts_neal = true,
                "type" => {
                    spec.wanted = Some(Arc::new(parse_type(value).map_err(|error| {
                        Diagnostic::error(format!("in `type=`: {}", error.message))
                    })?))
                }
                "logic" => {
                    let logic =
                        LogicChoice::named(value).ok_or_else(|| expected(LogicChoice::KEYS))?;
                    spec.system.logic = Some(logic)
                }
                "recursive" => spec.system.recursive = Some(true),
                "level" => spec.options.focus = Some(number()?),
                "strategy" => {
                    spec.strategy = Strategy::ALL
                        .into_iter()
                        .find(|own| own.key() == value)
                        .ok_or_else(|| expected("level, cbv, cbn or neal"))?
                }
                "fold-below" => spec.options.folds.depth = Depth::Upto(number()?),
                "wire-types" => spec.options.wire_labels = true,
                "used-contexts" => spec.options.full_contexts = false,
                "hint" => spec.hint = Some(value.replace('$', "`")),
                _ => {
                    return Err(Diagnostic::error(format!("`{key}` is not an option of a block"))
                        .hint(format!("there are {KEYS}")));
                }
            }
        }
        Ok(spec)
    }
}
