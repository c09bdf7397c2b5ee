//! `data Nat = S Nat | Z`

use super::algebra::MOST_PARTS;
use super::lexer::{Spanned, Token};
use super::surface::Binder;
use super::{Algebra, Diagnostic, Name, Names};

/// The name that an entry `KEYWORD name = …` declares. Anywhere else the keyword is a plain name.
pub fn declared(keyword: &str, tokens: &[Spanned], names: &Names) -> Option<Binder> {
    let [first, second, third, ..] = *tokens else { return None };
    match (first.token, second.token, third.token) {
        (Token::Name(word), Token::Name(name), Token::Equals) if **names.text(word) == *keyword => {
            Some(Binder { name, span: second.span })
        }
        _ => None,
    }
}

/// Adds the algebra `own` to `names`. `is_defined` knows the names that the text defines.
pub fn declare_data(
    own: Binder,
    tokens: &[Spanned],
    names: &mut Names,
    is_defined: impl Fn(Name) -> bool,
) -> Result<(), Diagnostic> {
    let text = names.text(own.name).clone();
    if names.algebra(own.name).is_some() {
        return Err(Diagnostic::error(format!("`{text}` is declared twice")).at(own.span, "again"));
    }
    let mut constructors: Vec<(Binder, usize)> = Vec::new();
    // Each alternative comes with the `=` or `|` before it.
    for alternative in tokens[2..].chunk_by(|_, next| next.token != Token::Bar) {
        let Some(&Spanned { token: Token::Name(name), span }) = alternative.get(1) else {
            let place = alternative.get(1).unwrap_or(&alternative[0]).span;
            return Err(Diagnostic::error("expected the name of a constructor")
                .at(place, "")
                .hint("a declaration is like `data Nat = S Nat | Z`"));
        };
        let arguments = &alternative[2..];
        if let Some(other) =
            arguments.iter().find(|own_type| own_type.token != Token::Name(own.name))
        {
            return Err(Diagnostic::error(format!("expected `{text}` or `|`"))
                .at(other.span, "")
                .hint("the constructors of a free algebra take only terms of that algebra"));
        }
        constructors.push((Binder { name, span }, arguments.len()));
    }
    let counts = constructors.iter().map(|&(_, arity)| arity);
    if counts.chain([constructors.len(), names.algebras().len() + 1]).any(|n| n > MOST_PARTS) {
        let message =
            format!("there may be {MOST_PARTS} algebras, constructors or arguments at most");
        return Err(Diagnostic::error(message).at(own.span, "this one has too many"));
    }
    let eliminators = ["iter", "cond"].map(|word| names.intern(&format!("{word}_{text}")));
    let brought = eliminators.map(|name| Binder { name, ..own }).into_iter();
    let brought: Vec<Binder> = brought.chain(constructors.iter().map(|&(name, _)| name)).collect();
    for (index, &Binder { name, span }) in brought.iter().enumerate() {
        let is_repeated = brought[..index].iter().any(|earlier| earlier.name == name);
        if is_repeated || is_defined(name) || names.constant(name).is_some() {
            let message = format!("`{}` is defined twice", names.text(name));
            return Err(Diagnostic::error(message).at(span, "this brings it as a constant"));
        }
    }
    let constructors = constructors.iter().map(|&(own, arity)| (own.name, arity)).collect();
    names.declare(Algebra { name: own.name, constructors }, eliminators);
    Ok(())
}
