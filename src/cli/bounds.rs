//! `lambox reduce --bounds`.

use crate::reduce::{BoundsTally, Inequality, Magnitude};
use serde_json::{Value, json};
use std::io::{Result, Write};

fn tower(magnitude: Magnitude) -> String {
    magnitude.text(|above| format!("^{above}"))
}

/// A bound is a number while it is exact, and else the text of its tower.
pub fn value(tally: &BoundsTally) -> Value {
    let number = |own: Magnitude| {
        own.exact().map_or_else(|| json!(ascii(&tower(own))), |exact| json!(exact))
    };
    let bounds = tally.bounds().map(|own| json!({ "size": own.size.0, "f": number(own.size.1), "steps": own.steps.0, "g": number(own.steps.1) }));
    bounds.collect()
}

pub fn write(tally: &BoundsTally, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "  bounds, with n = {}:", tally.length())?;
    for (level, bound) in tally.bounds().enumerate() {
        let against = |(measured, most): (usize, Magnitude), function: char| {
            format!(
                "{measured} ≤ {function}_{level}(n) {}{}",
                if most.exact().is_some() { "= " } else { "" },
                tower(most)
            )
        };
        writeln!(
            out,
            "    up to level {level}: size {}; steps {}",
            against(bound.size, 'f'),
            against(bound.steps, 'g')
        )?;
    }
    Ok(())
}

/// Writes the inequalities of one step, from level 0 on.
pub fn inequality_texts(inequalities: &[Inequality]) -> Vec<String> {
    inequalities
        .iter()
        .map(|own| {
            own.text() + if own.holds() { "" } else { " (fails, as the step has moved a level)" }
        })
        .collect()
}

pub fn ascii(text: &str) -> String {
    text.replace('≈', "about").replace('…', "...").replace('≤', "<=").replace('·', "*")
}
