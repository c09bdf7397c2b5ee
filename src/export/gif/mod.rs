//! The animated reduction as a GIF. A frame holds only the rectangle that has changed.

mod palette;

use super::{Settings, Sheets, png};
use crate::scene::{Colour, MARK_TIME, Sheet};
use crate::slices::pause;
use crate::syntax::Diagnostic;
use crate::wording::ExportFault;
use kurbo::Size;
use palette::{GifPalette, Shades, UNCHANGED};

const MOST_PIXELS: f64 = 4e6;
const LONGEST_BRIDGE: usize = 96;
/// These four delays are in hundredths of a second.
const FRAME_DELAY: u16 = 10;
const STEP_REST: u16 = 70;
const MARK_REST: u16 = 90;
/// A step moves in this share of the time that it takes in the window, and then rests for longer,
/// as it is the frames in motion that make a file large.
const HASTE: f64 = 0.7;
/// By this time a step has settled. Its folds then change in one cut.
const SETTLED: f64 = 0.86;
/// A long animation has about this many frames in motion, but each step has at least the second number.
const MOVING_FRAMES: [usize; 2] = [150, 3];
const FINAL_REST: u16 = 300;

pub async fn write(
    sheets: Sheets<'_>,
    size: Size,
    settings: &Settings,
) -> Result<Vec<u8>, Diagnostic> {
    let scale = png::scale(size, settings.scale, 1.0, MOST_PIXELS)?;
    let (settings, pixels) =
        (Settings { transparent: false, ..settings.clone() }, (size * scale).ceil());
    let (width, height) = ((pixels.width as u16).max(1), (pixels.height as u16).max(1));
    let failed =
        |error: gif::EncodingError| Diagnostic::from(ExportFault::Encoder(error.to_string()));
    let mut palette = GifPalette::new(settings.theme);
    let mut encoder =
        gif::Encoder::new(Vec::new(), width, height, &palette.table()).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;

    let mut shown = vec![UNCHANGED; usize::from(width) * usize::from(height)];
    // A frame is held back here, because its delay grows if the next frame changes nothing.
    let mut waiting: Option<gif::Frame> = None;
    let most_frames: usize = (MOVING_FRAMES[0] / sheets.size_hint().0.max(1)).max(MOVING_FRAMES[1]);
    for sheet in sheets {
        let sheet = sheet?;
        for (time, delay) in moments(&sheet, most_frames as u16) {
            pause().await;
            let mut items = sheet.items(time, 1.0);
            // Fades become cuts: a fade would last only a frame or two, and each would write the
            // whole item again.
            items.retain(|item| item.opacity >= 0.5);
            for item in &mut items {
                item.opacity = 1.0;
            }
            let pixmap = png::draw(sheet.size, items, scale, &settings);
            let pixels = pixmap.pixels().iter();
            let colours = pixels.map(|pixel| Colour([pixel.red(), pixel.green(), pixel.blue()]));
            let shades: Shades = if delay >= STEP_REST { Shades::All } else { Shades::Few };
            let changes = palette.changes(colours, &mut shown, shades);
            if let Some(image) = cropped(&changes, &shown, width) {
                if let Some(done) = waiting.replace(gif::Frame { delay, ..image }) {
                    encoder.write_frame(&done).map_err(failed)?;
                }
            } else if let Some(image) = &mut waiting {
                image.delay = image.delay.saturating_add(delay);
            }
        }
    }
    if let Some(last) = waiting {
        encoder.write_frame(&last).map_err(failed)?;
    }
    encoder.into_inner().map_err(failed)
}

/// Lists the time of each frame of a sheet, with how long it shows. The mark of a step is held.
fn moments(sheet: &Sheet, most_frames: u16) -> Vec<(f64, u16)> {
    if sheet.seconds == 0.0 {
        return vec![(0.0, FINAL_REST)];
    }
    let is_marked: bool = sheet.layers.iter().any(|layer| layer.tween.stages.len() > 1);
    let duration = (100.0 * HASTE * (SETTLED - MARK_TIME) * sheet.seconds) as u16;
    let frames: u16 = (duration / FRAME_DELAY).clamp(1, most_frames + 1);
    let time =
        |frame: u16| MARK_TIME + (SETTLED - MARK_TIME) * f64::from(frame) / f64::from(frames);
    let moving = (1..frames).map(|frame| (time(frame), duration / frames));
    let mark = is_marked.then_some((MARK_TIME, MARK_REST));
    [(0.0, STEP_REST)].into_iter().chain(mark).chain(moving).collect()
}

/// Makes a frame of the smallest rectangle that holds every change, if there is one.
fn cropped(changes: &[u8], shown: &[u8], width: u16) -> Option<gif::Frame<'static>> {
    let is_changed = |index: &u8| *index != UNCHANGED;
    let rows: Vec<&[u8]> = changes.chunks(width.into()).collect();
    let has_change = |row: &&[u8]| row.iter().any(is_changed);
    let (top, bottom) = (rows.iter().position(has_change)?, rows.iter().rposition(has_change)?);
    let rows = &rows[top..=bottom];
    let left = rows.iter().filter_map(|row| row.iter().position(is_changed)).min()?;
    let right = rows.iter().filter_map(|row| row.iter().rposition(is_changed)).max()?;
    let mut pixels: Vec<u8> = Vec::new();
    for (row, whole) in rows.iter().zip(shown.chunks(width.into()).skip(top)) {
        pixels.extend(bridged(&row[left..=right], &whole[left..=right]));
    }
    let [width, height] = [right - left + 1, rows.len()].map(|side| side as u16);
    let frame = gif::Frame::from_indexed_pixels(width, height, pixels, Some(UNCHANGED));
    Some(gif::Frame { left: left as u16, top: top as u16, ..frame })
}

/// Fills each short gap between two changes with the colour that it already shows, if it shows only
/// one, as long runs compress better.
fn bridged(changes: &[u8], shown: &[u8]) -> Vec<u8> {
    let mut row = Vec::with_capacity(changes.len());
    for run in changes.chunk_by(|a, b| (*a == UNCHANGED) == (*b == UNCHANGED)) {
        let showing = &shown[row.len()..row.len() + run.len()];
        let is_bridged =
            run.len() < LONGEST_BRIDGE && showing.iter().all(|&index| index == showing[0]);
        row.extend(if is_bridged { showing } else { run });
    }
    row
}
