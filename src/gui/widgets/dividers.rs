//! The lines between panes, which the user can drag. A double click puts one back.

use crate::figure::{Axis, PaneTree, Split};
use egui::{CursorIcon, Rect, Sense, Vec2, WidgetInfo};
use rustc_hash::FxHashMap;

/// No pane gets smaller than this many points.
const SMALLEST_PANE: f32 = 70.0;
const GRIP: f32 = 4.0;

#[derive(Default)]
pub struct Dividers {
    /// For each divider that the user has moved, this has the share of its first pane.
    shares: FxHashMap<&'static str, f32>,
    /// The dividers of this frame, each with the rectangle that it divides and with its line.
    placed: Vec<(&'static str, Axis, Rect, Rect)>,
}

impl Dividers {
    /// Returns where each pane of a tree goes, with the dividers where the user has left them.
    pub fn place<P: Copy>(&mut self, tree: &PaneTree<P>, whole: Rect) -> Vec<(P, Rect)> {
        let (Split { name, axis, share }, parts) = match tree {
            PaneTree::Pane(pane) => return vec![(*pane, whole)],
            PaneTree::Split(split, parts) => (*split, parts),
        };
        let least = (SMALLEST_PANE / whole.size()[axis as usize]).clamp(0.0, 0.5);
        let share = self.shares.get(name).copied().unwrap_or(share as f32);
        let share = share.max(least).min(1.0 - least);
        let (first, second) = match axis {
            Axis::Across => whole.split_left_right_at_fraction(share),
            Axis::Down => whole.split_top_bottom_at_fraction(share),
        };
        self.placed.push((name, axis, whole, first.intersect(second)));
        [self.place(&parts[0], first), self.place(&parts[1], second)].concat()
    }

    /// Draws the dividers. Call this after the panes are drawn, so that the lines are on top of
    /// them.
    pub fn show(&mut self, ui: &egui::Ui) {
        for (name, axis, whole, line) in self.placed.drain(..) {
            let grip = line.expand2(if axis == Axis::Across { Vec2::X } else { Vec2::Y } * GRIP);
            let response = ui.interact(grip, ui.scope_id().with(name), Sense::CLICK | Sense::DRAG);
            response.widget_info(|| WidgetInfo::labeled(egui::Role::Splitter, true, name));
            if response.double_clicked() {
                self.shares.remove(name);
            } else if let Some(pointer) = response.interact_pointer_pos()
                && response.dragged()
            {
                self.shares.insert(name, ((pointer - whole.min) / whole.size())[axis as usize]);
            }
            let widgets = &ui.visuals().widgets;
            let mut stroke = widgets.noninteractive.bg_stroke;
            if response.hovered() || response.dragged() {
                stroke = widgets.hovered.fg_stroke;
                ui.ctx().set_cursor_icon(match axis {
                    Axis::Across => CursorIcon::ResizeHorizontal,
                    Axis::Down => CursorIcon::ResizeVertical,
                });
            }
            ui.painter().line_segment([line.min, line.max], stroke);
        }
    }
}
