//! Pandoc's attributes, such as those in `{.column #left width="40%"}`.

use super::draft::TextStyle;

/// A span of one of these classes is coloured.
const STRESSING_CLASSES: [&str; 7] =
    ["alert", "mark", "red", "blue", "green", "italic", "structure"];

/// Whether what stands between two braces is attributes, and not a set or a substitution.
pub fn are_attributes(inside: &str) -> bool {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "-_:.".contains(c))
    };
    let is_attribute = |word: &String| match word.split_once('=') {
        Some((key, _)) => is_name(key) && key.len() > 1,
        None => word == "-" || word.strip_prefix(['.', '#']).is_some_and(is_name),
    };
    // To a shell, `#` would start a comment.
    let words: Vec<String> = shlex::split(&inside.replace('#', ".")).unwrap_or_default();
    !words.is_empty() && words.iter().all(is_attribute)
}

/// Whether attributes, or the one word that may stand for them after a `:::`, have a class.
pub fn has_class(attributes: &str, class: &str) -> bool {
    attributes.split([' ', '{', '}']).any(|word| word.trim_start_matches('.') == class)
}

pub fn style_of(attributes: &str) -> Option<TextStyle> {
    let is_stressed: bool = STRESSING_CLASSES.iter().any(|class| has_class(attributes, class));
    let strong: Option<TextStyle> = has_class(attributes, "bold").then_some(TextStyle::Strong);
    strong.or(is_stressed.then_some(TextStyle::Coloured))
}

/// Reads the share of the width that attributes ask for.
pub fn width_share(attributes: &str) -> Option<f64> {
    let value: &str = attributes.split_once("width=")?.1.trim_start_matches(['"', '\'', '“', '”']);
    let percent: f64 = value.split_once('%')?.0.parse().ok()?;
    (5.0..=100.0).contains(&percent).then_some(percent / 100.0)
}
