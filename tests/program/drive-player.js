// Appended to an exported page: uses its controls as a reader would, and leaves what it saw in the title.
(async () => {
  const element = (id) => document.getElementById(id);
  const picture = () => [...element("layers").querySelectorAll(":scope > g > g:not([style*=none]) > rect")].map((rect) => rect.getAttribute("x") + rect.style.opacity).join();
  const reach = async (place) => {
    for (let tries = 0; tries < 400 && +element("scrub").value !== place; tries++) await new Promise((done) => setTimeout(done, 50));
    return element("count").textContent;
  };
  const scrub = (place) => {
    element("scrub").value = place;
    element("scrub").dispatchEvent(new Event("input"));
    return picture();
  };
  // Headless time is virtual, and frames do not follow it.
  window.requestAnimationFrame = (frame) => setTimeout(() => frame(performance.now()), 16);
  const [seen, start] = [[], picture()];
  element("step").click();
  seen.push(await reach(1), picture() !== start);
  element("back").click();
  seen.push(await reach(0), picture() === start);
  element("mark").click();
  seen.push(await reach(0.24), picture() !== start);
  seen.push(new Set([1, 1.4, 1.6, 2].map(scrub)).size);
  dispatchEvent(new KeyboardEvent("keydown", { key: "End" }));
  seen.push(element("count").textContent);
  document.title = `seen: ${seen.join("; ")}.`;
})();
