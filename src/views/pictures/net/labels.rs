//! The texts on a net, whose sizes the layout must know.

use super::block::{Block, GAP, Spot, Strand, Tag};
use super::folds::FoldContents;
use super::{NetStyle, SIZE};
use crate::neal::{BoxedTerm, Doors, NealPrinter, NealSymbol, VarId};
use crate::net::{Inlet, LinkId, LinkKind, Net, Outlet, Wire, WireId};
use crate::scene::{Formula, Phrase, typeset};
use crate::syntax::{Modality, Type};
use crate::typing::SharingStyle;
use crate::views::ViewInput;
use crate::views::fitting::label::NameLabel;
use crate::views::text::type_names::TypeNames;
use kurbo::{Point, Rect, Size};
use rustc_hash::FxHashMap;

/// The distance from a name to the type after it.
const NAME_GAP: f64 = 3.0;

pub struct Labels {
    pub net_style: NetStyle,
    /// Whether the contractions are the multiplexers of SAL.
    pub multiplexes: bool,
    links: Vec<Option<Formula>>,
    tags: FxHashMap<Tag, Formula>,
    /// The name of each definition or numeral that is drawn open, by the wire that it labels.
    names: FxHashMap<Tag, NameLabel>,
    /// What is written in each folded box or subterm.
    folds: FxHashMap<LinkId, FoldContents>,
    /// The drawing will be flattened to this share of its height, but the contents of a fold will not.
    pub flattening: f64,
    /// These lines define the names of the types.
    pub legend: Vec<Phrase>,
}

struct LabelWriter<'a> {
    neal: &'a BoxedTerm,
    net: &'a Net,
    net_style: NetStyle,
    multiplexes: bool,
    printer: NealPrinter<'a>,
    /// Present if the wires are to show types.
    type_names: Option<TypeNames<'a>>,
}

impl LabelWriter<'_> {
    /// Returns the text of a wire's label, with its formulae between backticks.
    fn tag(&mut self, Tag { wire, spot }: Tag) -> Option<String> {
        let net = self.net;
        let Wire { inlet, outlet } = net.wire(wire);
        let kinds = [net.producer(wire), net.consumer(wire)].map(|link| net.kind(link));
        if self.net_style == NetStyle::Term {
            let is_passed_on = inlet == Inlet::Subject && outlet != Outlet::Result;
            let is_erased = is_passed_on && matches!(kinds[1], LinkKind::Weakening { .. });
            if is_erased || spot != if is_passed_on { Spot::Backward } else { Spot::Main } {
                return None;
            }
            let ty = self.type_text(wire, false)?;
            return Some(match outlet {
                Outlet::Result => format!("`{ty}`"),
                Outlet::Variable(var) => format!("`{}\u{2009}:\u{2009}{ty}`", self.name(var)),
            });
        }
        let is_door = |kind| matches!(kind, LinkKind::Door { .. } | LinkKind::Promotion { .. });
        let is_telling = kinds.into_iter().any(is_door) || net.is_cut(wire);
        match (spot, net.principal_ends(wire)) {
            (Spot::Main, (true, true)) => Some("cut".into()),
            (Spot::Main, (false, false)) => {
                Some(self.type_text(wire, false).map_or("ax".into(), |ty| format!("ax  `{ty}`")))
            }
            (Spot::Forward, (true, _)) | (Spot::Backward, (_, true)) if is_telling => {
                Some(format!("`{}`", self.type_text(wire, spot == Spot::Backward)?))
            }
            _ => None,
        }
    }

    fn link(&mut self, link: LinkId) -> Option<Formula> {
        let (net, is_girard) = (self.net, self.net_style == NetStyle::Girard);
        let upright = |text: &str| Some(Formula::new(text, SIZE));
        let (label, size) = match net.kind(link) {
            LinkKind::Lambda(_) if is_girard => ("⅋".into(), 13.0),
            LinkKind::Lambda(var) => (format!("λ{}", self.name(var)), SIZE),
            LinkKind::Constant { name, .. } => (self.neal.names.text(name).to_string(), SIZE),
            LinkKind::Apply if !is_girard => ("@".into(), SIZE),
            LinkKind::Contraction if is_girard => {
                return upright(if self.multiplexes { "?m" } else { "?c" });
            }
            LinkKind::Weakening { .. } => return upright(if is_girard { "?w" } else { "w" }),
            LinkKind::Promotion { modality: Modality::Bang, .. } => ("!".into(), 14.0),
            LinkKind::Promotion { .. } => ("§".into(), SIZE),
            LinkKind::Premise(var) => {
                let wire = if is_girard { net.variables(link).next() } else { None };
                let ty =
                    wire.and_then(|wire| self.type_text(wire, true)).map(|ty| format!(" : {ty}"));
                (format!("{}{}", self.name(var), ty.unwrap_or_default()), 14.0)
            }
            LinkKind::Conclusion if is_girard => {
                (self.type_text(net.input(link, Inlet::Body)?, false)?, 14.0)
            }
            LinkKind::Door { bundle: bundle @ 2.., .. }
            | LinkKind::Port { bundle: bundle @ 2.., .. } => (format!("×{bundle}"), 10.5),
            _ => return None,
        };
        Some(Formula::new(typeset::scripted(&label), size))
    }

    fn name(&self, var: VarId) -> &str {
        self.printer.spelling(NealSymbol::Name(var))
    }

    fn type_text(&mut self, wire: WireId, is_dual: bool) -> Option<String> {
        let (ty, names) = (type_of(self.neal, self.net, wire), self.type_names.as_mut()?);
        Some(match self.net_style {
            NetStyle::Girard => names.print_one_sided(ty, is_dual),
            NetStyle::Term => names.print(ty),
        })
    }
}

fn type_of(neal: &BoxedTerm, net: &Net, wire: WireId) -> Type {
    match net.wire(wire).outlet {
        Outlet::Variable(var) => neal.var(var).ty,
        Outlet::Result => neal.type_of(net.link(net.producer(wire)).node),
    }
}

/// Returns where the name of a link's subterm stands, which is at the link's conclusion.
fn name_tag(net: &Net, link: LinkId, net_style: NetStyle) -> Option<Tag> {
    match (net_style, net.kind(link)) {
        (_, LinkKind::Weakening { .. }) => None,
        (NetStyle::Term, _) => net.result(link).map(Tag::main),
        (_, LinkKind::Apply) => {
            Some(Tag { wire: net.input(link, Inlet::Function)?, spot: Spot::Backward })
        }
        _ => Some(Tag { wire: net.result(link)?, spot: Spot::Forward }),
    }
}

impl Labels {
    pub fn new(input: &ViewInput, neal: &BoxedTerm, net: &Net, net_style: NetStyle) -> Self {
        let sharing = input.state.typed().map(|typed| typed.typing.system().sharing());
        let multiplexes = sharing == Some(SharingStyle::Multiplexer);
        let used = net.graph.edge_indices().map(|wire| type_of(neal, net, wire));
        let type_names =
            input.options.wire_labels.then(|| TypeNames::new(&neal.types, input.names, used));
        let printer = input.neal_printer(neal, Doors::Bind);
        let mut writer = LabelWriter { neal, net, net_style, multiplexes, printer, type_names };
        let spots = [Spot::Main, Spot::Forward, Spot::Backward];
        let tags = net.graph.edge_indices().flat_map(|wire| spots.map(|spot| Tag { wire, spot }));
        let tags = tags
            .filter_map(|tag| Some((tag, Formula::new(typeset::sentence(&writer.tag(tag)?), SIZE))))
            .collect();
        let links = net.graph.node_indices().map(|link| writer.link(link)).collect();
        let legend = writer.type_names.map_or(Vec::new(), |mut names| names.legend());
        let name = |link: LinkId| {
            let name = input.folding.label(net.link(link).node.index())?;
            Some((name_tag(net, link, net_style)?, NameLabel::new(name)))
        };
        let names = net.graph.node_indices().filter_map(name).collect();
        let fold = |link: LinkId| Some((link, FoldContents::of(input, neal, net.link(link))?));
        let folds = net.graph.node_indices().filter_map(fold).collect();
        Self { net_style, multiplexes, links, tags, names, folds, flattening: 1.0, legend }
    }

    pub fn name(&self, tag: Tag) -> Option<&NameLabel> {
        self.names.get(&tag)
    }

    pub fn fold(&self, link: LinkId) -> Option<&FoldContents> {
        self.folds.get(&link)
    }

    /// Returns the width of a wire's name and label together, if it has either.
    pub fn tag_width(&self, tag: Tag) -> Option<f64> {
        let name: Option<f64> = self.name(tag).map(|name| name.size().width + NAME_GAP);
        name.into_iter().chain(self.tag(tag).map(|label| label.width)).reduce(|a, b| a + b)
    }

    pub fn link(&self, link: LinkId) -> Option<&Formula> {
        self.links[link.index()].as_ref()
    }

    pub fn tag(&self, tag: Tag) -> Option<&Formula> {
        self.tags.get(&tag)
    }

    /// Returns the width of the label beside a ray, if it has one.
    pub fn width_beside(&self, strand: Strand) -> Option<f64> {
        self.tag_width(Tag::beside(strand))
    }

    /// Returns a frame with no links in it that stands on the origin, with places for `links` on its
    /// top edge.
    pub fn closed_frame(
        &self,
        net: &Net,
        owner: LinkId,
        links: &[LinkId],
    ) -> (Block, Vec<(LinkId, Point)>) {
        let room = |&link: &LinkId| GAP.max(self.link(link).map_or(0.0, |label| label.width + 6.0));
        let total: f64 = links.iter().map(room).sum();
        let contents: Size = self.fold(owner).map_or(Size::new(28.0, 14.0), FoldContents::size);
        // The number of a level, or the size of a bundle, stands just inside the frame.
        let margin: f64 = match net.kind(owner) {
            _ if links.iter().any(|&link| link != owner && self.link(link).is_some()) => 16.0,
            LinkKind::Promotion { .. } => 14.0,
            _ => 7.0,
        };
        let half: f64 = contents.width.max(total) / 2.0 + margin.min(14.0);
        let flattening: f64 = if self.fold(owner).is_some() { self.flattening } else { 1.0 };
        let frame = Rect::new(-half, -(contents.height + 2.0 * margin) / flattening, half, 0.0);
        let mut x = (GAP - total) / 2.0;
        let mut places = Vec::with_capacity(links.len());
        for link in links {
            x += room(link);
            places.push((*link, Point::new(x - room(link), frame.y0)));
        }
        let mut block = Block::default();
        block.enclose(owner, frame);
        (block, places)
    }

    pub fn node_size(&self, net: &Net, link: LinkId) -> Size {
        let width = self.link(link).map(|label| label.width);
        let (width, height) = match (net.kind(link), self.net_style, width) {
            (LinkKind::Door { .. }, ..) => (7.0, 7.0),
            (LinkKind::Conclusion, _, None)
            | (LinkKind::Folded { .. } | LinkKind::Port { .. }, ..) => (5.0, 5.0),
            (LinkKind::Promotion { .. }, ..) => (14.0, 14.0),
            (LinkKind::Contraction, NetStyle::Term, _) => (15.0, 13.0),
            (LinkKind::Weakening { .. }, NetStyle::Term, _) => (14.0, 14.0),
            (LinkKind::Lambda(_), NetStyle::Term, Some(width))
            | (LinkKind::Constant { .. }, _, Some(width)) => ((width + 11.0).max(18.0), 18.0),
            (LinkKind::Premise(_) | LinkKind::Conclusion, _, Some(width)) => (width + 6.0, 18.0),
            (_, NetStyle::Girard, Some(width)) => {
                ((width + 5.0).max(18.0), (width + 5.0).max(18.0))
            }
            _ => (18.0, 18.0),
        };
        Size::new(width, height)
    }
}
