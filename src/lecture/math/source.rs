//! Reads and repairs the text of a formula, before RaTeX parses it.

/// Splits off the command or the single character that a text starts with.
pub fn token(text: &str) -> Option<(&str, &str)> {
    let first = text.chars().next()?;
    let after = &text[first.len_utf8()..];
    let length: usize = match (first, after.chars().next()) {
        ('\\', Some(next)) if !next.is_ascii_alphabetic() => next.len_utf8(),
        ('\\', _) => after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()),
        _ => 0,
    };
    Some(text.split_at(first.len_utf8() + length))
}

pub fn tokens(text: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(token(text), |(_, rest)| token(rest)).map(|(word, _)| word)
}

/// Splits off a command's argument: what is between braces, or else one token.
pub fn argument(text: &str) -> Option<(&str, &str)> {
    let text: &str = text.trim_start();
    if text.starts_with(['{', '}']) { group(text, BRACES) } else { token(text) }
}

/// Splits off the environment that a text starts with. Returns its name, its contents and the rest.
pub fn environment(text: &str) -> Option<(&str, &str, &str)> {
    let (name, inside) = group(text.strip_prefix("\\begin")?, BRACES)?;
    let mut rest: &str = inside;
    let mut depth: usize = 0;
    while let Some((word, after)) = token(rest) {
        let named = || group(after, BRACES).filter(|(other, _)| *other == name);
        match word {
            "\\begin" if named().is_some() => depth += 1,
            "\\end" if let Some((_, after)) = named() => match depth.checked_sub(1) {
                Some(outer) => depth = outer,
                None => return Some((name, &inside[..inside.len() - rest.len()], after)),
            },
            _ => {}
        }
        rest = after;
    }
    None
}

/// Splits a text at each `separator` that is in no braces and no environment.
pub fn split_at_top<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let mut parts: Vec<&str> = Vec::new();
    let [mut start, mut end]: [usize; 2] = [0; 2];
    let mut depth: isize = 0;
    for word in tokens(text) {
        if word == separator && depth == 0 {
            parts.push(&text[start..end]);
            start = end + word.len();
        }
        end += word.len();
        depth += isize::from(matches!(word, "{" | "\\begin"))
            - isize::from(matches!(word, "}" | "\\end"));
    }
    parts.push(&text[start..]);
    parts
}

/// Splits off what stands between `open` and its `close`, if the text starts with that after any
/// spaces.
pub fn group<'a>(text: &'a str, [open, close]: [&str; 2]) -> Option<(&'a str, &'a str)> {
    let inside = text.trim_start().strip_prefix(open)?;
    let (mut rest, mut depth) = (inside, 0_usize);
    while let Some((word, after)) = token(rest) {
        match word {
            _ if word == close && depth == 0 => {
                return Some((&inside[..inside.len() - rest.len()], after));
            }
            "{" => depth += 1,
            "}" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        rest = after;
    }
    None
}

pub const BRACES: [&str; 2] = ["{", "}"];
pub const BRACKETS: [&str; 2] = ["[", "]"];

/// Removes comments. A `%` starts one only in a line that has another line after it. Otherwise it
/// would silently swallow the end of a formula such as `50% + x`.
pub fn without_comments(latex: &str) -> String {
    let (mut kept, mut rest) = (String::new(), latex);
    while let Some((word, after)) = token(rest) {
        rest = after;
        match (word, after.split_once('\n')) {
            ("%", Some((_, next_line))) => rest = next_line,
            ("%", None) => kept += "\\%",
            _ => kept += word,
        }
    }
    kept
}

/// Rewrites what LaTeX refuses and version 1 of the lecture format took: `#`, `&` and `$` as
/// themselves, anything in `\text`, a `\left` with no `\right`, and a script that is doubled or
/// empty.
pub fn forgiven(latex: &str) -> String {
    let (mut mended, mut rest) = (String::new(), latex);
    while let Some((word, after)) = token(rest) {
        rest = after;
        let words = after.strip_prefix('{').and_then(|inside| inside.split_once('}'));
        match (word, words) {
            ("\\text" | "\\mathrm" | "\\mathit" | "\\mathsf", Some((words, after))) => {
                let escape = |c: char| {
                    if "\\{#&$^_".contains(c) {
                        format!("\\char{} ", u32::from(c))
                    } else {
                        c.into()
                    }
                };
                mended += &format!("{word}{{{}}}", words.chars().map(escape).collect::<String>());
                rest = after;
            }
            ("\\left" | "\\right", _) => {}
            ("#" | "&" | "$", _) => mended += &format!("\\{word}"),
            ("^" | "_", _) => {
                let is_empty = after.trim_start().is_empty()
                    || after.trim_start().starts_with(['}', '^', '_']);
                mended += &format!("{{}}{word}{}", if is_empty { "{}" } else { "" });
            }
            _ => mended += word,
        }
    }
    mended
}
