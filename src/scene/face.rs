//! The built-in fonts: their files, widths and outlines.

use kurbo::BezPath;
use rustc_hash::FxHashMap;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Face {
    /// All that is in a figure.
    Math,
    Text,
    Strong,
    Code,
}

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub id: u32,
    /// In ems.
    pub advance: f64,
}

impl Face {
    pub const ALL: [Face; 4] = [Face::Math, Face::Text, Face::Strong, Face::Code];

    pub fn file(self) -> &'static [u8] {
        static FILES: [&[u8]; 4] = [
            include_bytes!("../../assets/fonts/STIXTwoMath-Regular.ttf"),
            include_bytes!("../../assets/fonts/Inter-Regular.ttf"),
            include_bytes!("../../assets/fonts/Inter-SemiBold.ttf"),
            include_bytes!("../../assets/fonts/DejaVuSansMono.ttf"),
        ];
        FILES[self as usize]
    }

    pub fn glyph(self, c: char) -> Option<Glyph> {
        static GLYPHS: [OnceLock<FxHashMap<char, Glyph>>; 4] = [const { OnceLock::new() }; 4];
        let glyphs = GLYPHS[self as usize].get_or_init(|| {
            let font = self.font();
            let metrics = font.glyph_metrics(Size::unscaled(), LocationRef::default());
            let glyphs = font.charmap().mappings().filter_map(|(code, id)| {
                let advance = f64::from(metrics.advance_width(id)?) / self.em();
                Some((char::from_u32(code)?, Glyph { id: id.to_u32(), advance }))
            });
            glyphs.collect()
        });
        glyphs.get(&c).copied()
    }

    /// In ems.
    pub fn width(self, text: &str) -> f64 {
        text.chars().filter_map(|c| self.glyph(c)).map(|glyph| glyph.advance).sum()
    }

    /// Of a text of size 1 that starts at the origin.
    pub fn outline(self, text: &str) -> BezPath {
        let outlines = self.font().outline_glyphs();
        let mut pen = Pen { path: BezPath::new(), x: 0.0, em: self.em() };
        for glyph in text.chars().filter_map(|c| self.glyph(c)) {
            let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
            // A space has no outline.
            _ = outlines
                .get(GlyphId::new(glyph.id))
                .map(|outline| outline.draw(settings, &mut pen));
            pen.x += glyph.advance;
        }
        pen.path
    }

    fn font(self) -> FontRef<'static> {
        FontRef::new(self.file()).expect("a built-in font is well formed")
    }

    fn em(self) -> f64 {
        self.font().metrics(Size::unscaled(), LocationRef::default()).units_per_em.into()
    }
}

struct Pen {
    path: BezPath,
    x: f64,
    em: f64,
}

impl Pen {
    fn at(&self, x: f32, y: f32) -> (f64, f64) {
        (self.x + f64::from(x) / self.em, -f64::from(y) / self.em)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.at(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.at(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.path.quad_to(self.at(cx, cy), self.at(x, y));
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.path.curve_to(self.at(ax, ay), self.at(bx, by), self.at(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}
