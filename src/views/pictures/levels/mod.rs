//! Charts of S(π,i), the size at each level.

use crate::scene::{ItemRole, ItemStyle, Paint, Scene, Shape, Text, Thing, WireRole, typeset};
use crate::typing::Level;
use crate::views::geometry::spread::spread;
use crate::views::{NoPicture, ViewClass, ViewHome, ViewInput, ViewKind, ViewSteps};
use kurbo::{Point, Rect};

/// Charts S(π,i), the size of each level, across the steps.
pub const HISTORY: ViewClass = ViewClass {
    steps: ViewSteps::WholeRun,
    ..ViewClass::new("levels", "Levels", ViewKind::Chart, SIZE, history)
};

/// Charts S(π,i) at one step.
pub const BARS: ViewClass = ViewClass {
    home: ViewHome::Part,
    ..ViewClass::new("sizes", "Size per level", ViewKind::Chart, SIZE, bars)
};

pub const SIZE: f64 = 13.0;
const MOST_BARS: usize = 8;
const MOST_LINES: usize = 14;
/// A reduction with more steps than this is sampled.
const MOST_POINTS: usize = 400;
/// Up to this many steps, each has its dot and its level.
const DOTTED_STEPS: usize = 32;
/// Past this size a linear scale would flatten the lower levels.
const LINEAR_UP_TO: usize = 400;

/// The lines take these widths and dashes in turn, so that they differ with no colour too.
const PENS: [(f64, bool); 4] = [(2.4, false), (2.4, true), (1.1, false), (1.1, true)];

/// Returns the marker of a level. Five shapes and four pens give twenty levels different looks.
fn marker(centre: Point, level: Level) -> Shape {
    let corners: &[(f64, f64)] = match level % 5 {
        0 => return Shape::circle(centre, 3.2),
        1 => &[(-3.0, -3.0), (3.0, -3.0), (3.0, 3.0), (-3.0, 3.0)],
        2 => &[(0.0, -4.4), (4.0, 2.8), (-4.0, 2.8)],
        3 => &[(0.0, -4.2), (4.2, 0.0), (0.0, 4.2), (-4.2, 0.0)],
        _ => &[(0.0, 4.4), (4.0, -2.8), (-4.0, -2.8)],
    };
    Shape::polygon(corners.iter().map(|&corner| centre + corner))
}

/// Lists the sizes by level of the λ-term at each of its steps, for as long as it has a typing.
pub fn series<'a>(input: &ViewInput<'a>) -> Vec<&'a [usize]> {
    let terms = input.moment.timeline().into_iter().flat_map(|timeline| &timeline.sizes);
    terms.map_while(|(_, sizes)| sizes.as_deref()).collect()
}

fn largest(series: &[&[usize]]) -> usize {
    series.iter().flat_map(|sizes| sizes.iter()).copied().max().unwrap_or(1)
}

/// Draws the sizes at this step as bars, on the scale of the whole reduction.
pub fn bars(input: &ViewInput) -> Result<Scene, NoPicture> {
    let sizes = input.typed()?.sizes();
    let series = [series(input), vec![&sizes]].concat();
    let room = input.page();
    let levels = series.iter().map(|sizes| sizes.len()).max().unwrap_or(1);
    let (rows, most) = (levels.min(MOST_BARS), largest(&series));
    let pitch = (room.height / rows as f64).clamp(13.0, 22.0);
    let start = 60.0;
    let full = room.width - start - Text::new(format!("{most}  "), 14.0).width;
    let mut scene = Scene::default();
    for row in 0..rows {
        let (level, y) = (row as Level, pitch * (row as f64 + 0.5));
        let (name, size) = match row + 1 == rows && levels > rows {
            true => (format!("level {row}+"), sizes.iter().skip(row).sum()),
            false => (format!("level {row}"), sizes.get(row).copied().unwrap_or(0)),
        };
        let thing = Thing { id: 0, rank: level };
        let bar = |length: f64| {
            Shape::Rect(Rect::new(start, y - 0.3 * pitch, start + length, y + 0.3 * pitch), 2.0)
        };
        let ink = ItemStyle::level_label(level);
        let length = (full * (size as f64 / most as f64).min(1.0)).max(size.min(1) as f64);
        scene.write(thing.part(0), Text::new(name, 14.0).at((0.0, y + 4.5)), ink);
        let tint = ItemStyle::filled(ItemRole::Band, Paint::Tint(level));
        scene.add(thing.part(1), bar(full), tint.at(level));
        scene.add(thing.part(2), bar(length), ItemStyle::node(Paint::Level(level)).at(level));
        let count = Text::formula(size, 14.0);
        let origin = (room.width - count.width, y + 4.5);
        scene.write(thing.part(3), count.at(origin), ink);
    }
    Ok(scene)
}

/// Draws a line for each level, across the steps of the λ-term.
pub fn history(input: &ViewInput) -> Result<Scene, NoPicture> {
    let timeline = input.timeline()?;
    let series = series(input);
    if series.is_empty() {
        input.typed()?;
    }
    let room = input.page();
    let plot = Rect::new(48.0, 48.0, room.width.max(280.0) - 64.0, room.height.max(180.0) - 58.0);
    let chart = Chart::new(plot, series.len() - 1, largest(&series));
    let mut scene = Scene::default();
    chart.paint_axes(&mut scene);

    let now = input.moment.term_steps().min(chart.steps);
    let cursor = Shape::polyline([plot.y0 - 4.0, plot.y1].map(|y| (chart.x(now), y)));
    scene.add(Thing::new(1).part(0), cursor, ItemStyle::line(Paint::Muted, 1.0).dashed(true));
    let size = |step: usize, level: Level| series[step].get(level as usize).copied().unwrap_or(0);
    let point = |step: usize, level: Level| Point::new(chart.x(step), chart.y(size(step, level)));
    let depth = series.iter().map(|sizes| sizes.len()).max().unwrap_or(0).min(MOST_LINES);
    let mut levels: Vec<Level> = (0..depth as Level).collect();
    levels.sort_by_key(|&level| (std::cmp::Reverse(size(chart.steps, level)), level));
    let ends: Vec<f64> = levels.iter().map(|&level| point(chart.steps, level).y).collect();
    for (&level, y) in levels.iter().zip(spread(&ends, &vec![16.0; depth])) {
        let (thing, paint) = (Thing { id: 2, rank: level }, Paint::Level(level));
        let sampled = (0..chart.steps).step_by(chart.steps / MOST_POINTS + 1).chain([chart.steps]);
        let line = Shape::polyline(sampled.map(|step| point(step, level)));
        if chart.steps > 0 {
            let (width, is_dashed) = PENS[level as usize % PENS.len()];
            let pen =
                ItemStyle::stroked(ItemRole::Wire(WireRole::Plain), paint, width).dashed(is_dashed);
            scene.add(thing.part(1), line, pen.at(level));
        }
        if chart.steps <= DOTTED_STEPS {
            for step in 0..=chart.steps {
                let dot = marker(point(step, level), level);
                scene.add(thing.part(8 + step as u16), dot, ItemStyle::node(paint).at(level));
            }
        }
        let ring = ItemStyle::node(Paint::Paper).outlined(paint, 2.0).at(level);
        scene.add(thing.part(0), Shape::circle(point(now, level), 4.5), ring);
        let label = Text::new(format!("level {level}"), 14.0).at((plot.x1 + 12.0, y + 4.0));
        scene.write(thing.part(2), label, ItemStyle::level_label(level));
    }
    let sizes: Vec<String> = series[now].iter().take(MOST_BARS).map(usize::to_string).collect();
    let reading = Text::formula(sizes.join(", "), SIZE);
    let x = (chart.x(now) - reading.width / 2.0).min(plot.x1 - reading.width).max(plot.x0 - 24.0);
    scene.label(Thing::new(1).part(1), reading.at((x, plot.y0 - 10.0)), Paint::Ink);
    if chart.steps > DOTTED_STEPS {
        return Ok(scene);
    }
    let steps = timeline.steps.iter().filter(|step| step.term.is_some());
    for (index, step) in steps.take(chart.steps).enumerate() {
        let level = step.level.unwrap_or(0);
        let [left, right] = [index, index + 1].map(|step| chart.x(step));
        let thing = Thing { id: 3, rank: index as u32 };
        let band = Rect::new(left + 1.0, plot.y1 + 22.0, right - 1.0, plot.y1 + 38.0);
        scene.add(thing.part(0), Shape::Rect(band, 3.0), ItemStyle::band(level));
        let centre = Point::new(f64::midpoint(left, right), band.center().y + 0.7);
        let number = Text::formula(level, SIZE).centred(centre);
        scene.write(thing.part(1), number, ItemStyle::level_label(level));
    }
    Ok(scene)
}

struct Chart {
    plot: Rect,
    steps: usize,
    /// A horizontal line is ruled at each of these sizes. The last is the top of the chart.
    rulings: Vec<usize>,
    is_logarithmic: bool,
}

impl Chart {
    fn new(plot: Rect, steps: usize, largest: usize) -> Self {
        let is_logarithmic = largest > LINEAR_UP_TO;
        let rulings = match round_interval(largest, 5) {
            _ if is_logarithmic => {
                (0..=(largest - 1).ilog10() + 1).map(|power| 10_usize.pow(power)).collect()
            }
            interval => (0..=largest.div_ceil(interval)).map(|count| count * interval).collect(),
        };
        Self { plot, steps, rulings, is_logarithmic }
    }

    fn x(&self, step: usize) -> f64 {
        self.plot.x0 + self.plot.width() * step as f64 / self.steps.max(1) as f64
    }

    fn y(&self, size: usize) -> f64 {
        let scaled =
            |size: usize| if self.is_logarithmic { (size as f64).ln_1p() } else { size as f64 };
        self.plot.y1
            - self.plot.height() * scaled(size) / scaled(self.rulings[self.rulings.len() - 1])
    }

    fn paint_axes(&self, scene: &mut Scene) {
        let (plot, muted) = (self.plot, ItemStyle::label(Paint::Muted));
        for &size in &self.rulings {
            let (thing, y) = (Thing { id: 4, rank: size as u32 }, self.y(size));
            let ruling = Shape::polyline([(plot.x0, y), (plot.x1, y)]);
            scene.add(thing.part(0), ruling, ItemStyle::stroked(ItemRole::Band, Paint::Faint, 1.0));
            let label = Text::formula(size, SIZE);
            let origin = (plot.x0 - 10.0 - label.width, y + 4.0);
            scene.write(thing.part(1), label.at(origin), muted);
        }
        let interval = round_interval(self.steps, (plot.width() / 48.0) as usize);
        for step in (0..=self.steps).step_by(interval) {
            let label = Text::formula(step, SIZE).centred(Point::new(self.x(step), plot.y1 + 12.0));
            scene.write(Thing { id: 5, rank: step as u32 }.part(0), label, muted);
        }
        let scale = if self.is_logarithmic { ", on a logarithmic scale" } else { "" };
        let title = typeset::sentence(&format!("`S(π, i)`, the size at level `i`{scale}"));
        let title = Text::new(title, 14.0).at((plot.x0 - 24.0, plot.y0 - 32.0));
        scene.label(Thing::new(6).part(0), title, Paint::Ink);
        let (axis, drop) = match self.steps {
            1..=DOTTED_STEPS => ("steps of the `λ`-term, and the level of each", 52.0),
            _ => ("steps of the `λ`-term", 32.0),
        };
        let axis = Text::new(typeset::sentence(axis), SIZE)
            .centred(Point::new(plot.center().x, plot.y1 + drop));
        scene.write(Thing::new(6).part(1), axis, muted);
    }
}

/// Returns the least of 1, 2, 5, 10, … that divides `range` into at most `parts` intervals.
pub fn round_interval(range: usize, parts: usize) -> usize {
    let mut round = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    round.find(|interval| range.div_ceil(*interval) <= parts.max(1)).unwrap_or(range)
}
