//! PDF: a page for each sheet, cropped to it, with the fonts that it uses embedded.

use super::stamp::Stamp;
use super::{POINT, Sheets, png};
use crate::scene::{
    Bitmap, Colour, Face, Glyph, ImageEncoding, Item, Paint, Shape, Text, Theme, typeset,
};
use crate::slices::pause;
use crate::syntax::Diagnostic;
use crate::wording::ExportFault;
use krilla::action::LinkAction;
use krilla::annotation::{Annotation, LinkAnnotation, Target};
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::{PathBuilder, Point, Transform};
use krilla::image::Image;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use krilla::{Document, SerializeSettings, color::rgb};
use kurbo::Rect;
use rustc_hash::FxHashMap;
use tiny_skia::PathSegment;

/// Many readers show no larger page.
const LONGEST_SIDE: f64 = 14_400.0;

pub async fn write(
    sheets: Sheets<'_>,
    theme: Theme,
    title: &str,
    stamp: Option<&Stamp>,
) -> Result<Vec<u8>, Diagnostic> {
    let failed = |error: &dyn std::fmt::Debug| ExportFault::Pdf(format!("{error:?}"));
    // pdflatex warns when it includes a file of a later version than its own.
    let configuration = ConfigurationBuilder::new().with_version(PdfVersion::Pdf15).finish();
    let configuration = configuration.map_err(|error| failed(&error))?;
    let mut document = Document::new_with(SerializeSettings {
        configuration,
        xmp_metadata: false,
        ..Default::default()
    });
    let mut metadata = Metadata::new().creator("lambox".into());
    if let Some(Stamp(stamp)) = stamp {
        metadata = metadata.keywords(vec![stamp.clone()]);
    }
    document.set_metadata(if title.is_empty() { metadata } else { metadata.title(title.into()) });
    let mut embedded = Embedded::default();
    for sheet in sheets {
        let sheet = sheet?;
        pause().await;
        let scale = POINT.min(LONGEST_SIDE / sheet.size.max_side());
        let size = sheet.size * scale;
        let settings = PageSettings::from_wh(size.width as f32, size.height as f32);
        let mut page = document.start_page_with(settings.ok_or(ExportFault::Empty)?);
        let mut surface = page.surface();
        surface.push_transform(&Transform::from_scale(scale as f32, scale as f32));
        // A light figure takes the colour of the page that it is put on.
        let ground = (theme == Theme::Dark).then(|| Item::ground(sheet.size));
        for item in ground.into_iter().chain(sheet.items(0.0, 1.0)) {
            draw(&mut surface, &item, theme, &mut embedded)?;
        }
        surface.pop();
        drop(surface);
        for (place, address) in sheet.addresses() {
            let [left, top, right, bottom] =
                [place.x0, place.y0, place.x1, place.y1].map(|side| (side * scale) as f32);
            if let Some(place) = krilla::geom::Rect::from_ltrb(left, top, right, bottom) {
                let target = Target::Action(LinkAction::new(address.into()).into());
                page.add_annotation(Annotation::new_link(LinkAnnotation::new(place, target), None));
            }
        }
    }
    document.finish().map_err(|error| failed(&error).into())
}

/// The fonts and images so far. Each is embedded once, when it is first used.
#[derive(Default)]
struct Embedded {
    fonts: FxHashMap<Face, Option<Font>>,
    images: FxHashMap<u64, Result<Image, String>>,
}

fn draw_image(
    surface: &mut Surface,
    place: Rect,
    bitmap: &Bitmap,
    embedded: &mut Embedded,
) -> Result<(), Diagnostic> {
    let read =
        if bitmap.encoding == ImageEncoding::Png { Image::from_png } else { Image::from_jpeg };
    let decode = || read(bitmap.encoded.clone().into(), true);
    let image = embedded
        .images
        .entry(bitmap.id)
        .or_insert_with(decode)
        .clone()
        .map_err(ExportFault::PdfImage)?;
    if let Some(size) = krilla::geom::Size::from_wh(place.width() as f32, place.height() as f32) {
        surface.push_transform(&Transform::from_translate(place.x0 as f32, place.y0 as f32));
        surface.draw_image(image, size);
        surface.pop();
    }
    Ok(())
}

fn draw(
    surface: &mut Surface,
    item: &Item,
    theme: Theme,
    embedded: &mut Embedded,
) -> Result<(), Diagnostic> {
    let paint = |paint: Paint| {
        let Colour([red, green, blue]) = theme.shade(paint, item.style.dimmed);
        rgb::Color::new(red, green, blue).into()
    };
    surface.set_fill(item.style.fill.map(|fill| Fill { paint: paint(fill), ..Fill::default() }));
    surface.set_stroke(item.style.stroke.map(|stroke| krilla::paint::Stroke {
        paint: paint(stroke.paint),
        width: stroke.width as f32,
        line_join: LineJoin::Round,
        dash: png::dashes(stroke).map(|array| StrokeDash { array, offset: 0.0 }),
        ..Default::default()
    }));
    match &item.shape {
        Shape::Image(place, bitmap) => return draw_image(surface, *place, bitmap, embedded),
        Shape::Text(text) => {
            let (bytes, index) = text.face.file();
            // A font of the system that cannot be embedded is drawn as outlines.
            if let Some(font) =
                embedded.fonts.entry(text.face).or_insert_with(|| Font::new(bytes.into(), index))
            {
                write_text(surface, text, font);
                return Ok(());
            }
        }
        Shape::Rect(..) | Shape::Path(_) => {}
    }
    let Some(outline) = png::outline(&item.shape) else { return Ok(()) };
    let mut builder = PathBuilder::new();
    for segment in outline.segments() {
        match segment {
            PathSegment::MoveTo(to) => builder.move_to(to.x, to.y),
            PathSegment::LineTo(to) => builder.line_to(to.x, to.y),
            PathSegment::QuadTo(a, to) => builder.quad_to(a.x, a.y, to.x, to.y),
            PathSegment::CubicTo(a, b, to) => builder.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::Close => builder.close(),
        }
    }
    if let Some(path) = builder.finish() {
        surface.draw_path(&path);
    }
    Ok(())
}

/// Writes a text so that copying it from the page gives plain letters, which lambox and a search
/// can both read.
fn write_text(surface: &mut Surface, text: &Text, font: &Font) {
    let (plain, mut glyphs) = (typeset::plain(&text.content), Vec::new());
    for (c, (start, copied)) in text.content.to_string().chars().zip(plain.char_indices()) {
        let range = start..start + copied.len_utf8();
        if let Some(Glyph { id, advance }) = text.face.glyph(c) {
            let id = GlyphId::new(id);
            glyphs.push(KrillaGlyph::new(id, advance as f32, 0.0, 0.0, 0.0, range, None));
        }
    }
    let origin = Point::from_xy(text.origin.x as f32, text.origin.y as f32);
    surface.draw_glyphs(origin, &glyphs, font.clone(), &plain, text.size as f32, false);
}
