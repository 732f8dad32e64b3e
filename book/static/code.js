// The switch that hides all code. layout.html applies the remembered choice.
(() => {
  const page = document.documentElement;
  const toggle = document.querySelector(".code-switch input");

  // Keep the reader's place: the first prose that is on the screen stays where it is.
  function apply(choice) {
    toggle.checked = choice !== "hidden";
    if (page.dataset.code === choice) return;
    const top = (box) => box.getBoundingClientRect().top;
    const prose = [...document.querySelectorAll("article :is(section, details[open]) > :is(p, h1, h2, h3)")];
    const place = prose.find((box) => top(box) >= 0) ?? prose.at(-1);
    const before = top(place);
    page.dataset.code = choice;
    scrollBy({ top: top(place) - before, behavior: "instant" });
  }

  apply(page.dataset.code);
  toggle.addEventListener("change", () => {
    apply(toggle.checked ? "shown" : "hidden");
    localStorage.setItem("code", page.dataset.code);
  });
  // Back may bring the page out of the browser's memory, after the choice was changed on another.
  addEventListener("pageshow", () => apply(localStorage.getItem("code") ?? "shown"));
})();
