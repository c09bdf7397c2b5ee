//! Puts figures into an author's own documents.

use crate::support::Folder;

const PREAMBLE: &str = "\\usepackage{amsmath,amssymb,graphicx,xcolor,ebproof,tikz}";

impl Folder {
    /// Returns the log.
    fn latex(&self, engine: &str, file: &str) -> String {
        let log = self.run(engine, &["-interaction=nonstopmode", "-halt-on-error", file]).ok();
        assert!(!log.contains("Overfull") && !log.contains("Missing character"), "{file}: {log}");
        log
    }

    /// Returns the least size, in points, of the signs that are never in a script.
    fn smallest_main_text(&self, pdf: &str) -> f64 {
        let xml = self.run("pdftohtml", &["-xml", "-stdout", "-i", "-zoom", "3", pdf]).ok();
        let attribute = |line: &str, key: &str| {
            line.split(&format!(" {key}=\"")).nth(1)?.split('"').next()?.parse::<usize>().ok()
        };
        let sizes: Vec<usize> = xml
            .lines()
            .filter(|line| line.contains("<fontspec"))
            .filter_map(|line| attribute(line, "size"))
            .collect();
        let main = xml
            .lines()
            .filter(|line| line.starts_with("<text") && line.contains(['⊢', '@', 'λ', '𝜆']));
        let used: Vec<usize> = main.map(|line| sizes[attribute(line, "font").unwrap()]).collect();
        assert!(used.len() > 50, "{pdf}");
        *used.iter().min().unwrap() as f64 / 3.0
    }

    /// Returns the colour of the top left corner of the first page, and how many pixels are pure magenta.
    fn colours(&self, pdf: &str) -> ([u8; 3], usize) {
        self.run("pdftoppm", &["-singlefile", "-r", "80", pdf, "page"]).ok();
        let bytes = self.bytes("page.ppm");
        let pixels = bytes.splitn(4, |&byte| byte == b'\n').last().unwrap();
        (
            pixels[..3].try_into().unwrap(),
            pixels.chunks(3).filter(|pixel| *pixel == [255, 0, 255]).count(),
        )
    }
}

#[test]
#[ignore = "needs pdflatex, typst and poppler"]
fn the_recipes_compile_with_no_overfull_box_and_no_small_text() {
    let (folder, recipes) = (Folder::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/docs/recipes"));
    let program = format!("LAMBOX={}", env!("CARGO_BIN_EXE_lambox"));
    let made = folder.run("env", &[&program, "sh", &format!("{recipes}/figures.sh")]);
    assert!(made.status == 0 && made.err.is_empty(), "{}", made.err);
    for file in ["article.tex", "talk.tex", "paper.typ"] {
        folder.write(file, std::fs::read(format!("{recipes}/{file}")).unwrap());
    }
    folder.latex("pdflatex", "article.tex");
    folder.latex("pdflatex", "talk.tex");
    folder.run("typst", &["compile", "paper.typ", "paper.pdf"]).ok();
    for pdf in ["article.pdf", "talk.pdf", "paper.pdf"] {
        assert!(folder.smallest_main_text(pdf) >= 7.0, "{pdf}: {}", folder.smallest_main_text(pdf));
    }
}

#[test]
#[ignore = "needs pdflatex, lualatex, typst and poppler"]
fn whole_documents_keep_to_their_page_in_each_program() {
    let folder = Folder::new();
    for (query, view) in [("pred 3", "derivation"), ("fact 3", "term"), ("pred 3", "proof-net")] {
        for (program, file) in [("pdflatex", "a.tex"), ("lualatex", "a.tex"), ("typst", "a.typ")] {
            let flags = ["--prelude", "--logic", "auto", "--width", "300pt", "--height", "900pt"];
            folder.export(query, view, file, &flags).ok();
            _ = if program == "typst" {
                folder.run(program, &["compile", file, "a.pdf"]).ok()
            } else {
                folder.latex(program, file)
            };
            let info = folder.run("pdfinfo", &["a.pdf"]).ok();
            let size: Vec<&str> =
                info.split("Page size:").nth(1).unwrap().split_whitespace().collect();
            let [width, height] = [size[0], size[2]].map(|side| side.parse::<f64>().unwrap());
            assert!(
                width <= 300.0 && height <= 900.0,
                "{view} of {query} in {program}: {width} × {height}"
            );
        }
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn a_fragment_has_no_stray_space_and_can_be_pasted_into_a_frame() {
    let folder = Folder::new();
    for (view, more) in [
        ("net", "--fold"),
        ("term", "--fold"),
        ("derivation", "--fold"),
        ("derivation", "--logic=lal"),
    ] {
        folder.export("2 (\\y. g (g y))", view, "part.tex", &["--fragment", more]).ok();
        // With spaces this wide, even one would show.
        let measure = |skip: &str| {
            format!(
                "\\setbox2=\\hbox{{\\spaceskip={skip}\\input{{part}}\\unskip}}\\typeout{{wide \\the\\wd2}}"
            )
        };
        let pasted = folder.text("part.tex");
        let body = format!(
            "{}{}\\begin{{frame}}{{Pasted}}\\tiny\n{pasted}\\end{{frame}}",
            measure("3pt"),
            measure("5pt")
        );
        folder.write(
            "a.tex",
            format!(
                "\\documentclass{{beamer}}{PREAMBLE}\\begin{{document}}{body}\\end{{document}}"
            ),
        );
        let log =
            folder.run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "a.tex"]).ok();
        let widths: Vec<&str> = log.lines().filter(|line| line.starts_with("wide ")).collect();
        assert_eq!(widths[0], widths[1], "{view}");
    }
}

#[test]
#[ignore = "needs pdflatex, typst and poppler"]
fn the_authors_styles_and_colours_win() {
    let folder = Folder::new();
    ["part.tex", "part.typ"]
        .into_iter()
        .for_each(|file| _ = folder.export("2", "net", file, &["--fragment"]).ok());
    let definitions = [
        ("", "", false),
        ("\\definecolor{tint1}{HTML}{FF00FF}", "tint1: rgb(\"#ff00ff\")", true),
        (
            "\\definecolor{m}{HTML}{FF00FF}\\tikzset{lambox box/.style={fill=m}}",
            "box-style: (fill: rgb(\"#ff00ff\"))",
            true,
        ),
    ];
    for (latex, typst, is_magenta) in definitions {
        folder.write("a.tex", format!("\\documentclass{{article}}{PREAMBLE}{latex}\\begin{{document}}\\input{{part}}\\end{{document}}"));
        folder.write(
            "b.typ",
            format!("#state(\"lambox\", (:)).update((other: 0, {typst}))\n#include \"part.typ\""),
        );
        folder.latex("pdflatex", "a.tex");
        folder.run("typst", &["compile", "b.typ", "b.pdf"]).ok();
        assert_eq!(
            ["a.pdf", "b.pdf"].map(|pdf| folder.colours(pdf).1 > 500),
            [is_magenta; 2],
            "{latex}"
        );
    }
}

#[test]
#[ignore = "needs pdflatex and poppler"]
fn dark_overlays_have_a_dark_ground_and_rare_letters_are_set() {
    let folder = Folder::new();
    let term = "(\\Ω Σ ϕ ℓ ő Ł ß. Ω Σ ϕ ℓ ő Ł ß) y";
    folder
        .export(term, "term", "a.tex", &["--all-steps", "--theme", "dark", "--title", "Ω ő Ł ß"])
        .ok();
    folder.latex("pdflatex", "a.tex");
    assert!(folder.colours("a.pdf").0.iter().all(|&channel| channel < 40));
    let tex = folder.text("a.tex");
    let commands = ["\\Omega", "\\Sigma", "\\phi", "\\ell", "\\H{o}", "\\L}", "\\ss"];
    assert!(
        commands.iter().all(|command| tex.contains(command)) && !tex.contains("\\langle"),
        "{tex}"
    );
}

#[test]
#[ignore = "needs pdflatex, typst and poppler"]
fn a_compiled_picture_has_the_ink_of_our_own_at_every_scale() {
    let folder = Folder::new();
    let ink = |pdf: &str| {
        folder.run("pdftoppm", &["-singlefile", "-gray", "-scale-to", "1500", pdf, "page"]).ok();
        let bytes = folder.bytes("page.pgm");
        bytes.iter().filter(|&&grey| grey < 170).count() as f64 / bytes.len() as f64
    };
    for width in ["--width=24cm", "--width=8.4cm", "--width=5cm"] {
        for file in ["own.pdf", "latex.tex", "typst.typ"] {
            folder
                .export(
                    "pred 2",
                    "proof-net",
                    file,
                    &["--prelude", "--logic=auto", "--fold=false", width],
                )
                .ok();
        }
        folder.latex("pdflatex", "latex.tex");
        folder.run("typst", &["compile", "typst.typ", "typst.pdf"]).ok();
        let shares = ["latex.pdf", "typst.pdf"].map(|pdf| ink(pdf) / ink("own.pdf"));
        assert!(shares.iter().all(|share| (0.75..1.2).contains(share)), "{width}: {shares:?}");
    }
}

#[test]
#[ignore = "needs pdflatex, typst and poppler"]
fn a_tall_derivation_goes_on_over_the_page_and_a_pdf_is_included_quietly() {
    let folder = Folder::new();
    for file in ["tall.tex", "tall.typ"] {
        let flags = ["--prelude", "--logic=auto", "--fragment", "--label=3#1: 100% ]#{\\ \"$x_1^$"];
        folder.export("pred (pred 3)", "derivation", file, &flags).ok();
    }
    folder.export("2", "net", "net.pdf", &[]).ok();
    let page = "\\usepackage[textwidth=14cm,textheight=14cm]{geometry}";
    let body = "\\begin{document}\\input{tall}\\includegraphics{net}\\end{document}";
    folder.write("a.tex", format!("\\documentclass{{article}}{PREAMBLE}{page}{body}"));
    let log = folder.latex("pdflatex", "a.tex");
    assert!(!log.contains("PDF inclusion") && !log.contains("(1 page"), "{log}");
    folder.write("b.typ", "#set page(height: 18cm)\n#include \"tall.typ\"");
    folder.run("typst", &["compile", "b.typ", "b.pdf"]).ok();
    assert!(folder.run("pdftotext", &["-f", "2", "b.pdf", "-"]).ok().contains('⊢'));
}
