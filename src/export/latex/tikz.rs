//! Pictures as TikZ. One unit is a tenth of an em, so a picture takes the size of the text around
//! it.

use super::text;
use crate::export::diagram::{
    ColouredStyle, Diagram, DiagramNode, DiagramPath, Ground, NodeOutline, StyleColour,
    StyleDefinition, Styles, elements_at_start,
};
use crate::export::number;
use crate::export::source::{Arrangement, TypesetSource};
use crate::syntax::Diagnostic;
use crate::wording::ExportFault;
use kurbo::{BezPath, PathEl, Point, Vec2};

/// The length is in points. TeX's own limit is 16,383.
pub const LONGEST_SIDE: f64 = 15_000.0;

/// More items would exhaust pdflatex's memory.
const MOST_ITEMS: usize = 4_000;

pub fn check(source: &TypesetSource) -> Result<(), Diagnostic> {
    if source.most_at_once(source.diagrams().map(Diagram::len)) > MOST_ITEMS {
        return Err(ExportFault::TikzShapes(MOST_ITEMS).into());
    }
    // A single picture can be scaled to fit, but not a stack of them.
    let is_sequence: bool = matches!(source.arrangement, Arrangement::Sequence { .. });
    if is_sequence && source.whole.max_side() > LONGEST_SIDE {
        return Err(ExportFault::WideProof.into());
    }
    Ok(())
}

/// Defines each style, unless the document already has.
pub fn definitions(styles: &Styles, scale: f64) -> String {
    let define = |name: &str, keys: &str| {
        format!(
            "\\pgfkeysifdefined{{/tikz/{name}/.@cmd}}{{}}{{\\tikzset{{{name}/.style={{{keys}}}}}}}%\n"
        )
    };
    let style = |(name, look): &(String, StyleDefinition)| {
        define(&format!("lambox {name}"), &keys(look, scale))
    };
    let named: String = styles.0.iter().map(style).collect();
    if named.is_empty() {
        return named;
    }
    let general = define("lambox", "x=.1em, y=-.1em, line join=round, inner sep=0, outer sep=0");
    format!("\\pgfdeclarelayer{{lambox}}\\pgfsetlayers{{lambox,main}}%\n{general}{named}")
}

/// TikZ's `scale` leaves lines, dashes and corners as they are, so those are scaled here.
fn keys(look: &StyleDefinition, picture_scale: f64) -> String {
    let scaled = |length: f64| em(length * picture_scale);
    let coloured = |key: &str, colour: &StyleColour| match colour {
        StyleColour::OfLevel => key.into(),
        StyleColour::Named(name) => format!("{key}={name}"),
    };
    let mut keys: Vec<String> = look.fill.iter().map(|fill| coloured("fill", fill)).collect();
    if let Some((colour, width, is_dashed)) = &look.stroke {
        keys.extend([coloured("draw", colour), format!("line width={}", scaled(*width))]);
        if *is_dashed {
            keys.push(format!("dash pattern=on {} off {}", scaled(2.5), scaled(1.8)));
        }
    }
    if let Some((colour, scale)) = &look.text {
        keys.extend((*colour != StyleColour::OfLevel).then(|| coloured("text", colour)));
        if *scale != 1.0 {
            keys.push(format!("scale={scale}"));
        }
        keys.push(match look.body {
            Some(_) => "text height=1.55ex, text depth=.35ex, inner xsep=.1em".into(),
            None => "anchor=base".into(),
        });
    }
    if let Some((radius, height)) = look.body {
        // A corner of just half the side would overshoot.
        let radius = height.map_or(radius, |height| radius.min(0.495 * height));
        keys.extend(height.map(|height| format!("minimum size={}", em(height))));
        if radius > 0.0 {
            keys.push(format!("rounded corners={}", scaled(radius)));
        }
    }
    keys.join(", ")
}

/// Returns the scale of an export's pictures. All are scaled down further if the largest is more than
/// TeX can measure.
pub fn scale(source: &TypesetSource) -> f64 {
    let scale: f64 = source.shrink * (0.8 * LONGEST_SIDE / source.size.max_side()).min(1.0);
    if scale < 0.995 { scale } else { 1.0 }
}

pub fn picture(diagram: &Diagram, scale: f64) -> String {
    let options =
        if scale < 1.0 { format!(", scale={scale:.3}, transform shape") } else { String::new() };
    let ground = diagram.ground().into_iter().map(|ground| match ground {
        Ground::Box(frame) => node(frame),
        Ground::Tint(tint) => drawing(diagram, tint, scale),
    });
    let drawings =
        |is_under: bool| diagram.drawings(is_under).map(|path| drawing(diagram, path, scale));
    let lines = |commands: &mut dyn Iterator<Item = String>, indent: &str| -> String {
        commands.map(|command| format!("{indent}{command};\n")).collect()
    };
    format!(
        "\\begin{{tikzpicture}}[lambox{options}]\n  \\useasboundingbox (0,0) rectangle ({});\n{}  \\begin{{pgfonlayer}}{{lambox}}\n{}  \\end{{pgfonlayer}}\n{}\\end{{tikzpicture}}",
        pair(diagram.size.to_vec2()),
        lines(&mut diagram.links().map(node), "  "),
        lines(&mut ground.chain(drawings(true)), "    "),
        lines(&mut drawings(false), "  "),
    )
}

fn node(DiagramNode { name, frame, coloured_style, label, is_box, .. }: &DiagramNode) -> String {
    let mut options: Vec<String> = coloured_style.iter().map(options).collect();
    let is_wide = frame.width() > frame.height() + 0.01;
    if *is_box || is_wide || coloured_style.is_none() {
        options.push(format!("minimum width={}", em(frame.width())));
    }
    if *is_box || coloured_style.is_none() {
        options.push(format!("minimum height={}", em(frame.height())));
    }
    let (centre, label) = (pair(frame.center().to_vec2()), text::text(label));
    format!("\\node[{}] ({name}) at ({centre}) {{{label}}}", options.join(", "))
}

fn options(ColouredStyle { style, colour, tint }: &ColouredStyle) -> String {
    let fill = tint.as_ref().map(|tint| format!("fill={tint}"));
    let keys = colour.iter().cloned().chain(fill).chain([format!("lambox {style}")]);
    keys.collect::<Vec<String>>().join(", ")
}

fn drawing(diagram: &Diagram, drawn: &DiagramPath, scale: f64) -> String {
    let options = options(&drawn.coloured_style);
    let at = |point: Point| place(diagram, drawn.ends[0], point);
    match drawn.outline {
        NodeOutline::Text(middle, ref words) => {
            format!("\\node[{options}] at {} {{{}}}", at(middle), text::text(words))
        }
        NodeOutline::Rect(rect, radius) if rect.width() <= 2.0 * radius + 0.01 => {
            format!("\\path[{options}] {} circle[radius={}]", at(rect.center()), em(radius))
        }
        NodeOutline::Rect(rect, radius) => {
            let radius = em(scale * radius.min(0.495 * rect.size().min_side()));
            let corner = at(rect.origin());
            let size = pair(rect.size().to_vec2());
            format!("\\path[{options}, rounded corners={radius}] {corner} rectangle ++({size})")
        }
        NodeOutline::Path(ref path) => {
            format!("\\path[{options}] {}", trace(diagram, path, drawn.ends))
        }
    }
}

/// Writes a path. Each point is relative to the one before, except the first, the last and the end
/// of the stretching segment, which are relative to nodes.
fn trace(diagram: &Diagram, path: &BezPath, ends: [Option<usize>; 2]) -> String {
    let stretching = (ends[0] != ends[1]).then(|| elements_at_start(path));
    let mut pen = Point::ZERO;
    let elements = path.iter().enumerate().map(|(index, element)| {
        let from = std::mem::replace(&mut pen, element.end_point().unwrap_or_default());
        let is_last = index + 1 == path.elements().len();
        let to = match stretching {
            _ if index == 0 => place(diagram, ends[0], pen),
            Some(stretched) if index == stretched || is_last => place(diagram, ends[1], pen),
            _ => format!("++({})", pair(pen - from)),
        };
        match element {
            PathEl::MoveTo(_) => to,
            PathEl::LineTo(_) | PathEl::QuadTo(..) => format!("-- {to}"),
            PathEl::CurveTo(a, b, _) => {
                format!(".. controls +({}) and +({}) .. {to}", pair(a - from), pair(b - pen))
            }
            PathEl::ClosePath => "-- cycle".into(),
        }
    });
    elements.collect::<Vec<String>>().join(" ")
}

fn place(diagram: &Diagram, node: Option<usize>, point: Point) -> String {
    match node.map(|node| diagram.relative_to(node, point)) {
        None => format!("({})", pair(point.to_vec2())),
        Some((name, None)) => format!("({name}.center)"),
        Some((name, Some(offset))) => format!("([shift={{({})}}]{name}.center)", pair(offset)),
    }
}

fn pair(vector: Vec2) -> String {
    format!("{},{}", number(vector.x), number(vector.y))
}

fn em(units: f64) -> String {
    format!("{}em", (units * 100.0).round() / 1000.0)
}
