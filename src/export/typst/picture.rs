//! Pictures for the helpers in assets/picture.typ. One unit is a tenth of an em.

use super::text::math;
use crate::export::diagram::{
    ColouredStyle, Diagram, DiagramNode, DiagramPath, Ground, NodeOutline, StyleColour,
    StyleDefinition, Styles, elements_at_start,
};
use crate::export::number;
use kurbo::{PathEl, Point, Vec2};

/// Defines each style as a function of its level's colour. The document's own settings come last,
/// and so override it.
pub fn definitions(styles: &Styles) -> String {
    let define = |(name, look): &(String, StyleDefinition)| {
        let name = identifier(name);
        format!("let {name}(colour) = ({},) + own.at(\"{name}\", default: (:))\n", keys(look))
    };
    styles.0.iter().map(define).collect()
}

fn identifier(style: &str) -> String {
    style.replace(' ', "-") + "-style"
}

fn keys(look: &StyleDefinition) -> String {
    let colour = |colour: &StyleColour| match colour {
        StyleColour::OfLevel => "colour".into(),
        StyleColour::Named(name) => name.clone(),
    };
    let mut keys: Vec<String> =
        look.fill.iter().map(|fill| format!("fill: {}", colour(fill))).collect();
    keys.push(look.stroke.as_ref().map_or("stroke: none".into(), |(paint, width, is_dashed)| {
        let dash = if *is_dashed { ", dash: (0.25em, 0.18em)" } else { "" };
        let paint = colour(paint);
        let width = number(*width);
        format!("stroke: (paint: {paint}, thickness: {width} * 0.1em, join: \"round\"{dash})")
    }));
    keys.extend(
        look.text.iter().map(|(paint, scale)| format!("ink: {}, size: {scale}em", colour(paint))),
    );
    keys.extend(look.body.map(|(radius, _)| format!("radius: {} * 0.1em", number(radius))));
    keys.join(", ")
}

pub fn picture(diagram: &Diagram) -> String {
    let place = |node: &DiagramNode| {
        format!("let {} = ({})", node.name, pair(node.frame.center().to_vec2()))
    };
    let places = diagram.nodes.iter().map(place);
    let ground = diagram.ground().into_iter().filter_map(|ground| match ground {
        Ground::Box(frame) => node(frame),
        Ground::Tint(tint) => Some(drawing(diagram, tint)),
    });
    let links = diagram.links().filter_map(node);
    let drawings = |is_under: bool| diagram.drawings(is_under).map(|path| drawing(diagram, path));
    let calls = places.chain(ground).chain(drawings(true)).chain(links).chain(drawings(false));
    let calls: String = calls.map(|call| format!("  {call}\n")).collect();
    format!("picture({}, {{\n{calls}}})", pair(diagram.size.to_vec2()))
}

fn node(DiagramNode { name, frame, coloured_style, label, .. }: &DiagramNode) -> Option<String> {
    let label = if label.is_empty() { "none".into() } else { format!("${}$", math(label)) };
    let style = style(coloured_style.as_ref()?);
    Some(format!("node({style}, {name}, {}, {label})", pair(frame.size().to_vec2())))
}

fn style(ColouredStyle { style, colour, tint }: &ColouredStyle) -> String {
    let tint = tint.as_ref().map_or(String::new(), |tint| format!("(fill: {tint}) + "));
    format!("{tint}{}({})", identifier(style), colour.as_deref().unwrap_or("ink"))
}

fn drawing(diagram: &Diagram, drawn: &DiagramPath) -> String {
    let style = style(&drawn.coloured_style);
    match drawn.outline {
        NodeOutline::Text(middle, ref words) => {
            format!("write({style}, {}, ${}$)", place(diagram, drawn.ends[0], middle), math(words))
        }
        NodeOutline::Rect(rect, radius) => {
            let centre = place(diagram, drawn.ends[0], rect.center());
            let size = pair(rect.size().to_vec2());
            format!("node({style} + (radius: {} * 0.1em), {centre}, {size}, none)", number(radius))
        }
        NodeOutline::Path(ref path) => {
            let at_start = elements_at_start(path);
            let elements = path.iter().enumerate().map(|(index, element)| {
                let [before, after] = [index <= at_start, index < at_start]
                    .map(|is_early| drawn.ends[usize::from(!is_early)]);
                match element {
                    PathEl::MoveTo(to) | PathEl::LineTo(to) | PathEl::QuadTo(_, to) => {
                        format!("({},)", place(diagram, after, to))
                    }
                    PathEl::CurveTo(a, b, to) => {
                        let controls =
                            [place(diagram, before, a), place(diagram, after, b)].join(", ");
                        format!("({controls}, {})", place(diagram, after, to))
                    }
                    PathEl::ClosePath => "()".into(),
                }
            });
            format!("trace({style}, {})", elements.collect::<Vec<String>>().join(", "))
        }
    }
}

fn place(diagram: &Diagram, node: Option<usize>, point: Point) -> String {
    match node.map(|node| diagram.relative_to(node, point)) {
        None => format!("({})", pair(point.to_vec2())),
        Some((name, None)) => name.into(),
        Some((name, Some(offset))) => format!("by({name}, {})", pair(offset)),
    }
}

fn pair(vector: Vec2) -> String {
    format!("{}, {}", number(vector.x), number(vector.y))
}
