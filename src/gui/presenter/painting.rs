//! Paints a slide on the screen.

use crate::gui::style::Palette;
use crate::gui::widgets::{ScenePainter, point};
use crate::lecture::SIZE;
use crate::scene::{Sheet, Subject, fit};
use kurbo::TranslateScale;

/// Returns the map from a slide to a rectangle of the screen.
pub fn placement(screen: egui::Rect) -> TranslateScale {
    fit(
        SIZE.to_rect(),
        kurbo::Rect::from_points(point(screen.min), point(screen.max)),
        f64::INFINITY,
    )
}

pub fn paint(
    painter: &egui::Painter,
    palette: Palette,
    sheet: &Sheet,
    time: f64,
    placement: TranslateScale,
    lit: Option<Subject>,
) {
    for layer in &sheet.layers {
        let is_zooming =
            time > 0.0 && layer.placements.windows(2).any(|pair| pair[0].scale != pair[1].scale);
        let regions = layer
            .tween
            .at_rest(time)
            .zip(lit)
            .map(|(scene, subject)| scene.lit(&subject))
            .unwrap_or_default();
        ScenePainter {
            painter,
            palette,
            transform: (placement * layer.placement(time)).into(),
            is_zooming,
        }
        .paint(&layer.tween, time, &regions);
    }
}
