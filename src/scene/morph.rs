//! The geometry of turning one shape into another.

use super::{Shape, Text};
use kurbo::{BezPath, CubicBez, ParamCurve, PathEl, PathSeg, Point, Rect, Vec2};
use std::mem::discriminant;

/// Dragging the end of a wire bends this much of its length.
const DRAG_REACH: f64 = 70.0;

/// Rewrites two shapes so that [`between`] can interpolate them, or returns `None` if it never can.
pub fn align(a: &Shape, b: &Shape) -> Option<(Shape, Shape)> {
    match (a, b) {
        (Shape::Path(a), Shape::Path(b)) if !same_elements(a, b) => {
            let (a, b) = (Curve::new(a), Curve::new(b));
            let mut stops: Vec<f64> = a.stops.iter().chain(&b.stops).copied().collect();
            stops.sort_by(f64::total_cmp);
            stops.dedup_by(|next, last| *next - *last < 1e-6);
            Some((Shape::Path(a.cut_at(&stops)?), Shape::Path(b.cut_at(&stops)?)))
        }
        _ => (discriminant(a) == discriminant(b)).then(|| (a.clone(), b.clone())),
    }
}

/// Interpolates between two aligned shapes. A text keeps the letters of the first.
pub fn between(a: &Shape, b: &Shape, share: f64) -> Shape {
    let mix = |a: f64, b: f64| a + (b - a) * share;
    match (a, b) {
        (Shape::Rect(a, round_a), Shape::Rect(b, round_b)) => {
            Shape::Rect(rect_between(*a, *b, share), mix(*round_a, *round_b))
        }
        (Shape::Text(a), Shape::Text(b)) => {
            Shape::Text(Text { origin: a.origin.lerp(b.origin, share), ..a.clone() })
        }
        (Shape::Path(a), Shape::Path(b)) => {
            let mix = |a: Point, b: Point| a.lerp(b, share);
            let elements = a.iter().zip(b.iter()).map(|pair| match pair {
                (PathEl::MoveTo(a), PathEl::MoveTo(b)) => PathEl::MoveTo(mix(a, b)),
                (PathEl::LineTo(a), PathEl::LineTo(b)) => PathEl::LineTo(mix(a, b)),
                (PathEl::CurveTo(a1, a2, a3), PathEl::CurveTo(b1, b2, b3)) => {
                    PathEl::CurveTo(mix(a1, b1), mix(a2, b2), mix(a3, b3))
                }
                (other, _) => other,
            });
            Shape::Path(elements.collect())
        }
        _ => a.clone(),
    }
}

pub fn rect_between(a: Rect, b: Rect, share: f64) -> Rect {
    let corner = |rect: Rect| Point::new(rect.x1, rect.y1);
    Rect::from_points(a.origin().lerp(b.origin(), share), corner(a).lerp(corner(b), share))
}

/// Returns a path as cubics, and the same cubics with the path's two ends dragged by `start` and `end`.
pub fn drag(path: &BezPath, start: Vec2, end: Vec2) -> (BezPath, BezPath) {
    let curve = Curve::new(path);
    let reach = (DRAG_REACH / curve.length).min(1.0);
    let pull = |along: f64| {
        start * (1.0 - along / reach).max(0.0) + end * (1.0 - (1.0 - along) / reach).max(0.0)
    };
    let dragged = curve.cubics.iter().zip(curve.stops.windows(2)).map(|(cubic, stops)| {
        let (first, last) = (pull(stops[0]), pull(stops[1]));
        CubicBez::new(cubic.p0 + first, cubic.p1 + first, cubic.p2 + last, cubic.p3 + last)
    });
    (joined(curve.cubics.iter().copied()), joined(dragged))
}

/// Joins paths into one, with a straight line over each gap.
pub fn concatenate<'a>(paths: impl IntoIterator<Item = &'a BezPath>) -> BezPath {
    let elements = paths.into_iter().flat_map(BezPath::iter).enumerate();
    let joined = elements.map(|(index, element)| match element {
        PathEl::MoveTo(point) if index > 0 => PathEl::LineTo(point),
        other => other,
    });
    joined.collect()
}

fn same_elements(a: &BezPath, b: &BezPath) -> bool {
    a.elements().iter().map(discriminant).eq(b.elements().iter().map(discriminant))
}

fn joined(cubics: impl Iterator<Item = CubicBez>) -> BezPath {
    let mut path = BezPath::new();
    for cubic in cubics {
        if path.elements().is_empty() {
            path.move_to(cubic.p0);
        }
        path.curve_to(cubic.p1, cubic.p2, cubic.p3);
    }
    path
}

/// A path measured from 0 at its start to 1 at its end.
struct Curve {
    cubics: Vec<CubicBez>,
    /// The stops list where each cubic starts, and end with 1.
    stops: Vec<f64>,
    length: f64,
}

impl Curve {
    fn new(path: &BezPath) -> Self {
        let evenly = |segment: PathSeg| match segment {
            PathSeg::Line(line) => {
                CubicBez::new(line.p0, line.eval(1.0 / 3.0), line.eval(2.0 / 3.0), line.p1)
            }
            other => other.to_cubic(),
        };
        let cubics: Vec<CubicBez> = path.segments().map(evenly).collect();
        let (mut stops, mut length) = (vec![0.0], 0.0);
        for cubic in &cubics {
            let middle = cubic.eval(0.5);
            length += (cubic.p0.distance(middle) + middle.distance(cubic.p3)).max(0.01);
            stops.push(length);
        }
        for stop in &mut stops {
            *stop /= length.max(0.01);
        }
        Self { cubics, stops, length }
    }

    /// Returns the same curve with a joint at each of `stops`, which must include its own.
    fn cut_at(&self, stops: &[f64]) -> Option<BezPath> {
        let last = self.cubics.len().checked_sub(1)?;
        let pieces = stops.windows(2).map(|pair| {
            let middle = f64::midpoint(pair[0], pair[1]);
            let index = (self.stops.partition_point(|&stop| stop <= middle) - 1).min(last);
            let (start, end) = (self.stops[index], self.stops[index + 1]);
            let within = |stop: f64| ((stop - start) / (end - start)).clamp(0.0, 1.0);
            self.cubics[index].subsegment(within(pair[0])..within(pair[1]))
        });
        Some(joined(pieces))
    }
}
