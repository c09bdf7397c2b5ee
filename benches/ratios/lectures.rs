//! How the time of a lecture grows with its length.

use crate::measure::{Target, race, report};
use lambox::Theme;
use lambox::internals::Lecture;
use std::path::Path;

/// Each slide has five definitions, a command, a formula, two facts and a figure.
fn lecture(slides: usize) -> String {
    let slide = |number: usize| {
        let command: String = number.to_string().bytes().map(|it| char::from(it + 49)).collect();
        let definitions: String =
            (0..5).map(|it| format!("d{number}x{it} = \\m n f. m (n (twice f))\n")).collect();
        let query: String = format!("d{number}x0 2 1");
        format!(
            "## Slide {number}\n\n```lambox\n{definitions}```\n\n\\newcommand{{\\my{command}}}{{A}}\n\n\
             $\\my{command}$: `=length {query}`, `=length d0x1`.\n\n```lambox still\n{query}\n```\n"
        )
    };
    let slides: Vec<String> = (0..slides).map(slide).collect();
    format!("```lambox\ntwice = \\x. x\n```\n\n---\n\n{}", slides.join("\n---\n\n"))
}

pub fn scaling() {
    let read = |text: &str| Lecture::parse(text, None).map_err(|errors| errors[0].clone()).unwrap();
    let write =
        |text: &str| read(text).handout(Path::new("a.pdf"), Theme::Light, &mut |_| {}).unwrap();
    let [long, short]: [String; 2] = [400, 40].map(lecture);
    let times: [f64; 2] = race(|| read(&long), || read(&short));
    report("reading 400 slides / 40", times, Target::AtMost(13.0));
    let times: [f64; 2] = race(|| write(&long), || write(&short));
    report("a PDF of 400 slides / 40", times, Target::AtMost(13.0));
}
