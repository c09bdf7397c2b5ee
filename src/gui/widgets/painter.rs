//! Draws a scene with egui. We scale it ourselves, so text is rasterized at the size it is seen at.

use super::meshes;
use crate::gui::style::{self, Palette, rgb};
use crate::scene::{
    Item, ItemExtent, ItemRole, Paint, Region, Shape, Stroke, Subject, Text, Tween, flatten,
};
use egui::emath::TSTransform;
use egui::epaint::{CircleShape, RectShape, TextShape};
use egui::{Color32, Pos2, StrokeKind};
use kurbo::{Affine, Point, Rect};
use rustc_hash::FxHashSet;

/// Sizes in points on screen. Smaller text is drawn as a line, and smaller shapes are not drawn.
const LEGIBLE_SIZE: f64 = 3.5;
const VISIBLE_SIZE: f64 = 2.0;
/// More items than this are thinned, on grids with cells of these sizes.
const CROWD: usize = 500;
const CROWD_CELLS: [f64; 2] = [3.0, 8.0];
/// Larger glyphs would fill the font atlas, so they are magnified.
const LARGEST_GLYPH: f32 = 200.0;

pub struct ScenePainter<'a> {
    pub painter: &'a egui::Painter,
    pub palette: Palette,
    /// Maps the scene to the screen.
    pub transform: Affine,
    /// Whether the zoom is changing. Text then uses a few sizes, which need not be rasterized for
    /// each frame.
    pub is_zooming: bool,
}

impl ScenePainter<'_> {
    /// Paints a moment of a tween. `lit` is highlighted if the tween is at rest.
    pub fn paint(&self, tween: &Tween, time: f64, lit: Option<Subject>) {
        let clip = self.painter.clip_rect().expand(8.0);
        let visible: Rect = self.transform.inverse().transform_rect_bbox(from_screen(clip));
        let (extents, mut shapes) = (tween.extents(time), Vec::new());
        let shown = worth_drawing(extents, visible, self.zoom());
        let (under, over) = shown
            .split_at(shown.partition_point(|&index| extents[index].role <= ItemRole::Highlight));
        let draw = |indices: &[usize], shapes: &mut Vec<egui::Shape>| {
            for item in indices.iter().filter_map(|&index| tween.item(time, index)) {
                self.item(&item, shapes);
            }
        };
        draw(under, &mut shapes);
        let lit = tween.at_rest(time).zip(lit).map(|(scene, subject)| scene.lit(&subject));
        let lit = lit.iter().flatten().filter(|region| region.shape.bounds().overlaps(visible));
        shapes.extend(lit.take(4 * CROWD).map(|region| self.highlight(region)));
        draw(over, &mut shapes);
        self.painter.extend(shapes);
    }

    fn highlight(&self, region: &Region) -> egui::Shape {
        let (colour, zoom) = (self.palette.highlight(), self.zoom() as f32);
        let glow = egui::Stroke::new((7.0 * zoom).max(4.0), colour);
        match region.shape {
            Shape::Rect(rect, radius) if radius > 0.0 => egui::Shape::rect_stroke(
                self.rect(rect),
                radius as f32 * zoom,
                (0.7 * glow.width, colour),
                StrokeKind::Middle,
            ),
            Shape::Path(ref path) => egui::Shape::line(self.polyline(path.iter()), glow),
            ref other => {
                // The tint of a box must show through it.
                egui::Shape::rect_filled(self.rect(other.bounds()), 0.0, colour.gamma_multiply(0.4))
            }
        }
    }

    fn item(&self, item: &Item, shapes: &mut Vec<egui::Shape>) {
        let colour = |paint: Paint| {
            rgb(self.palette.0.shade(paint, item.style.dimmed)).gamma_multiply(item.opacity as f32)
        };
        let pen = |stroke: Stroke| {
            egui::Stroke::new((stroke.width * self.zoom()).max(0.5) as f32, colour(stroke.paint))
        };
        let fill = item.style.fill.map_or(Color32::TRANSPARENT, colour);
        let dashed = item.style.stroke.filter(|stroke| stroke.dashed && self.zoom() > 0.25);
        let solid = match item.style.stroke {
            Some(stroke) if dashed.is_none() => pen(stroke),
            _ => egui::Stroke::NONE,
        };
        match &item.shape {
            Shape::Text(text) => shapes.extend(self.text(text, fill)),
            Shape::Rect(rect, radius) if rect.width() <= 2.0 * radius + 0.01 => {
                let radius = (radius * self.zoom()) as f32 - solid.width / 2.0;
                let center: Pos2 = self.position(rect.center());
                shapes.push(CircleShape { center, radius, fill, stroke: solid }.into());
            }
            Shape::Rect(rect, radius) => {
                let radius = (radius * self.zoom()) as f32;
                let rect =
                    RectShape::new(self.rect(*rect), radius, fill, solid, StrokeKind::Middle);
                shapes.push(rect.with_round_to_pixels(false).into());
            }
            Shape::Image(rect, bitmap) => {
                shapes.push(meshes::image(self.painter.ctx(), bitmap, self.rect(*rect)))
            }
            Shape::Path(path)
                if item.style.fill.is_some() && item.style.role == ItemRole::Label =>
            {
                let contours =
                    path.elements().chunk_by(|_, next| !matches!(next, kurbo::PathEl::MoveTo(_)));
                let polylines = contours.map(|contour| self.polyline(contour.iter().copied()));
                shapes.extend(meshes::filled(polylines.collect(), fill));
            }
            Shape::Path(path) if item.style.fill.is_some() => {
                let mut corners = self.polyline(path.iter());
                if path.elements().last() == Some(&kurbo::PathEl::ClosePath) {
                    corners.pop();
                }
                shapes.push(egui::Shape::convex_polygon(corners, fill, solid));
            }
            Shape::Path(path) => shapes.push(egui::Shape::line(self.polyline(path.iter()), solid)),
        }
        if let Some(stroke) = dashed {
            let outline = self.polyline(item.shape.outline().iter());
            let [dash, gap] = Stroke::DASHES.map(|length| (length * self.zoom()) as f32);
            shapes.extend(egui::Shape::dashed_line(&outline, pen(stroke), dash, gap));
        }
    }

    fn text(&self, text: &Text, colour: Color32) -> Option<egui::Shape> {
        let size = text.size * self.zoom();
        if size < LEGIBLE_SIZE {
            let ends = [0.0, text.width]
                .map(|x| self.position(text.origin + (x, -Text::AXIS * text.size)));
            let line =
                egui::Shape::line_segment(ends, (0.45 * size as f32, colour.gamma_multiply(0.45)));
            return (ends[1].x - ends[0].x > 5.0).then_some(line);
        }
        if !style::ensure_font(self.painter.ctx(), text.face) {
            return None;
        }
        let size = size as f32;
        let rasterized =
            if self.is_zooming { ((size.log2() * 4.0).ceil() / 4.0).exp2() } else { size }
                .min(LARGEST_GLYPH);
        let font = style::font(text.face, rasterized);
        let galley =
            self.painter.layout_no_wrap(text.content.to_string(), font, Color32::PLACEHOLDER);
        let baseline = galley.rows.first()?.glyphs.first()?.pos.y;
        let mut shape = TextShape::new(Pos2::new(0.0, -baseline), galley, colour);
        if rasterized != size {
            shape.transform(TSTransform::from_scaling(size / rasterized));
        }
        shape.pos += self.position(text.origin).to_vec2();
        Some(shape.into())
    }

    fn polyline(&self, path: impl Iterator<Item = kurbo::PathEl>) -> Vec<Pos2> {
        let mut points: Vec<Pos2> =
            flatten(path, self.tolerance()).into_iter().map(|point| self.position(point)).collect();
        // egui's joints go wild on segments of no length.
        points.dedup_by(|a, b| a.distance_sq(*b) < 0.04);
        points
    }

    /// Returns how far, in the scene's units, a polyline may stray from its curve. From afar,
    /// corners do not show.
    fn tolerance(&self) -> f64 {
        (if self.zoom() < 0.2 { 0.7 } else { 0.12 }) / self.zoom()
    }

    fn zoom(&self) -> f64 {
        self.transform.as_coeffs()[0]
    }

    fn position(&self, point: Point) -> Pos2 {
        position(self.transform * point)
    }

    fn rect(&self, rect: Rect) -> egui::Rect {
        to_screen(self.transform.transform_rect_bbox(rect))
    }
}

pub fn from_screen(rect: egui::Rect) -> Rect {
    Rect::from_points(point(rect.min), point(rect.max))
}

pub fn to_screen(rect: Rect) -> egui::Rect {
    egui::Rect::from_min_max(position(rect.origin()), position(Point::new(rect.x1, rect.y1)))
}

pub fn point(position: Pos2) -> Point {
    Point::new(position.x.into(), position.y.into())
}

pub fn position(point: Point) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

/// Lists the indices of the items that are in sight and large enough to see. If there are still too
/// many, those that would lie almost on top of each other are drawn as one.
fn worth_drawing(extents: &[ItemExtent], visible: Rect, zoom: f64) -> Vec<usize> {
    let [left, top, right, bottom] =
        [visible.x0, visible.y0, visible.x1, visible.y1].map(|side| side as f32);
    let smallest = (VISIBLE_SIZE / zoom) as f32;
    let is_seen = |&ItemExtent { sides: [x0, y0, x1, y1], size, .. }: &ItemExtent| {
        size >= smallest && x1 >= left && x0 <= right && y1 >= top && y0 <= bottom
    };
    let mut shown: Vec<usize> =
        (0..extents.len()).filter(|&index| is_seen(&extents[index])).collect();
    if shown.len() > CROWD {
        let mut taken = FxHashSet::with_capacity_and_hasher(4 * CROWD, Default::default());
        let scales = CROWD_CELLS.map(|cell| (zoom / cell) as f32);
        let is_dense = shown.len() > 4 * CROWD;
        shown.retain(|&index| {
            let ItemExtent { sides: [x0, y0, x1, y1], role, .. } = extents[index];
            // Wires run side by side for long stretches, so more of them can be dropped.
            let scale = scales[usize::from(is_dense && matches!(role, ItemRole::Wire(_)))];
            let across = [x0.max(left), x1.min(right)].map(|x| ((x - left) * scale) as u16);
            let down = [y0.max(top), y1.min(bottom)].map(|y| ((y - top) * scale) as u16);
            taken.insert((role, across, down))
        });
    }
    shown
}
