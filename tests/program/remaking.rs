//! A figure's file carries what makes it again.

use crate::support::{Folder, VIEWS};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

const FORMATS: [&str; 5] = ["svg", "pdf", "png", "tex", "typ"];
const TEXT: &str = ":import prelude
:import \"private-folder.lam\"
-- A secret comment.
type N = !(a -o a) -o !a -o !a
type Secret = a -o b -o c -o d
data Hidden = Secretive
secret = \\x. x x
pair = \\x. x
four = \\f x. f (f (f (f x)))
double = \\n. -- another secret
  times 2 n
double (pair 2)
";

impl Folder {
    /// Returns the JSON that an SVG carries.
    fn carried(&self, file: &str) -> String {
        let svg = self.text(file);
        let stamp = svg.split("<metadata>").nth(1).unwrap().split('.').next().unwrap();
        String::from_utf8(BASE64_URL_SAFE_NO_PAD.decode(stamp.split(' ').nth(3).unwrap()).unwrap())
            .unwrap()
    }

    fn remakes(&self, file: &str) -> bool {
        let new = format!("new-{file}");
        self.lambox(&["export", file, "-o", &new]).ok();
        self.bytes(&new) == self.bytes(file)
    }

    /// Writes an SVG that carries this JSON, with a checksum that is right.
    fn forge(&self, json: &str) {
        let letters = BASE64_URL_SAFE_NO_PAD.encode(json);
        self.write(
            "a.svg",
            format!("<metadata>lambox-source 1 {:x} {letters}.", crc32fast::hash(json.as_bytes())),
        );
    }
}

#[test]
fn a_figure_is_made_again_byte_for_byte_with_its_source_gone() {
    let folder = Folder::new();
    folder.write("a.lam", TEXT);
    folder.write("private-folder.lam", "pair = \\m n f. m (n f)\ntimes = \\m. pair m\nsecret2 = 5");
    let title = "*/ --> </metadata> ) \n% lambox-source 9 ]]> $ \\";
    let flags = [
        "--view=term",
        "--sequence",
        "--logic=auto",
        "--width=9cm",
        "--label=2#1: two",
        "--mark=f",
        "--title",
        title,
    ];
    for format in FORMATS {
        folder
            .lambox(&[&["export", "a.lam", "-o", &format!("a.{format}")], &flags[..]].concat())
            .ok();
    }
    for file in ["a.lam", "private-folder.lam"] {
        std::fs::remove_file(folder.0.path().join(file)).unwrap();
    }
    for format in FORMATS {
        assert!(folder.remakes(&format!("a.{format}")), "{format}");
    }
    folder.lambox(&["export", "a.pdf", "-o", "b.svg"]).ok();
    assert!(folder.bytes("b.svg") == folder.bytes("a.svg"));
    let carried = folder.carried("a.svg");
    assert!(carried.contains("times = ") && carried.contains("pair' = "), "{carried}");
    assert!(
        !["ecret", "private", ".lam", "Hidden"].iter().any(|word| carried.contains(word)),
        "{carried}"
    );
}

#[test]
fn every_view_and_every_sample_is_made_again() {
    let folder = Folder::new();
    for view in VIEWS {
        folder.export("pred 1", view, "a.svg", &["--prelude", "--logic=auto", "--step=1"]).ok();
        assert!(folder.remakes("a.svg"), "{view}");
    }
    let samples = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/samples")).unwrap();
    let mut remade = 0;
    for path in samples.map(|it| it.unwrap().path()).filter(|path| path.is_file()) {
        let flags = ["--view=term", "--width=14cm", "--height=6cm", "-o", "s.svg"];
        let made = folder.lambox(&[&["export", path.to_str().unwrap()], &flags[..]].concat());
        assert!(!made.err.contains("carries no source"), "{path:?}");
        if let Some(file) = made.out.lines().rfind(|line| line.ends_with(".svg")) {
            assert!(folder.remakes(file), "{path:?}");
            remade += 1;
        }
    }
    assert!(remade > 15, "{remade}");
}

#[test]
fn a_definition_that_the_figure_names_is_carried_and_flags_override() {
    let folder = Folder::new();
    folder
        .export(
            "same = \\y. y\nother = \\y z. y\n(\\x. x) (\\x. x)",
            "term",
            "a.svg",
            &["--step=1"],
        )
        .ok();
    assert!(folder.text("a.svg").contains("same") && !folder.carried("a.svg").contains("other"));
    folder
        .export("2", "net", "a.svg", &["--mark=x", "--type=!(a -o a) -o !(a -o a)", "--theme=dark"])
        .ok();
    folder.lambox(&["export", "a.svg", "--view=boxes", "--mark=f", "-o", "b.svg"]).ok();
    folder
        .export(
            "2",
            "boxes",
            "c.svg",
            &["--mark=f", "--type=!(a -o a) -o !(a -o a)", "--theme=dark"],
        )
        .ok();
    assert!(folder.bytes("b.svg") == folder.bytes("c.svg"));
}

#[test]
fn a_file_with_no_source_a_damaged_one_and_a_later_one_are_errors() {
    let folder = Folder::new();
    let refusal = |file: &str, status: i32| {
        let refused = folder.lambox(&["export", file, "-o", "b.svg"]);
        assert_eq!(refused.status, status, "{}", refused.err);
        refused.err
    };
    for file in FORMATS.map(|format| format!("a.{format}")) {
        folder.export("2", "net", &file, &["--no-source"]).ok();
        assert!(refusal(&file, 2).contains("carries no source"), "{file}");
    }
    folder.export("2", "net", "a.tex", &[]).ok();
    let tex = folder.text("a.tex");
    folder.write("a.tex", tex.replace('\n', "\r\n"));
    folder.lambox(&["export", "a.tex", "-o", "b.svg"]).ok();
    for (changed, why) in [
        (tex.replace("lambox-source 1", "lambox-source 2"), "version 2"),
        (tex.replace(" eyJ0ZXh0IjoiM", " eyJ0ZXh0IjoiN"), "damaged"),
        (tex[..tex.len() - 9].into(), "damaged"),
    ] {
        folder.write("a.tex", changed);
        assert!(refusal("a.tex", 2).contains(why), "{why}");
    }
    folder.forge(r#"{"text":":import \"a.lam\"\nx","keys":[["view","net"]]}"#);
    assert!(refusal("a.svg", 2).contains("damaged"));
    folder.forge(r#"{"text":"30000","keys":[["view","net"],["max-drawn","1000"]]}"#);
    assert!(refusal("a.svg", 3).contains("limit"));
}

#[test]
fn a_text_in_a_tex_file_is_still_a_text() {
    let folder = Folder::new();
    folder.write("term.tex", "$\\lambda x. x$");
    folder.lambox(&["export", "term.tex", "--view=net", "-o", "a.svg"]).ok();
    assert!(folder.remakes("a.svg"));
}
