//! The derivation as a Gentzen tree, root at the bottom.

use super::contour::{Contour, Extent, pack};
use super::judgement::{self, LISTED_ASSUMPTIONS, Line, PARTS};
use super::type_names::TypeNames;
use super::{Fold, Stage};
use crate::limits::Limits;
use crate::scene::{Paint, Residual, Role, Scene, Shape, Style, Subject, Text, Thing, typeset};
use crate::syntax::{Printer, Term};
use crate::typing::{Contexts, Derivation, Judgement, Rule, Zone};
use kurbo::{Point, Rect};
use std::collections::VecDeque;
use std::ops::Range;

/// Unfolding a rule costs 1, or this if it has two premises and so widens the tree.
const BRANCH_COST: usize = 7;
const READABLE_COST: usize = 90;
const MOST_COST: usize = 1_000 * BRANCH_COST;
const ROW: f64 = 27.0;
/// From a judgement's baseline up to its bar.
const BAR_RISE: f64 = 17.5;
const PREMISE_GAP: f64 = 18.0;
const BOX_PADDING: f64 = 8.0;
const LABEL_WIDTH: f64 = 20.0;

/// A rule of the part of a derivation that is not folded away, in breadth-first order.
pub struct Shown {
    /// With no more of its context than is listed.
    pub judgement: Judgement,
    pub premises: Range<usize>,
    pub folded: bool,
}

fn unfold(stage: &Stage) -> Result<Vec<Shown>, String> {
    let typed = stage.typed()?;
    let derivation =
        Derivation::new(typed, Limits::default()).map_err(|limit| limit.to_string())?;
    let contexts = Contexts::new(&derivation);
    let mut budget = stage.options.folds.budget(READABLE_COST, MOST_COST * stage.options.max_drawn);
    let (mut shown, mut queue) = (Vec::new(), VecDeque::from([(contexts.root(), 0)]));
    while let Some((mut judgement, pool)) = queue.pop_front() {
        let count = derivation.premises(judgement.id).len();
        let fold = Fold::of(&subject(typed.term, &judgement)).filter(|_| count > 0);
        let opened =
            fold.and_then(|fold| budget.open(fold, pool, if count > 1 { BRANCH_COST } else { 1 }));
        let first = shown.len() + 1 + queue.len();
        if let Some(pool) = opened {
            queue.extend(contexts.premises(&judgement).into_iter().map(|premise| (premise, pool)));
        }
        let mut listed = [0; Zone::ALL.len()];
        judgement.context.retain(|assumption| {
            let wanted = stage.options.full_contexts
                || contexts.uses(assumption.variable, judgement.subject) > 0;
            listed[assumption.zone as usize] += usize::from(wanted);
            wanted && listed[assumption.zone as usize] <= LISTED_ASSUMPTIONS + 1
        });
        judgement.context.shrink_to_fit();
        let premises = first..shown.len() + 1 + queue.len();
        shown.push(Shown { judgement, premises, folded: count > 0 && opened.is_none() });
    }
    Ok(shown)
}

/// The part of a derivation that is not folded away, with its text.
pub struct Proof {
    pub rules: Vec<Shown>,
    pub lines: Vec<Line>,
    /// The definitions of the names of its types.
    pub legend: Vec<String>,
}

impl Proof {
    pub fn new(stage: &Stage) -> Result<Self, String> {
        let (rules, lines, mut names) = write_out(stage)?;
        Ok(Self { rules, lines, legend: names.legend() })
    }

    /// Premises before their conclusion, from left to right.
    pub fn postorder(&self) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![0]);
        while let Some(index) = pending.pop() {
            order.push(index);
            pending.extend(self.rules[index].premises.clone());
        }
        order.reverse();
        order
    }
}

fn write_out<'a>(stage: &Stage<'a>) -> Result<(Vec<Shown>, Vec<Line>, TypeNames<'a>), String> {
    let (typed, shown, naming) = (stage.typed()?, unfold(stage)?, stage.naming());
    let used = shown.iter().flat_map(|Shown { judgement, .. }| {
        judgement.context.iter().map(|assumption| assumption.ty).chain([judgement.ty])
    });
    let (printer, mut names) =
        (Printer { term: typed.term, naming: &naming }, TypeNames::new(&typed.typing.types, used));
    let lines =
        shown.iter().map(|rule| Line::new(&rule.judgement, stage, &printer, &mut names)).collect();
    Ok((shown, lines, names))
}

pub fn draw(stage: &Stage) -> Result<Scene, String> {
    let (typed, (shown, lines, mut names)) = (stage.typed()?, write_out(stage)?);
    let figures = measure(&shown, &lines);

    let mut scene = Scene::default();
    let mut centres = vec![Point::ZERO; shown.len()];
    for (index, (rule, figure)) in shown.iter().zip(&figures).enumerate() {
        let (judgement, centre) = (&rule.judgement, centres[index]);
        for premise in rule.premises.clone() {
            centres[premise] = centre + (figures[premise].shift, -ROW);
        }
        // Counted from the inside, so that a rule keeps its identity when it is put in a box.
        let rank = typed.level(judgement.subject) - judgement.level;
        let thing = Thing { id: typed.term.origin(judgement.subject).id.into(), rank };
        let subject = Subject { folded: rule.folded, ..subject(typed.term, judgement) };
        paint_rule(&mut scene, thing, rule, figure, centre, subject);
        lines[index].paint(
            &mut scene,
            thing,
            centre - (lines[index].width / 2.0, 0.0),
            Some(judgement.level),
        );
    }
    let key = Line::key();
    let left = -lines[0].width.max(key.width) / 2.0;
    key.paint(&mut scene, Thing::new(u64::MAX), Point::new(left, 1.3 * ROW), None);
    names.write_legend(&mut scene, Point::new(left, 1.7 * ROW));
    Ok(scene)
}

fn subject(term: &Term, judgement: &Judgement) -> Subject {
    match judgement.rule {
        Rule::Promotion => {
            Subject::boxed(Residual::of(term, judgement.subject), judgement.level + 1)
        }
        _ => Subject::subterm(term, judgement.subject),
    }
}

/// A subderivation, measured from the middle of its conclusion's baseline.
#[derive(Clone, Default)]
struct Figure {
    /// From the conclusion below it.
    shift: f64,
    width: f64,
    bar: Extent,
    height: f64,
    contour: Contour,
}

fn measure(shown: &[Shown], lines: &[Line]) -> Vec<Figure> {
    let mut figures = vec![Figure::default(); shown.len()];
    for (index, rule) in shown.iter().enumerate().rev() {
        let premises = &mut figures[rule.premises.clone()];
        let (shifts, mut above) = pack(
            premises.iter_mut().map(|premise| std::mem::take(&mut premise.contour)),
            PREMISE_GAP,
        );
        let spans = premises
            .iter()
            .zip(&shifts)
            .map(|(premise, &shift)| Extent::around(shift, premise.width));
        let mut span = spans.reduce(Extent::union).unwrap_or_default();
        let tallest = premises.iter().map(|premise| ROW + premise.height).reduce(f64::max);
        let mut height = tallest.unwrap_or(if rule.folded { ROW + BAR_RISE } else { ROW });
        let is_box = rule.judgement.rule == Rule::Promotion;
        if is_box {
            let inside = above
                .iter()
                .copied()
                .reduce(Extent::union)
                .unwrap_or(Extent::around(0.0, lines[index].width - 3.0 * BOX_PADDING));
            span =
                Extent { left: inside.left - 2.0 * BOX_PADDING, right: inside.right + BOX_PADDING };
            span = span.union(Extent::around(span.centre(), lines[index].width));
            height += BOX_PADDING / 2.0;
            above = vec![span; (height / ROW).ceil() as usize];
        }
        for (premise, shift) in premises.iter_mut().zip(shifts) {
            premise.shift = shift - span.centre();
        }
        let bar = span.shifted(-span.centre()).union(Extent::around(0.0, lines[index].width));
        let labelled = Extent { right: bar.right + LABEL_WIDTH, ..bar };
        let mut contour: Contour = [labelled]
            .into_iter()
            .chain(above.iter().map(|row| row.shifted(-span.centre())))
            .collect();
        match contour.get_mut(1) {
            Some(row) => *row = row.union(labelled),
            None => contour.push(labelled),
        }
        figures[index] = Figure { shift: 0.0, width: lines[index].width, bar, height, contour };
    }
    figures
}

/// All but the judgement: the bar, the rule's name, and the box or fold above them.
fn paint_rule(
    scene: &mut Scene,
    thing: Thing,
    rule: &Shown,
    figure: &Figure,
    centre: Point,
    subject: Subject,
) {
    let Judgement { level, rule: name, .. } = rule.judgement;
    let bar = figure.bar.shifted(centre.x);
    let (y, inner) = (centre.y - BAR_RISE, subject.boxed.unwrap_or(level));
    let key = |part: u16| thing.part(PARTS + part);
    let ink = Style::label(Paint::Level(inner)).at(inner);
    if name == Rule::Promotion {
        let frame = Rect::new(bar.left, centre.y - figure.height, bar.right, y - 2.5);
        scene.add(key(0), Shape::Rect(frame, 5.0), Style::frame(inner));
        scene.write(
            key(1),
            Text::new(inner.to_string(), 11.0).at(frame.origin() + (4.5, 12.5)),
            ink,
        );
        scene.region(Shape::Rect(frame, 5.0), subject);
    }
    if rule.folded {
        scene.write(
            key(2),
            Text::new("⋮", judgement::SIZE).centred(Point::new(centre.x, y - 13.0)),
            ink,
        );
    }
    let line = Style::stroked(Role::Line, Paint::Ink, 0.8).dashed(rule.folded).at(level);
    scene.add(key(3), Shape::polyline([(bar.left, y), (bar.right, y)]), line);
    let (letter, raised) = name.name().split_once('^').unwrap_or((name.name(), ""));
    let size = if name == Rule::Promotion { 15.0 } else { 12.0 };
    let letter = Text::new(typeset::formula(letter), size).at((bar.right + 3.0, y + 0.33 * size));
    if !raised.is_empty() {
        let origin = letter.origin + (letter.width + 0.8, -4.5);
        scene.write(key(4), Text::new(typeset::formula(raised), 8.5).at(origin), ink);
    }
    scene.write(key(5), letter, ink);
    let judgement = Rect::new(
        centre.x - figure.width / 2.0 - 2.0,
        y + 2.0,
        centre.x + figure.width / 2.0 + 2.0,
        centre.y + 6.0,
    );
    scene.region(Shape::Rect(judgement, 0.0), Subject { variable: None, ..subject });
}
