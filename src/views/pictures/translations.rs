//! The NEAL term over its two translations to the λ-calculus, each with its length.

use super::neal_term::typeset_symbols;
use crate::limits::Limits;
use crate::neal::Doors;
use crate::scene::{Face, Paint, Scene, typeset};
use crate::syntax::{Naming, NodeId, Notation, Printer, Term};
use crate::views::text::table::Table;
use crate::views::{
    NoPicture, Paragraph, TextRun, View, ViewClass, ViewHome, ViewInput, ViewKind, ViewSubject,
};

/// Shows the NEAL term with its `*` and its `#`.
pub const VIEW: ViewClass = ViewClass {
    home: ViewHome::Choice(View::Term, "N, N* and N#"),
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
        typeset::formula(
            &Printer { term, naming: &Naming::new(term) }.excerpt(NodeId::ROOT, SHOWN_NODES),
        )
    };
    let star_length =
        star.as_ref().map_or(format!("> {STAR_NODES}"), |star| format!("= {}", star.len()));
    let rows = [
        ("N", neal_text, format!("`L(N) = {}`", neal.len())),
        (
            "N^{*}",
            star.as_ref().map_or(typeset::formula("…"), written),
            format!("`L(N^{{*}}) {star_length}`: each door and contraction is substituted away"),
        ),
        (
            "N^{#}",
            written(&sharp),
            format!(
                "`L(N^{{#}}) = {} ≤ 2 · {}`: a subject that is no variable makes a redex",
                sharp.len(),
                neal.len()
            ),
        ),
    ];
    let set =
        |runs: Vec<TextRun>, size: f64| Paragraph::new(&runs, size, input.page().width - 60.0);
    let mut table = Table::new(12.0);
    for (name, term, note) in rows {
        let name = TextRun::sentence(&format!("`{name}`"), Face::Math, Paint::Ink);
        let sign = Paragraph::plain("`=`", SIZE, Paint::Muted);
        table.row([set(name, SIZE), sign, set(TextRun::scripted(term, Paint::Ink), SIZE)]);
        table.row([
            Paragraph::default(),
            Paragraph::default(),
            set(TextRun::sentence(&note, Face::Math, Paint::Muted), SIZE),
        ]);
        table.space(12.0);
    }
    let mut scene = Scene::default();
    table.paint(&mut scene, (0.0, 0.0).into());
    Ok(scene)
}
