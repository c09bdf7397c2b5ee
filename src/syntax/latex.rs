//! The LaTeX that comes with a term copied from the source of a paper.

use super::Names;
use super::token::{Fault, Token};
use super::words::{decorations, intern_word, starts_name};

/// Macros that wrap a name or a numeral.
const WRAPPERS: &str = "mathit mathrm mathsf mathtt mathbf text textit textrm textsf texttt operatorname underline overline bar";
const SIZES: &str = "left right big Big bigg Bigg bigl Bigl bigr Bigr";
const SPACES: &str = "quad qquad enspace thinspace";
const DOTS: &str = "cdot ldotp to rightarrow Rightarrow mapsto longrightarrow";
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa - mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// Whether a text is LaTeX. Elsewhere `\alpha` and `\to` bind variables of those names.
pub fn is_latex(text: &str) -> bool {
    let mut code = text.lines().filter_map(|line| line.split("--").next()?.split('#').next());
    code.any(|line| {
        line.contains("\\multimap")
            || line.match_indices("\\lambda").any(|(start, _)| starts_lambda(&line[start..]))
    })
}

/// `\lambda x.` is LaTeX, while `\lambda.` binds a variable of that name.
fn starts_lambda(rest: &str) -> bool {
    let after = rest.strip_prefix("\\lambda").unwrap_or_default();
    after.starts_with(['\\', '{', '}', '~'])
        || (after.starts_with(char::is_whitespace)
            && after.trim_start().starts_with(|c| c == '\\' || c == '{' || starts_name(c)))
}

/// What stands at the start of `rest`, with its length. No token is spacing.
pub fn markup(rest: &str, names: &mut Names) -> Option<(Option<Token>, usize)> {
    let Some(after) = rest.strip_prefix('\\') else {
        return match rest.chars().next()? {
            '~' | '&' => Some((None, 1)),
            '{' if rest.starts_with("{}") || rest.starts_with("{.}") => {
                Some((rest.starts_with("{.").then_some(Token::Dot), rest.find('}')? + 1))
            }
            '{' if rest.starts_with("{\\lambda}") => {
                Some((Some(Token::Lambda), "{\\lambda}".len()))
            }
            '{' if rest.starts_with("{!}") => Some((Some(Token::Bang), 3)),
            '{' if !rest.starts_with("{-") => {
                word_in_braces(rest, names).map(|(token, length)| (Some(token), length))
            }
            _ => None,
        };
    };
    let word = &after[..after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())];
    let (length, is_in) = (1 + word.len(), |list: &str| list.split(' ').any(|own| own == word));
    let greek = ('α'..='ω')
        .zip(GREEK.split(' '))
        .find(|(_, name)| *name == word || Some(*name) == word.strip_prefix("var"));
    // Before a dot, these are a λ and its variable.
    let binds = matches!(word, "vdash" | "mid" | "emptyset" | "varnothing")
        && rest[length..].trim_start().starts_with('.');
    Some(match word {
        _ if binds => return None,
        "" => {
            (None, 1 + after.chars().next().filter(|c| " \t\n,;:!\\()[]".contains(*c))?.len_utf8())
        }
        "lambda" => (Some(Token::Lambda), length),
        "multimap" => (Some(Token::Lolli), length),
        "forall" => (Some(Token::Forall), length),
        "Lambda" => (Some(Token::BigLambda), length),
        "S" => (Some(Token::Paragraph), length),
        "oc" => (Some(Token::Bang), length),
        "vdash" => (Some(Token::Turnstile), length),
        "mid" => (Some(Token::Bar), length),
        "emptyset" | "varnothing" => (Some(Token::Empty), length),
        "colon" => (Some(Token::Colon), length),
        "equiv" | "triangleq" | "coloneqq" => (Some(Token::Equals), length),
        _ if is_in(SIZES) || is_in(SPACES) => (None, length),
        _ if is_in(DOTS) => (Some(Token::Dot), length),
        _ if is_in(WRAPPERS) => word_in_braces(&rest[length..], names)
            .map(|(token, inner)| (Some(token), length + inner))?,
        _ => match greek {
            Some((letter, _)) => {
                let tail = &rest[length..][..decorations(&rest[length..])];
                (
                    Some(Token::Name(intern_word(&format!("{letter}{tail}"), names))),
                    length + tail.len(),
                )
            }
            // A longer word cannot be told from a λ and its variable.
            None if word.len() > 3 && !rest[length..].trim_start().starts_with('.') => {
                (Some(Token::Invalid(Fault::UnknownMacro)), length)
            }
            None => return None,
        },
    })
}

fn word_in_braces(rest: &str, names: &mut Names) -> Option<(Token, usize)> {
    let inside = rest.strip_prefix('{')?;
    let word = &inside[..inside.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'')?];
    let token = match word {
        _ if word.is_empty() || !inside[word.len()..].starts_with('}') => return None,
        "let" => Token::Let,
        "in" => Token::In,
        _ if word.starts_with(starts_name) => Token::Name(intern_word(word, names)),
        _ => Token::Number(
            word.bytes()
                .all(|byte| byte.is_ascii_digit())
                .then(|| word.parse().unwrap_or(u64::MAX))?,
        ),
    };
    Some((token, word.len() + 2))
}
