//! SVG. Letters are outlines, so no font is needed, with invisible text over them to select.

use super::{Settings, number};
use crate::scene::{Colour, Face, Item, Paint, Role, Shape, Sheet, Stroke, Text, Theme, typeset};
use kurbo::{Affine, BezPath, PathEl, Point};
use rustc_hash::FxHashMap;
use std::fmt::Write;
use std::sync::Arc;

/// Outlines are written at this size, so that two decimals are enough.
const EM: f64 = 10.0;

pub fn write(sheet: &Sheet, settings: &Settings) -> Vec<u8> {
    let (mut writer, mut body) = (Writer::new(settings.theme), String::new());
    let [width, height] = [sheet.size.width, sheet.size.height].map(number);
    if !settings.transparent {
        _ = writeln!(
            body,
            r#"<rect width="{width}" height="{height}" fill="{}"/>"#,
            hex(settings.theme.colour(Paint::Paper))
        );
    }
    for item in sheet.items(0.0, 1.0) {
        _ = writeln!(body, "{}{}", writer.element(&item), selectable(&item));
    }
    let title = Some(&settings.title)
        .filter(|title| !title.is_empty())
        .map(|title| format!("<title>{}</title>\n", escape(title)));
    let namespaces =
        r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    let root = format!(
        r#"<svg {namespaces} width="{width}" height="{height}" viewBox="0 0 {width} {height}" fill="none" stroke-linejoin="round">"#
    );
    format!(
        "{root}\n{}<defs>\n{}</defs>\n{body}</svg>\n",
        title.unwrap_or_default(),
        writer.definitions
    )
    .into_bytes()
}

pub struct Writer {
    theme: Theme,
    /// Each letter's outline and each run of letters, once.
    pub definitions: String,
    ids: FxHashMap<(Face, Arc<str>), usize>,
}

impl Writer {
    pub fn new(theme: Theme) -> Self {
        Self { theme, definitions: String::new(), ids: FxHashMap::default() }
    }

    pub fn element(&mut self, item: &Item) -> String {
        let mut element = match &item.shape {
            Shape::Rect(..) => "<rect".into(),
            Shape::Path(_) => "<path".into(),
            Shape::Text(text) => {
                format!(r##"<use xlink:href="#t{}""##, self.define(text.face, &text.content))
            }
        };
        let (style, theme) = (item.style, self.theme);
        let mut set = |name: &str, value: &str| _ = write!(element, r#" {name}="{value}""#);
        if let Some(level) = style.level.filter(|_| matches!(style.role, Role::Box | Role::CutOut))
        {
            set("class", if style.role == Role::Box { "box" } else { "cut-out" });
            set("data-level", &level.to_string());
        }
        geometry(&item.shape).iter().for_each(|(name, value)| set(name, value));
        style.fill.inspect(|&paint| set("fill", &hex(theme.shade(paint, style.dimmed))));
        if let Some(stroke) = style.stroke {
            set("stroke", &hex(theme.shade(stroke.paint, style.dimmed)));
            set("stroke-width", &number(stroke.width));
            stroke.dashed.then(|| set("stroke-dasharray", &Stroke::DASHES.map(number).join(" ")));
        }
        element + "/>"
    }

    fn define(&mut self, face: Face, content: &Arc<str>) -> usize {
        if let Some(&id) = self.ids.get(&(face, content.clone())) {
            return id;
        }
        let definition = if content.chars().count() == 1 {
            format!(r#"path d="{}"/>"#, path_data(&(Affine::scale(EM) * face.outline(content))))
        } else {
            let mut x = 0.0;
            let letters = content.chars().map(|c| {
                let (letter, start): (Arc<str>, f64) = (c.to_string().into(), x);
                x += EM * face.width(&letter);
                format!(
                    r##"<use xlink:href="#t{}" x="{}"/>"##,
                    self.define(face, &letter),
                    number(start)
                )
            });
            format!("g >{}</g>", letters.collect::<String>())
        };
        let (id, (tag, rest)) = (self.ids.len(), definition.split_once(' ').unwrap_or_default());
        _ = writeln!(self.definitions, r#"<{tag} id="t{id}" {rest}"#);
        self.ids.insert((face, content.clone()), id);
        id
    }
}

/// The attributes that change as a shape moves.
pub fn geometry(shape: &Shape) -> Vec<(&'static str, String)> {
    match shape {
        Shape::Rect(rect, radius) => {
            let lengths = [
                ("x", rect.x0),
                ("y", rect.y0),
                ("width", rect.width()),
                ("height", rect.height()),
                ("rx", *radius),
            ];
            lengths.map(|(name, length)| (name, number(length))).into()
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

/// For XML and HTML, which take no control characters.
pub fn escape(text: &str) -> String {
    text.replace(char::is_control, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
