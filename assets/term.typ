// A term is as tall as its letters and its frames.
#let term(body) = box(text(top-edge: "bounds", bottom-edge: "bounds", body))
// This is a box around a subterm, with the level of its contents.
#let boxed(level, tint, colour, dashed, body) = box(
  fill: tint, radius: if dashed { 0pt } else { 0.25em }, inset: (x: 0.2em, y: 0.25em),
  stroke: (thickness: 0.05em, paint: colour, dash: if dashed { "dashed" } else { "solid" }),
  term($zws^#text(fill: colour, str(level)) thin #body$))
// Each line comes with its indentation.
#let lines(..all) = box(stack(spacing: 0.4em, ..all.pos().map(((indent, line)) =>
  align(left, pad(left: indent, term(line))))))
// This is the start of a definition or a numeral, under its name.
#let labelled(name, body) = box(stack(spacing: 0.2em,
  ..(term($script(underline(#name))$), box(body)).map(line => align(left, line))))
