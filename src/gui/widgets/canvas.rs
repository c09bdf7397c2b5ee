//! One picture on screen: its camera, and what the pointer does in it.

use super::WidgetContext;
use super::camera::{Camera, CameraInput};
use super::inspector::actions;
use super::minimap::minimap;
use super::painter::{ScenePainter, point};
use crate::gui::command::CameraMove;
use crate::gui::state::Action;
use crate::views::{Space, View};
use egui::{CursorIcon, Response, Role, Sense, WidgetInfo};
use kurbo::{Affine, Rect, Size, Vec2};

/// The pointer is on a wire if it is within this many points of the screen.
const REACH: f64 = 5.0;
const KEY_ZOOM: f64 = 1.4;
const PADDING: f32 = 6.0;
/// With this size, the least size of text is a little over 11.
const TEXT_SIZE: f64 = 14.0;
/// A picture is laid out afresh only when its pane has changed by this much.
const GRAIN: f64 = 12.0;

#[derive(Default)]
pub struct Canvas {
    camera: Camera,
    /// The canvas showed this step and this time in the last frame.
    moment: (usize, f64),
    /// Maps the scene to the screen, as in the last frame.
    pub transform: Affine,
    /// The moves that keys have asked for since the last frame.
    pub keyed: Vec<CameraMove>,
}

impl Canvas {
    /// Returns the space that a pane of this window gives to its picture.
    pub fn space(screen: egui::Rect, window: egui::Rect) -> Space {
        // Pictures grow with the window, and more so when they have it to themselves.
        let growth = f64::from((window.height() / 840.0).min(window.width() / 1360.0).max(1.0));
        let is_alone = screen.width() > 0.5 * window.width();
        let size = (inside(screen).size() / GRAIN).floor().max(Size::new(2.0, 2.0)) * GRAIN;
        let largest_text = (growth * if is_alone { 24.0 } else { 17.0 }).round();
        Space { size, text: TEXT_SIZE, largest_text, scrolls: true }
    }

    pub fn fit(&mut self) {
        self.camera = Camera::default();
    }

    pub fn show(
        &mut self,
        ui: &egui::Ui,
        shared: &mut WidgetContext,
        view: View,
        screen: egui::Rect,
    ) {
        let response = ui.interact(screen, ui.scope_id().with(view), Sense::CLICK | Sense::DRAG);
        let model = &*shared.model;
        let layout = model.layout_cache.step_layout();
        let caption: &str = layout.map_or("", |layout| &layout.caption);
        response.widget_info(|| WidgetInfo {
            hint_text: Some(caption.replace('`', "")),
            ..WidgetInfo::labeled(Role::Image, true, format!("{} picture", view.title()))
        });
        let Some((tween, time)) = model.layout_cache.frame(view) else { return };
        let (pane, mut bounds) = (inside(screen), tween.bounds(time));
        let space = Space { size: pane.size(), ..Self::space(screen, ui.ctx().content_rect()) };
        let zoom = space.scale(view, bounds.size());
        if view == View::Inference {
            // A page that grows and shrinks is read from its top.
            bounds.y1 = bounds.y1.max(bounds.y0 + pane.height() / zoom);
        }
        let camera_input = CameraInput { bounds, focus: tween.focus(time), zoom, pane };
        let moment = (layout.map_or(0, |layout| layout.step), model.player.time());
        if std::mem::replace(&mut self.moment, moment) != moment {
            self.camera.release();
        }
        self.steer(ui, &response, &camera_input);
        // The camera must not settle on a picture that is about to be replaced.
        let is_settled = model.is_current() && !model.layout_cache.is_changing();
        if is_settled
            && self.camera.advance(&camera_input, ui.input(|input| input.stable_dt).into())
        {
            ui.ctx().request_repaint();
        }
        let transform = self.camera.transform(&camera_input);
        let is_zooming = std::mem::replace(&mut self.transform, transform).as_coeffs()[0]
            != transform.as_coeffs()[0];
        if is_zooming {
            ui.ctx().request_repaint();
        }

        let painter = &ui.painter_at(screen);
        ScenePainter { painter, palette: shared.palette, transform, is_zooming }.paint(
            tween,
            time,
            model.lit(),
        );

        if !camera_input.covers(self.camera.zoom(&camera_input)) {
            let (id, extents) = (response.id.with("map"), tween.extents(time));
            minimap(ui, id, shared.palette, &mut self.camera, &camera_input, extents);
        }

        // A picture that is out of date must not fire or fold what has since changed. A morph
        // starts with such a picture.
        let scene = tween.at_rest(time).filter(|_| is_settled);
        let pointer = if response.dragged() { None } else { response.hover_pos() };
        let reach = REACH / transform.as_coeffs()[0];
        let place = pointer.map(|at| transform.inverse() * point(at));
        let subject = scene.zip(place).and_then(|(scene, place)| scene.pick(place, reach));
        shared.hovered = shared.hovered.or(subject);
        let mut links = scene.iter().flat_map(|scene| &scene.links);
        let link = links.find(|link| place.is_some_and(|place| link.from.contains(place)));
        match subject {
            _ if let Some(link) = link => {
                ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
                if response.clicked() {
                    self.camera.head_for(&camera_input, link.to);
                    shared.model.update(Action::Select(subject));
                }
            }
            Some(subject) if subject.fires.is_some() && !response.secondary_clicked() => {
                ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
                if response.clicked() {
                    shared.model.update(Action::Fire(subject.fires));
                }
            }
            Some(subject) if response.double_clicked() => {
                shared.model.fold(Some(subject), !subject.folded)
            }
            None if response.double_clicked() => self.fit(),
            _ if response.clicked() || response.secondary_clicked() => {
                shared.model.update(Action::Select(subject))
            }
            _ => {}
        }
        if shared.model.selected.is_some_and(|subject| subject.node.is_some()) {
            response.context_menu(|ui| actions(ui, shared));
        }
    }

    /// Moves the camera. Dragging pans, and a pinch zooms about the pointer. The wheel scrolls a
    /// picture that is too large for its pane, and zooms any other.
    fn steer(&mut self, ui: &egui::Ui, response: &Response, camera_input: &CameraInput) {
        let mut shift = response.drag_delta();
        let (stride, centre) = (response.rect.size() / 4.0, point(response.rect.center()));
        for motion in self.keyed.drain(..) {
            match motion {
                CameraMove::Left => shift.x += stride.x,
                CameraMove::Right => shift.x -= stride.x,
                CameraMove::Up => shift.y += stride.y,
                CameraMove::Down => shift.y -= stride.y,
                CameraMove::ZoomIn => self.camera.magnify(camera_input, KEY_ZOOM, centre),
                CameraMove::ZoomOut => self.camera.magnify(camera_input, 1.0 / KEY_ZOOM, centre),
            }
        }
        if let Some(pointer) = response.hover_pos() {
            let (scroll, mut factor) =
                ui.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
            shift.x += scroll.x;
            if camera_input.overflows() {
                shift.y += scroll.y;
            } else {
                factor *= (scroll.y / 300.0).exp();
            }
            if factor != 1.0 {
                self.camera.magnify(camera_input, factor.into(), point(pointer));
            }
        }
        if shift != egui::Vec2::ZERO {
            self.camera.pan(camera_input, Vec2::new(shift.x.into(), shift.y.into()));
        }
        if response.dragged() {
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        }
    }
}

fn inside(screen: egui::Rect) -> Rect {
    let size = (screen.size() - egui::Vec2::splat(2.0 * PADDING)).max(egui::Vec2::splat(1.0));
    Rect::from_center_size(point(screen.center()), (f64::from(size.x), f64::from(size.y)))
}
