//! The few elements of Pandoc's JSON that the filter reads and writes. They have had this form since
//! Pandoc 1.18.

use serde_json::{Value, json};

pub fn element(tag: &str, contents: Value) -> Value {
    json!({"t": tag, "c": contents})
}

/// Returns the contents of an element, if it has this tag.
pub fn contents<'a>(element: &'a Value, tag: &str) -> Option<&'a Value> {
    element.get("c").filter(|_| element["t"] == tag)
}

/// Returns the text of a code span.
pub fn code(element: &Value) -> Option<&str> {
    contents(element, "Code")?[1].as_str()
}

/// Returns a field of the metadata that is one word.
pub fn meta_word<'a>(meta: &'a Value, key: &str) -> Option<&'a str> {
    let field: &Value = &meta.get(key)?["c"];
    field.as_str().or(field[0]["c"].as_str())
}

pub fn words(text: &str) -> Vec<Value> {
    let word = |word: &str| element("Str", word.into());
    let spaced = text.split(' ').flat_map(|it| [json!({"t": "Space"}), word(it)]).skip(1);
    spaced.filter(|inline| inline["c"] != "").collect()
}

pub fn math(latex: &str) -> Value {
    element("Math", json!([{"t": "InlineMath"}, latex]))
}

/// Writes a text that has LaTeX between each pair of dollars.
pub fn prose(text: &str) -> Vec<Value> {
    if !text.matches('$').count().is_multiple_of(2) {
        return words(text);
    }
    let parts = text.split('$').zip([false, true].into_iter().cycle());
    parts.flat_map(|(part, is_math)| if is_math { vec![math(part)] } else { words(part) }).collect()
}

pub fn raw_block(format: &str, text: &str) -> Value {
    element("RawBlock", json!([format, text]))
}

pub fn raw_inline(format: &str, text: &str) -> Value {
    element("RawInline", json!([format, text]))
}

pub fn image(address: &str, width: Option<String>) -> Value {
    let attributes: Vec<[String; 2]> = width.into_iter().map(|it| ["width".into(), it]).collect();
    element("Para", json!([element("Image", json!([["", [], attributes], [], [address, ""]]))]))
}

/// Adds LaTeX to the field `header-includes`, after what the author has there.
pub fn add_to_preamble(meta: &mut Value, latex: &str) {
    let given: Value = meta["header-includes"].take();
    let mut items: Vec<Value> = match contents(&given, "MetaList").and_then(Value::as_array) {
        Some(items) => items.clone(),
        None => Some(given).filter(|given| !given.is_null()).into_iter().collect(),
    };
    items.push(element("MetaBlocks", json!([raw_block("latex", latex)])));
    meta["header-includes"] = element("MetaList", items.into());
}
