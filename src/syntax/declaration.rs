//! Reads declarations such as `data Nat = S Nat | Z` and `type N = forall a. !(a -o a) -o !(a -o a)`.

use super::algebra::MOST_PARTS;
use super::parser::parse_type_tokens;
use super::surface::Binder;
use super::token::{Spanned, Token};
use super::written::Abbreviations;
use super::{Algebra, Diagnostic, Name, Names, Wanted, WantedNode};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Data,
    Type,
}

/// Returns what an entry `KEYWORD name = …` declares. Anywhere else a keyword is a plain name.
pub fn declared(tokens: &[Spanned], names: &Names) -> Option<(Keyword, Binder)> {
    let [first, second, third, ..] = *tokens else { return None };
    let (Token::Name(word), Token::Name(name), Token::Equals) =
        (first.token, second.token, third.token)
    else {
        return None;
    };
    let keyword = match &**names.text(word) {
        "data" => Keyword::Data,
        "type" => Keyword::Type,
        _ => return None,
    };
    Some((keyword, Binder { name, span: second.span }))
}

/// Adds a file's `type` declarations to the imported `abbreviations`. They may use each other, in any order.
pub fn declare_types(
    declarations: &[(Binder, Vec<Spanned>)],
    text: &Arc<str>,
    names: &Names,
    abbreviations: &mut Abbreviations,
) -> Result<(), Diagnostic> {
    let mut waiting = Vec::new();
    for (index, &(own, ref tokens)) in declarations.iter().enumerate() {
        let name = names.text(own.name);
        if index >= MOST_PARTS {
            return Err(Diagnostic::error(format!(
                "there may be {MOST_PARTS} abbreviations of types at most"
            ))
            .at(own.span, ""));
        } else if names.algebra(own.name).is_some()
            || declarations[..index].iter().any(|other| other.0.name == own.name)
        {
            return Err(
                Diagnostic::error(format!("`{name}` is declared twice")).at(own.span, "again")
            );
        } else if tokens.len() == 3 {
            return Err(
                Diagnostic::error("expected a type, but the entry ends").at(tokens[2].span, "")
            );
        }
        let (surface, root) = parse_type_tokens(text, &tokens[3..], names)?;
        waiting.push((
            own,
            Wanted::resolve(
                &surface.type_nodes,
                root,
                text.clone(),
                true,
                &Abbreviations::default(),
            )?,
        ));
    }

    while let Some(&(first, _)) = waiting.first() {
        let is_waiting = |node: &WantedNode| matches!(node, WantedNode::Atom(atom) if waiting.iter().any(|(own, _)| names.text(own.name) == atom));
        let Some(ready) = waiting.iter().position(|(_, ty)| ty.find(is_waiting).is_none()) else {
            return Err(Diagnostic::error("the abbreviations of types are recursive")
                .at(first.span, "expanding this one never ends")
                .hint("write a recursive type with `mu`, as in `mu t. t -o a`"));
        };
        let (own, ty) = waiting.remove(ready);
        abbreviations.insert(names.text(own.name).clone(), ty.expanded(abbreviations)?);
    }
    Ok(())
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
            return Err(
                Diagnostic::error(message).at(span, "this declaration defines it as a constant")
            );
        }
    }
    let constructors = constructors.iter().map(|&(own, arity)| (own.name, arity)).collect();
    names.declare(Algebra { name: own.name, constructors }, eliminators);
    Ok(())
}
