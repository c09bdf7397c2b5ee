//! One offline page that plays sheets. Its script only interpolates the tracks that the window
//! plays, so the two move alike.

use super::Sheets;
use super::svg::{SvgWriter, escape, geometry, hex, selectable};
use crate::limits::for_platform;
use crate::scene::{Item, Layer, MARK_TIME, Paint, Scene, Stage, Theme, Track, Tween, typeset};
use crate::slices::pause;
use crate::syntax::Diagnostic;
use crate::wording::ExportFault;
use kurbo::{Rect, TranslateScale};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

const PAGE: &str = include_str!("../../assets/player.html");
const SCRIPT: &str = include_str!("../../assets/player.js");
const LECTURE_SCRIPT: &str = include_str!("../../assets/lecture.js");
const MOST_BYTES: usize = for_platform(100 << 20);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HtmlKind {
    /// If `is_sized` is set, the figure does not grow with the browser's window.
    Figure {
        is_sized: bool,
    },
    Lecture,
}

/// Returns how many bytes a step adds to a page that has the step before it.
pub fn added_bytes(before: Vec<Tween>, step: Vec<Tween>) -> usize {
    let mut pool = TrackPool::default();
    let [earlier, later]: [usize; 2] = [before, step].map(|tweens| {
        for tween in tweens {
            pool.layer(&Layer::fixed(tween, TranslateScale::default()));
        }
        pool.bytes
    });
    later - earlier
}

/// Refuses a page of about this many bytes if that is clearly too many.
pub fn check_estimate(bytes: usize) -> Result<(), Diagnostic> {
    match bytes > MOST_BYTES + MOST_BYTES / 4 {
        true => Err(ExportFault::LongHtml { mib: MOST_BYTES >> 20 }.into()),
        false => Ok(()),
    }
}

pub async fn write(
    sheets: Sheets<'_>,
    theme: Theme,
    title: &str,
    kind: HtmlKind,
) -> Result<Vec<u8>, Diagnostic> {
    let mut pool = TrackPool { writer: SvgWriter::new(theme, "t".into()), ..TrackPool::default() };
    let mut listed = Vec::new();
    let mut last_slide: Option<usize> = None;
    for sheet in sheets {
        let sheet = sheet?;
        pause().await;
        let layers: Vec<Value> = sheet.layers.iter().map(|layer| pool.layer(layer)).collect();
        let words = typeset::plain(&sheet.words.replace('`', ""));
        let links: String = sheet.addresses().map(link).collect();
        let size = [sheet.size.width, sheet.size.height];
        // The player looks for the notes on a slide's first sheet.
        let is_first: bool = last_slide.replace(sheet.slide) != Some(sheet.slide);
        let notes: Option<String> = sheet.notes.filter(|_| is_first).map(|it| pool.picture(&it));
        listed.push(json!({"notes": notes, "size": size, "layers": layers, "seconds": sheet.seconds, "pauses": sheet.pauses, "slide": sheet.slide, "words": words, "links": links}));
        if pool.bytes + pool.writer.definitions.len() > MOST_BYTES {
            return Err(ExportFault::LongHtml { mib: MOST_BYTES >> 20 }.into());
        }
    }
    let animation = format!(
        r#"{{"isLecture":{},"isSized":{},"markTime":{MARK_TIME},"sheets":{},"tracks":[{}]}}"#,
        kind == HtmlKind::Lecture,
        kind == HtmlKind::Figure { is_sized: true },
        Value::from(listed),
        pool.tracks.join(",\n")
    );
    let colours = [
        ("paper", Paint::Paper),
        ("ink", Paint::Ink),
        ("faint", Paint::Faint),
        ("accent", Paint::Level(1)),
    ];
    let fill = |slot: &str| match slot {
        "title" => escape(if title.is_empty() { "lambox" } else { title }),
        "colours" => colours
            .map(|(name, paint)| format!("--{name}: {};", hex(theme.colour(paint))))
            .join(" "),
        "definitions" => pool.writer.definitions.clone(),
        // The escapes keep the data from ending the script, or from starting a comment in it.
        "film" => animation.replace("</", "<\\/").replace("<!", "\\u003c!"),
        _ if kind == HtmlKind::Lecture => [SCRIPT, LECTURE_SCRIPT].concat(),
        _ => SCRIPT.into(),
    };
    let parts = PAGE.split("%%").zip([false, true].into_iter().cycle());
    let filled = parts.map(|(part, is_slot)| if is_slot { fill(part) } else { part.into() });
    Ok(filled.collect::<String>().into_bytes())
}

fn link((place, address): (Rect, &str)) -> String {
    let [x, y, width, height] =
        [place.x0, place.y0, place.width(), place.height()].map(super::number);
    let area =
        format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="transparent"/>"#);
    format!(r#"<a href="{}" target="_blank" rel="noopener noreferrer">{area}</a>"#, escape(address))
}

/// The distinct tracks, each stored once, as most stay the same from step to step.
#[derive(Default)]
struct TrackPool {
    writer: SvgWriter,
    tracks: Vec<String>,
    indices: FxHashMap<String, usize>,
    bytes: usize,
}

impl TrackPool {
    /// Writes a scene as an SVG that uses the page's glyphs.
    fn picture(&mut self, scene: &Scene) -> String {
        let Rect { x0, y0, .. } = scene.bounds;
        let [x, y, width, height] =
            [x0, y0, scene.bounds.width(), scene.bounds.height()].map(super::number);
        let items: String = scene.items.iter().map(|item| self.writer.element(item)).collect();
        self.bytes += items.len();
        let size: String =
            format!(r#"viewBox="{x} {y} {width} {height}" style="max-width: {width}px""#);
        format!(r#"<svg {size} fill="none" stroke-linejoin="round">{items}</svg>"#)
    }

    fn layer(&mut self, Layer { tween, placements, .. }: &Layer) -> Value {
        let mut stages: Vec<Value> = Vec::new();
        for Stage { times, tracks, .. } in &tween.stages {
            let tracks: Vec<usize> =
                tracks.iter().map(|it| self.track(it, String::new())).collect();
            stages.push(json!({"times": times, "tracks": tracks}));
        }
        if stages.is_empty() {
            let resting = |item: &Item| self.track(&Track::resting(item), selectable(item));
            let tracks: Vec<usize> = tween.from.items.iter().map(resting).collect();
            stages.push(json!({"times": [0.0, 1.0], "tracks": tracks}));
        }
        let placements = placements.iter().map(|TranslateScale { translation, scale }| {
            format!("translate({:.2} {:.2}) scale({scale:.4})", translation.x, translation.y)
        });
        json!({"placements": placements.collect::<Vec<String>>(), "stages": stages})
    }

    fn track(&mut self, track: &Track, overlay: String) -> usize {
        let Track { key, style, moves, shows, hop, .. } = *track;
        let item = Item { key, shape: track.from.clone(), style, opacity: 1.0 };
        let attributes = geometry(&track.to).into_iter().zip(geometry(&track.from));
        let changes = attributes.filter(|(to, from)| to != from);
        let to: Map<String, Value> =
            changes.map(|((name, value), _)| (name.into(), value.into())).collect();
        let rounded = |time: &f64| (time * 1000.0).round() / 1000.0;
        let times: Vec<f64> = moves.iter().chain(&shows).chain([&hop]).map(rounded).collect();
        let text =
            json!([self.writer.element(&item).replace('"', "'"), overlay, to, times]).to_string();
        *self.indices.entry(text).or_insert_with_key(|text| {
            self.bytes += text.len();
            self.tracks.push(text.clone());
            self.tracks.len() - 1
        })
    }
}
