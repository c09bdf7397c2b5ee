//! A decoded image, for the screen and for the exports.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageEncoding {
    Png,
    Jpeg,
}

#[derive(Debug)]
pub struct Bitmap {
    pub size: [u32; 2],
    /// The pixels are RGBA, and not premultiplied.
    pub pixels: Vec<u8>,
    /// The same image is kept as a PNG or JPEG file, for a hand-out to embed.
    pub encoded: Vec<u8>,
    pub encoding: ImageEncoding,
    /// Images are compared by this hash.
    pub id: u64,
}

impl PartialEq for Bitmap {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
