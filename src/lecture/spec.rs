//! The words after `lambox` on a block's opening fence.

use crate::reduce::Strategy;
use crate::syntax::{Diagnostic, LogicChoice, SystemChoice, Wanted, parse_type};
use crate::views::rules::{Inference, RuleSet};
use crate::views::{Depth, FigureKind, View, ViewOptions};
use std::sync::Arc;

const KEYS: &str = "view=, step=, to=, still, neal-steps, type=, logic=, recursive, level=, strategy=, fold-below=, wire-types, used-contexts, rules= and hint=";

#[derive(Clone, Debug, Default)]
pub struct BlockOptions {
    pub figure: Option<FigureKind>,
    pub is_exercise: bool,
    pub is_rules: bool,
    /// The names of a system and of some of its rules.
    pub rule_names: Vec<String>,
    pub step: usize,
    /// The last step that is played.
    pub to: Option<usize>,
    pub is_still: bool,
    pub counts_neal: bool,
    pub wanted: Option<Arc<Wanted>>,
    pub strategy: Strategy,
    pub system: SystemChoice,
    pub options: ViewOptions,
    pub hint: Option<String>,
}

impl BlockOptions {
    pub fn parse(words: &str) -> Result<BlockOptions, Diagnostic> {
        let mut spec = BlockOptions::default();
        spec.options.folds.depth = Depth::AsNeeded;
        for word in shlex::split(&words.replace(char::is_whitespace, " "))
            .ok_or(Diagnostic::error("a quotation mark is not closed"))?
        {
            let (key, value) = word.split_once('=').unwrap_or((&word, ""));
            let expected =
                |what: &str| Diagnostic::error(format!("`{key}=` takes {what}, not `{value}`"));
            let number = || value.parse::<u32>().map_err(|_| expected("a number"));
            match key {
                "view" if value == "exercise" => {
                    (spec.figure, spec.is_exercise) = (Some(FigureKind::One(View::Term)), true)
                }
                "view" if value == "rules" => spec.is_rules = true,
                "rules" => spec.rule_names.extend(
                    value.split([',', ' ']).filter(|name| !name.is_empty()).map(String::from),
                ),
                // These systems have rules to show, but cannot type a query.
                "logic" if matches!(value, "neal" | "forall") && words.contains("view=rules") => {
                    spec.rule_names.push(value.into())
                }
                "view" => {
                    let known =
                        FigureKind::all().map(FigureKind::key).collect::<Vec<_>>().join(", ");
                    spec.figure = Some(
                        FigureKind::named(value)
                            .ok_or_else(|| expected(&format!("{known}, rules or exercise")))?,
                    );
                }
                "step" => spec.step = number()? as usize,
                "to" => spec.to = Some(number()? as usize),
                "still" => spec.is_still = true,
                "neal-steps" => spec.counts_neal = true,
                "type" => {
                    spec.wanted = Some(Arc::new(parse_type(value).map_err(|error| {
                        Diagnostic::error(format!(
                            "in `type=`: {}",
                            Diagnostic::from(error).message
                        ))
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
                        .ok_or_else(|| expected("level, cbv, cbn, neal or optimal"))?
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

    /// Returns the rules that its options and the words of its block name. With no system named they are those
    /// of ETAS, and with no rule named they are all of the system's.
    pub fn rules(&self, block: &str) -> Result<Vec<Inference>, Diagnostic> {
        let words =
            block.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
        let mut names: Vec<&str> =
            self.rule_names.iter().map(String::as_str).chain(words).collect();
        let system =
            |name: &str| RuleSet::ALL.into_iter().find(|set| set.key.eq_ignore_ascii_case(name));
        let named =
            names.iter().copied().chain(self.system.logic.map(LogicChoice::key)).find_map(system);
        let set = named.unwrap_or(RuleSet::ALL[0]);
        names.retain(|name| !set.key.eq_ignore_ascii_case(name));
        let rule = |name: &&str| {
            set.rules.iter().copied().find(|rule| rule.name == *name).ok_or_else(|| {
                let rules: Vec<&str> = set.rules.iter().map(|rule| rule.name).collect();
                Diagnostic::error(format!("{} has no rule `{name}`", set.title))
                    .hint(format!("its rules are {}", rules.join(", ")))
                    .hint(format!("the systems are {}", RuleSet::ALL.map(|set| set.key).join(", ")))
            })
        };
        if names.is_empty() { Ok(set.rules.into()) } else { names.iter().map(rule).collect() }
    }
}
