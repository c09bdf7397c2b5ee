//! `lambox filter`, by itself and under the real Pandoc.

use crate::support::{Folder, command, finish};
use serde_json::{Value, json};

const LAMBOX: &str = env!("CARGO_BIN_EXE_lambox");
/// Debian's Pandoc, and the current one that `.ci/run` installs.
const PANDOCS: [&str; 2] =
    ["pandoc", concat!(env!("CARGO_MANIFEST_DIR"), "/target/pandoc/bin/pandoc")];

const DECK: &str = r#"---
title: Boxes
header-includes: \newcommand{\mine}{mine}
---

```{.lambox .hidden}
:import prelude
secret = 2
```

# Steps

The depth is `=depth secret 3`, the type `=type 2`, and `=>` is code. $\mine$

. . .

```{.lambox view=net to=2 caption="The net of $2^2$"}
secret 2
```

. . .

Afterwards.

# Rules

```{.lambox view=derivation reveal=up format=pdf}
\x. x
```

```{.lambox view=rules}
etas !
```

# Still

```{.lambox .still view=derivation logic=auto}
pred 3
```

# Refused

```lambox
\x. x x
```
"#;

fn document(blocks: Value) -> Value {
    json!({"pandoc-api-version": [1, 23], "meta": {}, "blocks": blocks})
}

fn block(keys: Value, text: &str) -> Value {
    json!({"t": "CodeBlock", "c": [["", ["lambox"], keys], text]})
}

fn filtered(format: &str, blocks: Value) -> crate::support::Outcome {
    finish(command().args(["filter", format]), document(blocks).to_string().as_bytes())
}

#[test]
fn all_that_is_not_lamboxs_passes_unchanged() {
    let blocks = json!([
        {"t": "Unknown", "c": [0.30000000000000004, null, {"t": "Code", "c": [["", [], []], "=>"]}]},
        {"t": "CodeBlock", "c": [["", ["haskell"], []], "2 3"]},
        {"t": "Para", "c": [{"t": "Code", "c": [["", [], []], "lambox present"]}]},
        block(json!([]), "id = \\x. x"),
    ]);
    let output: Value = serde_json::from_str(&filtered("latex", blocks.clone()).ok()).unwrap();
    assert_eq!(output, document(blocks));
}

#[test]
fn each_format_gets_a_figure_that_it_can_show() {
    for (format, keys, expected) in [
        ("latex", json!([["view", "net"]]), "tikzpicture"),
        ("beamer", json!([]), "onslide<+->"),
        ("html", json!([]), "<svg style"),
        ("html", json!([["to", "1"]]), "<iframe"),
        ("revealjs", json!([]), "<iframe"),
        ("revealjs", json!([["format", "svg"]]), "<svg style"),
        ("docx", json!([]), "data:image/png"),
        ("typst", json!([]), "\"typst\""),
    ] {
        let output = filtered(format, json!([block(keys, "2 2")])).ok();
        assert!(output.contains(expected), "{format}: {expected}");
    }
}

#[test]
fn an_empty_block_goes_on_from_the_last_figure() {
    let blocks = json!([block(json!([["to", "1"]]), "2 3"), block(json!([["to", "3"]]), "")]);
    assert_eq!(filtered("beamer", blocks).ok().matches("onslide").count(), 2 + 3);
}

#[test]
fn a_bad_block_or_input_is_an_error_that_quotes_it() {
    let outcome = filtered("html", json!([block(json!([]), "two (three")]));
    assert!(outcome.status == 2 && outcome.out.is_empty() && outcome.err.contains("two (three"));
    for input in ["# Markdown", "[]", "{\"blocks\": 1}", &"[".repeat(100_000)] {
        let outcome = finish(command().arg("filter"), input.as_bytes());
        assert!(outcome.status == 2 && outcome.err.contains("Pandoc's JSON"), "{}", outcome.err);
    }
}

#[test]
#[ignore = "needs Pandoc, LaTeX and Poppler"]
fn pandoc_makes_a_beamer_deck_with_overlays() {
    for pandoc in PANDOCS {
        let folder = Folder::new();
        folder.write("a.md", DECK);
        folder.run(pandoc, &["a.md", "--filter", LAMBOX, "-s", "-t", "beamer", "-o", "a.tex"]).ok();
        folder.run("pdflatex", &["-interaction=nonstopmode", "-halt-on-error", "a.tex"]).ok();
        let text = folder.run("pdftotext", &["a.pdf", "-"]).ok();
        let pages = |word: &str| text.split('\u{c}').filter(|page| page.contains(word)).count();
        assert_eq!(["Steps", "Afterwards", "Rules", "Still"].map(pages), [5, 1, 3, 1], "{text}");
        assert!(
            text.contains("The depth is 2,") && text.contains("mine") && !text.contains("lambox")
        );
    }
}

#[test]
#[ignore = "needs Pandoc"]
fn pandoc_makes_html_and_warns_of_keys_without_braces() {
    for pandoc in PANDOCS {
        let folder = Folder::new();
        folder.write("a.md", format!("{DECK}\n```lambox view=boxes still\n2 3\n```\n"));
        let outcome = folder.run(pandoc, &["a.md", "--filter", LAMBOX, "-t", "revealjs"]);
        assert!(outcome.err.contains("between braces"), "{}", outcome.err);
        let page = outcome.ok();
        assert_eq!(["<iframe", "<svg style"].map(|tag| page.matches(tag).count()), [2, 3]);
        assert!(page.contains("!(a ⊸ a) ⊸") && page.contains("<code>=&gt;</code>"));
    }
}
