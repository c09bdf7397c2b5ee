//! One palette serves all the frames of a GIF, so that colours do not flicker.

use crate::scene::{Colour, Paint, Theme};
use rustc_hash::FxHashMap;

/// The index of a pixel that stays as it was.
pub const UNCHANGED: u8 = 255;

/// How finely the edges of shapes are shaded.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shades {
    /// A picture at rest uses every colour of the palette.
    All,
    /// A picture in motion is seen only for a moment. It uses few colours, which compresses far
    /// better.
    Few,
}

pub struct GifPalette {
    /// Each colour comes with whether [`Shades::Few`] may use it.
    colours: Vec<(Colour, bool)>,
    nearest: FxHashMap<(Colour, Shades), u8>,
}

impl GifPalette {
    /// Makes a palette of the theme's colours, and of the mixtures that edges and fades make of
    /// them.
    pub fn new(theme: Theme) -> Self {
        let mut ramps = vec![
            (Paint::Cut, Paint::Paper, 12),
            (Paint::Ink, Paint::Paper, 20),
            (Paint::Muted, Paint::Paper, 6),
            (Paint::CutTint, Paint::Paper, 2),
            (Paint::CopyTint, Paint::Paper, 1),
            (Paint::Copy, Paint::CopyTint, 2),
            (Paint::Ink, Paint::CopyTint, 6),
            (Paint::Cut, Paint::CutTint, 4),
            (Paint::MarkTint, Paint::Paper, 1),
            (Paint::Mark, Paint::Paper, 4),
            (Paint::Ink, Paint::MarkTint, 4),
        ];
        for level in 1..=6 {
            let tint = Paint::Tint(level);
            ramps.extend([(Paint::Level(level), tint, 12), (Paint::Ink, tint, 10)]);
            ramps.extend([(Paint::Cut, tint, 5), (tint, Paint::Paper, 4)]);
        }
        let mut colours =
            vec![(theme.colour(Paint::Paper), true), (theme.colour(Paint::Faint), true)];
        for (from, to, count) in ramps {
            let has_half = (to == Paint::Paper) != matches!(from, Paint::Level(_) | Paint::Tint(_));
            for index in 0..count {
                let share = f64::from(index) / f64::from(count);
                let colour = theme.colour(from).towards(theme.colour(to), share);
                colours.push((colour, index == 0 || (has_half && 2 * index == count)));
            }
        }
        Self { colours, nearest: FxHashMap::default() }
    }

    pub fn table(&self) -> Vec<u8> {
        let mut table: Vec<u8> = self.colours.iter().flat_map(|(colour, _)| colour.0).collect();
        table.resize(3 * 256, 0);
        table
    }

    /// Returns for each pixel its new index or [`UNCHANGED`], and brings `shown` up to date.
    pub fn changes(
        &mut self,
        pixels: impl Iterator<Item = Colour>,
        shown: &mut [u8],
        shades: Shades,
    ) -> Vec<u8> {
        let mut last = None;
        let change = |(colour, shown): (Colour, &mut u8)| {
            let [exact, wanted] = match last {
                Some((same, indices)) if same == colour => indices,
                _ => [Shades::All, shades].map(|shades| self.index(colour, shades)),
            };
            last = Some((colour, [exact, wanted]));
            // What is at rest keeps its fine shading.
            if *shown == exact || std::mem::replace(shown, wanted) == wanted {
                UNCHANGED
            } else {
                wanted
            }
        };
        pixels.zip(shown).map(change).collect()
    }

    fn index(&mut self, colour: Colour, shades: Shades) -> u8 {
        *self.nearest.entry((colour, shades)).or_insert_with(|| {
            let distance = |other: Colour| {
                let channels = other.0.iter().zip(colour.0);
                channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
            };
            let indexed = self.colours.iter().zip(0..);
            let allowed = indexed.filter(|((_, is_few), _)| *is_few || shades == Shades::All);
            allowed.min_by_key(|((other, _), _)| distance(*other)).map_or(0, |(_, index)| index)
        })
    }
}
