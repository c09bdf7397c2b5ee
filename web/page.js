// The page round the window: its messages, title, address and clipboard.

import { unsavedText } from "./storage.js";

const NOTICE_SECONDS = 8;

/** @type {(id: string) => HTMLElement} */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {() => HTMLElement} */
export const canvas = () => element("window");

/**
 * Makes the window draw a frame.
 * @type {() => void}
 */
export let wake = () => {};
let hasStopped = false;

/** @param {() => void} repaint */
export function showWindow(repaint) {
  wake = repaint;
  element("cover").hidden = true;
  canvas().focus();
}

/**
 * Covers the window with a message. The first stays, as later ones follow from it.
 * @param {string} headline
 * @param {string} advice
 */
export function showMessage(headline, advice) {
  if (hasStopped) return;
  hasStopped = true;
  element("headline").textContent = headline;
  element("advice").textContent = advice;
  element("progress").hidden = true;
  element("cover").hidden = false;
}

/** @param {unknown} why */
export function showFailure(why) {
  showMessage("lambox could not start.", why instanceof Error ? why.message : String(why));
}

/** @param {string} why */
export function showCrash(why) {
  if (hasStopped) return;
  const text = unsavedText();
  const kept = text === undefined ? "" : " Your unsaved text is stored, and is also below.";
  showMessage("lambox has stopped.", `This is a bug in lambox, or the tab is out of memory.${kept} (${why})`);
  Object.assign(element("rescued"), { value: text ?? "", hidden: text === undefined });
  element("restart").hidden = false;
}

/** @param {string} sentence */
function notify(sentence) {
  const notice = Object.assign(element("notice"), { textContent: sentence, hidden: false });
  setTimeout(() => (notice.hidden = true), NOTICE_SECONDS * 1000);
}

/** @param {string} title */
export function setTitle(title) {
  document.title = title;
}

/** @param {string} text */
export function describe(text) {
  element("description").textContent = text;
}

/** @type {() => string} */
export const address = () => location.href;

/**
 * Taking the fragment away makes an entry in the history, so that Back returns to the link.
 * @param {string} fragment
 */
export function setFragment(fragment) {
  try {
    if (fragment) history.replaceState(null, "", `#${fragment}`);
    else history.pushState(null, "", location.pathname + location.search);
  } catch (error) {
    // Safari refuses when the address changes very often, as when a key is held down in a lecture.
    console.warn(error);
  }
}

/** @type {() => boolean} */
export const isFullScreen = () => Boolean(document.fullscreenElement);

/** @param {boolean} isOn */
export function setFullScreen(isOn) {
  if (isOn === isFullScreen()) return;
  if (!isOn) document.exitFullscreen();
  // A lecture that opens from a link stays in its tab, as full screen needs a click or a key.
  else if (navigator.userActivation?.isActive) {
    document.documentElement.requestFullscreen?.().catch(() => notify("The browser has refused full screen."));
  }
}

/**
 * Copies in the older way, which also works on a page that is not served over https.
 * @param {string} text
 */
function copyByCommand(text) {
  /** @param {ClipboardEvent} event */
  const fill = (event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("copy", fill, { capture: true });
  if (!document.execCommand("copy")) notify("Nothing was copied, as the browser has refused.");
  removeEventListener("copy", fill, { capture: true });
}

/** @param {string} text */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // The command sends an event, which must not reach the window in the middle of a frame.
    setTimeout(() => copyByCommand(text));
  }
}

/** @returns {boolean} */
export function canCopyImage() {
  if (!isSecureContext) notify("Nothing was copied: a browser copies images only from https pages. Export a PNG.");
  return isSecureContext;
}
