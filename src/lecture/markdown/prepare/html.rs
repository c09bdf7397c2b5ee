//! HTML in a text. The tags go, and the Markdown between them stays.

use super::cursor::{Cursor, Piece, Rewrite, rest_of_slide};
use super::latex::is_listed;
use super::{Extract, lines};
use crate::lecture::markdown::draft::TextStyle;
use crate::wording::LectureFault;

const BLOCKS: &str = "div p center section article header footer main aside blockquote figure \
    figcaption details summary ul ol li dl dt dd table thead tbody tr h1 h2 h3 h4 h5 h6 hr template \
    v-click v-clicks v-after";
const PLAIN: &str = "span small big font u abbr cite td th";
/// These hold no text for people.
const UNSEEN: &str = "style script";
const UNSHOWN: &str = "svg video audio iframe canvas object embed";

struct HtmlTag<'a> {
    name: &'a str,
    attributes: &'a str,
    is_closing: bool,
    /// The text after the tag.
    after: &'a str,
}

/// `cursor` is at a `<`.
pub fn rewrite(cursor: Cursor) -> Option<Rewrite> {
    if cursor.rest().starts_with("<!--") {
        return lines::comment(cursor);
    }
    let tag: HtmlTag = HtmlTag::read(cursor.far())?;
    let length: usize = cursor.offset_of(tag.after) - cursor.at;
    let extract = |extract: Extract| cursor.replace(length, [Piece::Extract(extract)]);
    let whole = || tag.contents(cursor).unwrap_or((&tag.after[..0], tag.after));
    match tag.name {
        _ if tag.is_private() => {
            let to_end =
                || (rest_of_slide(tag.after), &tag.after[rest_of_slide(tag.after).len()..]);
            let (inside, after) = tag.contents(cursor).unwrap_or_else(to_end);
            cursor.replace_until(
                after,
                [Piece::Note(cursor.range_of(inside)), Piece::paragraph_break()],
            )
        }
        "br" => extract(Extract::LineBreak),
        "img" => {
            let span = cursor.written.span_of(cursor.at..cursor.at + length);
            extract(Extract::Image { address: tag.value("src")?.into(), span })
        }
        "pre" if !tag.is_closing => {
            let (inside, after) = tag.contents(cursor)?;
            cursor.replace_until(after, [Piece::Markdown(code_block(inside))])
        }
        name if is_listed(UNSEEN, name) => cursor
            .replace_until(whole().1, [cursor.warning(LectureFault::Html(name.into()), length)]),
        name if is_listed(UNSHOWN, name) => {
            let warning: Piece = cursor.warning(LectureFault::Html(name.into()), length);
            cursor
                .replace_until(whole().1, [warning, Piece::Extract(Extract::Missing(name.into()))])
        }
        // With no end, `<p>` in the middle of a sentence is no tag.
        _ if !tag.is_closing && !is_in_markup(cursor) && tag.contents(cursor).is_none() => None,
        name if is_listed(BLOCKS, name) => block_edge(cursor, &tag, Vec::new()),
        name if is_listed(PLAIN, name) => inline_edge(cursor, &tag),
        _ if let Some(style) = tag.style() => match tag.is_closing {
            true => extract(Extract::Close(style)),
            // With no end, `<b>` may be a type's parameter.
            false => tag.contents(cursor).and_then(|_| extract(Extract::Open(style))),
        },
        // The parser would take a line that has only an unknown tag for a block, with the lines below.
        name if cursor.opens_line() && tag.ends_line() => {
            let warning = cursor.warning(LectureFault::Html(name.into()), length);
            block_edge(cursor, &tag, (!tag.is_closing).then_some(warning).into_iter().collect())
        }
        _ => None,
    }
}

/// Whether the cursor's line starts with a tag.
fn is_in_markup(cursor: Cursor) -> bool {
    cursor.opens_line() || cursor.before_in_line().trim_start().starts_with('<')
}

/// Replaces a tag by the end of a paragraph, after some other pieces.
fn block_edge(cursor: Cursor, tag: &HtmlTag, mut pieces: Vec<Piece>) -> Option<Rewrite> {
    if !is_in_markup(cursor) {
        pieces.push(Piece::Markdown(" ".into()));
        return cursor.replace_until(tag.after, pieces);
    }
    pieces.push(Piece::paragraph_break());
    let waits = |words: &str| words.contains("v-click") || words.contains("fragment");
    if !tag.is_closing && (waits(tag.name) || waits(tag.attributes)) {
        pieces.extend([Piece::Extract(Extract::Pause), Piece::paragraph_break()]);
    }
    let opening: &str = match tag.name.as_bytes() {
        _ if tag.is_closing => "",
        b"li" => "- ",
        [b'h', b'1'..=b'6'] => "###### ",
        _ => "",
    };
    pieces.push(Piece::Markdown(opening.into()));
    // What is inside is often indented, and must not be read as code.
    let next: &str = tag.after.lines().nth(1).unwrap_or_default();
    pieces.push(Piece::Outdent(next.len() - next.trim_start().len()));
    let after: &str =
        if opening.is_empty() { tag.after.trim_start_matches(' ') } else { tag.after.trim_start() };
    cursor.replace_until(after, pieces)
}

fn inline_edge(cursor: Cursor, tag: &HtmlTag) -> Option<Rewrite> {
    let gap: &str =
        if matches!(tag.name, "td" | "th") && tag.is_closing { " \u{2003}" } else { "" };
    cursor.replace_until(tag.after, [Piece::Markdown(gap.into())])
}

/// Writes the contents of a `<pre>` as a block of code.
fn code_block(html: &str) -> String {
    let pieces = html.split('<').enumerate().map(|(index, piece)| match index {
        0 => piece,
        _ => piece.split_once('>').map_or(piece, |(_, text)| text),
    });
    let code: String = pieces.collect();
    let code: String = code.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let fence: String = "~".repeat(3 + code.matches('~').count());
    format!("\n\n{fence}\n{}\n{fence}\n\n", code.trim_matches('\n'))
}

impl<'a> HtmlTag<'a> {
    /// Reads the tag that a text starts with.
    fn read(text: &'a str) -> Option<Self> {
        let opened: &str = text.strip_prefix('<')?;
        let named: &str = opened.strip_prefix('/').unwrap_or(opened);
        let is_name = |c: char| c.is_ascii_alphanumeric() || "-:".contains(c);
        let (name, rest) = named.split_at(named.find(|c: char| !is_name(c))?);
        let is_tag: bool = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && (rest.starts_with([' ', '\n', '\t', '>']) || rest.starts_with("/>"));
        if !is_tag {
            return None;
        }
        let mut quote: Option<char> = None;
        let end: usize = rest.find(|c: char| {
            match quote {
                Some(open) => quote = quote.filter(|_| c != open),
                None => quote = Some(c).filter(|c| matches!(c, '"' | '\'')),
            }
            quote.is_none() && matches!(c, '<' | '>')
        })?;
        let attributes: &str = &rest[..end];
        let after: &str = rest[end..].strip_prefix('>').filter(|_| !attributes.contains("\n\n"))?;
        Some(Self { name, attributes, is_closing: named.len() < opened.len(), after })
    }

    fn ends_line(&self) -> bool {
        self.after.lines().next().is_none_or(|rest| rest.trim().is_empty())
    }

    /// Returns what stands between an opening tag and its closing one, and the text after that.
    fn contents(&self, cursor: Cursor<'a>) -> Option<(&'a str, &'a str)> {
        if self.is_closing || self.attributes.ends_with('/') {
            return None;
        }
        // A picture may be far longer than any text.
        let is_long: bool = self.name == "svg" && cursor.opens_line();
        let text: &str =
            if is_long { &cursor.text()[cursor.offset_of(self.after)..] } else { self.after };
        let mut depth: isize = 1;
        text.match_indices('<').find_map(|(start, _)| {
            let is_named: bool =
                text[start..].trim_start_matches(['<', '/']).starts_with(self.name);
            let tag: HtmlTag = is_named.then(|| Self::read(&text[start..]))??;
            if tag.name == self.name && !tag.attributes.ends_with('/') {
                depth += if tag.is_closing { -1 } else { 1 };
            }
            // Nothing nests this deep, so the rest need not be searched.
            (depth == 0 || depth > 50).then(|| (depth == 0).then_some((&text[..start], tag.after)))
        })?
    }

    fn value(&self, attribute: &str) -> Option<&'a str> {
        let (_, value) = self.attributes.split_once(&format!("{attribute}="))?;
        match value.chars().next()? {
            quote @ ('"' | '\'') => value[1..].split(quote).next(),
            _ => value.split_whitespace().next(),
        }
    }

    /// Whether it opens a speaker's note, or something else that the audience would not see.
    fn is_private(&self) -> bool {
        let classes: &str = self.value("class").unwrap_or_default();
        let style: String = self.value("style").unwrap_or_default().replace(' ', "");
        is_listed(classes, "notes")
            || style.contains("display:none")
            || self.attributes.trim() == "hidden"
    }

    fn style(&self) -> Option<TextStyle> {
        Some(match self.name {
            "b" | "strong" => TextStyle::Strong,
            "i" | "em" | "mark" | "dfn" => TextStyle::Coloured,
            "code" | "tt" | "kbd" => TextStyle::Code,
            "s" | "del" | "strike" => TextStyle::Struck,
            "sub" => TextStyle::Lowered,
            "sup" => TextStyle::Raised,
            "a" => TextStyle::Link(self.value("href").unwrap_or_default().into()),
            _ => return None,
        })
    }
}
