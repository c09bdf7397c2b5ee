// A benchmark, and no test: for each heavy link, the longest time that the page's thread is held up, against that
// time for `2 3`. docs/performance.md says how to run it.

const { test } = require("node:test");
const zlib = require("node:zlib");
const { published, site, visitor } = require("./support.js");

const link = (text, more = "") => `#z=${zlib.deflateSync(text).toString("base64url")}${more}`;
const prelude = (text, more) => link(`:import prelude\n${text}`, more);
const identities = (count) => "(\\x. x) ".repeat(count);
const sum = (count) => "\\f x. " + "2 f (".repeat(count) + "x" + ")".repeat(count);

const LINKS = {
  "2 3": link("2 3"),
  "fact 3": prelude("fact 3"),
  "fact 3, derivation": prelude("fact 3", "&view=derivation&step=60"),
  "fact 3, optimal": prelude("fact 3", "&view=sharing"),
  "Ω that grows": link("(\\x. x x x) (\\x. x x x)", "&logic=etas&step=99999"),
  "tower, last step": link("2 2 2 2", "&step=99999"),
  "tower, optimal": link("10 2 2 (\\x. x) (\\x. x)", "&view=sharing&step=3000"),
  "numeral at the limit": link("60000 (\\x. x) y"),
  "numeral, net": link("5000", "&view=net"),
  "numeral, derivation": link("5000", "&view=derivation"),
  "identities": link(identities(20000)),
  "identities, PT": link(identities(2000), "&view=inference"),
  "many entries": link("2 3\n".repeat(40000)),
  "sum in LAL": link(sum(100), "&logic=lal"),
  "sum in SAL": link(sum(70), "&logic=sal"),
  "numeral in SAL": link("600", "&logic=sal"),
  "tower in SAL": link("2 2 2 2 2 2 2 2", "&logic=sal&type=a"),
  "deep boxes": link("2 3", "&levels=0-1000"),
  "built-in lecture": "#lecture=",
  "sample lecture": "#lecture=lecture/predecessor.md",
  "heavy lecture": "#lecture=heavy.md",
  "photograph of 12 million pixels": "#lecture=photograph.md",
};

test("stalls", async (t) => {
  published.set("heavy.md", "## A\n\n```lambox view=lockstep\n3 2 2\n```\n\n`=steps 3 2 2`\n\n---\n\n".repeat(20));
  const open = await visitor(t);
  // The first visit also compiles the shaders.
  const first = await open();
  await first.says("Showing ");
  await first.page.setViewportSize({ width: 4000, height: 3000 });
  published.set("photograph.jpg", await first.page.screenshot({ type: "jpeg" }));
  published.set("photograph.md", "## A\n\n![a](photograph.jpg)");
  await first.page.close();
  let baseline;
  for (const [name, fragment] of Object.entries(LINKS)) {
    if (baseline && !name.includes(process.argv[2] ?? "")) continue;
    const tab = await open("icon.svg");
    await tab.page.addInitScript(() => {
      window.stalls = [0];
      const note = (list) => stalls.push(...list.getEntries().map((entry) => entry.duration));
      new PerformanceObserver(note).observe({ entryTypes: ["longtask"] });
    });
    await tab.page.goto(site() + fragment);
    const description = await tab.says(/^(?!Computing)./);
    await tab.page.waitForTimeout(2000);
    const longest = await tab.page.evaluate("Math.max(...stalls)");
    baseline ??= longest;
    console.log(`${name}: ${(longest / baseline).toFixed(1)}× (${longest} ms). ${description.slice(0, 90)}`);
    await tab.page.close();
  }
});
