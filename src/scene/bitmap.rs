//! An image from a file, ready for each way of showing it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageEncoding {
    Png,
    Jpeg,
}

#[derive(Debug)]
pub struct Bitmap {
    pub size: [u32; 2],
    /// This is straight RGBA.
    pub pixels: Vec<u8>,
    /// This is the same image as a file, for a hand-out to embed.
    pub encoded: Vec<u8>,
    pub encoding: ImageEncoding,
    /// This is a hash of it.
    pub id: u64,
}

impl PartialEq for Bitmap {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}
