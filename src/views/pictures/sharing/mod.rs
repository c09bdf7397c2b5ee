//! The sharing graph. It is laid out along a spanning tree from its root, so the part that an
//! interaction does not touch keeps its shape. The other wires arch over the tree.

mod excerpt;
mod forest;
mod layout;
mod paint;

pub use excerpt::{Excerpt, Names, NodeLook};

use super::net;
use crate::limits::LimitSetting;
use crate::reduce::Strategy;
use crate::scene::Scene;
use crate::sharing::SharingGraph;
use crate::syntax::Hint;
use crate::views::{NoPicture, ViewClass, ViewInput, ViewKind, ViewSubject};
use kurbo::Size;
use std::borrow::Cow;

/// Shows the sharing graph of optimal reduction.
pub const VIEW: ViewClass = ViewClass {
    subject: ViewSubject::SharingGraph,
    ..ViewClass::new("sharing", "Sharing graph", ViewKind::Net, net::SIZE, draw)
};

/// A folded picture has at most this many nodes.
const READABLE_NODES: usize = 250;
/// To fit its space a picture gives up nodes, but it keeps this many.
const FEWEST_NODES: usize = 6;
const MOST_NODES: usize = 10_000;

pub fn draw(input: &ViewInput) -> Result<Scene, NoPicture> {
    if input.moment.strategy() == Some(Strategy::Optimal) && input.state.graph.is_none() {
        return net::draw(input, net::NetStyle::Term);
    }
    let whole: Excerpt = excerpt(input, Names::Chosen)?;
    if !input.options.folds.depth.folds_for_room() {
        return Ok(paint::paint(&within_limit(whole, input)?));
    }
    let fits = |scene: &Scene| {
        let size: Size = scene.extent().size();
        input.room.is_none_or(|room| size.width <= room.width && size.height <= room.height)
    };
    let drawn: Option<Scene> = (whole.nodes.len() <= READABLE_NODES).then(|| paint::paint(&whole));
    if let Some(scene) = drawn.filter(fits) {
        return Ok(scene);
    }
    let named: Excerpt = excerpt(input, Names::All)?;
    let scrolls: bool = input.options.space.is_some_and(|space| space.scrolls);
    let fewest: usize = match named.nodes.len() {
        count @ ..=READABLE_NODES if scrolls => count,
        _ => FEWEST_NODES,
    };
    let mut count: usize = named.nodes.len().min(READABLE_NODES);
    loop {
        let shown: Excerpt = named.around_next_pair(count);
        let scene: Scene = paint::paint(&shown);
        if fits(&scene) || count <= fewest {
            let is_folded: bool = shown.share.is_some() || named.nodes.len() < whole.nodes.len();
            return Ok(Scene { is_folded, ..scene });
        }
        count -= count.div_ceil(8);
    }
}

/// Returns the whole graph, with one node for each subterm that is drawn by name.
pub fn excerpt(input: &ViewInput, names: Names) -> Result<Excerpt, NoPicture> {
    Ok(Excerpt::new(input, input.neal()?, graph(input)?.as_ref(), names))
}

pub fn within_limit(excerpt: Excerpt, input: &ViewInput) -> Result<Excerpt, NoPicture> {
    let most = MOST_NODES * input.options.max_drawn;
    if excerpt.nodes.len() <= most {
        return Ok(excerpt);
    }
    let why = format!(
        "The graph passes the limit of {most} nodes in one picture; {}.\nFolding shows a part of it.",
        Hint::Raise(LimitSetting::Drawn).text(input.options.front_end)
    );
    Err(NoPicture { why, is_limit: true })
}

/// Returns the state's sharing graph. Under a strategy other than the optimal one, that is the
/// graph of the present NEAL term.
pub fn graph<'a>(input: &ViewInput<'a>) -> Result<Cow<'a, SharingGraph>, NoPicture> {
    match &input.state.graph {
        Some(graph) => Ok(Cow::Borrowed(graph)),
        None => SharingGraph::new(input.neal()?).map(Cow::Owned).ok_or(NO_RULES.into()),
    }
}

pub const NO_RULES: &str = "A sharing graph has no rules for constants.";

#[cfg(test)]
mod tests;
