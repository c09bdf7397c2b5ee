//! The PNG, JPEG, GIF and SVG files that a lecture shows.

use crate::platform::fs;
use crate::scene::{Bitmap, Face, ImageEncoding, system_fonts};
use crate::wording::ImageFault;
use image::codecs::gif::GifDecoder;
use image::codecs::jpeg::JpegEncoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbaImage};
use resvg::usvg;
use resvg::usvg::roxmltree::{Document, Node, ParsingOptions};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MOST_MEGABYTES: u64 = 20;
const MOST_MEGAPIXELS: u64 = 50;
/// Limits the images of one lecture together, once each is no larger than `LONGEST_SIDE`.
const MOST_MEGAPIXELS_IN_ALL: u64 = 150;
/// Every graphics card takes a texture of this size, which is also as wide as most projectors.
const LONGEST_SIDE: u32 = 2048;
const JPEG_QUALITY: u8 = 90;

#[derive(Clone, Debug)]
pub struct Image {
    pub bitmap: Arc<Bitmap>,
    /// The image is not enlarged past this width, where it would blur. An SVG has no such limit.
    pub sharp_width: f64,
    /// What the file has that is not shown.
    pub omissions: Vec<ImageFault>,
}

/// The images of a lecture. Each file is read once.
#[derive(Default)]
pub struct Images {
    pub read: FxHashMap<PathBuf, Result<Image, ImageFault>>,
    pixels: u64,
}

impl Images {
    pub fn get(&mut self, path: &Path) -> Result<Image, ImageFault> {
        let read = || {
            if self.pixels > MOST_MEGAPIXELS_IN_ALL * 1_000_000 {
                return Err(ImageFault::TooLarge(
                    MOST_MEGAPIXELS_IN_ALL,
                    "million pixels in one lecture",
                ));
            }
            let image =
                read(path).map_err(|why| ImageFault::CannotShow(path.into(), why.into()))?;
            self.pixels += image.bitmap.size.map(u64::from).iter().product::<u64>();
            Ok(image)
        };
        self.read.entry(path.into()).or_insert_with(read).clone()
    }
}

fn read(path: &Path) -> Result<Image, ImageFault> {
    let length = fs::plain_length(path).map_err(failed)?;
    if length.ok_or(ImageFault::NotAFile)? > MOST_MEGABYTES * 1_000_000 {
        return Err(ImageFault::TooLarge(MOST_MEGABYTES, "MB"));
    }
    let bytes = fs::read(path).map_err(failed)?;
    let (image, encoding, sharp_width) = match image::guess_format(&bytes) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Gif)) => {
            let image = decoded(&bytes, format)?;
            let is_photograph: bool = format == ImageFormat::Jpeg;
            let encoding = if is_photograph { ImageEncoding::Jpeg } else { ImageEncoding::Png };
            let sharp_width: f64 = 2.0 * f64::from(image.width());
            (image, encoding, sharp_width)
        }
        _ if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) => {
            (rendered(&bytes)?, ImageEncoding::Png, f64::INFINITY)
        }
        _ => return Err(ImageFault::OtherFormat),
    };
    // Encoding the image again also keeps the metadata of a photograph out of the hand-outs.
    let (pixels, mut encoded) = (image.to_rgba8(), Vec::new());
    match encoding {
        ImageEncoding::Png => pixels.write_to(&mut Cursor::new(&mut encoded), ImageFormat::Png),
        ImageEncoding::Jpeg => image
            .to_rgb8()
            .write_with_encoder(JpegEncoder::new_with_quality(&mut encoded, JPEG_QUALITY)),
    }
    .map_err(failed)?;
    let mut hasher = FxHasher::default();
    encoded.hash(&mut hasher);
    let bitmap = Bitmap {
        size: pixels.dimensions().into(),
        pixels: pixels.into_raw(),
        encoded,
        encoding,
        id: hasher.finish(),
    };
    Ok(Image { bitmap: bitmap.into(), sharp_width, omissions: omissions(&bytes) })
}

/// Lists what an SVG or a GIF has that its bitmap lacks.
fn omissions(bytes: &[u8]) -> Vec<ImageFault> {
    if let Ok(decoder) = GifDecoder::new(Cursor::new(bytes)) {
        return decoder.into_frames().nth(1).map(|_| ImageFault::Animated).into_iter().collect();
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let text: &str = str::from_utf8(bytes).unwrap_or_default();
    let Ok(document) = Document::parse_with_options(text, options) else { return Vec::new() };
    let is_linked = |node: Node| {
        let mut addresses = node.attributes().filter(|attribute| attribute.name() == "href");
        node.has_tag_name("image") && addresses.any(|it| !it.value().starts_with("data:"))
    };
    let texts = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    let lacking = texts.flat_map(str::chars).find(|&c| Face::Text.lacks(c));
    let has_html: bool = document.descendants().any(|node| node.has_tag_name("foreignObject"));
    let omissions: [Option<ImageFault>; 3] = [
        has_html.then_some(ImageFault::ForeignObject),
        document.descendants().any(is_linked).then_some(ImageFault::LinkedImage),
        lacking.map(ImageFault::NoGlyph),
    ];
    omissions.into_iter().flatten().collect()
}

fn decoded(bytes: &[u8], format: ImageFormat) -> Result<DynamicImage, ImageFault> {
    let mut decoder =
        ImageReader::with_format(Cursor::new(bytes), format).into_decoder().map_err(failed)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_MEGAPIXELS * 1_000_000 {
        return Err(ImageFault::TooLarge(MOST_MEGAPIXELS, "million pixels"));
    }
    let orientation = decoder.orientation().map_err(failed)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(failed)?;
    if width.max(height) > LONGEST_SIDE {
        image = image.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    }
    image.apply_orientation(orientation);
    Ok(image)
}

/// Renders an SVG to pixels, so that nothing in it can run in a hand-out. It cannot bring in other
/// files.
fn rendered(bytes: &[u8]) -> Result<DynamicImage, ImageFault> {
    let fonts = usvg::FontdbResolver::new(|| {
        let mut database = system_fonts::DATABASE.clone();
        for face in Face::OWN {
            database.load_font_data(face.file().0.to_vec());
        }
        database.set_serif_family("STIX Two Math");
        database.set_sans_serif_family("Inter");
        database.set_monospace_family("DejaVu Sans Mono");
        database
    });
    let image_href =
        usvg::ImageHrefResolver { resolve_string: Box::new(|_, _, _| None), ..Default::default() };
    let tree = usvg::Tree::from_data(
        bytes,
        &usvg::Options::default(),
        &usvg::Resolvers { image_href, font: &fonts },
    )
    .map_err(failed)?;
    let scale = LONGEST_SIDE as f32 / tree.size().width().max(tree.size().height());
    let [width, height] = [tree.size().width(), tree.size().height()]
        .map(|side| ((side * scale) as u32).clamp(1, LONGEST_SIDE));
    let mut pixmap =
        tiny_skia::Pixmap::new(width, height).expect("both sides are within the limits");
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    Ok(RgbaImage::from_raw(width, height, pixmap.take_demultiplied())
        .expect("it has a pixel for each place")
        .into())
}

fn failed(error: impl std::fmt::Display) -> ImageFault {
    ImageFault::Unreadable(error.to_string())
}
