// Marks what scrolls sideways, and copies formulas as TeX.
(() => {
  const article = document.querySelector("main");
  const SCROLLERS = ".fl-scroll, div.math, .long, pre, .output, .pst-scrollable-table-container";

  // The sides on which a box hides some of its content.
  function hidden({ scrollLeft, scrollWidth, clientWidth }) {
    if (!clientWidth) return ""; // An inline box hides nothing, though Firefox gives it a scrollWidth.
    const sides = { left: scrollLeft, right: scrollWidth - clientWidth - scrollLeft };
    return Object.keys(sides).filter((side) => sides[side] > 1).join(" ");
  }

  // Whatever scrolls must be reachable by keyboard; whatever does not must not be a stop.
  function mark(box, sides) {
    if (sides) {
      box.dataset.more = sides;
      box.tabIndex = 0;
    } else {
      delete box.dataset.more;
      box.removeAttribute("tabindex");
    }
  }

  // Measuring a folded or distant box would make the browser lay it out.
  function fit() {
    if (document.documentElement.matches(".on-paper")) return; // The marks are for the screen.
    const shown = (box) => box.checkVisibility?.({ contentVisibilityAuto: true }) ?? true;
    const boxes = [...article.querySelectorAll(SCROLLERS)].filter(shown);
    boxes.map(hidden).forEach((sides, i) => mark(boxes[i], sides));
  }

  function copyAsTex(event) {
    if (getSelection().isCollapsed) return;
    const range = getSelection().getRangeAt(0).cloneRange();
    const around = (node) => (node.closest ? node : node.parentElement).closest("math");
    const [first, last] = [range.startContainer, range.endContainer].map(around);
    if (first) range.setStartBefore(first);
    if (last) range.setEndAfter(last);
    const copy = document.createElement("div");
    copy.append(range.cloneContents());
    if (!copy.querySelector("math")) return;
    event.clipboardData.setData("text/html", copy.innerHTML);
    for (const formula of copy.querySelectorAll("math")) {
      const fence = formula.getAttribute("display") === "block" ? "$$" : "$";
      formula.replaceWith(fence + formula.querySelector("annotation").textContent + fence);
    }
    article.append(copy); // Only what is on the page has an innerText that leaves out the hidden.
    event.clipboardData.setData("text/plain", copy.innerText.trim());
    copy.remove();
    event.preventDefault();
  }

  let pending;
  function fitSoon() {
    clearTimeout(pending);
    pending = setTimeout(fit, 100);
  }

  new ResizeObserver(fitSoon).observe(article);
  article.addEventListener("contentvisibilityautostatechange", fitSoon, true);
  document.fonts.ready.then(fit);
  article.addEventListener("scroll", ({ target }) => target.dataset.more && mark(target, hidden(target)), true);
  document.addEventListener("copy", copyAsTex);
})();
