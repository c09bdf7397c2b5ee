// Run figures.sh first, and then typst compile.
#set page(paper: "a4", margin: (x: 3.5cm, y: 3cm))
#set text(size: 10pt, font: "New Computer Modern")

= Figures
#figure(include "two.typ", caption: [The derivation of $2$ in $2 thick 3$.])
#figure(include "applied.typ", caption: [The last rules of $2 thick 3$.])
#figure(include "numeral.typ", caption: [The derivation of $3$ in $italic("mult") thick 2 thick 3$.])
#figure(include "net.typ", caption: [The net of $2 thick 3$.])
#figure(include "term.typ", caption: [The boxes of $italic("pred") thick 2$.])
#figure(include "steps.typ", caption: [Three steps of $italic("pred") thick 2$, which copy the marked subterm.])
#figure(include "proof-net.typ", caption: [The proof net of $2$.])

= The derivation of a product
A long derivation can stand in the text, where a page may end between two of its parts.

#include "whole.typ"
