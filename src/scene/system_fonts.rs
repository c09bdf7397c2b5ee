//! The system's fonts, for letters that ours lack. They are not looked for until such a letter
//! turns up.

use fontdb::{Database, FaceInfo, Style, Weight};
use rustc_hash::FxHashMap;
use skrifa::{FontRef, MetadataProvider, raw::TableProvider};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

/// At most this many fonts are loaded, as each stays in memory.
pub const MOST: usize = 16;
/// Each letter that no font has costs a look into every font, so the search ends after this many.
const MOST_MISSES: usize = 100;

pub static DATABASE: LazyLock<Database> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    database
});

#[derive(Default)]
struct LoadedFonts {
    files: Vec<(&'static [u8], u32)>,
    places: FxHashMap<char, Option<u8>>,
    misses: usize,
}

fn loaded() -> MutexGuard<'static, LoadedFonts> {
    static LOADED: LazyLock<Mutex<LoadedFonts>> = LazyLock::new(Mutex::default);
    LOADED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn file(place: u8) -> (&'static [u8], u32) {
    loaded().files[usize::from(place)]
}

/// Returns the index of a font that has this letter, and loads one if need be.
pub fn covering(c: char) -> Option<u8> {
    let is_searching = {
        let loaded = loaded();
        if let Some(&known) = loaded.places.get(&c) {
            return known;
        }
        let has_letter = |&(bytes, index): &(&[u8], u32)| has_outline(bytes, index, c);
        if let Some(place) = loaded.files.iter().position(has_letter) {
            return Some(place as u8);
        }
        loaded.misses < MOST_MISSES
    };
    // The window may need a font meanwhile, so the search holds no lock.
    let found = if is_searching { search(c) } else { None };
    let mut loaded = loaded();
    let mut place = None;
    if let Some((bytes, index)) = found
        && loaded.files.len() < MOST
    {
        place = Some(loaded.files.len() as u8);
        loaded.files.push((bytes.leak(), index));
    }
    loaded.misses += usize::from(place.is_none());
    loaded.places.insert(c, place);
    place
}

/// Finds a font that has this letter. A plain weight with no serifs is preferred, as it matches the
/// built-in text. Names break ties, so that one system always gives the same font.
fn search(c: char) -> Option<(Vec<u8>, u32)> {
    let mut faces: Vec<&FaceInfo> = DATABASE.faces().collect();
    faces.sort_by_key(|face| {
        let name = &face.post_script_name;
        let boldness = face.weight.0.abs_diff(Weight::NORMAL.0);
        (face.style != Style::Normal, boldness, name.contains("Serif"), face.monospaced, name)
    });
    let take =
        |bytes: &[u8], index: u32| has_outline(bytes, index, c).then(|| (bytes.to_vec(), index));
    faces.into_iter().find_map(|face| DATABASE.with_face_data(face.id, take)?)
}

/// Whether a font has a plain outline for this letter. A font of coloured glyphs has none.
fn has_outline(bytes: &[u8], index: u32, c: char) -> bool {
    FontRef::from_index(bytes, index).is_ok_and(|font| {
        let is_plain =
            font.head().is_ok_and(|head| head.units_per_em() > 0) && font.colr().is_err();
        is_plain
            && font.charmap().map(c).is_some_and(|glyph| font.outline_glyphs().get(glyph).is_some())
    })
}
