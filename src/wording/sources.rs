//! What can be wrong with the source that a figure's file carries.

use super::declare::{error, faults, warning};
use std::path::PathBuf;

faults!(SourceFault {
    Absent(path: PathBuf) => error(format!("{} carries no source", path.display()))
        .hint("only an SVG, PDF, PNG, LaTeX or Typst file from lambox has one, unless it was left out")
        .hint("a program that rewrites the file may have dropped it"),
    Damaged(path: PathBuf) => error(format!("the source in {} is damaged", path.display())),
    Later { path: PathBuf, version: u32 } =>
        error(format!("the source in {} has version {version} of its format", path.display()))
            .hint("a later lambox wrote it, and this one reads only version 1"),
    NoSingleText => warning("the figure carries no source, as its definitions do not mean the same in one text")
        .hint("a name may be free in one file and defined in another"),
});
