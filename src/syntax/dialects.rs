//! Turns the notations of other tools into plain tokens.

use super::Names;
use super::token::{Spanned, Token};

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
