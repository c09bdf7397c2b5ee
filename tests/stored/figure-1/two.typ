#set page(width: auto, height: auto, margin: 4pt, fill: rgb("#ffffff"))
#set text(size: 10pt)
#set align(center + bottom)
#context {
// lambox-source 1 961e3b23 eyJ0ZXh0IjoidHlwZSBOID0gIShhIC1vIGEpIC1vICEoYSAtbyBhKVxuaWQgPSBcXHguIHhcbml
// kIDIgOiBOIiwia2V5cyI6W1sidmlldyIsInRlcm0iXSxbImxvZ2ljIiwiZWFsIl0sWyJzdGVwIiwiMSJdLFsibGFiZWwiLCIyOiB
// 0d28iXSxbImhpZGUiLCJjb2xvdXJzIl0sWyJ3aWR0aCIsIjVjbSJdXX0.
// The document may change colours and styles, as in #state("lambox", (:)).update((level1: red)).
let own = state("lambox", (:)).get()
let ink = own.at("ink", default: rgb("#20242c"))
let level1 = own.at("level1", default: rgb("#20242c"))
let mark = own.at("mark", default: rgb("#20242c"))
let mark-tint = own.at("mark-tint", default: rgb("#dadee5"))
let paper = own.at("paper", default: rgb("#ffffff"))
let tint1 = own.at("tint1", default: rgb("#ffffff"))
let numbered = true
// These size a figure and put its parts together.
let shrunk(share, body) = box(scale(share * 100%, reflow: true, body))
// A side that is `none` has no limit.
let fitted(width, height, body) = {
  let size = measure(body)
  let shares = ((width, size.width), (height, size.height)).map(((most, own)) => if most == none or own <= most { 1 } else { most / own })
  if calc.min(..shares) < 1 { shrunk(calc.min(..shares), box(width: size.width, body)) } else { box(width: size.width, body) }
}
let titled(title, width, body) = {
  let title = box(width: calc.min(width, measure(title).width + 1pt), align(center, title))
  box(stack(spacing: 1.2em, align(center, title), align(center, body)))
}
let step(name) = pad(x: 0.4em, $stretch(->, size: #2.4em)^#text(size: 1.4em, name)$)
// Terms stand level with their arrows, and other figures are centred on them.
let sequence(is-term, ..rows) = box(stack(spacing: 1em, ..rows.pos().map(row =>
  if is-term { align(left, row.map(box).join()) } else { align(center, grid(columns: row.len(), align: horizon, ..row)) })))
// A term is as tall as its letters and its frames.
let term(body) = box(text(top-edge: "bounds", bottom-edge: "bounds", body))
// This is a box around a subterm, with the level of its contents.
let boxed(level, tint, colour, dashed, body) = box(
  fill: tint, radius: if dashed { 0pt } else { 0.25em }, inset: (x: 0.2em, y: 0.25em),
  stroke: (thickness: 0.05em, paint: colour, dash: if dashed { "dashed" } else { "solid" }),
  term(if numbered { $zws^#text(fill: colour, str(level)) thin #body$ } else { body }))
// Each line comes with its indentation.
let lines(..all) = box(stack(spacing: 0.4em, ..all.pos().map(((indent, line)) =>
  align(left, pad(left: indent, term(line))))))
// This is the start of a definition or a numeral, under its name.
let labelled(name, body) = term($limits(#box(body))^underline(#name)$)
let redex(colour, body) = box(stroke: (bottom: 0.07em + colour), outset: (bottom: 0.18em), term(body))
let marked(tint, body) = box(fill: tint, radius: 0.15em, inset: (x: 0.1em), outset: (y: 0.15em), term(body))
let braced(colour, label, body) = term($overbrace(#body, #text(fill: colour, size: 1.2em, label))$)

fitted(133.73pt, none, text(fill: ink, term($2 = thick #braced(mark, $#"two"$, marked(mark-tint, $λ f . thick #boxed(1, tint1, level1, false, $λ x . thick f thick\( f thick x\)$) $))$)))
}
