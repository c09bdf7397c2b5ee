// These size a figure and put its parts together.
#let shrunk(share, body) = box(scale(share * 100%, reflow: true, body))
// A side that is `none` has no limit.
#let fitted(width, height, body) = {
  let size = measure(body)
  let shares = ((width, size.width), (height, size.height)).map(((most, own)) => if most == none or own <= most { 1 } else { most / own })
  if calc.min(..shares) < 1 { shrunk(calc.min(..shares), box(width: size.width, body)) } else { box(width: size.width, body) }
}
#let titled(title, width, body) = {
  let title = box(width: calc.min(width, measure(title).width + 1pt), align(center, title))
  box(stack(spacing: 1.2em, align(center, title), align(center, body)))
}
#let step(name) = pad(x: 0.4em, $stretch(->, size: #2.4em)^#text(size: 1.4em, name)$)
// Terms stand level with their arrows, and other figures are centred on them.
#let sequence(is-term, ..rows) = box(stack(spacing: 1em, ..rows.pos().map(row =>
  if is-term { align(left, row.map(box).join()) } else { align(center, grid(columns: row.len(), align: horizon, ..row)) })))
