#!/bin/sh
# Makes the figures of article.tex, talk.tex and paper.typ in the working folder.
set -eu
lambox=${LAMBOX:-lambox}

for query in '2 3' 'succ 2' 'mult 2 3'; do
  name=$(echo "$query" | tr ' ' -)
  figure() { "$lambox" export --prelude --logic auto -e "$query" "$@"; }
  for view in derivation net proof-net term; do
    for format in tex typ; do
      figure --view "$view" --fragment --width 14cm --height 20cm -o "$name-$view.$format"
    done
    figure --view "$view" --fragment --width 14cm --height 6.5cm --font-size 11pt -o "$name-$view-slide.tex"
  done
  for view in net term; do
    for format in tex typ; do
      figure --view "$view" --sequence --max-steps 2 --fold --fragment --width 14cm --height 20cm \
        -o "$name-$view-sequence.$format"
    done
  done
  figure --view term --sequence --max-steps 2 --fold --fragment --width 14cm --height 6.5cm --font-size 11pt \
    -o "$name-sequence-slide.tex"
  figure --view term --overlays --width 14cm --height 6.5cm --font-size 11pt -o "$name-overlays.tex"
done
