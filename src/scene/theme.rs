//! Colours by meaning. The levels follow Okabe and Ito's palette for colour-blind readers, darkened
//! or lightened to be legible as text.

use crate::typing::Level;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Paint {
    Paper,
    Ink,
    /// The colour of what is of secondary interest.
    Muted,
    /// The colour of rulings and backgrounds.
    Faint,
    Cut,
    CutTint,
    /// The outline and the tint of an argument, and of its copies.
    Copy,
    CopyTint,
    /// The colour of an author's label, and the tint under what the author has marked.
    Mark,
    MarkTint,
    Level(Level),
    /// The background of a level is opaque, so that nesting does not mix colours.
    Tint(Level),
    /// An author has chosen this colour, which is the same in every theme.
    Own(Colour),
}

impl Paint {
    /// Returns the ink, paper or grey that stands for it in a picture with no colours.
    pub fn colourless(self) -> Self {
        match self {
            Self::Cut | Self::Copy | Self::Mark | Self::Level(_) => Self::Ink,
            Self::CutTint | Self::CopyTint | Self::MarkTint => Self::Faint,
            Self::Tint(_) => Self::Paper,
            _ => self,
        }
    }
}

/// The colours of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// Dark ink on white.
    #[default]
    Light,
    /// Light ink on a dark ground.
    Dark,
    /// Greys alone, for a page in black and white.
    Print,
}

/// A colour in sRGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])
    }

    pub fn towards(self, other: Colour, share: f64) -> Colour {
        let mix = |from: u8, to: u8| f64::from(from) + (f64::from(to) - f64::from(from)) * share;
        Colour([0, 1, 2].map(|channel| mix(self.0[channel], other.0[channel]).round() as u8))
    }
}

/// The colours start at level 1 and then repeat, which is harmless as the level's number is printed
/// too.
const LIGHT_LEVELS: [u32; 6] = [0x0068a6, 0xa85a00, 0x007a58, 0x9c4585, 0x5b4fc4, 0x6e6a00];
const LIGHT_TINTS: [u32; 6] = [0xe4f0f9, 0xfdf0dc, 0xe0f4ec, 0xf8e8f3, 0xebe9fb, 0xf6f4d6];
const DARK_LEVELS: [u32; 6] = [0x62b8ee, 0xf0ad3c, 0x45cda0, 0xe59acb, 0xaaa1f7, 0xd9d35a];

impl Theme {
    pub(crate) const ALL: [Theme; 3] = [Theme::Light, Theme::Dark, Theme::Print];

    pub(crate) fn key(self) -> &'static str {
        match self {
            Theme::Light => "light",
            Theme::Dark => "dark",
            Theme::Print => "print",
        }
    }

    pub(crate) fn colour(self, paint: Paint) -> Colour {
        let choose = |light: u32, dark: u32, print: u32| {
            Colour::hex(match self {
                Theme::Light => light,
                Theme::Dark => dark,
                Theme::Print => print,
            })
        };
        let slot = |level: Level| (level as usize - 1) % LIGHT_LEVELS.len();
        match paint {
            Paint::Paper | Paint::Tint(0) => choose(0xffffff, 0x16181d, 0xffffff),
            Paint::Ink | Paint::Level(0) => choose(0x20242c, 0xe4e7ec, 0x000000),
            Paint::Own(colour) => colour,
            Paint::Muted => choose(0x626b7a, 0x9aa3b2, 0x505050),
            Paint::Faint => choose(0xdadee5, 0x363b46, 0xcccccc),
            Paint::Cut => choose(0xd01c3c, 0xff7085, 0x000000),
            Paint::CutTint => choose(0xfbd3da, 0x5a2430, 0xc8c8c8),
            Paint::Copy => choose(0x6f9400, 0xa9cf3c, 0x505050),
            Paint::CopyTint => choose(0xe4f79c, 0x38440f, 0xd8d8d8),
            Paint::Mark => choose(0x7d5a00, 0xf2d264, 0x000000),
            Paint::MarkTint => choose(0xffec8f, 0x564710, 0xd0d0d0),
            Paint::Level(level) => choose(LIGHT_LEVELS[slot(level)], DARK_LEVELS[slot(level)], 0),
            Paint::Tint(level) if self == Theme::Dark => {
                self.colour(Paint::Paper).towards(self.colour(Paint::Level(level)), 0.15)
            }
            Paint::Tint(level) => {
                choose(LIGHT_TINTS[slot(level)], 0, [0xf2f2f2, 0xe2e2e2][slot(level) % 2])
            }
        }
    }

    /// Returns the colour of a paint. Dimming mixes in the paper's colour, as transparency would
    /// show the wires under a node.
    pub(crate) fn shade(self, paint: Paint, dimmed: bool) -> Colour {
        self.colour(paint).towards(self.colour(Paint::Paper), if dimmed { 0.75 } else { 0.0 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns the contrast ratio, as WCAG 2 defines it.
    fn contrast(a: Colour, b: Colour) -> f64 {
        let luminance = |colour: Colour| {
            let [r, g, b] = colour.0.map(|c| ((f64::from(c) / 255.0 + 0.055) / 1.055).powf(2.4));
            0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
        };
        (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
    }

    #[test]
    fn text_is_legible_on_every_tint() {
        for (theme, level) in Theme::ALL.into_iter().flat_map(|t| (0..8).map(move |l| (t, l))) {
            for paint in [Paint::Ink, Paint::Muted, Paint::Cut, Paint::Level(level)] {
                let ratio = contrast(theme.colour(paint), theme.colour(Paint::Tint(level)));
                assert!(ratio >= 4.4, "{paint:?} on level {level} in {theme:?}: {ratio}");
            }
        }
    }
}
