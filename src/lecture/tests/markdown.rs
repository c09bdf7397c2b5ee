use super::*;

pub fn said(text: &str) -> Vec<String> {
    let whole = |slide: &Slide| words(slide, slide.whole_beat());
    lecture(text).slides.iter().map(whole).collect()
}

fn beside(name: &str, bytes: &[u8]) -> Result<Lecture, Vec<Diagnostic>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    Lecture::parse(&format!("## A\n\n![a]({name})"), Some(&folder.path().join("a.md")))
}

#[test]
fn the_sample_lecture_fits_without_a_warning() {
    let path = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/lecture/predecessor.md"));
    let text = std::fs::read_to_string(path).unwrap();
    for text in [text.replace('\n', "\r\n"), text] {
        let lecture = Lecture::parse(&text, Some(path)).ok().unwrap();
        assert!(lecture.warnings.is_empty(), "{:?}", lecture.warnings);
        assert_eq!(
            (lecture.slides.len(), &*lecture.slides[0].title()),
            (7, "What a predecessor costs")
        );
    }
}

#[test]
fn a_rule_inside_a_note_or_code_splits_nothing() {
    let text = "## A\n\n<!-- secret\n\n---\n\nmore --> Seen.\n\n~~~\none\n---\ntwo\n~~~\n";
    let [slide] = &said(text)[..] else { panic!("it was split") };
    assert!(slide.contains("Seen.") && slide.contains("two") && !slide.contains("more"), "{slide}");
    assert!(lecture(text).slides[0].notes().contains("more"));
}

#[test]
fn a_block_in_a_list_is_read_whole() {
    let text = "- A figure:\n\n  ```lambox\n  id = \\x. x\n  id 2\n  ```\n\n`=normal id 3`";
    assert_eq!(
        lecture(text).slides[0].figures().next().unwrap().source.lines().last(),
        Some("id 2")
    );
}

#[test]
fn a_pause_holds_back_what_follows_it() {
    let slide = lecture("## A\n\nfirst\n\n. . .\n\nsecond").slides.remove(0);
    assert_eq!([0, 1].map(|beat| words(&slide, beat).contains("second")), [false, true]);
}

#[test]
fn columns_stand_side_by_side() {
    let text = ":::: columns\n::: column\nleft\n:::\n::: column\nright\n:::\n::::";
    let items = lecture(text).slides[0].sheet(0).items(0.0, 1.0);
    let (left, right) = (items[0].shape.bounds(), items[1].shape.bounds());
    assert!(left.y0 == right.y0 && left.x1 < 640.0 && right.x0 > 640.0, "{left:?} {right:?}");
}

#[test]
fn a_footnote_is_on_the_slide_that_cites_it() {
    let slides = said("## A\n\nSo.[^x]\n\n---\n\n## B\n\n[^x]: Because.");
    assert!(slides[0].contains("Because.") && !slides[1].contains("Because."), "{slides:?}");
}

#[test]
fn a_no_break_space_is_a_space() {
    assert!(said("depth `=depth\u{a0}2\u{a0}3`.")[0].contains("depth 2."));
}

#[test]
fn only_web_and_mail_links_work_and_the_rest_is_warned_of() {
    let text = "## A\n\n[a](https://example.org/?a=1&b=\"2) [b](mailto:a@example.org)\n\n[c](javascript:alert(1))\n\n<video src=x></video>";
    let lecture = lecture(text);
    let sheet = lecture.slides[0].sheet(0);
    assert_eq!(sheet.addresses().count(), 2);
    let mut lines: Vec<usize> = lecture.warnings.iter().map(|own| line(text, own)).collect();
    lines.dedup();
    assert_eq!(lines, [5, 7]);
    let [page, pdf] = ["a.html", "a.pdf"].map(|name| {
        let bytes = lecture.handout(Path::new(name), Theme::default(), &mut |_| {}).unwrap();
        String::from_utf8_lossy(&bytes).into_owned()
    });
    assert!(
        page.contains("a=1&amp;b=") && !page.contains("javascript:") && !page.contains("<video")
    );
    assert!(pdf.contains("mailto:a@example.org"));
}

#[test]
fn images_of_each_kind_are_shown_and_broken_or_huge_ones_get_a_placeholder() {
    let encoded = |format| {
        let mut bytes = std::io::Cursor::new(Vec::new());
        image::RgbImage::new(40, 20).write_to(&mut bytes, format).unwrap();
        bytes.into_inner()
    };
    let svg = br#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="9" height="9"/></svg>"#;
    let (png, jpeg) = (encoded(image::ImageFormat::Png), encoded(image::ImageFormat::Jpeg));
    for (name, bytes) in [
        ("a.png", &png[..]),
        ("a.jpg", &jpeg),
        ("a.gif", &encoded(image::ImageFormat::Gif)),
        ("a.svg", svg),
    ] {
        let items = beside(name, bytes).ok().unwrap().slides[0].sheet(0).items(0.0, 1.0);
        let image = items.iter().find(|item| matches!(item.shape, Shape::Image(..))).unwrap();
        let bounds = image.shape.bounds();
        assert!((bounds.width() / bounds.height() - 2.0).abs() < 0.01, "{name}");
    }
    for bytes in [&png[..40], &vec![0; 21 << 20]] {
        let lecture = beside("a.png", bytes).ok().unwrap();
        assert!(lecture.warnings[0].message.contains("cannot show"));
        assert!(words(&lecture.slides[0], 0).contains("Not shown: a.png"));
    }
    for (inside, word) in [
        ("<foreignObject/>", "foreignObject"),
        (r#"<image href="b.png"/>"#, "links to"),
        ("<text>\u{10fffd}</text>", "U+10FFFD"),
    ] {
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2">{inside}</svg>"#
        );
        assert!(beside("a.svg", svg.as_bytes()).ok().unwrap().warnings[0].message.contains(word));
    }
}

#[test]
#[ignore = "needs a Chinese font"]
fn letters_that_the_fonts_lack_come_from_the_system() {
    let slide = said("## 盒子\n\n深度 $\\text{层}$").remove(0);
    assert!(["盒", "深", "层"].iter().all(|letter| slide.contains(letter)), "{slide}");
}
