// Takes a link to its target, and Back, Forward or a reload to where the reader was.
// A browser remembers a distance from the top, which is wrong once a fold has opened or a distant
// finding has been laid out. So each entry of the history remembers an element, and the open folds.
(() => {
  const page = document.documentElement;
  const article = document.querySelector("article.bd-article");
  if (!article) return;
  const WHOLE = "p, pre, tr, figure, summary, math, .explorer"; // What has no place worth keeping inside it.
  const folds = () => [...article.querySelectorAll("details")];
  const top = (box) => box.getBoundingClientRect().top;
  // What a closed fold holds may still report a size.
  const shown = (box) => box.getClientRects().length > 0 && (box.checkVisibility?.() ?? true);

  // The first element on the screen, as the number of each child on the way down from the article.
  function currentPlace() {
    const path = [];
    let box = article;
    while (scrollY > 0 && !box.matches(WHOLE)) {
      const number = [...box.children].findIndex((child) => shown(child) && child.getBoundingClientRect().bottom > 60);
      if (number < 0) break;
      path.push(number);
      box = box.children[number];
    }
    return { path, offset: top(box), open: folds().flatMap((fold, number) => (fold.open ? [number] : [])) };
  }

  function returnTo({ path, offset, open }) {
    folds().forEach((fold, number) => (fold.open ||= open.includes(number)));
    if (path.length) delete page.dataset.lazy;
    let box = path.reduce((parent, number) => parent.children[number] ?? parent, article);
    while (!shown(box)) box = box.nextElementSibling ?? box.parentElement; // Its code may be off.
    scrollBy({ top: top(box) - offset, behavior: "instant" });
  }

  function reveal() {
    const target = document.querySelector(":target");
    if (target) delete page.dataset.lazy;
    for (let box = target; (box = box?.closest("details")); box = box.parentElement) box.open = true;
    target?.scrollIntoView({ behavior: "instant" });
  }

  // Sphinx marks the words of the search that led here. If all are in folded working, show the first.
  function revealMarked() {
    const folded = [...article.querySelectorAll(".highlighted")].map((word) => word.closest(".working:not([open])"));
    if (!folded.length || !folded.every(Boolean)) return;
    const [fold] = folded;
    delete page.dataset.lazy;
    fold.open = true;
    fold.scrollIntoView({ behavior: "instant" });
  }

  let pending;
  function remember() {
    clearTimeout(pending);
    if (!page.matches(".on-paper")) history.replaceState({ ...history.state, place: currentPlace() }, "");
  }

  // A browser limits how often the history may change.
  function rememberSoon() {
    clearTimeout(pending);
    pending = setTimeout(remember, 150);
  }

  function arrive(place) {
    if (place) returnTo(place);
    else reveal();
    rememberSoon();
  }

  // The page moves as its font and pictures come. Hold the place until the reader takes over.
  const placeOnLoading = history.state?.place; // Sphinx is about to empty the state.
  let held = true;
  const hold = () => held && arrive(placeOnLoading);
  for (const act of ["wheel", "pointerdown", "keydown", "popstate"]) addEventListener(act, () => (held = false), true);
  history.scrollRestoration = "manual";
  hold();
  addEventListener("load", () => {
    hold();
    document.fonts.ready.then(hold).then(() => placeOnLoading || location.hash || setTimeout(revealMarked, 50));
  });

  addEventListener("popstate", () => clearTimeout(pending));
  addEventListener("popstate", () => history.state?.place && arrive(history.state.place));
  addEventListener("hashchange", () => arrive(history.state?.place));
  addEventListener("scroll", rememberSoon);
  article.addEventListener("toggle", rememberSoon, true);
  addEventListener("submit", remember, true);
  addEventListener("click", ({ target }) => {
    const link = target.closest("a[href]");
    if (!link) return;
    remember();
    link.closest("dialog")?.close(); // On a phone, the contents cover the page.
    if (link.href === location.href) setTimeout(reveal); // No event tells of this jump.
  }, true);
})();
