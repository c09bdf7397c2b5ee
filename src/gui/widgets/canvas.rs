//! One picture on screen: its camera, and what the pointer does in it.

use super::Ui;
use super::inspector::actions;
use super::painter::{Painter, point};
use crate::views::View;
use egui::{CursorIcon, Response, Role, Sense, WidgetInfo};
use kurbo::{Affine, Point, Rect, Vec2};

/// In points on screen: how near a wire counts as on it.
const REACH: f64 = 5.0;
/// Past this, letters would be magnified rather than rasterized.
const LARGEST_ZOOM: f64 = 11.0;
const PADDING: f32 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Camera {
    centre: Point,
    zoom: f64,
}

impl Camera {
    fn fitting(bounds: Rect, screen: egui::Rect, largest: f64) -> Self {
        let room = screen.shrink(PADDING).size().max(egui::Vec2::splat(1.0));
        let zoom = (f64::from(room.x) / bounds.width()).min(f64::from(room.y) / bounds.height());
        Self { centre: bounds.center(), zoom: zoom.min(largest) }
    }

    fn transform(self, screen: egui::Rect) -> Affine {
        Affine::translate(point(screen.center()).to_vec2())
            * Affine::scale(self.zoom)
            * Affine::translate(-self.centre.to_vec2())
    }
}

#[derive(Default)]
pub struct Canvas {
    /// Once the user has moved it. Until then it fits the picture.
    camera: Option<Camera>,
    /// From the scene to the screen, in the last frame.
    pub transform: Affine,
}

impl Canvas {
    pub fn fit(&mut self) {
        self.camera = None;
    }

    /// `largest` is the zoom past which fitting does not enlarge a small picture.
    pub fn show(
        &mut self,
        ui: &egui::Ui,
        shared: &mut Ui,
        view: View,
        screen: egui::Rect,
        largest: f64,
    ) {
        let response = ui.interact(screen, ui.scope_id().with(view), Sense::CLICK | Sense::DRAG);
        let model = &*shared.model;
        let caption = model.projector.reel().map_or("", |reel| &reel.caption);
        response.widget_info(|| WidgetInfo {
            hint_text: Some(caption.replace('`', "")),
            ..WidgetInfo::labeled(Role::Image, true, format!("{} picture", view.title()))
        });
        let Some((tween, time)) = model.projector.frame(view) else { return };
        let mut fitted = Camera::fitting(tween.bounds(time), screen, largest);
        if view == View::Inference {
            // A page that grows and shrinks is read from its top.
            fitted.centre.y =
                tween.bounds(time).y0 + f64::from(screen.height() / 2.0 - PADDING) / fitted.zoom;
        }
        if view != View::Sizes {
            self.steer(ui, &response, fitted);
        }
        let transform = self.camera.unwrap_or(fitted).transform(screen);
        let is_zooming = std::mem::replace(&mut self.transform, transform).as_coeffs()[0]
            != transform.as_coeffs()[0];
        if is_zooming {
            ui.ctx().request_repaint();
        }

        let scene = tween.at_rest(time);
        let lit =
            scene.zip(model.lit()).map(|(scene, subject)| scene.lit(&subject)).unwrap_or_default();
        Painter { painter: &ui.painter_at(screen), palette: shared.palette, transform, is_zooming }
            .paint(tween, time, &lit);

        // A picture that is out of date must not fire or fold what has since changed.
        let scene = scene.filter(|_| model.is_current());
        let pointer = response.hover_pos().filter(|_| !response.dragged());
        let reach = REACH / transform.as_coeffs()[0];
        let subject = scene
            .zip(pointer)
            .and_then(|(scene, at)| scene.pick(transform.inverse() * point(at), reach));
        shared.hovered = shared.hovered.or(subject);
        match subject {
            Some(subject) if subject.fires.is_some() && !response.secondary_clicked() => {
                ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
                if response.clicked() {
                    shared.model.record(subject.fires);
                }
            }
            Some(subject) if response.double_clicked() => {
                shared.model.fold(&subject, !subject.folded)
            }
            None if response.double_clicked() => self.fit(),
            _ if response.clicked() || response.secondary_clicked() => {
                shared.model.selected = subject
            }
            _ => {}
        }
        if shared.model.selected.is_some_and(|subject| subject.node.is_some()) {
            response.context_menu(|ui| actions(ui, shared));
        }
    }

    /// Dragging pans. The wheel and a pinch zoom about the pointer.
    fn steer(&mut self, ui: &egui::Ui, response: &Response, fitted: Camera) {
        let mut camera = self.camera.unwrap_or(fitted);
        let before = camera;
        let drag = response.drag_delta();
        camera.centre -= Vec2::new(drag.x.into(), drag.y.into()) / camera.zoom;
        if let Some(pointer) = response.hover_pos() {
            let (scroll, pinch) =
                ui.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
            let factor = f64::from(pinch * (scroll.y / 300.0).exp());
            if factor != 1.0 {
                let zoom = (camera.zoom * factor).clamp(fitted.zoom / 4.0, LARGEST_ZOOM);
                camera.centre += (point(pointer) - point(response.rect.center()))
                    * (1.0 / camera.zoom - 1.0 / zoom);
                camera.zoom = zoom;
            }
            camera.centre.x -= f64::from(scroll.x) / camera.zoom;
        }
        if response.dragged() {
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        }
        if camera != before {
            self.camera = Some(camera);
        }
    }
}
