// Gives a hand-out the keys of the presenter, and keeps its slide in its address. It follows player.js.
const COLUMNS = 5;
const slideCount = sheets[last].slide + 1;
const overview = byId("overview");
const started = Date.now();
/** @type {Window | null} This is the lecturer's own window. */
let speaker = null;
/** The digits typed so far of a slide to go to. */
let digits = "";

/** @type {() => number} */
const currentSlide = () => sheets[Math.floor(position)].slide;
/** @type {(slide: number) => number} */
const firstSheet = (slide) => sheets.findIndex((sheet) => sheet.slide === Math.max(0, Math.min(slide, slideCount - 1)));
/** @type {(slide: number) => void} */
const turnTo = (slide) => jump(firstSheet(slide));

/** Draws a sheet at rest. @param {number} index @returns {SVGElement} */
function thumbnail(index) {
  const picture = /** @type {SVGElement} */ (byId("sheet").cloneNode());
  picture.removeAttribute("id");
  pose(mount(picture, index), 0);
  return picture;
}

function toggleOverview() {
  for (let slide = overview.children.length; slide < slideCount; slide++) {
    overview.appendChild(thumbnail(firstSheet(slide))).onclick = () => {
      turnTo(slide);
      toggleOverview();
    };
  }
  overview.hidden = !overview.hidden;
  follow();
}

function toggleDesk() {
  if (speaker && !speaker.closed) return speaker.close();
  speaker = open("", "_blank", "popup,width=1040,height=660");
  if (!speaker) return void (byId("number").textContent = "The browser blocked the window for the notes.");
  speaker.document.title = `Notes — ${document.title}`;
  speaker.document.head.append(document.querySelector("style").cloneNode(true));
  speaker.document.body.innerHTML = `<div style="padding: 16px; font-size: 22px">
    <div style="display: flex; justify-content: space-between"><b id="place"></b><span id="clock"></span></div>
    <div id="previews" style="display: grid; grid-template-columns: 10fr 7fr; gap: 16px; align-items: start; margin-top: 12px"></div>
    <p id="notes"></p></div>`;
  const glyphs = /** @type {SVGElement} */ (byId("sheet").cloneNode());
  glyphs.append(document.querySelector("defs").cloneNode(true));
  glyphs.style.cssText = "position: absolute; height: 0";
  speaker.document.body.append(glyphs);
  speaker.addEventListener("keydown", press);
  speaker.setInterval(tick, 500);
  byId("words").hidden = true;
  tick();
  follow();
}

function tick() {
  const seconds = Math.floor((Date.now() - started) / 1000);
  const time = new Date().toLocaleTimeString([], { timeStyle: "short" });
  speaker.document.getElementById("clock").textContent = `${Math.floor(seconds / 60)} min ${seconds % 60} s  ·  ${time}`;
}

/** Brings the address, the overview and the lecturer's window up to the sheet on show. */
function follow() {
  const slide = currentSlide();
  if (location.hash !== `#${slide + 1}`) history.replaceState(null, "", `#${slide + 1}`);
  [...overview.children].forEach((picture, own) => picture.classList.toggle("current", own === slide));
  if (!overview.hidden) overview.children[slide].scrollIntoView({ block: "nearest" });
  if (!speaker || speaker.closed) return;
  const pictures = [shown.index, ...(slide + 1 < slideCount ? [firstSheet(slide + 1)] : [])].map(thumbnail);
  for (const picture of pictures) picture.style.outline = "1px solid var(--faint)";
  speaker.document.getElementById("previews").replaceChildren(...pictures);
  speaker.document.getElementById("place").textContent = `Slide ${slide + 1} of ${slideCount}`;
  writeWords(speaker.document.getElementById("notes"), shown.index);
}

/** @param {string} typed */
function dial(typed) {
  digits = typed.slice(0, 4);
  byId("number").textContent = digits && `Enter goes to slide ${digits}`;
}

function goToNumber() {
  overview.hidden = true;
  turnTo(+digits - 1);
  dial("");
}

function goToAddress() {
  if (/^#\d+$/.test(location.hash)) turnTo(+location.hash.slice(1) - 1);
}

function toggleBlank() {
  byId("blank").hidden = !byId("blank").hidden;
}

actionOf = (key) => {
  if (!byId("blank").hidden) return toggleBlank;
  if (/^\d$/.test(key)) return () => dial(digits + key);
  const dialling = { Enter: goToNumber, Backspace: () => dial(digits.slice(0, -1)), Escape: () => dial("") };
  if (digits && dialling[key]) return dialling[key];
  if (key !== "Shift") dial("");
  const by = (/** @type {number} */ slides) => () => turnTo(currentSlide() + slides);
  const always = {
    Home: () => turnTo(0),
    End: () => turnTo(slideCount),
    b: toggleBlank,
    ".": toggleBlank,
    o: toggleOverview,
    n: toggleDesk,
    f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
  };
  const own = overview.hidden
    ? { ArrowRight: forward, PageDown: forward, " ": forward, ArrowLeft: back, PageUp: back, Backspace: back, ArrowDown: by(1), ArrowUp: by(-1) }
    : { ArrowRight: by(1), PageDown: by(1), ArrowLeft: by(-1), PageUp: by(-1), ArrowDown: by(COLUMNS), ArrowUp: by(-COLUMNS), Enter: toggleOverview, " ": toggleOverview, Escape: toggleOverview };
  return { ...always, ...own }[key.length === 1 ? key.toLowerCase() : key];
};

// The notes give away the answers to the exercises.
byId("words").hidden = true;
byId("words").style.cssText = "width: min(100%, 46em); height: 9em; text-align: left";
byId("play").textContent = "Notes";
byId("play").onclick = () => (byId("words").hidden = !byId("words").hidden);
byId("step").textContent = "Next";
byId("blank").onclick = toggleBlank;
goToAddress();
addEventListener("sheet", follow);
addEventListener("hashchange", goToAddress);
addEventListener("pagehide", () => speaker?.close());
follow();
