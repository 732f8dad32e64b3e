// Filters the list of findings. Without this script the form stays hidden and every row shows.
// The filter lives in the address, as in findings.html?verdict=fails#every-finding.
(() => {
  const form = document.getElementById("findings-filter");
  const groups = [...document.querySelectorAll(".findings")];
  const rows = [...document.querySelectorAll(".finding-row")];
  const FIELDS = ["paper", "verdict", "impact", "text"];
  const FILLER = ["al", "and", "by", "et", "from", "in", "of", "s", "the"];

  // A finding's id, with or without its paper's key, or its anchor. An id also names its parts.
  function isNamed(row, typed) {
    const { paper, id } = row.dataset;
    const names = [id, `${paper}/${id}`, row.querySelector("a").hash.slice(1)];
    const wanted = typed.trim().toLowerCase().replace(/^.*#|\/$/g, "");
    return names.some((name) => `${name.toLowerCase()}/`.startsWith(`${wanted}/`));
  }

  function matching(typed) {
    const named = rows.filter((row) => isNamed(row, typed));
    if (named.length && /[/#]/.test(typed)) return new Set(named);
    const query = Places.read(typed);
    query.words = query.words.filter((word) => !FILLER.includes(word));
    const answers = (row) => {
      const text = `${row.closest(".findings").dataset.names} ${row.dataset.id} ${row.dataset.text}`;
      return Places.answers(query, row.querySelector("a").textContent, text);
    };
    return new Set([...named, ...rows.filter(answers)]);
  }

  // As on the scoreboard, our own claims and the errors that are carried are counted apart.
  function summary(shown) {
    const count = (...kinds) => shown.filter((row) => kinds.includes(row.dataset.kind)).length;
    const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
    let words = `${counted(count("claim", "error", "carried"), "finding")} on the papers' claims`;
    if (count("error", "carried")) {
      const carried = count("carried") ? ` and ${count("carried")} carried from an error` : "";
      words += `, with ${counted(count("error"), "distinct error")}${carried}`;
    }
    return count("ours") ? `${words}; and ${counted(count("ours"), "claim")} of our own.` : `${words}.`;
  }

  function apply() {
    const { text, ...chosen } = Object.fromEntries(new FormData(form));
    const matches = matching(text);
    const isChosen = (row) => Object.entries(chosen).every(([name, value]) => !value || row.dataset[name] === value);
    for (const row of rows) row.hidden = !(matches.has(row) && isChosen(row));
    for (const group of groups) group.hidden = !group.querySelector(".finding-row:not([hidden])");
    form.querySelector("output").value = summary(rows.filter((row) => !row.hidden));
  }

  function readAddress() {
    const query = new URLSearchParams(location.search);
    for (const name of FIELDS) {
      const field = form.elements[name];
      field.value = query.get(name) ?? "";
      if (field.selectedIndex === -1) field.value = ""; // The address names no choice of ours.
    }
    apply();
  }

  function writeAddress() {
    const address = new URL("#every-finding", location.href);
    address.search = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
    history.replaceState(history.state, "", address);
  }

  form.addEventListener("input", apply);
  form.addEventListener("input", writeAddress);
  form.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("popstate", readAddress);
  form.hidden = false;
  readAddress();
})();
