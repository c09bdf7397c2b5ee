//! The fonts: their files, widths and outlines.

use super::{Atom, system_fonts};

use kurbo::BezPath;
use rustc_hash::FxHashMap;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::borrow::Cow;
use std::sync::OnceLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Face {
    /// All the text of a figure is in this font.
    Math,
    Text,
    Strong,
    Code,
    /// KaTeX's fonts set the formulae of a lecture. The number is an index into [`KATEX`].
    #[cfg(feature = "cli")]
    Katex(u8),
    /// A system font is loaded for a letter that all the others lack.
    System(u8),
}

pub const KATEX: [&str; 19] = [
    "AMS-Regular",
    "Caligraphic-Regular",
    "Fraktur-Bold",
    "Fraktur-Regular",
    "Main-Bold",
    "Main-BoldItalic",
    "Main-Italic",
    "Main-Regular",
    "Math-BoldItalic",
    "Math-Italic",
    "SansSerif-Bold",
    "SansSerif-Italic",
    "SansSerif-Regular",
    "Script-Regular",
    "Size1-Regular",
    "Size2-Regular",
    "Size3-Regular",
    "Size4-Regular",
    "Typewriter-Regular",
];
const SLOTS: usize = Face::OWN.len() + KATEX.len() + system_fonts::MOST;

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub id: u32,
    /// The pen moves on by this many ems.
    pub advance: f64,
}

impl Face {
    pub const OWN: [Face; 4] = [Face::Math, Face::Text, Face::Strong, Face::Code];

    /// Returns the bytes of the font's file, and the font's index in that file.
    pub fn file(self) -> (&'static [u8], u32) {
        static OWN: [&[u8]; 4] = [
            include_bytes!("../../assets/fonts/STIXTwoMath-Regular.ttf"),
            include_bytes!("../../assets/fonts/Inter-Regular.ttf"),
            include_bytes!("../../assets/fonts/Inter-SemiBold.ttf"),
            include_bytes!("../../assets/fonts/DejaVuSansMono.ttf"),
        ];
        match self {
            Face::System(place) => system_fonts::file(place),
            #[cfg(feature = "cli")]
            Face::Katex(place) => match ratex_katex_fonts::ttf_bytes(&format!(
                "KaTeX_{}.ttf",
                KATEX[usize::from(place)]
            )) {
                Some(Cow::Borrowed(bytes)) => (bytes, 0),
                _ => unreachable!("each of KaTeX's fonts is built in"),
            },
            _ => (OWN[self.slot()], 0),
        }
    }

    /// Returns this face if it has the letter, or else another that does.
    pub fn covering(self, c: char) -> Option<Face> {
        let mut built_in = [self, Face::Math, Face::Text, Face::Code].into_iter();
        built_in
            .find(|face| face.glyph(c).is_some())
            .or_else(|| system_fonts::covering(c).map(Face::System))
    }

    /// Whether a letter should show, and no face has it.
    pub fn lacks(self, c: char) -> bool {
        !c.is_ascii() && !c.is_whitespace() && !c.is_control() && self.covering(c).is_none()
    }

    fn slot(self) -> usize {
        match self {
            Face::Math => 0,
            Face::Text => 1,
            Face::Strong => 2,
            Face::Code => 3,
            #[cfg(feature = "cli")]
            Face::Katex(place) => Self::OWN.len() + usize::from(place),
            Face::System(place) => Self::OWN.len() + KATEX.len() + usize::from(place),
        }
    }

    pub fn glyph(self, c: char) -> Option<Glyph> {
        static GLYPHS: [OnceLock<FxHashMap<char, Glyph>>; SLOTS] =
            [const { OnceLock::new() }; SLOTS];
        let glyphs = GLYPHS[self.slot()].get_or_init(|| {
            let font = self.font();
            let em = self.em();
            let metrics = font.glyph_metrics(Size::unscaled(), LocationRef::default());
            let glyphs = font.charmap().mappings().filter_map(|(code, id)| {
                let advance = f64::from(metrics.advance_width(id)?) / em;
                Some((char::from_u32(code)?, Glyph { id: id.to_u32(), advance }))
            });
            glyphs.collect()
        });
        glyphs.get(&c).copied()
    }

    /// Returns the width of a text in ems.
    pub fn width(self, text: &[Atom]) -> f64 {
        text.iter().filter_map(|atom| self.glyph(atom.glyph()?)).map(|glyph| glyph.advance).sum()
    }

    /// Returns the outline of a text of size 1 that starts at the origin.
    pub fn outline(self, text: &str) -> BezPath {
        let outlines = self.font().outline_glyphs();
        let mut pen = GlyphPen { path: BezPath::new(), x: 0.0, em: self.em() };
        for glyph in text.chars().filter_map(|c| self.glyph(c)) {
            let settings = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
            if let Some(outline) = outlines.get(GlyphId::new(glyph.id)) {
                // A glyph that cannot be drawn is left blank, like a space.
                _ = outline.draw(settings, &mut pen);
            }
            pen.x += glyph.advance;
        }
        pen.path
    }

    fn font(self) -> FontRef<'static> {
        let (bytes, index) = self.file();
        FontRef::from_index(bytes, index)
            .expect("a font is built in, or was read before it was taken")
    }

    fn em(self) -> f64 {
        self.font().metrics(Size::unscaled(), LocationRef::default()).units_per_em.into()
    }
}

struct GlyphPen {
    path: BezPath,
    x: f64,
    em: f64,
}

impl GlyphPen {
    fn at(&self, x: f32, y: f32) -> (f64, f64) {
        (self.x + f64::from(x) / self.em, -f64::from(y) / self.em)
    }
}

impl OutlinePen for GlyphPen {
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
