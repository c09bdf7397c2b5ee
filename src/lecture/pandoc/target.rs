//! What Pandoc is going to write, and so what a figure should be.

use super::ast;
use super::fence::FencedBlock;
use crate::export::Format;
use crate::wording::FilterFault;
use serde_json::{Value, json};

const HTML_SLIDES: [&str; 5] = ["revealjs", "slidy", "slideous", "dzslides", "s5"];

#[derive(Clone)]
pub struct Target {
    pub is_latex: bool,
    pub is_html: bool,
    /// Whether a figure plays its steps without being asked to.
    pub has_slides: bool,
    /// A still figure has this format, unless the author chooses another.
    pub usual_format: Format,
    /// The width, the height and the size of text that a figure has, unless its keys give others.
    pub page: [&'static str; 3],
    /// Whether the author's preamble loads bussproofs, which ebproof would clash with.
    pub has_bussproofs: bool,
    /// The field `lambox-format` of the document.
    chosen_format: Option<String>,
}

impl Target {
    /// `name` is that of Pandoc's output format.
    pub fn new(name: &str, meta: &Value) -> Self {
        let is_latex: bool = matches!(name, "latex" | "beamer" | "pdf");
        let is_html: bool = name.contains("html") || HTML_SLIDES.contains(&name);
        let is_wide: bool = ast::meta_word(meta, "aspectratio").is_some_and(|ratio| ratio != "43");
        let (usual_format, page) = match name {
            "beamer" => (Format::Latex, [if is_wide { "13cm" } else { "10.5cm" }, "6cm", "11pt"]),
            _ if is_latex => (Format::Latex, ["12cm", "18cm", "10pt"]),
            _ if HTML_SLIDES.contains(&name) => (Format::Svg, ["900px", "420px", "24px"]),
            "typst" => (Format::Typst, ["14cm", "20cm", "11pt"]),
            "docx" | "odt" | "pptx" | "rtf" => (Format::Png, ["15cm", "20cm", "11pt"]),
            _ => (Format::Svg, ["576px", "900px", "16px"]),
        };
        Self {
            is_latex,
            is_html,
            has_slides: name == "beamer" || HTML_SLIDES.contains(&name),
            usual_format,
            page,
            has_bussproofs: meta["header-includes"].to_string().contains("bussproofs"),
            chosen_format: ast::meta_word(meta, "lambox-format").map(String::from),
        }
    }

    /// Returns the format that the author has chosen for a block. A choice that is meant for another kind
    /// of output does not count, so that one source serves for all.
    pub fn format_of(&self, block: &FencedBlock) -> Result<Option<Format>, FilterFault> {
        let Some(name) = block.format.as_ref().or(self.chosen_format.as_ref()) else {
            return Ok(None);
        };
        let (format, is_usable) = match name.as_str() {
            "tikz" => (Format::Latex, self.is_latex),
            "pdf" => (Format::Pdf, self.is_latex),
            "svg" => (Format::Svg, self.is_html),
            "player" => (Format::Html, self.is_html),
            _ => return Err(FilterFault::UnknownFormat(name.clone())),
        };
        Ok(is_usable.then_some(format))
    }

    /// Centres a figure, and gives it its caption and the block's own attributes.
    pub fn framed(
        &self,
        contents: Vec<Value>,
        caption: Option<&str>,
        block: &FencedBlock,
    ) -> Value {
        let (format, [open, before, after, close]) = match caption {
            None if self.is_latex => ("latex", ["\\begin{center}", "", "", "\\end{center}"]),
            _ if self.is_latex => {
                ("latex", ["\\begin{figure}[htbp]\\centering", "\\caption{", "}", "\\end{figure}"])
            }
            _ if self.is_html => {
                let open: &str = r#"<figure style="margin: 0.5em 0; text-align: center">"#;
                ("html", [open, "<figcaption>", "</figcaption>", "</figure>"])
            }
            _ => ("", [""; 4]),
        };
        let raw = |text: &str| (!text.is_empty()).then(|| ast::raw_block(format, text));
        let inline = |text: &str| (!text.is_empty()).then(|| ast::raw_inline(format, text));
        // In LaTeX only a label inside the caption refers to the figure's number.
        let is_safe: bool =
            block.id.chars().all(|c| c.is_ascii_alphanumeric() || "-_:.".contains(c));
        let has_label: bool = self.is_latex && caption.is_some() && !block.id.is_empty() && is_safe;
        let label: String =
            if has_label { format!("\\label{{{}}}", block.id) } else { String::new() };
        let caption: Option<Value> = caption.map(|text| {
            let inlines = inline(before).into_iter().chain(ast::prose(text));
            ast::element("Plain", inlines.chain(inline(&label)).chain(inline(after)).collect())
        });
        let blocks: Value =
            raw(open).into_iter().chain(contents).chain(caption).chain(raw(close)).collect();
        let id: &str = if has_label { "" } else { &block.id };
        ast::element("Div", json!([[id, block.classes, []], blocks]))
    }
}
