//! A NEAL term as one phrase, for a view that quotes it.

use crate::neal::{NealId, NealPrinter, NealSymbol};
use crate::scene::{Atom, Phrase, typeset};

/// Returns the first `most` symbols as one phrase.
pub fn typeset_symbols(
    printer: &NealPrinter,
    symbols: impl Iterator<Item = (NealId, NealSymbol)>,
    most: usize,
) -> Phrase {
    let mut symbols = printer.displayed(symbols);
    let mut atoms: Vec<Atom> = Vec::new();
    let mut text = String::new();
    let mut end_text = |text: &mut String, mark: Atom| {
        atoms.extend(typeset::formula(&std::mem::take(text)).iter().chain([&mark]));
    };
    let mut is_in_subscript: bool = false;
    for (_, symbol) in symbols.by_ref().take(most) {
        match symbol {
            NealSymbol::StartSubscript => {
                is_in_subscript = true;
                end_text(&mut text, Atom::Subscript);
            }
            NealSymbol::EndSubscript => {
                is_in_subscript = false;
                end_text(&mut text, Atom::EndOfScript);
            }
            _ => text += printer.spelling(symbol),
        }
    }
    if is_in_subscript {
        end_text(&mut text, Atom::EndOfScript);
    }
    text.extend(symbols.next().map(|_| '…'));
    Phrase::from(&atoms[..]) + &typeset::formula(&text)
}
