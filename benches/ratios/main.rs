//! Each figure of docs/performance.md, as a ratio of two measurements of one run.
//!
//! The library's modules are private, so they are compiled into this program too.
#![allow(unused, reason = "a benchmark uses a part of each module")]

#[path = "../../src/document/mod.rs"]
mod document;
#[path = "../../src/export/mod.rs"]
mod export;
#[path = "../../src/files.rs"]
mod files;
#[path = "../../src/gui/mod.rs"]
mod gui;
#[path = "../../src/lecture/mod.rs"]
mod lecture;
#[path = "../../src/limits.rs"]
mod limits;
#[path = "../../src/neal/mod.rs"]
mod neal;
#[path = "../../src/net/mod.rs"]
mod net;
#[path = "../../src/reduce/mod.rs"]
mod reduce;
#[path = "../../src/samples.rs"]
mod samples;
#[path = "../../src/scene/mod.rs"]
mod scene;
#[path = "../../src/sharing/mod.rs"]
mod sharing;
#[path = "../../src/syntax/mod.rs"]
mod syntax;
#[path = "../../src/testing/mod.rs"]
mod testing;
#[path = "../../src/typing/mod.rs"]
mod typing;
#[path = "../../src/views/mod.rs"]
mod views;

mod calculus;
mod measure;
mod optimal;
mod pictures;

/// `cargo bench -- WORD` runs the groups whose name holds WORD.
fn main() {
    let wanted =
        std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let groups: [(&str, fn()); 14] = [
        ("inference", calculus::inference),
        ("auto", calculus::auto),
        ("principal", calculus::principal),
        ("towers", calculus::towers),
        ("scaling", calculus::scaling),
        ("normalizing", calculus::normalizing),
        ("environments", calculus::environments),
        ("optimal", optimal::against_others),
        ("recording", pictures::recording),
        ("checking", calculus::checking),
        ("keystroke", pictures::keystroke),
        ("seeking", pictures::seeking),
        ("layout", pictures::layout),
        ("frames", pictures::frames),
    ];
    for (name, run) in groups.into_iter().filter(|(name, _)| name.contains(&wanted)) {
        println!("\n{name}");
        run();
    }
}
