//! Under a picture of a term typed in EAL: what its cut-outs are, or what `N#` is.

use super::WidgetContext;
use super::explained::explained;
use crate::gui::state::WindowState;
use crate::scene::Paint;
use crate::views::View;
use crate::wording::WHAT_SHARP_IS;
use egui::text::{LayoutJob, TextWrapping};
use egui::{Rect, UiBuilder, Vec2, vec2};

const CUT_OUTS: &str = "A dashed frame is a cut-out, which is computed outside its box.";
const MARGIN: Vec2 = vec2(12.0, 4.0);
const MOST_ROWS: usize = 3;

/// Draws the footnote if the view needs one, and returns the rest of the pane.
pub fn footnote(ui: &mut egui::Ui, shared: &WidgetContext, pane: Rect, view: View) -> Rect {
    let Some(note) = note(shared.model, view) else { return pane };
    let set = |text: &str| {
        let mut job: LayoutJob = shared.palette.sentence(text, 12.0, Paint::Muted);
        let max_width: f32 = (pane.width() - 2.0 * MARGIN.x).max(0.0);
        job.wrap = TextWrapping { max_rows: MOST_ROWS, max_width, ..job.wrap };
        ui.painter().layout_job(job)
    };
    // The longer note decides the room, so that the picture keeps its own from step to step.
    let height: f32 = set(WHAT_SHARP_IS).size().y + 2.0 * MARGIN.y;
    if height > pane.height() / 3.0 {
        return pane;
    }
    let (rest, strip) = pane.split_top_bottom_at_y(pane.bottom() - height);
    let galley = set(note);
    let builder = UiBuilder::new().id_salt(("footnote", view)).max_rect(strip.shrink2(MARGIN));
    explained(&mut ui.new_child(builder), shared.palette, galley);
    rest
}

fn note(state: &WindowState, view: View) -> Option<&'static str> {
    let (shown_query, timeline) = state.shown_query.as_ref()?;
    shown_query.query.as_written.as_ref().filter(|written| written.has_cut_outs())?;
    let has_stepped: bool = state.steps()?.moves() && timeline.term_steps(state.player.step()) > 0;
    match view {
        View::Term if !has_stepped => Some(CUT_OUTS),
        View::Term | View::Derivation => Some(WHAT_SHARP_IS),
        _ => None,
    }
}
