//! The writing on a net, which the layout must know the size of.

use super::Manner;
use super::block::{Block, GAP};
use crate::neal::{BoxedTerm, Doors, NealSymbol, VarId};
use crate::net::{Inlet, LinkId, LinkKind, Net, Outlet, WireId};
use crate::scene::{Text, typeset};
use crate::syntax::{Modality, Type};
use crate::typing::Sharing;
use crate::views::Stage;
use crate::views::type_names::TypeNames;
use kurbo::{Point, Rect, Size};

const WIRE_SIZE: f64 = 11.5;

pub struct Labels<'a> {
    pub manner: Manner,
    /// Whether the contractions are the multiplexers of SAL.
    pub multiplexes: bool,
    links: Vec<Option<Text>>,
    wires: Vec<Option<Text>>,
    pub type_names: TypeNames<'a>,
}

impl<'a> Labels<'a> {
    pub fn new(stage: &Stage, neal: &'a BoxedTerm, net: &Net, manner: Manner) -> Self {
        let multiplexes = stage
            .typed()
            .is_ok_and(|typed| typed.typing.system().sharing() == Sharing::Multiplexer);
        let (printer, has_types) =
            (stage.neal_printer(neal, Doors::Bind), stage.options.wire_labels);
        let name = |var: VarId| printer.spelling(NealSymbol::Name(var));
        let type_of = |wire: WireId| -> Type {
            match net.wire(wire).outlet {
                Outlet::Variable(var) => neal.var(var).ty,
                Outlet::Result => neal.type_of(net.link(net.producer(wire)).node),
            }
        };
        let labelled = net.graph.edge_indices().filter(|_| has_types);
        let mut type_names = TypeNames::new(&neal.types, labelled.map(type_of));

        let wires = net.graph.edge_indices().map(|wire| {
            let mut ty = || has_types.then(|| type_names.print(type_of(wire)));
            let label = match (manner, net.principal_ends(wire), net.wire(wire).outlet) {
                (Manner::Girard, (true, true), _) => "cut".into(),
                (Manner::Girard, (false, false), _) => {
                    ty().map_or("ax".into(), |ty| format!("ax  `{ty}`"))
                }
                (Manner::Girard, ..) => return None,
                (Manner::Term, _, Outlet::Result) => format!("`{}`", ty()?),
                (Manner::Term, ..) if net.wire(wire).inlet == Inlet::Subject => return None,
                (Manner::Term, _, Outlet::Variable(var)) => {
                    format!("`{}\u{2009}:\u{2009}{}`", name(var), ty()?)
                }
            };
            Some(Text::new(typeset::sentence(&label), WIRE_SIZE))
        });
        let wires = wires.collect();
        let links = net.graph.node_indices().map(|link| {
            let mut ty = |wire: Option<WireId>| {
                wire.filter(|_| has_types).map(|wire| type_names.print(type_of(wire)))
            };
            let (label, size) = match (net.link(link).kind, manner) {
                (LinkKind::Lambda(var), Manner::Term) => (format!("λ{}", name(var)), 12.5),
                (LinkKind::Lambda(_), Manner::Girard) => ("⅋".into(), 13.0),
                (LinkKind::Constant { name, .. }, _) => (neal.names.text(name).to_string(), 12.5),
                (LinkKind::Named { .. }, _) => (net.names[&link].to_string(), 14.0),
                (LinkKind::Apply, Manner::Term) => ("@".into(), 12.0),
                (LinkKind::Contraction, Manner::Girard) => {
                    return Some(Text::new(
                        if multiplexes { "?m" } else { "?c" },
                        if multiplexes { 10.5 } else { 12.0 },
                    ));
                }
                (LinkKind::Weakening { .. }, Manner::Term) => return Some(Text::new("w", 11.0)),
                (LinkKind::Weakening { .. }, Manner::Girard) => return Some(Text::new("?w", 11.0)),
                (LinkKind::Promotion { modality: Modality::Bang, .. }, _) => ("!".into(), 14.0),
                (LinkKind::Promotion { .. }, _) => ("§".into(), 11.5),
                (LinkKind::Premise(var), Manner::Term) => (name(var).into(), 14.0),
                (LinkKind::Premise(var), Manner::Girard) => match ty(net.variables(link).next()) {
                    Some(ty) => (format!("{} : ({ty})⊥", name(var)), 13.0),
                    None => (name(var).into(), 14.0),
                },
                (LinkKind::Conclusion, Manner::Girard) => (ty(net.input(link, Inlet::Body))?, 13.0),
                (LinkKind::Door { bundle: bundle @ 2.., .. }, _) => (format!("×{bundle}"), 10.5),
                _ => return None,
            };
            Some(Text::new(typeset::formula(&label), size))
        });
        Self { manner, multiplexes, links: links.collect(), wires, type_names }
    }

    pub fn link(&self, link: LinkId) -> Option<&Text> {
        self.links[link.index()].as_ref()
    }

    pub fn wire(&self, wire: WireId) -> Option<&Text> {
        self.wires[wire.index()].as_ref()
    }

    /// An empty frame that stands on the origin, with places for these links on its top edge.
    pub fn folded_box(&self, promotion: LinkId, links: &[LinkId]) -> (Block, Vec<(LinkId, Point)>) {
        let room = |&link: &LinkId| GAP.max(self.link(link).map_or(0.0, |label| label.width + 6.0));
        let total: f64 = links.iter().map(room).sum();
        let half = f64::max(28.0, total / 2.0 + 14.0);
        let frame = Rect::new(-half, -42.0, half, 0.0);
        let mut x = (GAP - total) / 2.0;
        let places = links.iter().map(|link| {
            x += room(link);
            (*link, Point::new(x - room(link), frame.y0))
        });
        let mut block = Block::default();
        block.enclose(promotion, frame);
        (block, places.collect())
    }

    pub fn node_size(&self, net: &Net, link: LinkId) -> Size {
        let width = self.link(link).map(|label| label.width);
        let (width, height) = match (net.link(link).kind, self.manner, width) {
            (LinkKind::Door { .. }, ..) => (7.0, 7.0),
            (LinkKind::Conclusion, _, None) => (5.0, 5.0),
            (LinkKind::Promotion { .. }, ..) => (14.0, 14.0),
            (LinkKind::Contraction, Manner::Term, _) => (15.0, 13.0),
            (LinkKind::Weakening { .. }, Manner::Term, _) => (14.0, 14.0),
            (LinkKind::Lambda(_), Manner::Term, Some(width))
            | (LinkKind::Constant { .. }, _, Some(width)) => ((width + 11.0).max(18.0), 18.0),
            (LinkKind::Named { .. }, _, Some(width)) => ((width + 14.0).max(24.0), 22.0),
            (LinkKind::Premise(_) | LinkKind::Conclusion, _, Some(width)) => (width + 6.0, 18.0),
            _ => (18.0, 18.0),
        };
        Size::new(width, height)
    }
}
