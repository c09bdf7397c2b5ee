// Plays the film that lambox has put in this page. The picture is a function of `position` alone:
// its whole part is the sheet, and the rest is the time in that sheet's step.
"use strict";
const byId = (/** @type {string} */ id) => document.getElementById(id);
const { isLecture, isSized, sheets, tracks } = JSON.parse(byId("film").textContent);
const last = sheets.length - 1;
const NUMBER = /-?[\d.]+/g;

let position = 0;
/** @type {number | null} Where it is heading. */
let target = null;
let shown = { index: -1, layers: [] };
let lastFrame = 0;

/** @type {(time: number, start: number, end: number) => number} */
const progress = (time, start, end) => Math.min(1, Math.max(0, (time - start) / (end - start)));
/** @type {(share: number) => number} */
const ease = (share) => share * share * (3 - 2 * share);

/** Mixes the numbers of two strings of one form. @type {(from: string, to: string, share: number) => string} */
function mix(from, to, share) {
  const ends = to.match(NUMBER);
  let index = 0;
  return from.replace(NUMBER, (start) => (+start + (ends[index++] - start) * share).toFixed(4));
}

/** @param {number} index */
function build(index) {
  const sheet = sheets[index];
  const markup = (layer) => [0, 1].map((part) => layer.tracks.map((id) => tracks[id][part]).join("")).join("");
  byId("sheet").setAttribute("viewBox", `0 0 ${sheet.size.join(" ")}`);
  if (isSized) byId("sheet").style.cssText = `max-width: ${sheet.size[0]}px; max-height: ${sheet.size[1]}px; margin: auto`;
  byId("layers").innerHTML = sheet.layers.map((layer) => `<g>${markup(layer)}</g>`).join("");
  byId("words").textContent = sheet.words;
  byId("count").textContent = isLecture ? `slide ${sheet.slide + 1} of ${sheets[last].slide + 1}` : `${index} of ${last}`;
  const layers = sheet.layers.map((layer, number) => {
    const group = byId("layers").children[number];
    const items = layer.tracks.map((id, place) => {
      const [element, [, , to, times]] = [group.children[place], tracks[id]];
      return { element, times, changes: Object.entries(to).map(([name, end]) => [name, element.getAttribute(name), end]) };
    });
    return { ...layer, group, items };
  });
  shown = { index, layers };
}

function draw() {
  const time = position % 1;
  if (shown.index !== Math.floor(position)) build(Math.floor(position));
  for (const { group, placements, legs, items } of shown.layers) {
    const follow = (from, leg, number) => mix(from, placements[number + 1], ease(progress(time, ...leg)));
    group.setAttribute("transform", legs.reduce(follow, placements[0]));
    for (const { element, changes, times: [start, stop, appear, full, fade, gone] } of items) {
      element.style.opacity = progress(time, appear, full) * (1 - progress(time, fade, gone));
      const share = ease(progress(time, start, stop));
      for (const [name, from, to] of changes) element.setAttribute(name, mix(from, to, share));
    }
  }
  byId("scrub").value = position;
  if (!isLecture) byId("play").textContent = target === last && position < last ? "Pause" : "Play";
}

/** @param {number} now */
function advance(now) {
  if (target === null) return;
  const way = Math.sign(target - position);
  const current = way < 0 ? Math.ceil(position) - 1 : Math.floor(position);
  const travel = sheets[current].seconds ? Math.min(Math.max(now - lastFrame, 0), 100) / 1000 / sheets[current].seconds : 1;
  position = way ? Math.min(current + 1, Math.max(current, position + way * travel)) : position;
  lastFrame = now;
  if (position === target) target = null;
  else requestAnimationFrame(advance);
  draw();
}

/** @param {number | null} index */
function head(index) {
  if (target === null && index !== null) {
    lastFrame = performance.now();
    requestAnimationFrame(advance);
  }
  target = index;
  draw();
}

/** @param {number} place */
function jump(place) {
  position = place;
  head(null);
}

/** Heads for the next pause. A press in mid-step finishes that step at once. @param {1 | -1} way */
function step(way) {
  if (target !== null && (target - position) * way > 0 && target !== last) position = target;
  let index = way > 0 ? Math.floor(position) + 1 : Math.ceil(position) - 1;
  while (sheets[index] && !sheets[index].pauses) index += way;
  if (sheets[index]) head(index);
}

function toggle() {
  if (position === last) position = 0;
  head(target === last ? Math.ceil(position) : last);
}

byId("scrub").max = last;
byId("scrub").oninput = (event) => jump(+event.target.value);
byId("scrub").onchange = () => head(Math.round(position));
byId("back").onclick = () => step(-1);
byId("step").onclick = () => step(1);
byId("play").onclick = toggle;
if (isLecture) {
  // The notes give away the answers to the exercises.
  byId("words").hidden = true;
  byId("play").textContent = "Notes";
  byId("play").onclick = () => (byId("words").hidden = !byId("words").hidden);
  byId("step").textContent = "Next";
}
addEventListener("keydown", (event) => {
  const [forward, back] = [() => step(1), () => step(-1)];
  const keys = { ArrowRight: forward, PageDown: forward, ArrowLeft: back, PageUp: back, Home: () => jump(0), End: () => jump(last), " ": isLecture ? forward : toggle };
  if (keys[event.key] && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    keys[event.key]();
  }
});
draw();
