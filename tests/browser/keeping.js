// A visitor's text is never lost, whatever their tabs do.

const assert = require("node:assert/strict");
const { test } = require("node:test");
const { link, published, site, visitor } = require("./support.js");

const term = (name) => `\\${name}. ${name}`;
const shows = (tab, name) => tab.isTitled(`λ${name}. ${name}`);
const showsSample = (tab) => tab.isTitled("2 3 : ");

async function write(tab, name) {
  await tab.says("Showing ");
  await tab.write(term(name));
  await shows(tab, name);
}

/** Waits until the stored drafts are exactly the terms with these names, which are in order. */
function hasDrafts(tab, ...names) {
  const read = async () => {
    const items = Object.entries(await tab.page.evaluate("({ ...localStorage })"));
    const drafts = items.filter(([key]) => /unsaved\/.*json$/.test(key));
    return `[${drafts.map(([, item]) => JSON.parse(item.slice(item.indexOf(" "))).text).sort()}]`;
  };
  return tab.until("the list of drafts", read, `[${names.map(term)}]`);
}

/** Blocks the tab's thread, as a long job does, until the function that it returns is called. */
async function keepBusy(tab) {
  const asked = new Promise((resolve) => published.set("busy", resolve));
  const done = tab.page.evaluate(() => {
    const request = new XMLHttpRequest();
    request.open("GET", "busy", false);
    request.send();
  });
  const response = await asked;
  return () => (response.end(), done);
}

async function crash(tab) {
  const session = await tab.page.context().newCDPSession(tab.page);
  // The command is never answered, and fails as the browser closes.
  session.send("Page.crash").catch(() => {});
  await tab.page.waitForEvent("crash");
}

for (const hasLocks of [true, false]) {
  test(`a second tab leaves a busy tab its text, ${hasLocks ? "with" : "without"} Web Locks`, async (t) => {
    const open = await visitor(t, { hasLocks });
    const first = await open();
    await write(first, "first");
    await hasDrafts(first, "first");
    const free = await keepBusy(first);
    const second = await open();
    await showsSample(second);
    await write(second, "second");
    await free();
    await hasDrafts(second, "first", "second");
    await second.page.close();
    await first.page.reload();
    await shows(first, "first");
    await hasDrafts(first, "first", "second");
  });
}

test("without Web Locks, the text of a crashed tab is copied and not taken", async (t) => {
  const open = await visitor(t, { hasLocks: false });
  const tab = await open();
  await write(tab, "kept");
  await hasDrafts(tab, "kept");
  await crash(tab);
  const next = await open();
  await showsSample(next);
  // These clicks open Recover unsaved text, and take its one entry.
  await next.click(480, 14);
  await next.click(480, 44);
  await shows(next, "kept");
  await hasDrafts(next, "kept", "kept");
});

test("the text of a tab that has crashed opens in the next", async (t) => {
  const open = await visitor(t);
  const tab = await open();
  await write(tab, "kept");
  await hasDrafts(tab, "kept");
  await crash(tab);
  const next = await open();
  await shows(next, "kept");
  await write(next, "changed");
  await hasDrafts(next, "changed");
});

test("a duplicated tab gets a copy of the text", async (t) => {
  const tab = await (await visitor(t))();
  await write(tab, "first");
  await hasDrafts(tab, "first");
  const duplicate = await tab.duplicate();
  await shows(duplicate, "first");
  await write(duplicate, "second");
  await hasDrafts(duplicate, "first", "second");
});

test("a reload after a save shows the tab's own text", async (t) => {
  const open = await visitor(t);
  const tab = await open();
  await write(tab, "saved");
  await tab.downloaded(() => tab.press("Control+s"));
  await hasDrafts(tab);
  const other = await open();
  await write(other, "other");
  await other.downloaded(() => other.press("Control+s"));
  await write(other, "unsaved");
  await hasDrafts(other, "unsaved");
  await other.page.close();
  await tab.page.reload();
  await shows(tab, "saved");
  await hasDrafts(tab, "unsaved");
});

test("a page that comes back from the back-forward cache has its text and its lock", async (t) => {
  const open = await visitor(t);
  const tab = await open();
  await write(tab, "old");
  await hasDrafts(tab, "old");
  await tab.page.evaluate("addEventListener('pageshow', ({ persisted }) => console.log(`cached: ${persisted}`))");
  await tab.page.goto(`${site()}icon.svg`);
  const other = await open();
  await shows(other, "old");
  await write(other, "other");
  await hasDrafts(other, "other");
  await tab.page.evaluate("history.back()");
  await hasDrafts(other, "old", "other");
  await write(tab, "new");
  await hasDrafts(other, "new", "other");
  await showsSample(await open());
});

test("a link leaves the visitor's own text alone, even once it is edited", async (t) => {
  const open = await visitor(t);
  const tab = await open();
  await write(tab, "mine");
  await tab.page.goto(site() + link(term("theirs")));
  await shows(tab, "theirs");
  await write(tab, "edited");
  await tab.page.reload();
  await shows(tab, "edited");
  await shows(await open(), "mine");
});

test("the storage of the first release opens", async (t) => {
  const open = await visitor(t);
  const { page } = await open("icon.svg");
  await page.evaluate((items) => Object.assign(localStorage, items), require("../stored/storage-1/local.json"));
  await shows(await open(), "crashed");
  await shows(await open(), "closed");
  await shows(await open(), "saved");
});

test("a paste past the editor's limit can be downloaded and undone", async (t) => {
  const tab = await (await visitor(t))();
  await write(tab, "short");
  const long = `${term("long")}\n${"-- a comment\n".repeat(5000)}`;
  await tab.page.evaluate((text) => navigator.clipboard.writeText(text), long);
  await tab.click(200, 300);
  await tab.press("Control+a", "Control+v");
  await shows(tab, "long");
  // The banner has the buttons Undo and Download the text, in this order.
  const [, bytes] = await tab.downloaded(() => tab.click(130, 122));
  assert.ok(String(bytes) === long);
  await tab.click(30, 122);
  await shows(tab, "short");
});
