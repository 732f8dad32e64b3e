// Lists the findings that answer a search above Sphinx's pages, and gives each page an excerpt.
(() => {
  const address = new URLSearchParams(location.search);
  const asTyped = (address.get("q") ?? "").trim().toLowerCase();
  const rows = [...document.getElementById("every-finding").content.children];
  const texts = JSON.parse(document.getElementById("page-texts").textContent);

  // Sphinx's index has the stem of every word, including those of the code and of the titles.
  function indexed(word) {
    const stem = new Stemmer().stemWord(word);
    const { terms, titleterms } = Search._index;
    return stopwords.includes(word) || Object.hasOwn(terms, stem) || Object.hasOwn(titleterms, stem);
  }
  const everything = [...Object.values(texts).flat(), ...rows.map((row) => row.dataset.text)].join(" ");
  const typed = address.has("exact") ? asTyped : Spelling.mend(asTyped, everything, indexed);
  if (typed !== asTyped) {
    const [notice, mended, link, original] = document.querySelectorAll("#mended, #mended *");
    [mended.textContent, original.textContent, notice.hidden] = [typed, asTyped, false];
    link.search = new URLSearchParams({ q: asTyped, exact: 1 });
    const searchPages = Search.performSearch;
    Search.performSearch = () => searchPages(typed);
  }

  const query = Places.read(typed);
  query.words = query.words.filter((word) => !stopwords.includes(word)); // Sphinx's list.
  if (!query.places.length && !query.words.length) return;

  // An id comes first, then its parts, then the paper's own claims about the place alone.
  function rank(row) {
    const { paper, id, where, verdict, origin, text } = row.dataset;
    const names = [id, `${paper}/${id}`, row.querySelector("a").hash.slice(1)];
    const name = typed.replace(/^#/, "");
    if (names.some((known) => known.toLowerCase() === name)) return 100;
    if (names.some((known) => known.toLowerCase().startsWith(`${name}/`))) return 50;
    if (!Places.answers(query, where, text)) return 0;
    const asked = (places) => places.length > 0 && places.join() === query.places.join();
    const namedForIt = asked(Places.read(id).places) && !Places.read(id).words.length;
    const merits = [origin === "paper", asked(Places.read(where).places), namedForIt, verdict === "fails"];
    return 1 + merits.reduce((score, merit) => 2 * score + merit, 0);
  }

  const found = rows
    .map((row) => ({ row, score: rank(row) }))
    .filter(({ score }) => score)
    .sort((a, b) => b.score - a.score)
    .map(({ row }) => row);
  const [section, list, more] = document.querySelectorAll("#found, #found > :is(ul, button)");
  const first = query.places.length ? 12 : 4;
  section.hidden = !found.length;
  list.append(...found.slice(0, first));
  more.hidden = found.length <= first;
  more.textContent = `Show all ${found.length}`;
  more.addEventListener("click", () => {
    list.append(...found.slice(first));
    more.hidden = true;
    found[first].querySelector("a").focus();
  });

  // The part of a page that has the phrase, or else the most of its words.
  const stems = query.words.map((word) => word.slice(0, Math.max(4, word.length - 3)));
  const wanted = [typed, ...query.places, ...stems];
  function excerpt(paragraphs) {
    const hits = (text) => wanted.map((part) => text.toLowerCase().indexOf(part)).filter((at) => at >= 0);
    const worth = (text) => hits(text).length + Math.min(text.length, 100) / 101;
    const best = paragraphs.reduce((a, b) => (worth(b) > worth(a) ? b : a), "");
    const start = best.lastIndexOf(" ", Math.max((hits(best)[0] ?? 0) - 80, 0)) + 1;
    const rest = best.slice(start);
    return (start ? "… " : "") + (rest.length > 240 ? rest.slice(0, 240).replace(/\S*$/, "…") : rest);
  }

  const results = document.getElementById("search-results");
  function describe() {
    // Sphinx knows only of pages, and would say that nothing matched.
    if (Search.status) Search.status.hidden = found.length > 0 && !results.querySelector("li");
    for (const item of results.querySelectorAll("li:not(:has(p))")) {
      const page = item.querySelector("a").getAttribute("href").split("#")[0];
      item.appendChild(document.createElement("p")).textContent = excerpt(texts[page] ?? []);
    }
  }
  new MutationObserver(describe).observe(results, { childList: true, subtree: true });
})();
