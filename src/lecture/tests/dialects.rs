use super::markdown::said;
use super::*;

/// Returns the text of each slide without its number and its spaces, between bars.
fn deck(text: &str) -> String {
    let slides = said(text);
    let number = |index: usize| format!("{}/{}", index + 1, slides.len());
    let bare = |(index, slide): (usize, &String)| {
        slide.replace(char::is_whitespace, "").strip_suffix(&number(index)).unwrap().to_string()
    };
    slides.iter().enumerate().map(bare).collect::<Vec<_>>().join("|")
}

#[test]
fn the_decks_of_other_tools_show_what_they_should() {
    for line in include_str!("../../../tests/cases/decks.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let slides = lecture(case["text"].as_str().unwrap()).slides;
        let pages = slides.iter().flat_map(|it| (0..it.beats()).map(move |beat| words(it, beat)));
        let pages: Vec<String> = pages.collect();
        assert_eq!(pages.len() as u64, case["pages"], "{line}");
        for (key, is_shown) in [("shown", true), ("hidden", false)] {
            for word in case[key].as_array().unwrap() {
                let found = pages.concat().contains(word.as_str().unwrap());
                assert_eq!(found, is_shown, "{word} in {pages:?}");
            }
        }
    }
}

#[test]
fn slides_break_where_their_tool_breaks_them() {
    for (text, expected) in [
        ("## A\n\n## B\nb\n---\n## C", "ABb|C"),
        ("---\ntitle: T\n---\n## A\n\n## B\n\n---\n\n::: x\nc\n:::", "T|AB|c"),
        ("% T\n% A; B\n  C\n\n# S\n## U\n### V\nv\n\n***\nw\n### X\nx", "TA,B,C|S|U|Vv|w|Xx"),
        ("---\nslide-level: 1\n---\n# A\n## B\nb\n\n# C", "ABb|C"),
        ("---\nformat: beamer\n---\nA\n---\na\n\nB {.t}\n---\nb", "Aa|Bb"),
        ("# A\n::: columns\n::: column\n## B\n:::\n:::\n# C", "AB|C"),
        ("# A\n::: x\n# B", "A|B"),
        (
            "class: center\nname: a\n\n# A\n---\nclass: left\n# B\n---\nlayout: true\n\n- c\n---\nd",
            "A|B|c•|d",
        ),
        (
            "a\n---\nlayout: image\nfoo:\n  - 1\n---\nb\n---\nclaim: c\n---\nNote: d",
            "a|b|claim:c|Note:d",
        ),
        ("---\nClaim: a\n---\nb", "Claim:a|b"),
        ("\n---\ntitle: [Draft] T\nauthor:\n- A\n- B\n---\na", "[Draft]TA,B|a"),
        ("footer: f\nslidenumbers: true\n\n# A\n[.build-lists: true]\n\na", "Aa"),
        ("a\n\nNote:\nsecret\n--\nb", "a|b"),
        (
            "a\n---\nhide: true\n---\nb\n---\n# C {visibility=\"hidden\"}\n---\nd <!-- skip_slide -->\n---\ne",
            "a|e",
        ),
        (
            "% T\n\n## A\n\n  a  b\n--- --\n  c  d\n\n---------\ne f\n-- --\ng h\n\ni j\n---------\n\nk",
            "T|Aab-----cd---------ef----ghij---------k",
        ),
        ("a\n\nNote:\nsecret\n\n----\n\nb", "a|b"),
    ] {
        assert_eq!(deck(text), expected, "{text}");
    }
}

#[test]
fn no_kind_of_note_reaches_the_slide() {
    for note in [
        "???\nsecret $x^2$\n\n```lambox\n(\n```\n",
        "Notes:\n\n- secret \\(x^2\\)\n\n![](gone.png)",
        "NOTE:\nsecret <!-- $x^2$ -->",
        "^secret $x^2$",
        "\\note<2->[item]{secret $x^2$}",
        "\\iffalse\nsecret $x^2$\n\\fi",
        "\\begin{comment}\nsecret $x^2$\n\\end{comment}",
        "<div hidden>secret $x^2$</div>",
        "^ secret\n$x^2$",
        "::: notes\n## secret\n\n---\n\n::: x\n$$x^2$$\n:::\n:::",
        "::: {.notes}\nsecret $x^2$",
        "<aside class=\"notes\">\n  secret $x^2$\n</aside>",
        "<div style='display: none'><div>secret</div> $x^2$</div>",
        "\\note[item]{secret $x^2$}",
        "<!-- speaker_note: secret $x^2$ -->",
    ] {
        let text = format!("# A\n\na\n\n{note}\n\n---\n\n# B");
        assert_eq!(deck(&text), "Aa|B", "{note}");
        let slide = &lecture(&text).slides[0];
        assert!(slide.notes().replace(' ', "").starts_with("secretx2"), "{}", slide.notes());
        assert!(slide.sheet(0).notes.is_some());
    }
    assert_eq!(deck("a\n???\nsecret\n--\nb"), "ab");
    assert_eq!(deck("a <!-- \\newcommand{\\b}{c} -->\n\n$\\b$"), "a\\b");
    assert_eq!(lecture("a <!-- _class: lead -->").slides[0].notes(), "");
}

#[test]
fn foreign_markup_leaves_its_text_and_code_stays_as_it_is() {
    for (text, expected) in [
        ("<div>\n    - a\n    - **b** `\\(c\\)`\n</div>", "•a•b\\(c\\)"),
        ("<ul><li>a</li><li>b<sub>1</sub></li></ul><p>c<br>d</p>", "•a•b1cd"),
        ("<pre><code>a &lt; b</code></pre>", "a<b"),
        ("<span style=\"a>b\">a</span> List<b> 1 < 2", "aList<b>1<2"),
        ("## Sets {a, b}\n\n[a]{.x key=\"1 2\"} `b`{.hs} [c]{d}", "Sets{a,b}ab[c]{d}"),
        ("\\textbf{a \\emph{b}} \\[1\\] \\(c\\) \\\\(d\\\\) \\x. x", "ab[1]cd\\x.x"),
        (
            "\\begin{block}{T}\n    \\begin{itemize}\n    \\item a\n    \\end{itemize}\n\\end{block}",
            "T•a",
        ),
        ("```{=latex}\n% no\n\\centering\n    $a$\n```\n\n```math\nb\n```", "ab"),
        (".red[a] .left[\n- b\n]\n`\\(c\\)`\n???\nd", "a•bc"),
        ("| $|a|$ | $5 |\n|-|-|\n| $b \\mid c$ | $6 |", "∣a∣$5b∣c$6"),
        ("a^[b $c$ [d]] e\\footnote{fg} x^[y]", "a1e2x^[y]bc[d]1fg2"),
        ("\\begin{prooftree}\n\\Axiom$a$\n\n\\UnaryInf$b$\n\\end{prooftree}", "ab"),
        ("\\AxiomC{$a$}\n\\UnaryInfC{$b$}\n\\DisplayProof\n\n\\inferrule*\n  {c}\n  {d}", "abcd"),
        ("\\begin{mathpar}\n\\inferrule{a}{b}\n\\and\n\\inferrule{c}{d}\n\\end{mathpar}", "abcd"),
        ("$$\na\n\nb\n$$\n\n$c \n$\n\n$$ d\n\ne $$", "abc$$de$$"),
        ("\\begin{tabular}{c|c}\\hline\n\\textbf{a} \\\\\n$|b|$ & c \\\\\n\\end{tabular}", "a∣b∣c"),
        ("\\pause\n\\hl{a}\\ \\tiny{b} \\lam{c}{d}\\\n\ne", "ab\\lam{c}{d}e"),
        ("2^[n/2] M\\[x := N\\] <u> <p q> \\small x. x", "2^[n/2]M[x:=N]<u><pq>\\smallx.x"),
        ("\\pause\n\\item<1->[a] b % c\n\\only<2>{d}\\pause[2]\\column{1cm}", "•abd"),
        ("::: {.content-hidden when-format=html}\na\n:::", "a"),
        ("`= 1` `=SUM(A1)` `=type`", "=1=SUM(A1)=type"),
    ] {
        let sorted = |text: &str| {
            let mut letters: Vec<char> = text.chars().collect();
            letters.sort();
            letters
        };
        let shown = deck(text);
        assert_eq!(sorted(&shown), sorted(expected), "{text} shows {shown}");
    }
}

#[test]
fn each_kind_of_pause_holds_back_what_follows() {
    for pause in ["\\pause", "\n--", "<!-- pause -->", "<div v-click>", "::: fragment"] {
        let slide = lecture(&format!("- first\n{pause}\n- second")).slides.remove(0);
        let shown = [0, 1].map(|beat| words(&slide, beat));
        assert!(shown[0].contains("first") && !shown[0].contains("second"), "{pause}");
        assert!(shown[1].contains("second") && slide.beats() == 2, "{pause}");
    }
}

#[test]
fn what_is_left_out_gets_a_warning_with_its_line() {
    let text = "---\ntheme: a\n---\n![](a.png)\n\n\u{10fffd}\u{10fffd}\n\n<style>p {}</style>\n\n\
        `=dept 2`\n\n<!-- $\\no$ -->\n\n---\nlayout: a\n---\n<Tweet id=1 />\n\n^[a $\\no$]\n\n---\nlayout: b\n---";
    let lines: Vec<usize> = lecture(text).warnings.iter().map(|it| line(text, it)).collect();
    assert_eq!(lines, [2, 4, 6, 8, 10, 12, 15, 17, 19]);
}
