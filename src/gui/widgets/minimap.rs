//! A small map of a picture that is larger than its pane. A click or a drag on it goes there.

use super::camera::{Camera, CameraInput};
use super::painter::{point, position, to_screen};
use crate::gui::style::Palette;
use crate::scene::{ItemExtent, ItemRole, Paint, fit};
use egui::{Sense, StrokeKind, WidgetInfo};
use kurbo::{Affine, Rect, Size};

const LARGEST: Size = Size::new(96.0, 72.0);
/// A very thin picture is stretched to this, so that its map can be seen and hit.
const THINNEST: f64 = 10.0;
const MOST_MARKS: usize = 300;

pub fn minimap(
    ui: &egui::Ui,
    id: egui::Id,
    palette: Palette,
    camera: &mut Camera,
    camera_input: &CameraInput,
    extents: &[ItemExtent],
) {
    let CameraInput { bounds, focus, pane, .. } = *camera_input;
    let largest: Size = LARGEST.min(pane.size() * 0.3);
    let size: Size = bounds.size() * fit(bounds, largest.to_rect(), f64::INFINITY).scale;
    let size: Size = size.max(Size::new(THINNEST, THINNEST));
    let onto_map = Affine::translate((pane.x1 - size.width, pane.y1 - size.height))
        * Affine::scale_non_uniform(size.width / bounds.width(), size.height / bounds.height())
        * Affine::translate(-bounds.origin().to_vec2());
    let on_screen = |rect: Rect| to_screen(onto_map.transform_rect_bbox(rect));
    let frame = on_screen(bounds).expand(3.0);
    let response = ui.interact(frame, id, Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(egui::Role::ScrollBar, true, "Map"));
    if let Some(pointer) = response.interact_pointer_pos() {
        camera.look_at(onto_map.inverse() * point(pointer));
        ui.ctx().request_repaint();
    }
    let painter = ui.painter_at(frame.expand(1.0));
    let (ground, edge) = (palette.chrome().gamma_multiply(0.92), (1.0, palette.of(Paint::Faint)));
    painter.rect(frame, 3.0, ground, edge, StrokeKind::Inside);
    for extent in extents.iter().step_by(extents.len() / MOST_MARKS + 1) {
        let [x0, y0, x1, y1] = extent.sides.map(f64::from);
        let strength = match extent.role {
            ItemRole::Box => 0.12,
            ItemRole::Node | ItemRole::Label => 0.5,
            _ => continue,
        };
        let colour = palette.of(Paint::Muted).gamma_multiply(strength);
        painter.rect_filled(on_screen(Rect::new(x0, y0, x1, y1)), 0.0, colour);
    }
    let seen = on_screen(camera.visible(camera_input).intersect(bounds));
    painter.rect_stroke(seen, 1.0, (1.2, palette.accent()), StrokeKind::Outside);
    if let Some(focus) = focus {
        painter.circle_filled(position(onto_map * focus), 2.2, palette.of(Paint::Cut));
    }
}
