//! The two pictures of a net. Both are laid out by following the NEAL term, block by block, so
//! boxes are rectangles and a subterm that a step leaves alone keeps its shape.

mod block;
mod folds;
mod girard;
mod labels;
mod layout;
mod meanings;
mod paint;
mod terraces;

pub use meanings::Meanings;

use crate::limits::LimitSetting;
use crate::neal::{BoxedTerm, NealId};
use crate::net::Net;
use crate::scene::Scene;
use crate::syntax::Hint;
use crate::views::text::legend::Legend;
use crate::views::{NoPicture, ViewClass, ViewInput, ViewKind, ViewOptions, ViewSubject};
use block::NetDrawing;
use labels::Labels;

/// Shows the net in the shape of the term.
pub const NET: ViewClass = ViewClass {
    subject: ViewSubject::Neal,
    ..ViewClass::new("net", "Net", ViewKind::Net, SIZE, |input| draw(input, NetStyle::Term))
};

/// Shows the net with the links of Girard's proof nets.
pub const PROOF_NET: ViewClass = ViewClass {
    subject: ViewSubject::Neal,
    ..ViewClass::new("proof-net", "Proof net", ViewKind::Net, SIZE, |input| {
        draw(input, NetStyle::Girard)
    })
};

/// Shows each level of the net on a plane of its own.
pub const TERRACES: ViewClass = ViewClass {
    subject: ViewSubject::Neal,
    ..ViewClass::new("terraces", "Terraces", ViewKind::Net, SIZE, draw_terraces)
};

pub const SIZE: f64 = 12.5;
const MOST_LINKS: usize = 30_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NetStyle {
    /// The nodes are λ and @, with the conclusion at the bottom and the doors on top of their
    /// boxes.
    Term,
    /// The net is one-sided, with axiom and cut links.
    Girard,
}

pub fn draw(input: &ViewInput, net_style: NetStyle) -> Result<Scene, NoPicture> {
    let neal = input.net_term()?;
    let meanings = Meanings::new(input.state, &neal);
    let net = unfold(input, &neal)?;
    let labels = Labels::new(input, &neal, &net, net_style);
    let drawing = lay_out(&net, &labels, net_style);
    let mut scene = paint::paint(input, &net, &drawing, &labels, &meanings);
    Legend::append(&labels.legend, SIZE, input.width(), &mut scene);
    Ok(scene)
}

pub fn draw_terraces(input: &ViewInput) -> Result<Scene, NoPicture> {
    // Labels would not tilt with the room that is kept for them.
    let options = ViewOptions { wire_labels: false, ..input.options.clone() };
    let input = ViewInput { options: &options, ..*input };
    let neal = input.net_term()?;
    let meanings = Meanings::new(input.state, &neal);
    let net = unfold(&input, &neal)?;
    let mut labels = Labels::new(&input, &neal, &net, NetStyle::Term);
    labels.flattening = terraces::FLATTENING;
    let terraces = terraces::lay_out(&net, &labels);
    let mut scene = paint::paint(&input, &net, &terraces.drawing, &labels, &meanings);
    terraces.paint(&mut scene, &net);
    Ok(scene)
}

pub fn unfold(input: &ViewInput, neal: &BoxedTerm) -> Result<Net, NoPicture> {
    let most: usize = MOST_LINKS * input.options.max_drawn;
    let is_folded = |id: NealId| input.folding.folded(id.index()).is_some();
    Net::of_subterm(neal, input.root_in(neal), is_folded, most).ok_or_else(|| {
        let why = format!(
            "The net passes the limit of {most} links in one picture.\nFolding its boxes may \
             bring it under, and {}.",
            Hint::Raise(LimitSetting::Drawn).text(input.options.front_end)
        );
        NoPicture { why, is_limit: true }
    })
}

fn lay_out(net: &Net, labels: &Labels, net_style: NetStyle) -> NetDrawing {
    match net_style {
        NetStyle::Term => layout::lay_out(net, labels),
        NetStyle::Girard => girard::lay_out(net, labels),
    }
}

#[cfg(test)]
mod tests;
