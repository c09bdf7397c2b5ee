// A rule comes after its premises, and says how many it has. With `none` it has no bar. `frame` is
// the tint and the outline of a box around the last premise, and a § box is `dashed`.
#let rule(premises, name, conclusion, frame: none, dashed: false) = (premises, name, conclusion, frame, dashed)

// The tree is built on a stack and drawn flat, as nested layouts would limit its depth.
#let proof(..rules, frame: none, dashed: false) = context {
  let (outer, is-outer-dashed) = (frame, dashed)
  let (row, gap, padding) = (1.65em.to-absolute(), 1.4em.to-absolute(), 0.4em.to-absolute())
  let line-of(body) = text(top-edge: 1.1em, bottom-edge: -0.5em, body)
  let shifted(parts, dx, dy) = parts.map(((x, y, body)) => (x + dx, y + dy, body))
  let framed(inside, frame, dashed) = {
    let (width, height) = (inside.width + 2 * padding, inside.height + padding)
    let outline = (thickness: 0.6pt, paint: frame.last(), dash: if dashed { "dashed" } else { "solid" })
    let shape = rect(width: width, height: height, radius: if dashed { 0pt } else { 3pt }, fill: frame.first(), stroke: outline)
    let parts = ((0pt, -height - 1.5pt, shape),) + shifted(inside.parts, padding, -1.5pt)
    (parts: parts, width: width, height: height + 1.5pt, span: (0pt, width))
  }
  let trees = ()
  for (count, name, conclusion, frame, dashed) in rules.pos() {
    // Each part is placed from the bottom left corner of its tree. `span` is under its bar.
    let (parts, width, height, span) = ((), 0pt, 0pt, none)
    let first = trees.len() - if count == none { 0 } else { count }
    if frame != none { trees.last() = framed(trees.last(), frame, dashed) }
    for tree in trees.slice(first) {
      if span != none { width += gap }
      parts += shifted(tree.parts, width, 0pt)
      span = (if span == none { tree.span.first() } else { span.first() }, width + tree.span.last())
      (width, height) = (width + tree.width, calc.max(height, tree.height))
    }
    trees = trees.slice(0, first)
    let (from, to) = if span == none { (0pt, 0pt) } else { span }
    let own = measure(line-of(conclusion)).width
    let start = (from + to - own) / 2
    (from, to) = (calc.min(from, start), calc.max(to, start + own))
    parts = shifted(parts, 0pt, -row) + ((start, -row, box(width: own + 1pt, align(left, line-of(conclusion)))),)
    width = calc.max(width, to)
    if count != none {
      let label = line-of(text(size: 0.85em, fill: if frame == none { text.fill } else { frame.last() }, name))
      parts += ((from, -row, line(length: to - from, stroke: 0.5pt + text.fill)), (to + 2pt, -1.42 * row, label))
      width = calc.max(width, to + 3pt + measure(label).width)
    }
    let dx = calc.max(0pt, -from)
    let height = calc.max(height, 0.4 * row) + row
    trees.push((parts: shifted(parts, dx, 0pt), width: width + dx, height: height, span: (start + dx, start + own + dx)))
  }
  let tree = if outer == none { trees.first() } else { framed(trees.first(), outer, is-outer-dashed) }
  box(width: tree.width, height: tree.height,
    for (x, y, body) in tree.parts { place(top + left, dx: x, dy: tree.height + y, body) })
}

#let within(width, tree) = fitted(if width == auto { none } else { width }, none, tree)
#let legend(body) = par(justify: false, leading: 0.9em, body)
// These parts stand side by side, if they have room. Each comes with its name.
#let parts(width, ..all) = legend(all.pos().map(((name, tree)) =>
  box(stack(spacing: 0.5em, align(left, [#name:]), within(width, tree)))).join(h(1em, weak: true)))
#let derivation(width, ..rows) = box(width: width, stack(spacing: 1.2em, ..rows.pos().map(row => align(center, row))))
