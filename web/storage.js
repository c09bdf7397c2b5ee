// The window's state and its drafts of unsaved text, in localStorage. Each item is a path's time of writing, a
// space, and its text. The text of a lock is the name of the tab that holds it.

const PREFIX = "lambox ";
const ROLL_CALL_MILLISECONDS = 250;
const TAB = uniqueName();

/** Whether the last write failed, so that leaving the page may lose text. */
let isBehind = false;

/** @returns {string} */
export function uniqueName() {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

/** @returns {boolean} */
export function hasStorage() {
  try {
    return localStorage !== null;
  } catch {
    return false;
  }
}

/**
 * @param {string} path
 * @returns {{time: number, text: string}}
 */
function item(path) {
  const value = localStorage.getItem(PREFIX + path);
  if (value === null) throw new DOMException("nothing is stored there", "NotFoundError");
  const space = value.indexOf(" ");
  return { time: Number(value.slice(0, space)), text: value.slice(space + 1) };
}

/** @type {(path: string) => string} */
export const readStored = (path) => item(path).text;
/** @type {(path: string) => number} */
export const storedAt = (path) => item(path).time;
/** @type {(path: string) => void} */
export const removeStored = (path) => localStorage.removeItem(PREFIX + path);
/** @type {(path: string) => boolean} */
const isStored = (path) => localStorage.getItem(PREFIX + path) !== null;

/**
 * @param {string} path
 * @param {string} text
 */
export function store(path, text) {
  isBehind = true;
  try {
    localStorage.setItem(PREFIX + path, `${Date.now()} ${text}`);
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    throw isFull ? new DOMException("the browser's storage for this site is full", error.name) : error;
  }
  isBehind = false;
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
export function listStored(folder) {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${PREFIX}${folder}/`));
  return keys.map((key) => key.slice(PREFIX.length));
}

/**
 * @param {string} path
 * @returns {boolean}
 */
export function takeLock(path) {
  if (isStored(path)) return false;
  store(path, TAB);
  return true;
}

/** @type {(path: string) => boolean} */
export const holdsLock = (path) => isStored(path) && readStored(path) === TAB;
/** @type {() => string[]} */
const locks = () => listStored("storage:").filter((path) => path.endsWith(".lock"));
/** @type {(lock: string) => string} */
const draftOf = (lock) => lock.replace(/lock$/, "json");

/**
 * Returns this tab's unsaved text, if it has any.
 * @returns {string | undefined}
 */
export function unsavedText() {
  const draft = hasStorage() ? locks().filter(holdsLock).map(draftOf).find(isStored) : undefined;
  return draft && JSON.parse(readStored(draft)).text;
}

/** Frees the locks of tabs that have crashed, which are those that do not answer a roll call. */
export async function joinOtherTabs() {
  if (!hasStorage()) return;
  const channel = new BroadcastChannel("lambox");
  const present = new Set([TAB]);
  channel.onmessage = ({ data }) => (data === "roll call" ? channel.postMessage(TAB) : present.add(data));
  const held = locks();
  if (held.length === 0) return;
  channel.postMessage("roll call");
  await new Promise((resolve) => setTimeout(resolve, ROLL_CALL_MILLISECONDS));
  for (const lock of held.filter(isStored)) {
    if (!present.has(readStored(lock))) removeStored(lock);
  }
}

addEventListener("pagehide", () => {
  if (!hasStorage()) return;
  for (const lock of locks().filter(holdsLock)) {
    removeStored(lock);
    // The newest draft is the one that opens, so a reload comes back to this tab's text.
    if (isStored(draftOf(lock))) store(draftOf(lock), readStored(draftOf(lock)));
  }
});

addEventListener("beforeunload", (event) => {
  if (isBehind || !hasStorage()) event.preventDefault();
});
