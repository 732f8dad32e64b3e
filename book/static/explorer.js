// Brings each explorer's still picture to life. Vega is large, so it loads only when one comes near.
(() => {
  const src = new URL("vega.js", document.currentScript.src);
  let loading;
  const loadVega = () =>
    (loading ??= new Promise((onload, onerror) =>
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })),
    ));

  async function start(box) {
    const { chart, headings, notes } = JSON.parse(box.querySelector("script").textContent);
    const [heading, slider, picture, note] = box.querySelectorAll("strong, input, .explorer-picture, .explorer-note");
    const still = picture.firstElementChild;
    const fitted = { ...chart, width: "container" };
    let view;
    try {
      await loadVega();
      ({ view } = await vegaEmbed(picture, fitted, { actions: false, renderer: "svg" }));
    } catch {
      picture.replaceChildren(still);
      slider.value = slider.defaultValue;
      slider.disabled = true;
      box.querySelector(".explorer-fault").hidden = false;
      return;
    }

    function show() {
      heading.textContent = slider.ariaValueText = headings[slider.value];
      note.textContent = notes[slider.value];
      for (const key of box.querySelectorAll("[data-frames]")) {
        key.hidden = !key.dataset.frames.split(" ").includes(slider.value);
      }
      view.signal(chart.params[0].name, slider.valueAsNumber).runAsync();
    }
    slider.addEventListener("input", show);
    new ResizeObserver(() => picture.clientWidth && view.width(picture.clientWidth).runAsync()).observe(picture);
    show();
  }

  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        watcher.unobserve(target);
        start(target);
      }
    },
    { rootMargin: "800px" },
  );
  document.querySelectorAll(".explorer").forEach((box) => watcher.observe(box));
})();
