// Plays the film that lambox has put in this page. The picture is a function of `position` alone:
// its whole part is the sheet, and the rest is the time in that sheet's step.
"use strict";
const byId = (/** @type {string} */ id) => document.getElementById(id);
const { isLecture, isSized, markTime, sheets, tracks } = JSON.parse(byId("film").textContent);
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

/** Puts a sheet into an SVG element, and returns what `pose` moves. @param {Element} parent @param {number} index */
function mount(parent, index) {
  const markup = (stage) => `<g>${[0, 1].map((part) => stage.tracks.map((id) => tracks[id][part]).join("")).join("")}</g>`;
  parent.innerHTML = sheets[index].layers.map((layer) => `<g>${layer.stages.map(markup).join("")}</g>`).join("");
  return sheets[index].layers.map(({ placements, stages }, number) => {
    const group = parent.children[number];
    const mounted = stages.map((stage, order) => {
      const items = stage.tracks.map((id, place) => {
        const element = group.children[order].children[place];
        const [, , to, times] = tracks[id];
        return { element, times, changes: Object.entries(to).map(([name, end]) => [name, element.getAttribute(name), end]) };
      });
      return { times: stage.times, element: group.children[order], items };
    });
    return { placements, group, stages: mounted };
  });
}

/** Writes a sheet's caption, or its slide's notes. @param {HTMLElement} place @param {number} index */
function writeWords(place, index) {
  const { slide, words } = sheets[index];
  const { notes } = sheets.find((sheet) => sheet.slide === slide);
  place.innerHTML = notes ?? "";
  // The notes are drawn as shapes, so their text is there only for a screen reader or a search.
  const text = place.appendChild(document.createElement("span"));
  text.textContent = words;
  if (notes) text.style.fontSize = "0";
}

/** @param {number} index */
function build(index) {
  const sheet = sheets[index];
  byId("sheet").setAttribute("viewBox", `0 0 ${sheet.size.join(" ")}`);
  if (isSized) byId("sheet").style.cssText = `max-width: ${sheet.size[0]}px; max-height: ${sheet.size[1]}px; margin: auto`;
  byId("links").innerHTML = sheet.links;
  writeWords(byId("words"), index);
  byId("count").textContent = isLecture ? `slide ${sheet.slide + 1} of ${sheets[last].slide + 1}` : `${index} of ${last}`;
  shown = { index, layers: mount(byId("layers"), index) };
  dispatchEvent(new Event("sheet"));
}

/** @param {ReturnType<typeof mount>} layers @param {number} time */
function pose(layers, time) {
  for (const { group, placements, stages } of layers) {
    const along = (from, to, number) => mix(from, to, ease(progress(time, ...stages[number].times)));
    group.setAttribute("transform", placements.slice(1).reduce(along, placements[0]));
    const current = stages.findLast((stage) => stage.times[0] < time) ?? stages[0];
    for (const stage of stages) stage.element.style.display = stage === current ? "" : "none";
    const local = progress(time, ...current.times);
    for (const { element, changes, times: [start, stop, appear, full, fade, gone, hop] } of current.items) {
      element.style.opacity = progress(local, appear, full) * (1 - progress(local, fade, gone));
      const travelled = progress(local, start, stop);
      for (const [name, from, to] of changes) element.setAttribute(name, mix(from, to, ease(travelled)));
      if (hop) element.style.translate = `0 ${-hop * Math.sin(Math.PI * travelled)}px`;
    }
  }
}

function draw() {
  if (shown.index !== Math.floor(position)) build(Math.floor(position));
  pose(shown.layers, position % 1);
  byId("scrub").value = position;
  if (!isLecture) byId("play").textContent = target === last && position < last ? "Pause" : "Play";
}

/** @param {number} now */
function advance(now) {
  if (target === null) return;
  const way = Math.sign(target - position);
  const current = way < 0 ? Math.ceil(position) - 1 : Math.floor(position);
  const travel = sheets[current].seconds ? Math.min(Math.max(now - lastFrame, 0), 100) / 1000 / sheets[current].seconds : 1;
  if (way > 0) position = Math.min(current + 1, target, position + travel);
  if (way < 0) position = Math.max(current, target, position - travel);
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

/** Marks the next step, and holds it there. If it is held already, the step goes on. */
function mark() {
  const index = Math.floor(position);
  const isMarked = sheets[index].layers.some((layer) => layer.stages.length > 1);
  if (isMarked && position < index + markTime) head(index + markTime);
  else step(1);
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
byId("mark").onclick = mark;
byId("play").onclick = toggle;
const [forward, back] = [() => step(1), () => step(-1)];
/** @type {(key: string) => (() => void) | undefined} A lecture adds its own keys. */
let actionOf = (key) => ({ ArrowRight: forward, PageDown: forward, ArrowLeft: back, PageUp: back, Home: () => jump(0), End: () => jump(last), " ": toggle, m: mark })[key];

/** @param {KeyboardEvent} event */
function press(event) {
  const action = !event.altKey && !event.ctrlKey && !event.metaKey && actionOf(event.key);
  if (!action) return;
  event.preventDefault();
  action();
}

addEventListener("keydown", press);
draw();
