//! The layout rule: an entry starts in column 1, and goes on over indented lines, open brackets
//! and an open `let`.

use super::Names;
use super::lexer::{Spanned, Token};

/// Cuts the tokens of a file into one list for each entry, without comments.
pub fn split(text: &str, mut tokens: Vec<Spanned>, names: &mut Names) -> Vec<Vec<Spanned>> {
    tokens.retain(|spanned| spanned.token != Token::Comment);
    let tokens = read_binding_words(tokens, names);
    let closers = closers(&tokens);
    let mut entries: Vec<Vec<Spanned>> = Vec::new();
    let mut open_until = 0;
    for (index, spanned) in tokens.into_iter().enumerate() {
        let starts_entry = index == 0 || (index > open_until && in_column_one(text, spanned));
        if starts_entry {
            entries.push(Vec::new());
        }
        open_until = open_until.max(closers[index].unwrap_or(0));
        // A `let` that no `in` closes is a definition, as in ML.
        let is_definition = starts_entry && spanned.token == Token::Let && closers[index].is_none();
        if let Some(entry) = entries.last_mut().filter(|_| !is_definition) {
            entry.push(spanned);
        }
    }
    for entry in &mut entries {
        while entry.pop_if(|last| last.token == Token::Semicolon).is_some() {}
    }
    entries.retain(|entry| !entry.is_empty());
    entries
}

fn in_column_one(text: &str, spanned: Spanned) -> bool {
    let before = text[..spanned.span.start()].trim_end_matches(['$', '\u{feff}', '\u{200b}']);
    let opener =
        ["\\(", "\\[", "\\left"].into_iter().find_map(|opener| before.strip_suffix(opener));
    opener.unwrap_or(before).ends_with(['\n', '\r'])
}

/// For each opening bracket or `let`, the index of the token that closes it. One that is never
/// closed does not swallow the entries after it, so its error stays near it.
pub fn closers(tokens: &[Spanned]) -> Vec<Option<usize>> {
    let mut closers = vec![None; tokens.len()];
    let (mut brackets, mut lets) = (Vec::new(), Vec::new());
    for (index, spanned) in tokens.iter().enumerate() {
        let mut close = |opener: Option<usize>| {
            if let Some(opener) = opener {
                closers[opener] = Some(index);
            }
        };
        match spanned.token {
            Token::Open | Token::OpenSquare | Token::OpenDoors => brackets.push(index),
            Token::Close | Token::CloseSquare | Token::CloseBrace => close(brackets.pop()),
            Token::Let => lets.push(index),
            Token::In => close(lets.pop()),
            _ => {}
        }
    }
    closers
}

/// Turns the words that bind a variable into their signs. Elsewhere those words are plain names.
pub fn read_binding_words(mut tokens: Vec<Spanned>, names: &mut Names) -> Vec<Spanned> {
    read_abstractions(&mut tokens, names);
    read_recursions(&tokens, names)
}

/// `mu a.` and `μa.` bind where a type can start. In `λx:μa. M` the dot is the λ's, so `μa` is an atom.
fn read_recursions(tokens: &[Spanned], names: &mut Names) -> Vec<Spanned> {
    use Token::{Bang, Colon, Dot, Equals, Forall, Lambda, Lolli, Mu, Name, Open, Paragraph};
    let mut read: Vec<Spanned> = Vec::with_capacity(tokens.len());
    // While the type of a `λx:` is open, this has its depth in brackets and the dots that it waits for.
    let (mut depth, mut annotation) = (0, None);
    for (index, &Spanned { mut token, span }) in tokens.iter().enumerate() {
        let ahead = |count: usize| tokens.get(index + count).map(|next| next.token);
        let is_annotating = annotation.is_some_and(|(start, _)| start == depth);
        let starts_type = read.last().is_none_or(|last| {
            matches!(last.token, Colon | Lolli | Bang | Paragraph | Open | Equals | Dot)
        });
        if let (Name(name), true) = (token, starts_type) {
            let word = names.text(name).clone();
            match (&*word, word.strip_prefix('μ'), ahead(1), ahead(2)) {
                ("mu" | "μ", _, Some(Name(_)), Some(Dot)) => token = Mu,
                (_, Some(variable), Some(Dot), _) if !variable.is_empty() && !is_annotating => {
                    read.push(Spanned { token: Mu, span });
                    token = Name(names.intern(variable));
                }
                _ => {}
            }
        }
        match (token, &mut annotation) {
            (Open, _) => depth += 1,
            (Token::Close, _) => depth -= 1,
            (Lambda, _) if ahead(2) == Some(Colon) => annotation = Some((depth, 1)),
            (Forall | Mu, Some((_, dots))) if is_annotating => *dots += 1,
            (Dot, Some((_, 1))) if is_annotating => annotation = None,
            (Dot, Some((_, dots))) if is_annotating => *dots -= 1,
            _ => {}
        }
        read.push(Spanned { token, span });
    }
    read
}

/// `fun`, `fn` and `lambda` are λ, and `forall` is ∀, where binders and a dot follow them. After
/// `lambda`, Python's colon is a dot.
fn read_abstractions(tokens: &mut [Spanned], names: &Names) {
    let mut in_binders = false;
    let mut word: Option<usize> = None;
    for index in 0..tokens.len() {
        match tokens[index].token {
            Token::Name(name)
                if !in_binders
                    && matches!(&**names.text(name), "fun" | "fn" | "lambda" | "forall") =>
            {
                word = Some(index);
            }
            Token::Name(_) | Token::Comma => {}
            token => {
                let is_python = |word: usize| {
                    token == Token::Colon
                        && word + 1 < index
                        && matches!(tokens[word].token, Token::Name(name) if &**names.text(name) == "lambda")
                };
                if let Some(word) =
                    word.take().filter(|&word| token == Token::Dot || is_python(word))
                {
                    let is_forall = matches!(tokens[word].token, Token::Name(name) if &**names.text(name) == "forall");
                    (tokens[word].token, tokens[index].token) =
                        (if is_forall { Token::Forall } else { Token::Lambda }, Token::Dot);
                }
                in_binders = matches!(token, Token::Lambda | Token::BigLambda | Token::Forall);
            }
        }
    }
}
