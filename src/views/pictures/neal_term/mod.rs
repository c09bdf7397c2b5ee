//! The NEAL term as text, with each symbol in the colour of its level and each box in a frame.

mod paint;
mod phrase;
mod setting;
#[cfg(test)]
mod tests;

pub use phrase::typeset_symbols;

use crate::neal::Neal;
use crate::scene::Scene;
use crate::views::{NoPicture, ViewClass, ViewInput, ViewKind, ViewSubject};
use setting::SetNeal;

/// Shows the NEAL term. Its steps dissolve, as a step renumbers its variables.
pub const VIEW: ViewClass = ViewClass {
    subject: ViewSubject::Neal,
    dissolves: true,
    is_part: true,
    ..ViewClass::new("neal-term", "NEAL term", ViewKind::Formula, SIZE, draw)
};

pub const SIZE: f64 = 15.5;

pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    let neal: &Neal = input.neal()?;
    Ok(paint::paint(input, neal, SetNeal::new(input, neal)))
}
