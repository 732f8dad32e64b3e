// Makes the page fit for paper, which is light, cannot unfold and cannot scroll.
(() => {
  const page = document.documentElement;
  const all = (selector) => [...document.querySelectorAll(`article ${selector}`)];
  let undo = [];

  function set(object, key, value) {
    const old = object[key];
    undo.push(() => (object[key] = old));
    object[key] = value;
  }

  function restore() {
    undo.reverse().forEach((step) => step());
    undo = [];
  }

  addEventListener("afterprint", restore);
  addEventListener("beforeprint", () => {
    restore();
    set(page.dataset, "theme", "light");
    set(page, "className", `${page.className} on-paper`);
    // Failures unfold. Code, solutions and routine working print as the reader has left them.
    const folds = all("details:not(.hide, .solution, .working, .finding-row *, .fl-holds *, .fl-rounding *)");
    folds.forEach((fold) => set(fold, "open", true));

    // print.css has given the article its printed width. Shrinking one box may widen the next.
    const boxes = all(":is(.fl-scroll, div.math, .long, .output, .pst-scrollable-table-container)");
    for (let pass = 0; pass < 3; pass++) {
      const wide = boxes.filter((box) => box.checkVisibility() && box.clientWidth && box.scrollWidth > box.clientWidth + 1);
      const ratios = wide.map((box) => (0.99 * box.clientWidth) / box.scrollWidth);
      wide.forEach((box, i) => {
        for (const { style } of box.children) set(style, "zoom", (style.zoom || 1) * ratios[i]);
      });
    }
  });
})();
