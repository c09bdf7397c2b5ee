//! One step of PT: the subterm that it is about, what U does in it, and the modality set so far.

use crate::scene::{Atom, Face, ItemStyle, Paint, Phrase, Scene, Shape, Thing, typeset};
use crate::syntax::{Naming, NodeId, Notation, Printer, Symbol, Term};
use crate::typing::principal::{self, Case, Principal, PtStep};
use crate::views::text::table::Table;
use crate::views::{
    Moment, NoPicture, Paragraph, TextRun, ViewClass, ViewInput, ViewKind, ViewSteps,
};
use kurbo::Point;

/// Shows the steps of PT on the query.
pub const VIEW: ViewClass = ViewClass {
    steps: ViewSteps::Pt,
    needs_typing: false,
    ..ViewClass::new("inference", "Inference", ViewKind::Page, SIZE, draw)
};

pub const SIZE: f64 = 15.0;
const SMALL: f64 = 12.5;
const LABEL_WIDTH: f64 = 96.0;
const SCHEME_BYTES: usize = 260;
const TERM_NODES: usize = 90;
const QUOTED_NODES: usize = 13;
const LISTED_CALLS: usize = 4;
const LISTED_CONSTRAINTS: usize = 48;

pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    let term = &*input.start.term;
    let principal = input.annotations.principal(term, input.limits)?;
    let naming = Naming::new(term);
    let width = (input.page().width - LABEL_WIDTH).max(240.0);
    let mut page = PtPage {
        principal,
        term,
        printer: Printer { term, naming: &naming },
        table: Table::new(14.0),
        width,
        violated: &input.options.violated,
    };
    let failed = if principal.has_succeeded() { None } else { principal.steps.last() };
    let step = if let Moment::Pt(index) = input.moment { Some(index) } else { None };
    match step.and_then(|index| principal.steps.get(index)).or(failed) {
        Some(step) => page.step(step),
        None => page.summary(),
    }
    let mut scene = Scene::default();
    let rows = page.table.paint(&mut scene, Point::ZERO);
    // The line is equally wide at every step, so that the camera stays still.
    let rule = Shape::polyline([0.0, width + LABEL_WIDTH].map(|x| (x, rows[0].y1 + 6.0)));
    scene.add(Thing::new(u64::MAX).part(0), rule, ItemStyle::line(Paint::Faint, 1.0));
    Ok(scene)
}

/// Returns one sentence about a step of PT, or about its outcome.
pub fn caption(principal: &Principal, step: usize) -> &'static str {
    match principal.steps.get(step).map(|step| step.case) {
        None if !principal.has_succeeded() => {
            "U fails, so the term has no typing with finite types."
        }
        Some(Case::Variable) => "A variable gets a fresh scheme, whose literal counts its boxes.",
        Some(Case::Constant) => "A constant gets a fresh copy of its type, in any number of boxes.",
        Some(Case::Abstraction(0)) => {
            "The variable of this `λ` does not occur, so it may have any scheme."
        }
        Some(Case::Abstraction(1)) => {
            "The variable of this `λ` occurs once, so its scheme is taken as it is."
        }
        Some(Case::Abstraction(_)) => {
            "The variable of this `λ` occurs more than once, so its scheme must be modal."
        }
        Some(Case::Application) => {
            "The function must be an arrow from its argument, and shared variables must agree."
        }
        Some(Case::Closing) => {
            "A typing parks nothing, so a free variable that occurs twice must be modal."
        }
        None => "The typings of the term, if any, are the instances that meet the constraints.",
    }
}

struct PtPage<'a> {
    principal: &'a Principal,
    term: &'a Term,
    printer: Printer<'a>,
    table: Table,
    width: f64,
    violated: &'a [usize],
}

impl PtPage<'_> {
    fn step(&mut self, step: &PtStep) {
        let principal = self.principal;
        self.row("term", self.term_runs(step.node), 18.0);
        if step.case != Case::Closing {
            for child in self.term.children(step.node) {
                let premise = principal.steps.iter().find(|earlier| earlier.node == child);
                let typing = premise.map(|premise| self.conclusion(premise, Paint::Muted));
                self.row("from", typing.unwrap_or_default(), 6.0);
            }
        }
        let calls = principal.unification_texts(step, self.term, SCHEME_BYTES);
        let unlisted = calls.len().saturating_sub(LISTED_CALLS);
        for call in calls.take(LISTED_CALLS) {
            let variable = call.of.map(|x| self.printer.naming.of(x));
            let label = variable.map_or("unify".into(), |name| format!("unify for `{name}`"));
            self.table.space(6.0);
            let [left, right] = &call.sides;
            self.row(&label, formula(&format!("U({left},  {right})"), Paint::Ink), 2.0);
            let rules: Vec<String> = call.rules.iter().map(|rule| format!("U{rule}")).collect();
            let mut result = formula(&format!("= [{}],  ", call.bindings.join(",  ")), Paint::Ink);
            result.extend(self.constraints(call.constraints.clone(), 0));
            let by = format!("    by\u{a0}{}", rules.join(",\u{a0}"));
            let by = TextRun::new(by, Face::Math, Paint::Muted);
            result.push(TextRun { scale: SMALL / SIZE, ..by });
            self.row("", result, 6.0);
        }
        if unlisted > 0 {
            let more = format!("and {unlisted} more shared variables");
            self.row("", TextRun::prose(&more, Paint::Muted), 6.0);
        }
        self.table.space(6.0);
        let conclusion = self.conclusion(step, Paint::Ink);
        match principal.failure_text(self.term, principal::PtNotation::Typeset) {
            Some(why) if conclusion.is_empty() => {
                let verdict = format!("{why}, so the term has no simple type.");
                self.row("fails", TextRun::prose(&verdict, Paint::Cut), 14.0)
            }
            _ => self.row("gives", conclusion, 14.0),
        }
        let so_far = self.constraints(0..step.constraints.end, step.constraints.start);
        self.row("modality set", so_far, 0.0);
    }

    fn summary(&mut self) {
        self.row("term", self.term_runs(NodeId::ROOT), 18.0);
        let (principal, style) = (self.principal, principal::PtNotation::Typeset);
        let Some((raw, simplified)) = principal.summaries(self.term, style, SCHEME_BYTES) else {
            return;
        };
        let judgement = |summary: &principal::PrintedTyping| {
            let context = summary.context.iter().map(|(name, scheme)| (&**name, &**scheme));
            formula(&typing_text(context, &summary.scheme), Paint::Ink)
        };
        self.row("PT gives", judgement(&raw), 6.0);
        self.row("modality set", self.constraints(0..raw.constraints.len(), usize::MAX), 26.0);
        self.row("simplified", judgement(&simplified), 6.0);
        let listed = simplified.constraints.iter().map(|text| (text.clone(), Paint::Level(1)));
        self.row("modality set", set_runs(listed, 0), 0.0);
    }

    /// Returns `PT(M) = ⟨Σ; σ⟩`, or nothing if U fails.
    fn conclusion(&self, step: &PtStep, paint: Paint) -> Vec<TextRun> {
        let Some((context, scheme)) = self.principal.conclusion_text(step, self.term, SCHEME_BYTES)
        else {
            return Vec::new();
        };
        let context = context.iter().map(|(x, scheme)| (self.printer.naming.of(*x), &**scheme));
        let subterm = self.printer.excerpt(step.node, QUOTED_NODES);
        formula(&format!("PT({subterm}) = {}", typing_text(context, &scheme)), paint)
    }

    /// Typesets the last few constraints in a range of the modality set. Those from `first_new` on
    /// stand out.
    fn constraints(&self, range: std::ops::Range<usize>, first_new: usize) -> Vec<TextRun> {
        let unlisted = range.len().saturating_sub(LISTED_CONSTRAINTS);
        let entry = |index: usize| {
            let paint = match index {
                _ if self.violated.contains(&index) => Paint::Cut,
                _ if index >= first_new => Paint::Level(1),
                _ => Paint::Ink,
            };
            (self.principal.constraint_text(index), paint)
        };
        set_runs(range.skip(unlisted).map(entry), unlisted)
    }

    /// Typesets the term, with one subterm highlighted.
    fn term_runs(&self, current: NodeId) -> Vec<TextRun> {
        if self.term.len() > TERM_NODES {
            return formula(&self.printer.excerpt(current, TERM_NODES), Paint::Level(1));
        }
        let mut runs = Vec::new();
        let add = |id: NodeId, symbol: Symbol| {
            let paint =
                if self.term.contains(current, id) { Paint::Level(1) } else { Paint::Muted };
            let phrase = match symbol {
                Symbol::Space => Phrase::from_iter([Atom::Space('\u{2009}'), Atom::Padding(' ')]),
                _ => typeset::formula(self.printer.spelling(id, symbol, Notation::Unicode)),
            };
            runs.push(TextRun { scale: 1.2, ..TextRun::new(phrase, Face::Math, paint) });
        };
        self.printer.symbols(NodeId::ROOT, |_| false, |id| id != current, add);
        runs
    }

    fn row(&mut self, label: &str, runs: Vec<TextRun>, space: f64) {
        let mut label = Paragraph::plain(label, SMALL, Paint::Muted);
        label.width = label.width.max(LABEL_WIDTH - 14.0);
        self.table.row([label, Paragraph::spaced(&runs, SIZE, self.width, 1.65)]);
        self.table.space(space);
    }
}

fn typing_text<'a>(mut context: impl Iterator<Item = (&'a str, &'a str)>, scheme: &str) -> String {
    let mut assumptions: Vec<String> =
        context.by_ref().take(6).map(|(name, ty)| format!("{name}\u{a0}:\u{a0}{ty}")).collect();
    if context.next().is_some() {
        assumptions.push("…".into());
    }
    let listed = if assumptions.is_empty() { "∅".into() } else { assumptions.join(",  ") };
    format!("⟨{listed};  {scheme}⟩")
}

/// Typesets constraints between braces. A line breaks between two constraints, or else inside a
/// long one.
fn set_runs(
    mut constraints: impl Iterator<Item = (String, Paint)>,
    unlisted: usize,
) -> Vec<TextRun> {
    let sign = |text: &str| TextRun::new(typeset::sentence(text), Face::Math, Paint::Muted);
    let mut runs =
        vec![sign(&if unlisted > 0 { format!("`{{`{unlisted} more,  ") } else { "`{`".into() })];
    for (index, (text, paint)) in constraints.by_ref().take(LISTED_CONSTRAINTS).enumerate() {
        if index > 0 {
            runs.push(sign("`,   `"));
        }
        let ellipsis = (text.len() > SCHEME_BYTES).then_some('…');
        let short: String = text.chars().take(SCHEME_BYTES).chain(ellipsis).collect();
        runs.push(TextRun::formula(typeset::formula(&short), Face::Math, paint));
    }
    runs.push(sign(if constraints.next().is_some() { "`, …}`" } else { "`}`" }));
    if runs.len() == 2 { vec![sign("`∅`")] } else { runs }
}

fn formula(text: &str, paint: Paint) -> Vec<TextRun> {
    TextRun::scripted(typeset::scripted(text), paint)
}
