//! What follows the `#` in the address of the page. Links are a stored format: a later version may add keys, and
//! must go on reading these. Anyone can write a link, so nothing in one is trusted.

use super::model::AnalysisInput;
use crate::files;
use crate::limits::Limits;
use crate::reduce::Strategy;
use crate::syntax::{Diagnostic, Logic, LogicChoice, NodeId, Variant};
use crate::typing::Level;
use crate::views::FigureKind;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const VERSION: u32 = 1;
/// A text is compressed only if it would take more characters than this, so that a short link can be read.
const LONGEST_PLAIN_TEXT: usize = 200;
/// A link may ask for this level or literal at most, as a picture draws each box.
const MOST_BOXES: Level = 1_000;
const QUOTED_CHARS: usize = 40;
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'/');

pub enum Link {
    Text(Box<TextLink>),
    Lecture(LectureLink),
}

/// A text, and a place in it.
#[derive(Clone, Debug)]
pub struct TextLink {
    /// A link holds all of this but the path, the edition and the limits.
    pub input: AnalysisInput,
    pub figure: FigureKind,
    /// A position on the timeline, or in the view of inference a step of PT.
    pub step: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LectureLink {
    /// The lecture's address, relative to the page. It is empty for the built-in lecture.
    pub file: String,
    /// It counts from 0, where the address counts from 1.
    pub slide: usize,
}

impl Link {
    /// Reads a fragment. It returns the link if that has a text or a lecture, and an error for each part that is
    /// left out.
    pub fn read(fragment: &str, limits: Limits) -> (Option<Link>, Vec<Diagnostic>) {
        let pairs = fragment.split('&').filter(|pair| !pair.is_empty());
        let mut pairs: Vec<(&str, &str)> =
            pairs.map(|pair| pair.split_once('=').unwrap_or((pair, ""))).collect();
        if pairs.is_empty() {
            return (None, Vec::new());
        }
        let mut link = match Self::start(&mut pairs, limits) {
            Ok(link) => link,
            Err(error) => {
                let message = format!("cannot open the link: {}", error.message);
                return (None, vec![Diagnostic { message, ..error }]);
            }
        };
        let unread = pairs.iter().filter(|(key, value)| link.set(key, value).is_none());
        let unread: Vec<String> = unread.map(|(key, value)| format!("{key}={value}")).collect();
        let quoted: String = unread.join("&").chars().take(QUOTED_CHARS).collect();
        let error = Diagnostic::error(format!("a part of the link is not understood: {quoted}"));
        (Some(link), if unread.is_empty() { vec![] } else { vec![error.hint("the rest is shown")] })
    }

    /// Takes out the pairs that give the version and say what to open.
    fn start(pairs: &mut Vec<(&str, &str)>, limits: Limits) -> Result<Link, Diagnostic> {
        let mut take = |wanted: &[&str]| {
            let index = pairs.iter().position(|(key, _)| wanted.contains(key))?;
            Some(pairs.remove(index))
        };
        if take(&["v"]).is_some_and(|(_, version)| version.parse() != Ok(VERSION)) {
            return Err(Diagnostic::error("it was made by a later version of lambox"));
        }
        let bytes = match take(&["e", "z", "lecture"]) {
            Some(("e", text)) => percent_decode_str(text).collect(),
            Some(("z", packed)) => unpacked(packed, limits)?,
            Some((_, file)) => {
                let file = percent_decode_str(file).decode_utf8_lossy().into();
                return Ok(Link::Lecture(LectureLink { file, slide: 0 }));
            }
            None => {
                return Err(Diagnostic::error("it has no text and no lecture")
                    .hint("a link goes on with #e=TEXT or #lecture=FILE"));
            }
        };
        let text = files::read_source(&bytes[..], limits)?.into();
        let input = AnalysisInput { text, limits, ..AnalysisInput::default() };
        Ok(Link::Text(Box::new(TextLink { input, figure: FigureKind::Lockstep, step: None })))
    }

    /// Returns `None` if the key or its value is not understood.
    fn set(&mut self, key: &str, value: &str) -> Option<()> {
        let value = &*percent_decode_str(value).decode_utf8().ok()?;
        match self {
            Link::Text(link) => link.set(key, value),
            Link::Lecture(link) if key == "slide" => {
                link.slide = value.parse::<usize>().ok()?.checked_sub(1)?;
                Some(())
            }
            Link::Lecture(_) => None,
        }
    }
}

impl TextLink {
    fn set(&mut self, key: &str, value: &str) -> Option<()> {
        let input = &mut self.input;
        let boxes = |text: &str| text.parse::<Level>().ok().filter(|&count| count <= MOST_BOXES);
        match key {
            "at" => {
                input.caret =
                    Some(value.parse().ok().filter(|&at| input.text.is_char_boundary(at))?)
            }
            "logic" => input.switch.logic = Some(LogicChoice::named(value)?),
            "recursive" => input.switch.recursive = Some(value.parse().ok()?),
            "why-not" => input.why_not = Some(variants().find(|&own| variant_key(own) == value)?),
            "type" => input.wanted = value.into(),
            "levels" => {
                let push = |pair: &str| {
                    let (node, level) = pair.split_once('-')?;
                    let node = node.parse().ok().filter(|&node| node < input.limits.nodes)?;
                    Some((NodeId::new(node), boxes(level)?))
                };
                input.pushes = value.split('.').map(push).collect::<Option<_>>()?;
            }
            "literals" => {
                input.literals = Some(value.split('.').map(boxes).collect::<Option<_>>()?)
            }
            "strategy" => {
                input.strategy = Strategy::ALL.into_iter().find(|own| own.key() == value)?
            }
            "view" => self.figure = FigureKind::named(value)?,
            "step" => self.step = Some(value.parse().ok()?),
            _ => return None,
        }
        Some(())
    }

    pub fn fragment(&self) -> String {
        let input = &self.input;
        let pushes = input.pushes.iter().map(|(node, level)| format!("{}-{level}", node.index()));
        let literals = input.literals.iter().flatten().map(u32::to_string);
        let strategy = Some(input.strategy).filter(|&own| own != Strategy::default());
        let figure = Some(self.figure).filter(|&own| own != FigureKind::Lockstep);
        let pairs: [(&str, Option<String>); 11] = [
            ("at", input.caret.map(|caret| caret.to_string())),
            ("logic", input.switch.logic.map(|logic| logic.key().into())),
            ("recursive", input.switch.recursive.map(|is_on| is_on.to_string())),
            ("why-not", input.why_not.map(variant_key)),
            ("type", Some(escaped(input.wanted.trim()))),
            ("levels", Some(pushes.collect::<Vec<String>>().join("."))),
            ("literals", Some(literals.collect::<Vec<String>>().join("."))),
            ("strategy", strategy.map(|own| own.key().into())),
            ("view", figure.map(|own| own.key().into())),
            ("step", self.step.map(|step| step.to_string())),
            // The version comes last, as a mail program may take a final stop for the end of a sentence.
            ("v", Some(VERSION.to_string())),
        ];
        let mut fragment = text_pair(&input.text);
        for (key, value) in pairs {
            if let Some(value) = value.filter(|value| !value.is_empty()) {
                fragment += &format!("&{key}={value}");
            }
        }
        fragment
    }
}

impl LectureLink {
    pub fn fragment(&self) -> String {
        match (escaped(&self.file), self.slide) {
            (file, 0) => format!("lecture={file}"),
            (file, slide) => format!("lecture={file}&slide={}", slide + 1),
        }
    }
}

fn escaped(text: &str) -> String {
    utf8_percent_encode(text, ESCAPED).to_string()
}

fn text_pair(text: &str) -> String {
    let plain = escaped(text);
    let packed =
        URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 6));
    if plain.len() <= LONGEST_PLAIN_TEXT.max(packed.len()) {
        format!("e={plain}")
    } else {
        format!("z={packed}")
    }
}

fn unpacked(packed: &str, limits: Limits) -> Result<Vec<u8>, Diagnostic> {
    let damaged =
        || Diagnostic::error("its text is damaged").hint("the link may have been cut short");
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&bytes, (limits.source_mib << 20) + 1) {
        Ok(text) => Ok(text),
        // What there is of the text is over the limit already, and reading it says so.
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Ok(error.output),
        Err(_) => Err(damaged()),
    }
}

/// Lists the systems that can be stricter than the one that types a query.
fn variants() -> impl Iterator<Item = Variant> {
    let logics = [Logic::Etas, Logic::Eal].into_iter();
    logics.flat_map(|logic| [false, true].map(|recursive| Variant { logic, recursive }))
}

fn variant_key(Variant { logic, recursive }: Variant) -> String {
    logic.name().to_lowercase() + if recursive { "-recursive" } else { "" }
}
