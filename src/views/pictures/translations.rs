//! The NEAL term over its two translations to the λ-calculus, each with its length.

use super::neal_term::typeset_symbols;
use crate::limits::Limits;
use crate::neal::Doors;
use crate::scene::{Paint, Scene, typeset};
use crate::syntax::{Naming, NodeId, Notation, Printer, Term};
use crate::views::text::table::Table;
use crate::views::{NoPicture, Paragraph, TextRun, ViewClass, ViewInput, ViewKind, ViewSubject};

/// Shows the NEAL term with its `*` and its `#`.
pub const VIEW: ViewClass = ViewClass {
    subject: ViewSubject::Neal,
    ..ViewClass::new("translations", "Translations", ViewKind::Page, SIZE, draw)
};

pub const SIZE: f64 = 15.0;
const SHOWN_NODES: usize = 150;
const SHOWN_SYMBOLS: usize = 700;
/// `*` can be exponentially longer.
const STAR_NODES: usize = 200_000;

pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    let neal = input.neal()?;
    let star = neal.star(Limits { nodes: STAR_NODES, ..Limits::DEFAULT }).ok();
    let sharp = neal.sharp();
    let printer = input.neal_printer(neal, Doors::Bind);
    let neal_text =
        typeset_symbols(&printer, printer.symbols(neal.root(), Notation::Unicode), SHOWN_SYMBOLS);
    let written = |term: &Term| {
        let printer = Printer { term, naming: &Naming::new(term) };
        typeset::formula(&printer.excerpt(NodeId::ROOT, SHOWN_NODES))
    };
    let star_length =
        star.as_ref().map_or(format!("> {STAR_NODES}"), |star| format!("= {}", star.len()));
    let star_note =
        format!("`L(N^{{*}}) {star_length}`: each door and contraction is substituted away");
    let sharp_length = format!("`L(N^{{#}}) = {} ≤ 2 · {}`", sharp.len(), neal.len());
    let sharp_note = sharp_length + ": a subject that is no variable makes a redex";
    let rows = [
        ("`N`", neal_text, format!("`L(N) = {}`", neal.len())),
        ("`N^{*}`", star.as_ref().map_or(typeset::formula("…"), written), star_note),
        ("`N^{#}`", written(&sharp), sharp_note),
    ];
    let set = |runs: Vec<TextRun>| Paragraph::new(&runs, SIZE, input.page().width - 60.0);
    let mut table = Table::new(12.0);
    for (name, term, note) in rows {
        let name = set(TextRun::prose(name, Paint::Ink));
        let sign = Paragraph::plain("`=`", SIZE, Paint::Muted);
        table.row([name, sign, set(TextRun::scripted(term, Paint::Ink))]);
        let note = set(TextRun::prose(&note, Paint::Muted));
        table.row([Paragraph::default(), Paragraph::default(), note]);
        table.space(12.0);
    }
    let mut scene = Scene::default();
    table.paint(&mut scene, (0.0, 0.0).into());
    Ok(scene)
}
