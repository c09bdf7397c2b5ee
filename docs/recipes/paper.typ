// Run figures.sh first, and then typst compile.
#set page(paper: "a4", margin: (x: 3.5cm, y: 3cm))
#set text(size: 10pt, font: "New Computer Modern")

#for name in ("2-3", "succ-2", "mult-2-3") [
  = The term #name.replace("-", " ")
  #figure(include name + "-term.typ", caption: [Its boxes.])
  #figure(include name + "-derivation.typ", caption: [Its derivation.])
  #figure(include name + "-net.typ", caption: [Its net.])
  #figure(include name + "-proof-net.typ", caption: [Its proof net.])
  #figure(include name + "-term-sequence.typ", caption: [Two steps by value.])
  #figure(include name + "-net-sequence.typ", caption: [Two steps of its net.])
]
