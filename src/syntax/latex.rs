//! The LaTeX that comes with a term copied from the source of a paper, or from a web page.

use super::Names;
use super::comments::comment;
use super::token::{LexicalFault, Token};
use super::words::{decorations, intern_word, starts_name};

/// These commands wrap a name or a numeral.
const WRAPPERS: &str = "mathit mathrm mathsf mathtt mathbf text textit textrm textsf texttt operatorname underline overline bar";
const SIZES: &str = "left right big Big bigg Bigg bigl Bigl bigr Bigr displaystyle textstyle";
const SPACES: &str = "quad qquad enspace thinspace";
const DOTS: &str = "cdot ldotp to rightarrow Rightarrow mapsto longrightarrow";
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa - mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// Whether a text has, outside its comments, a command that cannot be a λ and its variable. In any other
/// text, `\alpha` and `\to` bind variables of those names.
pub fn is_latex(text: &str) -> bool {
    let mut rest = text;
    while let Some(start) = rest.find(['\\', '#', '-', '/', '{']) {
        rest = &rest[start..];
        if command(rest).is_some_and(|(word, after)| is_sure_sign(word, after)) {
            return true;
        }
        rest = &rest[comment(rest).map_or(1, |(_, length)| length)..];
    }
    false
}

fn is_sure_sign(word: &str, after: &str) -> bool {
    let next = after.trim_start();
    match word {
        "multimap" => true,
        "vdash" | "displaystyle" => !next.starts_with('.'),
        // `\lambda x.` is LaTeX, while `\lambda.` binds a variable of that name.
        "lambda" => {
            next.starts_with(['\\', '{', '}', '~'])
                || (next.len() < after.len() && next.starts_with(starts_name))
        }
        _ => next.starts_with('{') && !next.starts_with("{-") && is_listed(WRAPPERS, word),
    }
}

fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

/// Splits off the letters that follow a backslash.
fn command(rest: &str) -> Option<(&str, &str)> {
    let after = rest.strip_prefix('\\')?;
    Some(after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())))
}

/// A token, or `None` for spacing and grouping, with its length in bytes.
type LatexPiece = (Option<Token>, usize);

/// Reads the markup of one text.
#[derive(Default)]
pub struct Markup {
    /// For each open brace, this tells whether it is a group of LaTeX's or part of a contraction.
    is_group: Vec<bool>,
}

impl Markup {
    /// Returns the markup at the start of `rest`, if there is any.
    pub fn read(&mut self, rest: &str, names: &mut Names) -> Option<LatexPiece> {
        match rest.as_bytes() {
            [b'\\', ..] => read_command(rest, names),
            [b'~' | b'&' | b'$', ..] if !rest.starts_with("&lambda;") => Some((None, 1)),
            [b'{', ..] if let Some(word) = word_in_braces(rest, names) => Some(word),
            [b'{', ..] => {
                self.is_group.push(true);
                Some((None, 1))
            }
            [b']', b'_', b'{', ..] => {
                self.is_group.push(false);
                None
            }
            [b'}', ..] => self.is_group.pop()?.then_some((None, 1)),
            _ => None,
        }
    }
}

fn read_command(rest: &str, names: &mut Names) -> Option<LatexPiece> {
    let (word, after) = command(rest)?;
    let (length, is_in) = (1 + word.len(), |list: &str| is_listed(list, word));
    let greek = ('α'..='ω')
        .zip(GREEK.split(' '))
        .find(|(_, name)| *name == word || Some(*name) == word.strip_prefix("var"));
    if let Some((letter, _)) = greek {
        let tail = &after[..decorations(after)];
        let name = intern_word(&format!("{letter}{tail}"), names);
        return Some((Some(Token::Name(name)), length + tail.len()));
    }
    // Before a dot, most words are a λ and its variable.
    let binds = after.trim_start().starts_with('.');
    let token = match word {
        "" => return after.starts_with(|c| " \t\n,;:!\\()[]".contains(c)).then_some((None, 2)),
        "lambda" => Token::Lambda,
        "multimap" => Token::Lolli,
        "forall" => Token::Forall,
        "Lambda" => Token::BigLambda,
        "S" => Token::Paragraph,
        "oc" => Token::Bang,
        "colon" => Token::Colon,
        "equiv" | "triangleq" | "coloneqq" => Token::Equals,
        _ if is_in(SIZES) || is_in(SPACES) => return Some((None, length)),
        _ if is_in(DOTS) => Token::Dot,
        _ if binds => return None,
        "vdash" => Token::Turnstile,
        "mid" => Token::Bar,
        "emptyset" | "varnothing" => Token::Empty,
        _ if is_in(WRAPPERS) => {
            let argument = after.trim_start_matches(' ');
            match word_in_braces(argument, names) {
                Some((token, inner)) => return Some((token, rest.len() - argument.len() + inner)),
                None => Token::Invalid(LexicalFault::Wrapper),
            }
        }
        // A longer word cannot be told from a λ and its variable.
        _ if word.len() > 3 => Token::Invalid(LexicalFault::UnknownCommand),
        _ => return None,
    };
    Some((Some(token), length))
}

/// Reads `{name}`, with any subscripts and primes after it, or `{12}`.
fn word_in_braces(rest: &str, names: &mut Names) -> Option<LatexPiece> {
    let inside = rest.strip_prefix('{')?.trim_start_matches(' ');
    let (word, after) =
        inside.split_at(inside.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'')?);
    let after = after.trim_start_matches(' ').strip_prefix('}')?;
    if word.is_empty() {
        return None;
    }
    let (token, tail) = match word {
        "let" => (Token::Let, 0),
        "in" => (Token::In, 0),
        _ if word.starts_with(starts_name) => {
            let tail = &after[..decorations(after)];
            (Token::Name(intern_word(&format!("{word}{tail}"), names)), tail.len())
        }
        _ if word.bytes().all(|byte| byte.is_ascii_digit()) => {
            (Token::Number(word.parse().unwrap_or(u64::MAX)), 0)
        }
        _ => return None,
    };
    Some((Some(token), rest.len() - after.len() + tail))
}
