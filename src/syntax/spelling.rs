//! Suggests a known name for a misspelt one.

/// Returns the known name that `word` most likely misspells. Short words are too alike to get a suggestion.
pub fn likely_meant<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let slips = match word.chars().count() {
        3..=5 => 1,
        6..=40 => 2,
        _ => return None,
    };
    let word = word.to_lowercase();
    let near = known
        .into_iter()
        .filter(|name| name.len() >= 3 && name.len().abs_diff(word.len()) <= 2 * slips);
    let distances = near.map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    distances.min().filter(|&(distance, _)| distance <= slips).map(|(_, name)| name)
}
