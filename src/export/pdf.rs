//! PDF: a page for each sheet, cropped to it, with the fonts that it uses embedded.

use super::{POINT, Sheets};
use crate::scene::{Colour, Face, Item, Paint, Shape, Stroke, Text, Theme, typeset};
use crate::syntax::Diagnostic;
use krilla::geom::{PathBuilder, Point};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use krilla::{Document, color::rgb};
use kurbo::PathEl;

/// Many readers show no larger page.
const LONGEST_SIDE: f64 = 14_400.0;

pub fn write(sheets: Sheets, theme: Theme, title: &str) -> Result<Vec<u8>, Diagnostic> {
    let mut document = Document::new();
    let metadata = Metadata::new().creator("lambox".into());
    document.set_metadata(if title.is_empty() { metadata } else { metadata.title(title.into()) });
    let fonts = Face::ALL
        .map(|face| Font::new(face.file().into(), 0).expect("a built-in font is well formed"));
    for sheet in sheets {
        let sheet = sheet?;
        let scale = POINT.min(LONGEST_SIDE / sheet.size.max_side());
        let size = sheet.size * scale;
        let settings = PageSettings::from_wh(size.width as f32, size.height as f32);
        let mut page =
            document.start_page_with(settings.ok_or(Diagnostic::error("the picture is empty"))?);
        let mut surface = page.surface();
        surface.push_transform(&krilla::geom::Transform::from_scale(scale as f32, scale as f32));
        // A light figure takes the colour of the page that it is put on.
        let ground = (theme == Theme::Dark).then(|| Item::ground(sheet.size));
        for item in ground.into_iter().chain(sheet.items(0.0, 1.0)) {
            draw(&mut surface, &item, theme, &fonts);
        }
        surface.pop();
    }
    document.finish().map_err(|error| Diagnostic::error(format!("cannot make the PDF: {error:?}")))
}

fn draw(surface: &mut Surface, item: &Item, theme: Theme, fonts: &[Font]) {
    let paint = |paint: Paint| {
        let Colour([red, green, blue]) = theme.shade(paint, item.style.dimmed);
        rgb::Color::new(red, green, blue).into()
    };
    surface.set_fill(item.style.fill.map(|fill| Fill { paint: paint(fill), ..Fill::default() }));
    surface.set_stroke(item.style.stroke.map(|stroke| krilla::paint::Stroke {
        paint: paint(stroke.paint),
        width: stroke.width as f32,
        line_join: LineJoin::Round,
        dash: stroke.dashed.then(|| StrokeDash {
            array: Stroke::DASHES.map(|length| length as f32).into(),
            offset: 0.0,
        }),
        ..Default::default()
    }));
    if let Shape::Text(text) = &item.shape {
        return write_text(surface, text, &fonts[text.face as usize]);
    }
    let mut builder = PathBuilder::new();
    for element in item.shape.outline() {
        match element {
            PathEl::MoveTo(to) => builder.move_to(to.x as f32, to.y as f32),
            PathEl::LineTo(to) | PathEl::QuadTo(_, to) => builder.line_to(to.x as f32, to.y as f32),
            PathEl::CurveTo(a, b, to) => builder.cubic_to(
                a.x as f32,
                a.y as f32,
                b.x as f32,
                b.y as f32,
                to.x as f32,
                to.y as f32,
            ),
            PathEl::ClosePath => builder.close(),
        }
    }
    builder.finish().inspect(|path| surface.draw_path(path));
}

/// What is copied out of the page is plain letters, which lambox and a search both read.
fn write_text(surface: &mut Surface, text: &Text, font: &Font) {
    let (plain, mut glyphs) = (typeset::plain(&text.content), Vec::new());
    for (c, (start, copied)) in text.content.chars().zip(plain.char_indices()) {
        let range = start..start + copied.len_utf8();
        glyphs.extend(text.face.glyph(c).map(|glyph| {
            KrillaGlyph::new(
                GlyphId::new(glyph.id),
                glyph.advance as f32,
                0.0,
                0.0,
                0.0,
                range,
                None,
            )
        }));
    }
    let origin = Point::from_xy(text.origin.x as f32, text.origin.y as f32);
    surface.draw_glyphs(origin, &glyphs, font.clone(), &plain, text.size as f32, false);
}
