//! Each figure of docs/performance.md, as a ratio of two measurements of one run.

mod calculus;
mod measure;
mod optimal;
mod pictures;
mod terms;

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
