// Appended to a hand-out that is opened at slide 3: presses the presenter's keys, and leaves what it saw in the title.
(() => {
  const press = (...keys) => {
    for (const key of keys) dispatchEvent(new KeyboardEvent("keydown", { key }));
    return location.hash;
  };
  const seen = [document.getElementById("count").textContent.slice(0, 7)];
  seen.push(press("ArrowDown"), press("1", "2", "Enter"), press("7", "Escape", "ArrowUp"), press("Home"));
  seen.push(press("o", "ArrowDown", "Enter"), document.querySelectorAll("#overview svg").length > 20);
  let own;
  const openWindow = open;
  window.open = (...words) => (own = openWindow(...words));
  press("Home", "n");
  seen.push(own.document.body.textContent.includes("The students need"), document.getElementById("words").hidden);
  own.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown" }));
  seen.push(location.hash);
  own.close();
  document.title = `seen: ${seen.join("; ")}.`;
})();
