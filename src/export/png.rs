//! Pixels, for PNG, GIF and the clipboard.

use super::Settings;
use super::stamp::{PNG_KEYWORD, Stamp};
use crate::figure::Page;
use crate::limits::for_platform;
use crate::scene::{Colour, Item, Paint, Shape, Sheet, Stroke};
use crate::syntax::Diagnostic;
use crate::wording::ExportFault;
use kurbo::{PathEl, Point, Size};
use tiny_skia::{Color, FillRule, LineJoin, PathBuilder, Pixmap, StrokeDash, Transform};

const DEFAULT_SCALE: f64 = 2.0;
const MOST_PIXELS: f64 = for_platform(100_000_000) as f64;
const LONGEST_SIDE: f64 = 32_000.0;
/// Below this scale, the text of a picture cannot be read.
const LEAST_AUTOMATIC_SCALE: f64 = 0.5;

pub fn write(
    sheet: &Sheet,
    settings: &Settings,
    stamp: Option<&Stamp>,
) -> Result<Vec<u8>, Diagnostic> {
    let (pixels, [width, height]) = rasterize(sheet, settings)?;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgba);
    // This gives the picture its size on a page.
    let density = (96.0 / 0.0254 * f64::from(width) / sheet.size.width).ceil() as u32;
    let dimensions = png::PixelDimensions { xppu: density, yppu: density, unit: png::Unit::Meter };
    if settings.page != Page::default() {
        encoder.set_pixel_dims(Some(dimensions));
    }
    let stamped =
        stamp.map_or(Ok(()), |it| encoder.add_text_chunk(PNG_KEYWORD.into(), it.0.clone()));
    let written = stamped
        .and_then(|()| encoder.write_header())
        .and_then(|mut writer| writer.write_image_data(&pixels).and(writer.finish()));
    written.map_err(|error| ExportFault::Encoder(error.to_string()))?;
    Ok(bytes)
}

/// Returns the pixels as RGBA that is not premultiplied, with the width and height.
pub fn rasterize(sheet: &Sheet, settings: &Settings) -> Result<(Vec<u8>, [u32; 2]), Diagnostic> {
    let usual = if settings.page.counts_pixels() { 1.0 } else { DEFAULT_SCALE };
    let scale = scale(sheet.size, settings.scale, usual, MOST_PIXELS)?;
    let pixmap = draw(sheet.size, sheet.items(0.0, 1.0), scale, settings);
    let size = [pixmap.width(), pixmap.height()];
    Ok((pixmap.take_demultiplied(), size))
}

/// Returns the scale that was asked for, or else `default`, lowered if need be. Fails if there
/// would be too many pixels.
pub fn scale(
    size: Size,
    wanted: Option<f64>,
    default: f64,
    most_pixels: f64,
) -> Result<f64, Diagnostic> {
    let largest = (most_pixels / size.area()).sqrt().min(LONGEST_SIDE / size.max_side());
    let scale = wanted.unwrap_or(default.min(largest).max(LEAST_AUTOMATIC_SCALE));
    if scale <= largest {
        return Ok(scale);
    }
    let largest_scale: f64 = (largest * 1000.0).floor() / 1000.0;
    Err(ExportFault::TooManyPixels {
        millions: most_pixels / 1e6,
        side: LONGEST_SIDE,
        largest_scale,
    }
    .into())
}

pub fn draw(size: Size, items: Vec<Item>, scale: f64, settings: &Settings) -> Pixmap {
    let size = (size * scale).ceil();
    let mut pixmap = Pixmap::new((size.width as u32).max(1), (size.height as u32).max(1))
        .expect("the scale is within the limits");
    let colour = |Colour([red, green, blue]): Colour, opacity: f64| {
        Color::from_rgba8(red, green, blue, (255.0 * opacity).round() as u8)
    };
    if !settings.transparent {
        pixmap.fill(colour(settings.theme.colour(Paint::Paper), 1.0));
    }
    let transform = Transform::from_scale(scale as f32, scale as f32);
    for item in items {
        let Some(path) = outline(&item.shape) else { continue };
        let brush = |paint: Paint| {
            let mut brush = tiny_skia::Paint::default();
            brush.set_color(colour(settings.theme.shade(paint, item.style.dimmed), item.opacity));
            brush
        };
        if let Some(paint) = item.style.fill {
            pixmap.fill_path(&path, &brush(paint), FillRule::Winding, transform, None);
        }
        if let Some(stroke) = item.style.stroke {
            let dash = dashes(stroke).and_then(|dashes| StrokeDash::new(dashes, 0.0));
            let pen = tiny_skia::Stroke {
                width: stroke.width as f32,
                line_join: LineJoin::Round,
                dash,
                ..Default::default()
            };
            pixmap.stroke_path(&path, &brush(stroke.paint), &pen, transform, None);
        }
    }
    pixmap
}

/// Returns the lengths of a dash and a gap, if the stroke is dashed.
pub fn dashes(stroke: Stroke) -> Option<Vec<f32>> {
    stroke.dashed.then(|| Stroke::DASHES.map(|length| length as f32).into())
}

/// Returns the outline of a shape in single precision, unless it has nothing to draw.
pub fn outline(shape: &Shape) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    let single = |point: Point| tiny_skia::Point::from_xy(point.x as f32, point.y as f32);
    for element in shape.outline() {
        match element {
            PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) => builder.line_to(to.x as f32, to.y as f32),
            PathEl::QuadTo(a, to) => {
                builder.quad_to(a.x as f32, a.y as f32, to.x as f32, to.y as f32)
            }
            PathEl::CurveTo(a, b, to) => {
                let [a, b, to] = [a, b, to].map(single);
                builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y)
            }
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish()
}
