//! A small map along each edge of a pane that its picture reaches past. It serves as a scroll bar,
//! and shows where the boxes and the next step are. It covers no part of the picture.

use super::camera::{Camera, CameraInput};
use super::painter::{point, position, to_screen};
use crate::gui::style::Palette;
use crate::scene::{ItemExtent, ItemRole, Paint};
use egui::{Sense, StrokeKind, WidgetInfo};
use kurbo::{Affine, Point, Rect, Size};

/// A map is this thick. A picture that just fits its pane leaves as much free.
const THICKNESS: f32 = 12.0;
const MOST_MARKS: usize = 300;
/// However long the picture is, a mark is this large, and the part in sight is the second.
const LEAST_SIZES: [f64; 2] = [1.5, 8.0];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edge {
    Right,
    Bottom,
}

/// The maps of one pane.
pub struct Minimaps {
    /// What they leave of the pane.
    pub viewport: egui::Rect,
    strips: Vec<(Edge, egui::Rect)>,
}

impl Minimaps {
    pub fn new(screen: egui::Rect, camera_input: &CameraInput, zoom: f64) -> Self {
        let spare: Size = camera_input.pane.size() - camera_input.bounds.size() * zoom;
        let mut maps = Self { viewport: screen, strips: Vec::new() };
        let mut strip: egui::Rect;
        if spare.height < -1.0 {
            (maps.viewport, strip) = screen.split_left_right_at_x(screen.right() - THICKNESS);
            maps.strips.push((Edge::Right, strip));
        }
        if spare.width < -1.0 {
            (maps.viewport, strip) =
                maps.viewport.split_top_bottom_at_y(screen.bottom() - THICKNESS);
            maps.strips.push((Edge::Bottom, strip));
        }
        maps
    }

    /// Draws the maps. A click or a drag on one goes there.
    pub fn show(
        &self,
        ui: &egui::Ui,
        id: egui::Id,
        palette: Palette,
        camera: &mut Camera,
        camera_input: &CameraInput,
        extents: &[ItemExtent],
    ) {
        for &(edge, strip) in &self.strips {
            let name: &str = if edge == Edge::Right { "Map, down" } else { "Map, across" };
            let response: egui::Response =
                ui.interact(strip, id.with(name), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(egui::Role::ScrollBar, true, name));
            let map = Map { edge, strip, bounds: camera_input.bounds };
            if let Some(pointer) = response.interact_pointer_pos() {
                let aim: Point = map.placement().inverse() * point(pointer);
                let centre: Point = camera.visible(camera_input).center();
                camera.look_at(match edge {
                    Edge::Right => Point::new(centre.x, aim.y),
                    Edge::Bottom => Point::new(aim.x, centre.y),
                });
                ui.ctx().request_repaint();
            }
            map.paint(
                &ui.painter_at(strip),
                palette,
                extents,
                camera.visible(camera_input),
                camera_input.focus,
            );
        }
    }
}

struct Map {
    edge: Edge,
    strip: egui::Rect,
    /// The bounds of the picture, which is squeezed into the strip.
    bounds: Rect,
}

impl Map {
    fn placement(&self) -> Affine {
        let inside: egui::Rect = self.strip.shrink(2.0);
        let across: f64 = f64::from(inside.width()) / self.bounds.width();
        Affine::translate(point(inside.min).to_vec2())
            * Affine::scale_non_uniform(across, f64::from(inside.height()) / self.bounds.height())
            * Affine::translate(-self.bounds.origin().to_vec2())
    }

    fn on_screen(&self, rect: Rect, least: f64) -> egui::Rect {
        let rect: Rect = self.placement().transform_rect_bbox(rect);
        to_screen(Rect::from_center_size(rect.center(), rect.size().max(Size::new(least, least))))
    }

    fn paint(
        &self,
        painter: &egui::Painter,
        palette: Palette,
        extents: &[ItemExtent],
        seen: Rect,
        focus: Option<Point>,
    ) {
        painter.rect_filled(self.strip, 0.0, palette.chrome());
        let is_mark = |extent: &&ItemExtent| {
            matches!(extent.role, ItemRole::Box | ItemRole::Node | ItemRole::Label)
        };
        // A huge picture is sampled first, so that a frame does not run through all of it.
        let sampled = extents.iter().step_by(extents.len() / (2 * MOST_MARKS) + 1);
        for extent in sampled.filter(is_mark) {
            let [x0, y0, x1, y1] = extent.sides.map(f64::from);
            let colour: egui::Color32 = match extent.role {
                ItemRole::Box => palette.of(Paint::Level(1)).gamma_multiply(0.15),
                _ => palette.of(Paint::Muted).gamma_multiply(0.45),
            };
            painter.rect_filled(
                self.on_screen(Rect::new(x0, y0, x1, y1), LEAST_SIZES[0]),
                0.0,
                colour,
            );
        }
        let thumb: Rect = match self.edge {
            Edge::Right => Rect { x0: self.bounds.x0, x1: self.bounds.x1, ..seen },
            Edge::Bottom => Rect { y0: self.bounds.y0, y1: self.bounds.y1, ..seen },
        };
        let thumb: egui::Rect = self.on_screen(thumb.intersect(self.bounds), LEAST_SIZES[1]);
        painter.rect_stroke(thumb, 2.0, (1.4, palette.accent()), StrokeKind::Outside);
        if let Some(focus) = focus {
            painter.circle_filled(position(self.placement() * focus), 2.6, palette.of(Paint::Cut));
        }
    }
}
