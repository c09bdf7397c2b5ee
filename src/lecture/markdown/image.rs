//! The images on a slide, and the placeholders of those that cannot be shown.

use super::MarkdownReader;
use super::attributes::width_share;
use super::draft::SlideDraft;
use super::notes::Purpose;
use super::outline::{Located, whole};
use crate::lecture::contents::{BlockKind, Picture};
use crate::lecture::images::Image;
use crate::syntax::Span;
use crate::wording::ImageFault;
use pulldown_cmark::Event;

impl MarkdownReader<'_> {
    /// Reads an image, and returns how many events it took: those of the image, and of its
    /// attributes if any.
    pub(super) fn image(
        &mut self,
        draft: &mut SlideDraft,
        address: &str,
        events: &[Located],
    ) -> usize {
        let prepared = self.prepared.clone();
        let image_events: &[Located] = whole(events);
        let span: Span = self.span(events[0].1.clone());
        // The parser cuts a text at each quotation mark.
        let end: usize = events[0].1.end;
        let after: &str = &prepared.text[end..];
        let braced: Option<&str> = after.strip_prefix('{').and_then(|_| after.lines().next());
        let attributes: &str =
            braced.and_then(|line| line.find('}')).map_or("", |last| &after[..=last]);
        let texts = events[image_events.len()..].iter().take_while(|(event, range)| {
            matches!(event, Event::Text(_)) && range.start < end + attributes.len()
        });
        let texts: Vec<&Located> = texts.collect();
        let share: Option<f64> = width_share(attributes);
        if !attributes.is_empty() && share.is_none() {
            self.report(ImageFault::OtherAttributes, span);
        }
        self.show_image(draft, address, share.unwrap_or(1.0), span);
        if let Some((_, last)) = texts.last() {
            self.text(
                draft,
                &prepared.text[(end + attributes.len()).min(last.end)..last.end],
                span,
            );
        }
        image_events.len() + texts.len()
    }

    /// Puts an image on the slide, in at most this share of the width.
    pub(super) fn show_image(
        &mut self,
        draft: &mut SlideDraft,
        address: &str,
        share: f64,
        span: Span,
    ) {
        // Marp and Deckset give a slide its colour in this way.
        if address.starts_with('#') || address.starts_with("rgb") && address.ends_with(')') {
            return self.report(ImageFault::Background, span);
        }
        let path = percent_encoding::percent_decode_str(address).decode_utf8_lossy();
        let image: Result<Image, ImageFault> = match self.purpose {
            _ if address.contains("://") || address.starts_with("data:") => {
                Err(ImageFault::NotLocal)
            }
            Purpose::Line | Purpose::Note => Err(ImageFault::Misplaced),
            _ if draft.is_in_line() => Err(ImageFault::Misplaced),
            _ => self.images.get(&self.folder.join(&*path)),
        };
        let image: Image = match image {
            Ok(image) => image,
            Err(fault) => {
                self.report(fault, span);
                return draft.put_missing(path.rsplit('/').next().unwrap_or_default());
            }
        };
        image.omissions.iter().for_each(|fault| self.report(fault.clone(), span));
        let picture = Picture { image, share, address: draft.address() };
        let is_in_row: bool = draft.is_in_row;
        match draft.panel().blocks.last_mut().map(|block| &mut block.kind) {
            Some(BlockKind::Images(row)) if is_in_row => row.push(picture),
            _ => draft.put(BlockKind::Images(vec![picture])),
        }
    }
}
