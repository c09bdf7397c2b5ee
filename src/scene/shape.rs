//! The shapes. Lengths are in points, and y grows downwards.

use super::{Atom, Bitmap, Face, Phrase, typeset};
use crate::syntax::Modality;
use kurbo::{BezPath, Line, ParamCurveNearest, PathEl, Point, Rect, TranslateScale, Vec2};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// The number is the radius of the corners, so a circle is a `Rect` too.
    Rect(Rect, f64),
    Path(BezPath),
    Text(Text),
    Image(Rect, Arc<Bitmap>),
}

/// One run of one font and size. A [`super::Formula`] makes a run of each script.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub face: Face,
    pub content: Phrase,
    /// The origin is the left end of the baseline.
    pub origin: Point,
    pub size: f64,
    pub width: f64,
}

impl Text {
    /// As shares of the size, these say how far letters and brackets reach above and below the
    /// baseline, and how high the middle of a sign is.
    pub const ASCENT: f64 = 0.76;
    pub const DESCENT: f64 = 0.24;
    pub const AXIS: f64 = 0.27;

    pub fn new(content: impl Into<Phrase>, size: f64) -> Self {
        Self::in_face(Face::Math, content, size)
    }

    pub fn formula(text: impl ToString, size: f64) -> Self {
        Self::new(typeset::formula(&text.to_string()), size)
    }

    pub fn in_face(face: Face, content: impl Into<Phrase>, size: f64) -> Self {
        let content = content.into();
        Self { width: face.width(&content) * size, face, content, origin: Point::ZERO, size }
    }

    pub fn at(self, origin: impl Into<Point>) -> Self {
        Self { origin: origin.into(), ..self }
    }

    pub fn centred(self, centre: Point) -> Self {
        let origin = centre + Vec2::new(-self.width / 2.0, Self::AXIS * self.size);
        self.at(origin)
    }

    /// Returns the middle of the baseline, ignoring spaces at the ends of the text.
    pub fn middle(&self) -> Point {
        let width = |text: &[Atom]| self.face.width(text) * self.size;
        let whole = width(&self.content);
        let [before, after] =
            [self.content.trim_start(), self.content.trim_end()].map(|rest| whole - width(rest));
        self.origin + (f64::midpoint(before, self.width - after), 0.0)
    }

    pub fn bounds(&self) -> Rect {
        let Point { x, y } = self.origin;
        Rect::new(x, y - Self::ASCENT * self.size, x + self.width, y + Self::DESCENT * self.size)
    }
}

impl Shape {
    pub fn circle(centre: Point, radius: f64) -> Shape {
        Shape::Rect(Rect::from_center_size(centre, (2.0 * radius, 2.0 * radius)), radius)
    }

    /// Returns the frame of a box. A `§` box has sharp corners.
    pub fn frame(rect: Rect, radius: f64, modality: Modality) -> Shape {
        Shape::Rect(rect, if modality == Modality::Bang { radius } else { 0.0 })
    }

    pub fn polyline(points: impl IntoIterator<Item = impl Into<Point>>) -> Shape {
        let mut path = BezPath::new();
        for point in points {
            if path.elements().is_empty() { path.move_to(point) } else { path.line_to(point) }
        }
        Shape::Path(path)
    }

    pub fn polygon(points: impl IntoIterator<Item = impl Into<Point>>) -> Shape {
        let mut shape = Self::polyline(points);
        if let Shape::Path(path) = &mut shape {
            path.close_path();
        }
        shape
    }

    pub fn bounds(&self) -> Rect {
        match self {
            Shape::Rect(rect, _) | Shape::Image(rect, _) => *rect,
            Shape::Path(path) => path.control_box(),
            Shape::Text(text) => text.bounds(),
        }
    }

    pub fn place(&mut self, placement: TranslateScale) {
        match self {
            Shape::Rect(rect, radius) => {
                (*rect, *radius) = (placement * *rect, placement.scale * *radius)
            }
            Shape::Image(rect, _) => *rect = placement * *rect,
            Shape::Path(path) => path.apply_affine(placement.into()),
            Shape::Text(text) => {
                text.origin = placement * text.origin;
                text.size *= placement.scale;
                text.width *= placement.scale;
            }
        }
    }

    pub fn translated(&self, by: Vec2) -> Shape {
        let mut moved = self.clone();
        moved.place(TranslateScale::translate(by));
        moved
    }

    /// Returns the shape as a path. A text gives the outlines of its letters.
    pub fn outline(&self) -> BezPath {
        match self {
            Shape::Rect(rect, radius) => {
                kurbo::Shape::to_path(&rect.to_rounded_rect(*radius), 0.02)
            }
            Shape::Image(rect, _) => kurbo::Shape::to_path(rect, 0.02),
            Shape::Path(path) => path.clone(),
            Shape::Text(text) => {
                TranslateScale::new(text.origin.to_vec2(), text.size)
                    * text.face.outline(&text.content.to_string())
            }
        }
    }

    /// Whether `point` is in a rectangle or a text, or within `reach` of a path.
    pub fn is_hit(&self, point: Point, reach: f64) -> bool {
        match self {
            Shape::Path(path) => {
                let is_near = |pair: &[Point]| {
                    Line::new(pair[0], pair[1]).nearest(point, 0.0).distance_sq <= reach * reach
                };
                path.control_box().inflate(reach, reach).contains(point)
                    && flatten(path, reach / 4.0).windows(2).any(is_near)
            }
            _ => self.bounds().contains(point),
        }
    }
}

/// Returns the corners of a polyline that stays within `tolerance` of the path.
pub fn flatten(path: impl IntoIterator<Item = PathEl>, tolerance: f64) -> Vec<Point> {
    let mut points = Vec::new();
    kurbo::flatten(path, tolerance, |element| {
        points.extend(element.end_point().or(points.first().copied()))
    });
    points
}
