//! SVG. Letters are outlines, so no font is needed, with invisible text over them to select.

use super::{Settings, number};
use crate::scene::{
    Atom, Bitmap, Colour, Face, ImageEncoding, Item, ItemRole, Paint, Shape, Sheet, Stroke, Text,
    Theme, typeset,
};
use base64::prelude::{BASE64_STANDARD, Engine};
use kurbo::{Affine, BezPath, PathEl, Point};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use std::fmt::Write;
use std::hash::{Hash, Hasher};

/// Outlines are written at this size, so that two decimals are enough.
const EM: f64 = 10.0;

pub fn write(sheet: &Sheet, settings: &Settings) -> Vec<u8> {
    let items = sheet.items(0.0, 1.0);
    let (mut writer, mut body) = (SvgWriter::new(settings.theme, id_prefix(&items)), String::new());
    let [width, height] = [sheet.size.width, sheet.size.height].map(number);
    if !settings.transparent {
        let paper = hex(settings.theme.colour(Paint::Paper));
        _ = writeln!(body, r#"<rect width="{width}" height="{height}" fill="{paper}"/>"#);
    }
    for item in items {
        _ = writeln!(body, "{}{}", writer.element(&item), selectable(&item));
    }
    let title = match &*settings.title {
        "" => String::new(),
        title => format!("<title>{}</title>\n", escape(title)),
    };
    let namespaces =
        r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    let root = format!(
        r#"<svg {namespaces} width="{width}" height="{height}" viewBox="0 0 {width} {height}" fill="none" stroke-linejoin="round">"#
    );
    format!("{root}\n{title}<defs>\n{}</defs>\n{body}</svg>\n", writer.definitions).into_bytes()
}

/// Returns a hash of the picture to start its ids with, as two pictures that are inlined in one
/// page must not share an id.
fn id_prefix(items: &[Item]) -> String {
    let mut hasher = FxHasher::default();
    for item in items {
        geometry(&item.shape).hash(&mut hasher);
        if let Shape::Text(text) = &item.shape {
            text.content.to_string().hash(&mut hasher);
        }
    }
    format!("t{:08x}-", hasher.finish() as u32)
}

#[derive(Default)]
pub struct SvgWriter {
    theme: Theme,
    prefix: String,
    images: FxHashSet<u64>,
    /// Defines each image, each letter's outline and each run of letters once.
    pub definitions: String,
    ids: FxHashMap<(Face, String), String>,
}

impl SvgWriter {
    pub fn new(theme: Theme, prefix: String) -> Self {
        Self { theme, prefix, ..Self::default() }
    }

    pub fn element(&mut self, item: &Item) -> String {
        let reference = |id: String| format!(r##"<use xlink:href="#{id}""##);
        let mut element = match &item.shape {
            Shape::Rect(..) => "<rect".into(),
            Shape::Path(_) => "<path".into(),
            Shape::Image(_, bitmap) => reference(self.define_image(bitmap)),
            Shape::Text(text) => reference(self.define(text.face, &text.content.to_string())),
        };
        let (style, theme) = (item.style, self.theme);
        let mut set = |name: &str, value: &str| _ = write!(element, r#" {name}="{value}""#);
        if let Some(level) = style.level
            && matches!(style.role, ItemRole::Box | ItemRole::CutOut)
        {
            set("class", if style.role == ItemRole::Box { "box" } else { "cut-out" });
            set("data-level", &level.to_string());
        }
        for (name, value) in &geometry(&item.shape) {
            set(name, value);
        }
        if let Some(paint) = style.fill {
            set("fill", &hex(theme.shade(paint, style.dimmed)));
        }
        if let Some(stroke) = style.stroke {
            set("stroke", &hex(theme.shade(stroke.paint, style.dimmed)));
            set("stroke-width", &number(stroke.width));
            if stroke.dashed {
                set("stroke-dasharray", &Stroke::DASHES.map(number).join(" "));
            }
        }
        element + "/>"
    }

    /// Defines an image that fills the unit square, and returns its id.
    fn define_image(&mut self, bitmap: &Bitmap) -> String {
        let id = format!("{}image-{:x}", self.prefix, bitmap.id);
        if self.images.insert(bitmap.id) {
            let kind = if bitmap.encoding == ImageEncoding::Png { "png" } else { "jpeg" };
            let data = BASE64_STANDARD.encode(&bitmap.encoded);
            _ = writeln!(
                self.definitions,
                r#"<image id="{id}" width="1" height="1" preserveAspectRatio="none" xlink:href="data:image/{kind};base64,{data}"/>"#
            );
        }
        id
    }

    fn define(&mut self, face: Face, content: &str) -> String {
        if let Some(id) = self.ids.get(&(face, content.into())) {
            return id.clone();
        }
        let definition = if content.chars().count() == 1 {
            format!(r#"path d="{}"/>"#, path_data(&(Affine::scale(EM) * face.outline(content))))
        } else {
            let (mut x, mut letters) = (0.0, String::new());
            for c in content.chars() {
                let id = self.define(face, &c.to_string());
                letters += &format!(r##"<use xlink:href="#{id}" x="{}"/>"##, number(x));
                x += EM * face.width(&[Atom::Prose(c)]);
            }
            format!("g >{letters}</g>")
        };
        let id = format!("{}{}", self.prefix, self.ids.len());
        let (tag, rest) = definition.split_once(' ').unwrap_or_default();
        _ = writeln!(self.definitions, r#"<{tag} id="{id}" {rest}"#);
        self.ids.insert((face, content.into()), id.clone());
        id
    }
}

/// Lists the attributes that change as a shape moves.
pub fn geometry(shape: &Shape) -> Vec<(&'static str, String)> {
    match shape {
        Shape::Rect(rect, radius) => {
            let lengths = [rect.x0, rect.y0, rect.width(), rect.height(), *radius].map(number);
            ["x", "y", "width", "height", "rx"].into_iter().zip(lengths).collect()
        }
        Shape::Image(rect, _) => {
            let size = pair(rect.size().to_vec2().to_point());
            vec![("transform", format!("translate({}) scale({size})", pair(rect.origin())))]
        }
        Shape::Path(path) => vec![("d", path_data(path))],
        Shape::Text(Text { origin, size, .. }) => {
            vec![("transform", format!("translate({}) scale({:.3})", pair(*origin), size / EM))]
        }
    }
}

pub fn selectable(item: &Item) -> String {
    let Shape::Text(Text { content, origin, size, width, .. }) = &item.shape else {
        return String::new();
    };
    let [x, y, size, width] = [origin.x, origin.y, *size, *width].map(number);
    format!(
        r##"<text x="{x}" y="{y}" font-size="{size}" textLength="{width}" fill="#000" fill-opacity="0">{}</text>"##,
        escape(&typeset::plain(content))
    )
}

fn path_data(path: &BezPath) -> String {
    let elements = path.iter().map(|element| match element {
        PathEl::MoveTo(to) => format!("M{}", pair(to)),
        PathEl::LineTo(to) => format!("L{}", pair(to)),
        PathEl::QuadTo(a, to) => format!("Q{} {}", pair(a), pair(to)),
        PathEl::CurveTo(a, b, to) => format!("C{} {} {}", pair(a), pair(b), pair(to)),
        PathEl::ClosePath => "Z".into(),
    });
    elements.collect()
}

fn pair(point: Point) -> String {
    format!("{} {}", number(point.x), number(point.y))
}

pub fn hex(Colour([red, green, blue]): Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Escapes text for XML and HTML, which take no control characters.
pub fn escape(text: &str) -> String {
    text.replace(char::is_control, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
