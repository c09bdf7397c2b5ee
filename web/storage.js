// The window's state and its drafts of unsaved text, in localStorage, and the tab's own text, in sessionStorage.
// Each item is a path's time of writing, a space, and its text.
//
// The text of a lock is the name of the page that holds it. A page removes its locks as it is left. It also holds a
// Web Lock of its name, which the browser frees if it crashes. So a page need not run to keep what it has.

const PREFIX = "lambox ";
const SESSION = "storage:/session/";

/** The page's name. It is stored nowhere that a duplicate of the tab would copy it from. */
let page = uniqueName();
/** A page that is not served over https has no Web Locks. */
let hasWebLocks = false;
let freeWebLock = () => {};
/**
 * The paths and texts that the page had when it was left. Other tabs may take them until it comes back.
 * @type {[string, string][]}
 */
let itemsLeft = [];

/** Whether the last write failed, so that leaving the page may lose text. */
let isBehind = false;

/** @returns {string} */
export function uniqueName() {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

/** @returns {boolean} */
export function hasStorage() {
  try {
    return localStorage !== null && sessionStorage !== null;
  } catch {
    return false;
  }
}

/** @type {(path: string) => Storage} */
const storageOf = (path) => (path.startsWith(SESSION) ? sessionStorage : localStorage);

/**
 * @param {string} path
 * @returns {{time: number, text: string}}
 */
function item(path) {
  const value = storageOf(path).getItem(PREFIX + path);
  if (value === null) throw new DOMException("nothing is stored there", "NotFoundError");
  const space = value.indexOf(" ");
  return { time: Number(value.slice(0, space)), text: value.slice(space + 1) };
}

/** @type {(path: string) => string} */
export const readStored = (path) => item(path).text;
/** @type {(path: string) => number} */
export const storedAt = (path) => item(path).time;
/** @type {(path: string) => void} */
export const removeStored = (path) => storageOf(path).removeItem(PREFIX + path);
/** @type {(path: string) => boolean} */
const isStored = (path) => storageOf(path).getItem(PREFIX + path) !== null;

/**
 * @param {string} path
 * @param {string} text
 */
export function store(path, text) {
  isBehind = true;
  try {
    storageOf(path).setItem(PREFIX + path, `${Date.now()} ${text}`);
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
  const keys = Object.keys(storageOf(`${folder}/`)).filter((key) => key.startsWith(`${PREFIX}${folder}/`));
  return keys.map((key) => key.slice(PREFIX.length));
}

/**
 * Returns whether the lock was free, or nothing if its holder may or may not have crashed.
 * @param {string} path
 * @returns {boolean | undefined}
 */
export function takeLock(path) {
  if (isStored(path)) return hasWebLocks || holdsLock(path) ? false : undefined;
  store(path, page);
  return true;
}

/** @type {(lock: string) => string | undefined} */
const holderOf = (lock) => (isStored(lock) ? readStored(lock) : undefined);
/** @type {(path: string) => boolean} */
export const holdsLock = (path) => holderOf(path) === page;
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

/**
 * Takes the Web Lock of the page's name, and returns whether the browser has granted it.
 * @returns {Promise<boolean>}
 */
function holdWebLock() {
  const freed = new Promise((resolve) => (freeWebLock = () => resolve(undefined)));
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(false);
    const hold = () => {
      resolve(true);
      return freed;
    };
    navigator.locks.request(PREFIX + page, hold).catch(() => resolve(false));
  });
}

/** Frees the locks of pages that have crashed. */
async function freeDeadLocks() {
  if (!hasWebLocks) return;
  // The holders are read first, so each of them has asked for its Web Lock before the query.
  const holders = new Map(locks().map((lock) => [lock, holderOf(lock)]));
  const { held = [], pending = [] } = await navigator.locks.query();
  const alive = new Set([...held, ...pending].map(({ name }) => name));
  for (const [lock, holder] of holders) {
    if (!alive.has(PREFIX + holder) && holderOf(lock) === holder) removeStored(lock);
  }
}

export async function joinOtherTabs() {
  hasWebLocks = hasStorage() && (await holdWebLock());
  await freeDeadLocks();
}

// A page that is kept for the Back button may be dropped without another event, so it too gives up its locks.
addEventListener("pagehide", () => {
  if (!hasStorage()) return;
  const held = locks().filter(holdsLock);
  const paths = [...held.map(draftOf), ...listStored(SESSION.slice(0, -1))];
  itemsLeft = paths.filter(isStored).map((path) => [path, readStored(path)]);
  held.forEach(removeStored);
  freeWebLock();
});

addEventListener("pageshow", ({ persisted }) => {
  if (!persisted || !hasStorage()) return;
  // Another tab may be about to free the locks of the old name.
  page = uniqueName();
  if (hasWebLocks) holdWebLock();
  for (const [path, text] of itemsLeft.splice(0)) {
    if (!path.startsWith(SESSION)) store(path.replace(/json$/, "lock"), page);
    store(path, text);
  }
});

addEventListener("beforeunload", (event) => {
  if (isBehind || !hasStorage()) event.preventDefault();
});
