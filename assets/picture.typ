// A place is a pair of numbers, in tenths of an em from the top left corner.
#let lengths(pair) = pair.map(number => number * 0.1em)
#let by(place, x, y) = (place.first() + x, place.last() + y)
#let picture(width, height, body) = box(width: width * 0.1em, height: height * 0.1em, body)
#let put(at, body) = place(top + left, dx: lengths(at).first(), dy: lengths(at).last(), body)
#let only(style, ..keys) = style.pairs().filter(((key, _)) => key in keys.pos()).to-dict()
// `at` is the middle of the baseline.
#let write(style, at, body) = {
  let body = text(top-edge: 2em / (style.size / 1em), bottom-edge: -1em, fill: style.ink, size: style.size, body)
  let width = measure(body).width
  put(by(at, 0, -20), move(dx: -width / 2, box(width: width + 1pt, align(left, body))))
}
#let node(style, at, width, height, label) = {
  put(by(at, -width / 2, -height / 2), rect(width: width * 0.1em, height: height * 0.1em, ..only(style, "fill", "stroke", "radius")))
  if label != none { write(style, by(at, 0, 2.9), label) }
}
// After the start, one place is a line, three are a curve, and none closes the path.
#let trace(style, start, ..parts) = {
  let segment(part) = if part.len() == 0 { curve.close(mode: "straight") }
    else if part.len() == 1 { curve.line(..part.map(lengths)) } else { curve.cubic(..part.map(lengths)) }
  place(top + left, curve(..only(style, "fill", "stroke"), curve.move(..start.map(lengths)), ..parts.pos().map(segment)))
}
