//! A picture as a person would write it in TikZ or Typst: named nodes, wires and labels that are
//! placed relative to them, and styles that are named for what they mean. Lengths are in tenths of
//! the size of the document's text.

use super::notation::colour_name;
use crate::scene::{
    Atom, Item, ItemKey, ItemRole, ItemStyle, Landmark, Paint, Phrase, Scene, Shape, Sheet, Text,
    Thing, WireRole,
};
use kurbo::{BezPath, Point, Rect, Size, TranslateScale, Vec2};
use rustc_hash::{FxHashMap, FxHashSet};

/// Text that is larger than the document's by less than this share is set in the document's size.
const SAME_SIZE: f64 = 0.14;

#[derive(Default)]
pub struct Diagram {
    pub size: Size,
    pub nodes: Vec<DiagramNode>,
    /// The drawings are in painting order.
    pub drawings: Vec<DiagramPath>,
    pub paints: Vec<(Paint, bool)>,
}

pub struct DiagramNode {
    pub name: String,
    pub frame: Rect,
    /// A node with no style is invisible, and only anchors drawings.
    pub coloured_style: Option<ColouredStyle>,
    /// The label may be empty.
    pub label: Phrase,
    /// Whether the node is a box, so that wires run over it.
    pub is_box: bool,
    /// Its place in the painting order.
    order: usize,
}

pub struct DiagramPath {
    pub outline: NodeOutline,
    pub coloured_style: ColouredStyle,
    /// The path's start and end are placed relative to these nodes.
    pub ends: [Option<usize>; 2],
    is_under_nodes: bool,
    /// If it is a tint that may lie between two boxes, this is its place in the painting order.
    order_among_boxes: Option<usize>,
}

/// What lies under all wires.
pub enum Ground<'a> {
    Box(&'a DiagramNode),
    Tint(&'a DiagramPath),
}

pub enum NodeOutline {
    /// The point is the middle of the text's baseline.
    Text(Point, Phrase),
    Rect(Rect, f64),
    Path(BezPath),
}

/// The name of a style, with the colours of the level that it is used at.
#[derive(Clone, Default)]
pub struct ColouredStyle {
    pub style: String,
    pub colour: Option<String>,
    pub tint: Option<String>,
}

#[derive(Clone, PartialEq)]
pub enum StyleColour {
    /// The colour is that of the level at which the style is used.
    OfLevel,
    Named(String),
}

#[derive(Clone, Default, PartialEq)]
pub struct StyleDefinition {
    pub fill: Option<StyleColour>,
    /// The stroke has a colour and a width, and may be dashed.
    pub stroke: Option<(StyleColour, f64, bool)>,
    /// The text has a colour and a scale.
    pub text: Option<(StyleColour, f64)>,
    /// For a node, this has the radius of its corners, and its height unless it is a box.
    pub body: Option<(f64, Option<f64>)>,
}

/// The named styles that the pictures of one export share.
#[derive(Default)]
pub struct Styles(pub Vec<(String, StyleDefinition)>);

impl Styles {
    fn name(&mut self, meaning: &str, look: StyleDefinition) -> String {
        let numbered = (2..).map(|number| format!("{meaning} {number}"));
        for name in [meaning.to_string()].into_iter().chain(numbered) {
            match self.0.iter().find(|(taken, _)| *taken == name) {
                Some((_, other)) if *other != look => continue,
                Some(_) => {}
                None => self.0.push((name.clone(), look)),
            }
            return name;
        }
        unreachable!("there is no end to the names")
    }
}

impl Diagram {
    /// Makes the diagram of a sheet. `text` is the size of the sheet's main text, and `font` is the
    /// size to set that in.
    pub fn new(sheet: &Sheet, [text, font]: [f64; 2], styles: &mut Styles) -> Self {
        let unit = 10.0 / font;
        let diagram = Self { size: sheet.size * unit, ..Self::default() };
        let mut builder =
            DiagramBuilder { diagram, styles, text: text * unit, counts: FxHashMap::default() };
        for layer in &sheet.layers {
            builder.add(&layer.tween.from, TranslateScale::scale(unit) * layer.placement(0.0));
        }
        builder.diagram
    }

    pub fn len(&self) -> usize {
        self.nodes.len() + self.drawings.len()
    }

    /// Lists the boxes, and the tints between them, in painting order.
    pub fn ground(&self) -> Vec<Ground<'_>> {
        let boxes =
            self.nodes.iter().filter(|node| node.is_box).map(|it| (it.order, Ground::Box(it)));
        let tints =
            self.drawings.iter().filter_map(|it| Some((it.order_among_boxes?, Ground::Tint(it))));
        let mut ground: Vec<(usize, Ground)> = boxes.chain(tints).collect();
        ground.sort_by_key(|(order, _)| *order);
        ground.into_iter().map(|(_, it)| it).collect()
    }

    /// Lists the nodes that are no boxes.
    pub fn links(&self) -> impl Iterator<Item = &DiagramNode> {
        self.nodes.iter().filter(|node| !node.is_box)
    }

    /// Lists the other drawings that go under the nodes, or else those that go over them.
    pub fn drawings(&self, is_under: bool) -> impl Iterator<Item = &DiagramPath> {
        let others = self.drawings.iter().filter(|drawing| drawing.order_among_boxes.is_none());
        others.filter(move |drawing| drawing.is_under_nodes == is_under)
    }

    /// Returns the name of a node, with the offset of a point from its centre if that is not
    /// negligible.
    pub fn relative_to(&self, node: usize, point: Point) -> (&str, Option<Vec2>) {
        let offset = point - self.nodes[node].frame.center();
        (&self.nodes[node].name, if offset.hypot() < 0.01 { None } else { Some(offset) })
    }
}

struct DiagramBuilder<'a> {
    diagram: Diagram,
    styles: &'a mut Styles,
    text: f64,
    counts: FxHashMap<String, usize>,
}

impl DiagramBuilder<'_> {
    fn add(&mut self, scene: &Scene, placement: TranslateScale) {
        let items = whole_texts(scene, placement);
        let ordered = items.iter().zip(self.diagram.len()..);
        let by_key: FxHashMap<ItemKey, (&Item, usize)> =
            ordered.clone().map(|it| (it.0.key, it)).collect();
        let mut taken = FxHashSet::default();
        // A box is two nodes. Its number is anchored to its frame, and its wires to its principal
        // door.
        let mut anchors = FxHashMap::<Thing, usize>::default();
        let mut ports = anchors.clone();
        let mut sorts: FxHashMap<ItemKey, &str> = FxHashMap::default();
        for landmark in &scene.landmarks {
            let Some(&(item, order)) = by_key.get(&landmark.key) else { continue };
            let frame = item.shape.bounds();
            let label = landmark.label.and_then(|key| Some(by_key.get(&key)?.0));
            let coloured_style = match item.shape {
                Shape::Rect(_, radius) => {
                    taken.extend([item].into_iter().chain(label).map(|part| part.key));
                    Some(self.style_node(landmark.sort, item, radius, label))
                }
                _ => None,
            };
            sorts.insert(item.key, landmark.sort);
            ports.insert(item.key.thing, self.diagram.nodes.len());
            anchors.entry(item.key.thing).or_insert(self.diagram.nodes.len());
            let label = match label.map(|label| &label.shape) {
                Some(Shape::Text(text)) => text.content.clone(),
                _ => Phrase::default(),
            };
            let name = self.name(landmark);
            let is_box = item.style.role <= ItemRole::Box;
            self.diagram.nodes.push(DiagramNode {
                name,
                frame,
                coloured_style,
                label,
                is_box,
                order,
            });
        }
        for (item, order) in ordered.filter(|(item, _)| !taken.contains(&item.key)) {
            let nodes = if let ItemRole::Wire(_) = item.style.role { &ports } else { &anchors };
            let head = nodes.get(&item.key.thing).copied();
            let tail = scene.wiring.get(&item.key).and_then(|wiring| ports.get(&wiring.tail.thing));
            let outline = match &item.shape {
                Shape::Text(text) => {
                    let words = Phrase::from(text.content.trim_start());
                    NodeOutline::Text(text.middle(), words.trim_end().into())
                }
                Shape::Rect(rect, radius) => NodeOutline::Rect(*rect, *radius),
                // Only a slide has images, and a slide is not written as source.
                Shape::Image(rect, _) => NodeOutline::Rect(*rect, 0.0),
                Shape::Path(path) => NodeOutline::Path(path.clone()),
            };
            let (look, mut coloured_style) = self.look(item);
            let sort = sorts.get(&item.key).copied();
            let meaning = sort.map_or_else(|| meaning(item.style, &look), String::from);
            coloured_style.style = self.styles.name(&meaning, look);
            self.diagram.drawings.push(DiagramPath {
                outline,
                coloured_style,
                ends: [tail.copied().or(head), head],
                is_under_nodes: item.style.role < ItemRole::Node,
                order_among_boxes: (item.style.role <= ItemRole::Highlight && head.is_none())
                    .then_some(order),
            });
        }
    }

    fn style_node(
        &mut self,
        sort: &str,
        item: &Item,
        radius: f64,
        label: Option<&Item>,
    ) -> ColouredStyle {
        let (mut look, mut coloured_style) = self.look(item);
        if let Some((label_look, label_style)) = label.map(|label| self.look(label)) {
            look.text = label_look.text.map(|(colour, _)| (colour, 1.0));
            coloured_style.colour = coloured_style.colour.or(label_style.colour);
        }
        let height =
            (item.style.role > ItemRole::Box).then(|| rounded(item.shape.bounds().height()));
        look.body = Some((rounded(radius), height));
        let is_dashed = item.style.stroke.is_some_and(|stroke| stroke.dashed);
        coloured_style.style =
            self.styles.name(&format!("{}{sort}", if is_dashed { "dashed " } else { "" }), look);
        coloured_style
    }

    /// Splits an item's look into a style and its level's colours.
    fn look(&mut self, item: &Item) -> (StyleDefinition, ColouredStyle) {
        let style = item.style;
        let mut look = StyleDefinition::default();
        let mut coloured_style = ColouredStyle::default();
        let mut colour = |paint: Paint| {
            self.diagram.paints.push((paint, style.dimmed));
            let name = colour_name(paint, style.dimmed);
            match paint {
                Paint::Level(_) => coloured_style.colour = Some(name),
                Paint::Tint(_) => coloured_style.tint = Some(name),
                _ => return StyleColour::Named(name),
            }
            StyleColour::OfLevel
        };
        look.stroke =
            style.stroke.map(|stroke| (colour(stroke.paint), rounded(stroke.width), stroke.dashed));
        let fill = style.fill.map(&mut colour);
        match &item.shape {
            Shape::Text(text) => {
                let scale = text.size / self.text;
                let is_main = (1.0..1.0 + SAME_SIZE).contains(&(scale + 0.01));
                look.text = fill.map(|fill| (fill, if is_main { 1.0 } else { rounded(scale) }));
            }
            _ if coloured_style.tint.is_none() => look.fill = fill,
            _ => {}
        }
        (look, coloured_style)
    }

    /// Makes a name such as `lam-f`, `lam-f-2` or `box-1`.
    fn name(&mut self, Landmark { sort, hint, .. }: &Landmark) -> String {
        let letters: String = hint.chars().filter(char::is_ascii_alphanumeric).take(24).collect();
        let is_plain = letters.is_empty();
        let stem = if is_plain { sort.to_string() } else { format!("{sort}-{letters}") };
        loop {
            let count = self.counts.entry(stem.clone()).or_default();
            *count += 1;
            let name =
                if is_plain || *count > 1 { format!("{stem}-{count}") } else { stem.clone() };
            if self.diagram.nodes.iter().all(|node| node.name != name) {
                return name;
            }
        }
    }
}

fn meaning(style: ItemStyle, look: &StyleDefinition) -> String {
    let noun = match style.role {
        _ if look.text.is_some() => match style.fill {
            Some(Paint::Muted) => "note",
            Some(Paint::Cut) => "redex",
            Some(Paint::Level(_)) => "level text",
            _ => "text",
        },
        ItemRole::Wire(WireRole::NextCut) => "next cut",
        ItemRole::Wire(WireRole::Cut) => "cut",
        ItemRole::Wire(WireRole::Binding) => "binding",
        ItemRole::Wire(WireRole::Plain) => "wire",
        ItemRole::Band => "band",
        ItemRole::CutOut => "cut-out",
        ItemRole::Box => "frame",
        ItemRole::Mark | ItemRole::Highlight => "mark",
        ItemRole::Line | ItemRole::Label => "line",
        ItemRole::Node => "dot",
    };
    let is_small = look.text.as_ref().is_some_and(|text| text.1 < 1.0);
    let dimmed = if style.dimmed { "dimmed " } else { "" };
    format!("{dimmed}{}{noun}", if is_small { "small " } else { "" })
}

/// Returns the placed items. Each formula, and each run of adjacent texts in one style, becomes one
/// text.
fn whole_texts(scene: &Scene, placement: TranslateScale) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for mut item in scene.items.iter().cloned() {
        match (&mut item.shape, scene.formulas.get(&ItemKey { run: 0, ..item.key })) {
            (Shape::Text(_), Some(_)) if item.key.run > 0 => continue,
            (Shape::Text(text), Some(whole)) => *text = whole.clone(),
            _ => {}
        }
        let last =
            items.last_mut().filter(|last| last.style == item.style && scene.wiring.is_empty());
        match (last.map(|last| &mut last.shape), &item.shape) {
            (Some(Shape::Text(last)), Shape::Text(next))
                if let Some(joined) = joined(last, next) =>
            {
                *last = joined
            }
            _ => items.push(item),
        }
    }
    items.into_iter().map(|item| item.placed(placement)).collect()
}

fn joined(first: &Text, next: &Text) -> Option<Text> {
    let gap = (next.origin.x - first.origin.x - first.width) / first.size;
    let is_next = (first.face, first.size, first.origin.y) == (next.face, next.size, next.origin.y)
        && (-0.05..0.4).contains(&gap);
    is_next.then(|| {
        let space = if gap > 0.15 { &[Atom::APPLICATION][..] } else { &[] };
        let width = next.origin.x + next.width - first.origin.x;
        Text { content: first.content.clone() + space + &next.content, width, ..first.clone() }
    })
}

fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

/// Returns how many elements of a path are placed relative to its start. They are those before its
/// longest segment, which stretches if an end is moved.
pub fn elements_at_start(path: &BezPath) -> usize {
    let ends: Vec<Point> = path.iter().filter_map(|element| element.end_point()).collect();
    let lengths = ends.windows(2).map(|pair| pair[0].distance(pair[1])).zip(1..);
    lengths.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, index)| index)
}
