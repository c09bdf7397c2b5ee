//! The paper's bounds, level by level, beside this step's sizes and this reduction's totals.

use super::table::Table;
use super::{Paragraph, Stage};
use crate::reduce::{Ending, Inequality, Magnitude, Tally};
use crate::scene::{Paint, Role, Scene, Shape, Style, Thing};

use crate::typing::Level;
use crate::views::Blank;
use std::cmp::Ordering;

pub const SIZE: f64 = 14.0;
const SMALL: f64 = 12.5;
const MOST_LEVELS: usize = 10;

pub fn draw(stage: &Stage) -> Result<Scene, Blank> {
    let (timeline, sizes) = (stage.timeline, stage.typed()?.sizes());
    if !stage.typed()?.typing.system().keeps_levels() {
        return Err(
            "These bounds are for levels that stay,\nand a step of SAL can move them.".into()
        );
    }
    let series: Vec<&[usize]> =
        timeline.sizes.iter().map_while(|(_, sizes)| sizes.as_deref()).collect();
    let levels: Vec<Level> = timeline
        .steps
        .iter()
        .filter(|step| step.term.is_some())
        .filter_map(|step| step.level)
        .collect();
    let mut tally = Tally::new(series[0]);
    levels.iter().zip(&series[1..]).for_each(|(&level, sizes)| tally.step(level, sizes));
    let now = timeline.term_steps(stage.position);
    let next = levels.get(now).zip(series.get(now + 1));
    let inequalities =
        next.map_or(Vec::new(), |(&level, after)| Inequality::all(&sizes, after, level));

    let heading = |text: &str| Paragraph::plain(text, SMALL, Paint::Muted);
    let step = next.map_or("no step follows".into(), |(level, _)| {
        format!("step {}, at level {level}", now + 1)
    });
    let so_far = if timeline.ending == Ending::Normal { "" } else { " so far" };
    let mut table = Table::new(22.0);
    table.row(
        [
            "`d`",
            "`S(π, d)`",
            &step,
            "",
            &format!("largest size up to `d`{so_far}"),
            &format!("steps up to `d`{so_far}"),
        ]
        .map(heading),
    );
    table.space(6.0);
    for (bound, level) in tally.bounds().take(MOST_LEVELS).zip::<std::ops::RangeFrom<Level>>(0..) {
        let (own, index) = (Paint::Level(level), level as usize);
        let against = |(measured, most): (usize, Magnitude), function: char| {
            let text = most.text(|above| format!("^{{{above}}}"));
            let (number, tens) = text.split_once("  ").unwrap_or((&text, ""));
            let sign = if most.exact().is_some() { "= " } else { "" };
            Paragraph::plain(
                &format!("{measured} ≤ `{function}{level}(n) {sign}{number}` {tens}"),
                SIZE,
                Paint::Ink,
            )
        };
        let (law, numbers) = inequalities
            .get(index)
            .map_or_else(Default::default, |&inequality| step_cells(inequality));
        // A tower reaches above its line.
        table.space(if level > 1 { 11.0 } else { 2.0 });
        let [name, size] = [format!("level {level}"), sizes.get(index).unwrap_or(&0).to_string()]
            .map(|text| Paragraph::plain(&text, SIZE, own));
        table.row([name, size, law, numbers, against(bound.size, 'f'), against(bound.steps, 'g')]);
    }
    let mut scene = Scene::default();
    let rows = table.paint(&mut scene, (0.0, 0.0).into());
    let (head, bottom) = (rows[0], rows[rows.len() - 1].y1);
    let rule = Shape::polyline([head.x0, head.x1].map(|x| (x, head.y1 + 3.0)));
    scene.add(Thing::new(u64::MAX).part(0), rule, Style::stroked(Role::Line, Paint::Faint, 1.0));
    let mut notes = Table::new(0.0);
    notes.row([heading(&format!(
        "`n` = {} is the length of the first term, `f0(n) = g0(n) = n`, and with `f` and `g` \
         those of the level below,",
        tally.length()
    ))]);
    notes.space(8.0);
    notes.row([heading(
        "`f_{d}(n) = f + (f + g)^{2^{g+1}}`    and    `g_{d}(n) = g + ∑_{i≤g} (f + i)^{2^{i+1}}`.",
    )]);
    if inequalities.iter().any(|inequality| !inequality.holds()) {
        notes.space(4.0);
        notes.row([Paragraph::plain(
            "The inequalities are for a step by value that moves no level, and this is not one.",
            SMALL,
            Paint::Cut,
        )]);
    }
    notes.paint(&mut scene, (0.0, bottom + 12.0).into());
    Ok(scene)
}

fn step_cells(inequality: Inequality) -> (Paragraph, Paragraph) {
    let j = inequality.level;
    let law = match inequality.place {
        Ordering::Less => format!("`S(ρ, {j}) = S(π, {j})`"),
        Ordering::Equal => format!("`S(ρ, {j}) < S(π, {j})`"),
        Ordering::Greater => format!("`S(ρ, {j}) ≤ S(π, {j}) · ∑_{{k≤{j}}} S(π, k)`"),
    };
    let (paint, verdict) =
        if inequality.holds() { (Paint::Level(j as Level), "") } else { (Paint::Cut, " fails") };
    (
        Paragraph::plain(&law, SIZE, Paint::Ink),
        Paragraph::plain(&(inequality.text() + verdict), SIZE, paint),
    )
}
