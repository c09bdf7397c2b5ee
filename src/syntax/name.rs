//! An interned name, and the raised digits that names are printed with.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub(super) u32);

impl Name {
    /// `F` and `X` are the binders of Church numerals.
    pub const F: Name = Name(0);
    pub const X: Name = Name(1);
    /// `G` is the binder that names an application in a repair.
    pub const G: Name = Name(2);
}

/// The raised digits from 0 to 9.
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub fn superscript(number: usize) -> String {
    number.to_string().bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect()
}
