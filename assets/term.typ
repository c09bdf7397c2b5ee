// A term is as tall as its letters and its frames.
#let term(body) = box(text(top-edge: "bounds", bottom-edge: "bounds", body))
// This is a box around a subterm, with the level of its contents.
#let boxed(level, tint, colour, dashed, body) = box(
  fill: tint, radius: if dashed { 0pt } else { 0.25em }, inset: (x: 0.2em, y: 0.25em),
  stroke: (thickness: 0.05em, paint: colour, dash: if dashed { "dashed" } else { "solid" }),
  term(if numbered { $zws^#text(fill: colour, str(level)) thin #body$ } else { body }))
// Each line comes with its indentation.
#let lines(..all) = box(stack(spacing: 0.4em, ..all.pos().map(((indent, line)) =>
  align(left, pad(left: indent, term(line))))))
// This is the start of a definition or a numeral, under its name.
#let labelled(name, body) = term($limits(#box(body))^underline(#name)$)
#let redex(colour, body) = box(stroke: (bottom: 0.07em + colour), outset: (bottom: 0.18em), term(body))
#let marked(tint, body) = box(fill: tint, radius: 0.15em, inset: (x: 0.1em), outset: (y: 0.15em), term(body))
#let braced(colour, label, body) = term($overbrace(#body, #text(fill: colour, size: 1.2em, label))$)
