// Coordinates are in points, from the top left corner.
#let picture(width, height, body) = box(width: width * 1pt, height: height * 1pt, body)
#let frame(style, x, y, width, height, radius) = place(top + left, dx: x * 1pt, dy: y * 1pt,
  rect(width: width * 1pt, height: height * 1pt, radius: radius * 1pt, stroke: none, ..style))
// (x, y) is the middle of the baseline.
#let write(style, x, y, body) = context {
  let body = text(top-edge: 2em, bottom-edge: -1em, ..style, body)
  let width = measure(body).width
  place(top + left, dx: x * 1pt - width / 2, dy: y * 1pt - 2 * style.size, box(width: width + 1pt, body))
}
// After the start, one point is a line, three are a curve, and none closes the path.
#let trace(style, start, ..parts) = {
  let points(part) = part.map(length => length * 1pt).chunks(2)
  let segment(part) = if part.len() == 0 { curve.close(mode: "straight") }
    else if part.len() == 2 { curve.line(..points(part)) } else { curve.cubic(..points(part)) }
  place(top + left, curve(stroke: none, ..style, curve.move(..points(start)), ..parts.pos().map(segment)))
}
