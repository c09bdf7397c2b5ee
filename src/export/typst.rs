//! Typst source that needs no package. Several steps are pages of one size.

use super::notation::{
    Atom, NARROWING, Segment, StyleNames, colour_name, proof_paints, segments, size,
};
use super::pdf::POINT;
use super::svg::hex;
use super::{Settings, Sheets, number, too_large};
use crate::scene::typeset::{self, LOWER, RESTORE};
use crate::scene::{Item, Paint, Shape, Stroke, Theme};
use crate::syntax::{Diagnostic, Modality};
use crate::views::{Part, Proof};
use kurbo::{PathEl, Point, Size};

const PICTURE_HELPERS: &str = include_str!("../../assets/picture.typ");
const PROOF_HELPERS: &str = include_str!("../../assets/proof.typ");
const LONGEST_SIDE: f64 = 14_000.0;
const MOST_ITEMS: usize = 30_000;

pub fn write_pictures(sheets: Sheets, settings: &Settings) -> Result<Vec<u8>, Diagnostic> {
    let (mut names, mut figures) = (StyleNames::default(), Vec::new());
    for sheet in sheets {
        let sheet = sheet?;
        let scale = POINT.min(LONGEST_SIDE / sheet.size.max_side());
        let items = sheet.items(0.0, scale);
        if items.len() > MOST_ITEMS {
            return Err(too_large(format!("{MOST_ITEMS} shapes in Typst source")));
        }
        let calls: String =
            items.iter().map(|item| format!("  {}\n", call(item, &names.name(item)))).collect();
        figures.push(format!(
            "#picture({}, {{\n{calls}}})\n",
            pair((sheet.size * scale).to_vec2().to_point())
        ));
    }
    let styles: String = names
        .styles
        .iter()
        .map(|(name, item)| format!("#let {name} = ({},)\n", style(item)))
        .collect();
    let definitions =
        format!("{}{styles}{PICTURE_HELPERS}", define_colours(names.paints(), settings.theme));
    Ok(document(&definitions, &figures, None, settings))
}

pub fn write_proofs(
    proofs: &[Proof],
    size: Size,
    settings: &Settings,
) -> Result<Vec<u8>, Diagnostic> {
    if size.max_side() > LONGEST_SIDE {
        return Err(too_large("the largest page"));
    }
    let tree = |proof: &Proof, part: Part| {
        let rules = proof.postorder(part).into_iter().map(|index| {
            let (rule, line) = (&proof.rules[index], math(&proof.lines[index].text));
            let label = rule.label().unwrap_or_default();
            let (name, raised) = label.split_once('^').unwrap_or((label, ""));
            let raised = if raised.is_empty() { String::new() } else { format!("^{raised}") };
            let inner = rule.level + 1;
            let frame = rule.frame.map_or(String::new(), |modality| {
                let dashes = if modality == Modality::Paragraph { ", dashed: true" } else { "" };
                format!(", frame: (tint{inner}, level{inner}){dashes}")
            });
            let hypothesis = rule.elision.as_ref().map_or(String::new(), |elision| {
                format!("  rule(none, none, ${}$),\n", math(&elision.text()))
            });
            if rule.is_bare() {
                return hypothesis;
            }
            format!(
                "{hypothesis}  rule({}, ${}$, ${line}${frame}),\n",
                rule.premises.len().max(rule.elision.is_some().into()),
                math(&typeset::formula(name)) + &raised
            )
        });
        format!("#proof(\n{})\n", rules.collect::<String>())
    };
    let figure = |proof: &Proof| {
        let others = proof.parts.iter().enumerate().skip(1).map(|(number, &part)| {
            format!("\n  ${}$: \\\n{}", math(&Part::name(number)), tree(proof, part))
        });
        let title = Some(settings.title.trim())
            .filter(|title| !title.is_empty())
            .map(|title| format!("  #{}\n\n", string(title)));
        let legend: Vec<String> =
            proof.legend.iter().map(|line| format!("${}$", math(line))).collect();
        let legend =
            (!legend.is_empty()).then(|| format!("\n  where {}\n", legend.join(", \\\n  ")));
        format!(
            "#align(center, text(fill: ink)[\n{}{}{}{}])\n",
            title.unwrap_or_default(),
            tree(proof, proof.parts[0]),
            legend.unwrap_or_default(),
            others.collect::<String>()
        )
    };
    let colours = define_colours(proof_paints(proofs), settings.theme);
    let figures: Vec<String> = proofs.iter().map(figure).collect();
    Ok(document(
        &(colours + PROOF_HELPERS),
        &figures,
        Some(size).filter(|_| proofs.len() > 1),
        settings,
    ))
}

/// With no `page` size, each page is cropped to its figure.
fn document(
    definitions: &str,
    figures: &[String],
    page: Option<Size>,
    settings: &Settings,
) -> Vec<u8> {
    let [width, height] = page.map_or(["auto".into(), "auto".into()], |size| {
        [size.width, size.height].map(|side| format!("{}pt", side.ceil()))
    });
    let ground = hex(settings.theme.colour(Paint::Paper));
    let setup = format!(
        "#set page(width: {width}, height: {height}, margin: 4pt, fill: rgb(\"{ground}\"))\n"
    );
    let setup = if page.is_some() { setup + "#set align(bottom)\n" } else { setup };
    format!(
        "{}{definitions}\n{}",
        if settings.fragment { "" } else { &setup },
        figures.join("#pagebreak()\n")
    )
    .into_bytes()
}

fn define_colours(paints: impl IntoIterator<Item = (Paint, bool)>, theme: Theme) -> String {
    let define = |(paint, dimmed): (Paint, bool)| {
        format!(
            "#let {} = rgb(\"{}\")\n",
            colour_name(paint, dimmed),
            hex(theme.shade(paint, dimmed))
        )
    };
    paints.into_iter().map(define).collect()
}

fn style(item: &Item) -> String {
    let colour = |paint: Paint| colour_name(paint, item.style.dimmed);
    let fill = item.style.fill.map(|fill| format!("fill: {}", colour(fill)));
    let stroke = item.style.stroke.map(|stroke| {
        let [on, off] = Stroke::DASHES.map(|length| number(POINT * length));
        let dash = if stroke.dashed { format!(", dash: ({on}pt, {off}pt)") } else { String::new() };
        format!(
            "stroke: (paint: {}, thickness: {}pt, join: \"round\"{dash})",
            colour(stroke.paint),
            number(stroke.width)
        )
    });
    let size = size(item).map(|size| format!("size: {}pt", number(NARROWING * size)));
    [fill, stroke, size].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn call(item: &Item, style: &str) -> String {
    match &item.shape {
        Shape::Text(text) => {
            format!("write({style}, {}, ${}$)", pair(text.middle()), math(text.content.trim()))
        }
        Shape::Rect(rect, radius) => {
            format!(
                "frame({style}, {}, {}, {})",
                pair(rect.origin()),
                pair(rect.size().to_vec2().to_point()),
                number(*radius)
            )
        }
        Shape::Path(path) => {
            let elements = path.iter().map(|element| match element {
                PathEl::MoveTo(to) | PathEl::LineTo(to) | PathEl::QuadTo(_, to) => {
                    format!("({})", pair(to))
                }
                PathEl::CurveTo(a, b, to) => format!("({}, {}, {})", pair(a), pair(b), pair(to)),
                PathEl::ClosePath => "()".into(),
            });
            format!("trace({style}, {})", elements.collect::<Vec<_>>().join(", "))
        }
    }
}

fn pair(point: Point) -> String {
    format!("{}, {}", number(point.x), number(point.y))
}

/// For between dollars.
fn math(typeset: &str) -> String {
    let mut set = String::new();
    for segment in segments(typeset) {
        let atoms = match segment {
            Segment::Words(words) => {
                set += &format!(" #{}", string(words.trim()));
                continue;
            }
            Segment::Math(atoms) => atoms,
        };
        for atom in atoms {
            let continues_number = matches!(atom, Atom::Sign('0'..='9'))
                && set.ends_with(|c: char| c.is_ascii_digit());
            set += &match atom {
                Atom::Name(name) if name.chars().count() > 1 => {
                    format!(" italic({})", string(&name))
                }
                Atom::Name(name) => format!(" {name}"),
                Atom::Subscript(digits) if set.is_empty() => format!("\"\"_({digits})"),
                Atom::Subscript(digits) => format!("_({digits})"),
                Atom::Superscript(digits) if set.is_empty() => format!("\"\"^({digits})"),
                Atom::Superscript(digits) => format!("^({digits})"),
                Atom::Space => " thick".into(),
                Atom::Sign(LOWER) => "_(".into(),
                Atom::Sign(RESTORE) => ")".into(),
                Atom::Sign(',') => " comma".into(),
                Atom::Sign('|') => " divides".into(),
                Atom::Sign('!') => " class(\"normal\", !)".into(),
                Atom::Sign('′') if !set.is_empty() => "'".into(),
                Atom::Sign(c @ ('(' | ')' | '[' | ']' | '/' | '_' | '@')) => format!("\\{c}"),
                Atom::Sign(c) if continues_number => c.into(),
                Atom::Sign(c) => format!(" {c}"),
            };
        }
    }
    set.trim_start().into()
}

fn string(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace(char::is_control, " ")
    )
}
