//! The curves that wires are made of.

use kurbo::{BezPath, PathEl, Point};

const CORNER: f64 = 9.0;

/// Returns a path of straight lines through the points, with rounded corners.
pub fn rounded(points: &[Point]) -> BezPath {
    let mut points = points.to_vec();
    points.dedup_by(|a, b| a.distance(*b) < 1e-6);
    let mut path = BezPath::new();
    path.move_to(points[0]);
    for (index, corner) in points.windows(3).enumerate() {
        let [before, corner, after] = [corner[0], corner[1], corner[2]];
        // A leg between two corners is shared by them.
        let share = |is_end: bool| if is_end { 1.0 } else { 0.5 };
        let room_before = corner.distance(before) * share(index == 0);
        let radius =
            CORNER.min(room_before).min(corner.distance(after) * share(index + 3 == points.len()));
        let [start, end] =
            [before, after].map(|other| corner + (other - corner).normalize() * radius);
        path.line_to(start);
        path.curve_to(start.lerp(corner, 0.55), end.lerp(corner, 0.55), end);
    }
    path.line_to(points[points.len() - 1]);
    path
}

/// Returns a path that goes sideways from `from`, and then vertically to `to`.
pub fn elbow(from: Point, to: Point) -> BezPath {
    rounded(&[from, Point::new(to.x, from.y), to])
}

/// Returns an S-shaped curve that leaves and arrives vertically.
pub fn sweep(from: Point, to: Point) -> BezPath {
    let bend = 0.6 * (to.y - from.y);
    curve(from, from + (0.0, bend), to - (0.0, bend), to)
}

/// Returns a curve that leaves vertically and leans into a node. `approach` is how far to the side
/// it comes from.
pub fn lean(from: Point, node: Point, approach: f64) -> BezPath {
    let rise = node.y - from.y;
    curve(from, from + (0.0, 0.7 * rise), node + (approach, -0.35 * rise), node)
}

pub fn curve(from: Point, first: impl Into<Point>, second: impl Into<Point>, to: Point) -> BezPath {
    BezPath::from_vec(vec![PathEl::MoveTo(from), PathEl::CurveTo(first.into(), second.into(), to)])
}
