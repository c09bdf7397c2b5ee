//! Writes the net of each term of a list as a PDF that fits one column of a paper.
//!
//! `cargo run --release --example figures -- FOLDER` writes them there.

use lambox::{Document, Figure, Format, Notation, Options, Theme};
use std::path::PathBuf;

const TERMS: &str = r"
2 3
succ 2
pred 3
and true false
(\x. x x) (\x. x x)
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder: PathBuf = std::env::args_os().nth(1).ok_or("name a folder for the figures")?.into();
    std::fs::create_dir_all(&folder)?;
    let document = Document::parse(TERMS, &Options::new().prelude(true).auto_logic())?;
    let figure = Figure::new("net").width("8.5cm").height("12cm").theme(Theme::Print);
    for (query, number) in document.queries().zip(1..) {
        let typing = match query.infer() {
            Ok(typing) => typing,
            Err(error) => {
                println!("no figure: {error}");
                continue;
            }
        };
        let rendering = query.render(&figure, Format::Pdf)?;
        for remark in rendering.remarks() {
            eprintln!("{remark}");
        }
        let path = folder.join(format!("net-{number}.pdf"));
        rendering.write(&path)?;
        println!("{}: {} : {}", path.display(), query.title(), typing.ty(Notation::Unicode));
    }
    Ok(())
}
