//! Text to tokens. The lexer never fails: what it cannot read becomes a `Token::Invalid`.

use super::declaration::declared;
use super::{Name, Names, Span, latex};
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name(Name),
    /// Saturated: a numeral that large is over every limit.
    Number(u64),
    /// `3_Nat`
    Literal(u64, Name),
    Bar,
    Turnstile,
    /// A file name, between quotation marks.
    Quoted,
    /// `∅`
    Empty,
    Lambda,
    Dot,
    Comma,
    Semicolon,
    Equals,
    Colon,
    Let,
    In,
    Open,
    Close,
    Lolli,
    Bang,
    Paragraph,
    Forall,
    Mu,
    BigLambda,
    At,
    Slash,
    OpenSquare,
    CloseSquare,
    /// A `[` directly after a `)`.
    OpenDoors,
    /// `]_{`
    OpenContraction,
    CloseBrace,
    Comment,
    Invalid(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    UnknownCharacter,
    OpenComment,
    DigitStartsName,
    UnknownMacro,
}

#[derive(Clone, Copy, Debug)]
pub struct Spanned {
    pub token: Token,
    pub span: Span,
}

/// What an editor colours a stretch of text as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Comment,
    Keyword,
    Number,
    /// The name that an entry defines.
    Definition,
    Punctuation,
}

pub fn highlight(text: &str) -> Vec<(Span, Lexeme)> {
    let mut names = Names::default();
    let tokens = tokenize(text, &mut names);
    let classify = |(index, spanned): (usize, &Spanned)| {
        let defines = tokens.get(index + 1).is_some_and(|next| next.token == Token::Equals);
        let lexeme = match spanned.token {
            Token::Name(_) if declared(&tokens[index..], &names).is_some() => Lexeme::Keyword,
            Token::Name(name) if **names.text(name) == *"forall" => Lexeme::Keyword,
            Token::Paragraph | Token::Forall | Token::BigLambda | Token::At => Lexeme::Keyword,
            Token::Name(_) if defines => Lexeme::Definition,
            Token::Name(_) | Token::Invalid(_) => return None,
            Token::Comment => Lexeme::Comment,
            Token::Number(_) | Token::Literal(..) => Lexeme::Number,
            Token::Lambda | Token::Let | Token::In | Token::Bang | Token::Lolli => Lexeme::Keyword,
            _ => Lexeme::Punctuation,
        };
        Some((spanned.span, lexeme))
    };
    tokens.iter().enumerate().filter_map(classify).collect()
}

/// The start of a text on one line, in plain notation and with no comments.
pub fn respell(text: &str, max_chars: usize) -> String {
    // Enough for the most wordy LaTeX.
    let read = &text[..text.floor_char_boundary(40 * max_chars)];
    let (mut names, mut plain, mut end) = (Names::default(), String::new(), 0);
    for Spanned { token, span } in
        tokenize(read, &mut names).into_iter().filter(|own| own.token != Token::Comment)
    {
        let is_apart = std::mem::replace(&mut end, span.end()) < span.start();
        plain
            .extend((is_apart && !plain.is_empty() && !plain.ends_with(['λ', '('])).then_some(' '));
        match token {
            Token::Name(name) => plain += names.text(name),
            Token::Number(number) if number < u64::MAX => plain += &number.to_string(),
            Token::Lambda => plain.push('λ'),
            Token::BigLambda => plain.push('Λ'),
            Token::Lolli => plain.push('⊸'),
            Token::Dot if read[span.range()].starts_with(['\\', '{']) => plain.push('.'),
            _ => plain += &read[span.range()],
        }
    }
    let mut short: String = plain.chars().take(max_chars).collect();
    short.extend((short.len() < plain.len() || read.len() < text.len()).then_some('…'));
    short
}

const SYMBOLS: &[(&str, Token)] = &[
    ("(", Token::Open),
    (")", Token::Close),
    ("\\", Token::Lambda),
    (".", Token::Dot),
    ("&lambda;", Token::Lambda),
    ("（", Token::Open),
    ("）", Token::Close),
    ("−o", Token::Lolli),
    ("–o", Token::Lolli),
    ("≔", Token::Equals),
    ("≡", Token::Equals),
    ("≜", Token::Equals),
    ("->", Token::Dot),
    ("=>", Token::Dot),
    ("-o", Token::Lolli),
    ("⊸", Token::Lolli),
    (":=", Token::Equals),
    ("=", Token::Equals),
    (":", Token::Colon),
    (",", Token::Comma),
    (";", Token::Semicolon),
    ("!", Token::Bang),
    ("§", Token::Paragraph),
    ("∀", Token::Forall),
    ("Λ", Token::BigLambda),
    ("/\\", Token::BigLambda),
    ("@", Token::At),
    ("/", Token::Slash),
    ("⊢", Token::Turnstile),
    ("∅", Token::Empty),
    ("|", Token::Bar),
    ("[", Token::OpenSquare),
    ("]_{", Token::OpenContraction),
    ("]", Token::CloseSquare),
    ("}", Token::CloseBrace),
];

/// Plain, bold, italic and sans-serif; and the two letters that are mistaken for it.
const LAMBDAS: &str = "λ𝛌𝜆𝝀𝝺𝞴ƛᴧ";
const DOTS: &str = "·⋅∙•․．→↦⇒⟶⟼⟹";

/// Spaces, LaTeX's dollars, and what a PDF or a web page puts in unseen.
fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '$' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{1a}')
}

pub fn tokenize(text: &str, names: &mut Names) -> Vec<Spanned> {
    let (mut tokens, mut start, is_latex) = (Vec::new(), 0, latex::is_latex(text));
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let (token, length) = if is_blank(first) {
            (None, first.len_utf8())
        } else if let Some(markup) = is_latex.then(|| latex::markup(rest, names)).flatten() {
            markup
        } else if rest.starts_with("\\,") || rest.starts_with("\\;") {
            (None, 2)
        } else {
            match next_token(rest, first, names) {
                (Token::OpenSquare, length) if text[..start].ends_with(')') => {
                    (Some(Token::OpenDoors), length)
                }
                (token, length) => (Some(token), length),
            }
        };
        tokens.extend(token.map(|token| Spanned { token, span: Span::new(start, start + length) }));
        start += length;
    }
    tokens
}

fn next_token(rest: &str, first: char, names: &mut Names) -> (Token, usize) {
    let length_while = |keep: fn(char) -> bool| rest.find(|c| !keep(c)).unwrap_or(rest.len());
    if starts_name(first) {
        let word = &rest[..word_length(rest)];
        let token = match word {
            "let" => Token::Let,
            "in" => Token::In,
            _ => Token::Name(intern_word(word, names)),
        };
        (token, word.len())
    } else if first.is_ascii_digit() {
        let word = &rest[..length_while(continues_name)];
        let (digits, tail) = word.split_at(length_while(|c| c.is_ascii_digit()));
        let number = digits.parse().unwrap_or(u64::MAX);
        let token = match tail.strip_prefix('_').filter(|name| name.starts_with(starts_name)) {
            Some(algebra) => Token::Literal(number, intern_word(algebra, names)),
            None if tail.is_empty() => Token::Number(number),
            None => Token::Invalid(Fault::DigitStartsName),
        };
        (token, word.len())
    } else if first == '#' || rest.starts_with("--") {
        (Token::Comment, length_while(|c| c != '\n' && c != '\r'))
    } else if rest.starts_with("{-") {
        block_comment(rest)
    } else if rest.starts_with("|-") && !rest.starts_with("|--") {
        (Token::Turnstile, 2)
    } else if let Some(length) = quoted_length(rest) {
        (Token::Quoted, length)
    } else if LAMBDAS.contains(first) {
        (Token::Lambda, first.len_utf8())
    } else if DOTS.contains(first) {
        (Token::Dot, first.len_utf8())
    } else if let Some((symbol, token)) = SYMBOLS.iter().find(|(s, _)| rest.starts_with(s)) {
        (*token, symbol.len())
    } else {
        (Token::Invalid(Fault::UnknownCharacter), first.len_utf8())
    }
}

/// Word processors make quotation marks curly, so those count too. The closing one is on the same line.
fn quoted_length(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix(['"', '“'])?;
    let after = inside[inside.find(['"', '“', '”', '\n'])?..].strip_prefix(['"', '”'])?;
    Some(rest.len() - after.len())
}

fn block_comment(rest: &str) -> (Token, usize) {
    let bytes = rest.as_bytes();
    let (mut depth, mut at) = (0_usize, 0);
    while at + 1 < bytes.len() {
        match &bytes[at..at + 2] {
            b"{-" => (depth, at) = (depth + 1, at + 2),
            b"-}" if depth == 1 => return (Token::Comment, at + 2),
            b"-}" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    (Token::Invalid(Fault::OpenComment), rest.len())
}

pub fn starts_name(c: char) -> bool {
    c == '_'
        || c.is_ascii_alphabetic()
        || (c.is_alphabetic() && !LAMBDAS.contains(c) && c != 'Λ' && !is_subscript(c))
}

fn continues_name(c: char) -> bool {
    starts_name(c)
        || c.is_ascii_digit()
        || is_subscript(c)
        || matches!(c, '\'' | '′' | '″' | '’' | '\u{300}'..='\u{36f}' | '\u{1d7ce}'..='\u{1d7ff}')
}

fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// The spellings of one name, in a PDF, in LaTeX or typed, are one variable.
pub fn intern_word(word: &str, names: &mut Names) -> Name {
    if word.is_ascii() && !word.contains(['{', '^']) {
        return names.intern(word);
    }
    let mut plain = String::new();
    for c in word.replace("^{\\prime}", "'").replace("^\\prime", "'").nfc() {
        match c {
            '\u{1d400}'..='\u{1d7ff}' | 'ℎ' | 'ﬀ'..='ﬆ' | 'Ａ'..='ｚ' => {
                plain.extend(c.nfkc())
            }
            '′' | '’' => plain.push('\''),
            '″' => plain += "''",
            '{' | '}' => {}
            _ => plain.push(c),
        }
    }
    names.intern(&plain)
}

/// With LaTeX's subscripts and primes.
fn word_length(rest: &str) -> usize {
    let plain = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
    let stem = if rest[plain..].starts_with('{') {
        rest[..plain].strip_suffix('_').map_or(plain, str::len)
    } else {
        plain
    };
    if stem > 0 { plain.max(stem + latex::decorations(&rest[stem..])) } else { plain }
}
