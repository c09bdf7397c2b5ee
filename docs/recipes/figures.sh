#!/bin/sh
# Makes the figures of article.tex, talk.tex and paper.typ in the working folder.
set -eu
lambox=${LAMBOX:-lambox}

figure() {
  query=$1
  shift
  "$lambox" export --prelude --logic auto --fragment -e "$query" "$@"
}

# Example 4.2 of Coppola, Dal Lago and Ronchi Della Rocca, with its names for the types.
example='type D = a -o a
type B = !D
type C = B -o B
2 3'

# The article has columns of 8.4 cm on a page of 17.4 cm, and the paper has one column of 14 cm.
for format in tex typ; do
  if [ $format = tex ]; then page=17.4cm column=8.4cm; else page=14cm column=14cm; fi
  figure "$example" --view derivation --focus 2 --hide colours --width $page -o two.$format
  figure "$example" --view derivation --close 2 --close 3 --hide colours --width $column -o applied.$format
  figure 'mult 2 3' --view derivation --focus 3 --label 'f x: first use' --width $page -o numeral.$format
  figure '2 3' --view net --label '3: this box is copied' --width $column -o net.$format
  figure 'pred 2' --view term --sequence --max-steps 3 --mark '\g h. h (g f)' --width $page -o steps.$format
  figure 'pred 2' --view term --label '\u. x: drops one $f$' --width $column -o term.$format
  figure '2' --view proof-net --wire-types --width $column -o proof-net.$format
  figure 'mult 2 4' --view derivation --hide empty-zones --width $column -o whole.$format
done

slide() { figure "$@" --width 14cm --height 7.2cm --font-size 10pt; }
slide "$example" --view derivation --focus 2 --label 'x: two boxes deep' -o two-slide.tex
slide 'mult 2 3' --view derivation --focus 3 --hide terms,empty-zones -o numeral-slide.tex
slide '2 3' --view net --label '3: this box is copied' -o net-slide.tex
slide 'pred 2' --view term --overlays --to 3 --mark '\g h. h (g f)' -o steps-slide.tex
slide 'fact 3' --view net --focus mult --label 'n f: computed outside' -o mult-slide.tex
