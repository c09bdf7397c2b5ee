//! The animated reduction as a GIF. One palette serves all frames, so that colours do not flicker.

use super::{Settings, Sheets, png};
use crate::scene::{Colour, Paint, Theme};
use crate::syntax::Diagnostic;
use kurbo::Size;
use rustc_hash::FxHashMap;

const MOST_PIXELS: f64 = 4e6;
const DEFAULT_SCALE: f64 = 1.25;
/// In hundredths of a second.
const FRAME_DELAY: u16 = 6;
const STEP_REST: u16 = 50;
const FINAL_REST: u16 = 300;
/// The index of a pixel that stays as it was.
const UNCHANGED: u8 = 255;

pub fn write(sheets: Sheets, size: Size, settings: &Settings) -> Result<Vec<u8>, Diagnostic> {
    // A GIF has no size but that in pixels.
    let usual = if settings.page.is_bounded() { 1.0 } else { DEFAULT_SCALE };
    let scale = png::scale(size, settings.scale, usual, MOST_PIXELS)?;
    let (settings, pixels) =
        (Settings { transparent: false, ..settings.clone() }, (size * scale).ceil());
    let (width, height) = ((pixels.width as u16).max(1), (pixels.height as u16).max(1));
    let (palette, failed) =
        (palette(settings.theme), |error: gif::EncodingError| Diagnostic::error(error.to_string()));
    let mut table: Vec<u8> = palette.iter().flat_map(|colour| colour.0).collect();
    table.resize(3 * 256, 0);
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, &table).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;

    let (mut nearest, mut shown) =
        (FxHashMap::default(), vec![UNCHANGED; usize::from(width) * usize::from(height)]);
    for sheet in sheets {
        let sheet = sheet?;
        let frames = ((100.0 * sheet.seconds) as u16 / FRAME_DELAY).max(1);
        for frame in 0..frames {
            let pixmap = png::draw(&sheet, f64::from(frame) / f64::from(frames), scale, &settings);
            let mut last = (None, 0);
            let changes = pixmap.pixels().iter().zip(&mut shown).map(|(pixel, shown)| {
                let colour = Colour([pixel.red(), pixel.green(), pixel.blue()]);
                if last.0 != Some(colour) {
                    last = (
                        Some(colour),
                        *nearest.entry(colour).or_insert_with(|| closest(&palette, colour)),
                    );
                }
                if std::mem::replace(shown, last.1) == last.1 { UNCHANGED } else { last.1 }
            });
            let mut image = gif::Frame::from_indexed_pixels(
                width,
                height,
                changes.collect::<Vec<u8>>(),
                Some(UNCHANGED),
            );
            image.delay = match frame {
                0 if sheet.seconds == 0.0 => FINAL_REST,
                0 => STEP_REST,
                _ => FRAME_DELAY,
            };
            encoder.write_frame(&image).map_err(failed)?;
        }
    }
    encoder.into_inner().map_err(failed)
}

/// The theme's colours, and the mixtures that edges and fades make of them.
fn palette(theme: Theme) -> Vec<Colour> {
    let mut pairs = vec![
        (Paint::Cut, Paint::Paper, 12),
        (Paint::Ink, Paint::Paper, 20),
        (Paint::Muted, Paint::Paper, 6),
        (Paint::CutTint, Paint::Paper, 3),
    ];
    for level in 1..=6 {
        let (own, tint) = (Paint::Level(level), Paint::Tint(level));
        pairs.extend([
            (own, tint, 12),
            (Paint::Ink, tint, 10),
            (Paint::Cut, tint, 6),
            (tint, Paint::Paper, 4),
        ]);
    }
    let ramps = pairs.into_iter().flat_map(|(from, to, count)| {
        (0..count).map(move |index| {
            theme.colour(from).towards(theme.colour(to), f64::from(index) / f64::from(count))
        })
    });
    [theme.colour(Paint::Paper), theme.colour(Paint::Faint)].into_iter().chain(ramps).collect()
}

fn closest(palette: &[Colour], colour: Colour) -> u8 {
    let distance = |other: &Colour| {
        other.0.iter().zip(colour.0).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
    };
    palette.iter().zip(0..).min_by_key(|(other, _)| distance(other)).map_or(0, |(_, index)| index)
}
