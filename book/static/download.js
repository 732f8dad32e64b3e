// A notebook installs fishlib from the site that it came from, and only the page knows where that
// is. From file:// a browser also ignores `download`, and may not fetch. It does load scripts, so
// the build writes each such file a second time, as a script that hands over its text.
(() => {
  const site = new URL("..", document.currentScript.src).href.replace(/\/$/, "");

  function withThisSite(text) {
    const notebook = JSON.parse(text);
    const cell = notebook.cells.find(({ id }) => id === "install-fishlib");
    const first = (_, start) => `${start}${JSON.stringify(site)}, `;
    cell.source = cell.source.map((line) => line.replace(/^(SITES = \[)/, first));
    return JSON.stringify(notebook, null, 1);
  }

  function save(link, change) {
    const script = Object.assign(document.createElement("script"), { src: `${link.href}.js` });
    script.onerror = () => location.assign(link.href);
    script.onload = () => {
      const file = new Blob([change(script.file)], { type: "application/octet-stream" });
      const download = link.download || decodeURIComponent(link.pathname.split("/").pop());
      Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download }).click();
    };
    document.head.append(script);
  }

  for (const link of document.querySelectorAll("a[download]")) {
    const isNotebook = link.pathname.endsWith(".ipynb");
    if (isNotebook || (location.protocol === "file:" && link.pathname.endsWith(".json"))) {
      link.addEventListener("click", (event) => {
        event.preventDefault();
        save(link, isNotebook ? withThisSite : (text) => text);
      });
    }
  }
})();
