//! The space that a figure must fit, as the user gives it.

use kurbo::Size;
use std::fmt;
use std::ops::RangeInclusive;

/// A pixel is 1/96 of an inch, as in CSS. This is its length in points.
pub const POINT: f64 = 0.75;
/// TeX's point is a little shorter than that of PDF. A figure that must fit takes the shorter.
const TEX_POINT: f64 = 72.0 / 72.27;
const USUAL_FONT: f64 = 10.0 / POINT;
const UNITS: [(&str, f64); 5] =
    [("pt", 1.0 / POINT), ("mm", 96.0 / 25.4), ("cm", 96.0 / 2.54), ("in", 96.0), ("px", 1.0)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length {
    number: f64,
    unit: &'static str,
    pixels_of_unit: f64,
}

impl Length {
    pub const fn of_pixels(number: f64) -> Self {
        Self { number, unit: UNITS[4].0, pixels_of_unit: UNITS[4].1 }
    }

    pub const fn centimetres(number: f64) -> Self {
        Self { number, unit: UNITS[2].0, pixels_of_unit: UNITS[2].1 }
    }

    pub fn pixels(self) -> f64 {
        self.number * self.pixels_of_unit
    }

    /// Reads a number with a unit, if it comes to a number of pixels in this range.
    pub fn within(text: &str, pixels: RangeInclusive<f64>) -> Option<Self> {
        let read = |&(unit, pixels_of_unit): &(&'static str, f64)| {
            let number: f64 = text.trim().strip_suffix(unit)?.trim_end().parse().ok()?;
            Some(Self { number, unit, pixels_of_unit })
        };
        UNITS.iter().find_map(read).filter(|length| pixels.contains(&length.pixels()))
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.number, self.unit)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Page {
    pub width: Option<Length>,
    pub height: Option<Length>,
    /// The size of the text around the figure.
    pub font: Option<Length>,
}

impl Page {
    pub fn is_bounded(self) -> bool {
        self.width.or(self.height).is_some()
    }

    /// Whether a side is given in pixels, so that a bitmap must have no more than that.
    pub fn counts_pixels(self) -> bool {
        [self.width, self.height].iter().flatten().any(|side| side.unit == "px")
    }

    /// Returns the size of the page in pixels. A side that is not given is infinite.
    pub fn size(self) -> Size {
        let pixels = |side: Length| side.pixels() * if side.unit == "pt" { TEX_POINT } else { 1.0 };
        let [width, height] =
            [self.width, self.height].map(|side| side.map_or(f64::INFINITY, pixels));
        Size::new(width, height)
    }

    /// Returns the size of the text in pixels.
    pub fn font_size(self) -> f64 {
        self.font.map_or(USUAL_FONT, Length::pixels)
    }
}
