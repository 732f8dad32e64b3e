// Brings each exercise's box to life: marks the answer, shows it as it was read, and remembers it.
(() => {
  const GLYPHS = { right: "✓", close: "≈", wrong: "✗", unreadable: "?" };

  // What a student typed enters the page only as text.
  function element(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  }

  function maths(tag, ...children) {
    const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
    made.append(...children);
    return made;
  }

  const row = (...children) => maths("mrow", ...children);
  const sign = (text) => maths("mo", text);

  // A bracket that may stretch takes the room of its widest form, even where it does not.
  function fenced(inside, left = "(", right = ")") {
    const fences = [sign(left), sign(right)];
    const tall = inside.matches("mfrac, :has(mfrac)");
    for (const fence of fences) fence.setAttribute("stretchy", tall);
    return row(fences[0], inside, fences[1]);
  }

  // A tree as MathML. Every division is set as a fraction, so that its reach is plain to see.
  function typeset(tree, glyphs) {
    const alone = (node) => (node.kind === "bracket" ? alone(node.parts[0]) : set(node));
    const signless = (node) => (node.kind === "minus" ? fenced(set(node)) : set(node));
    const leading = (node) => (["product", "power"].includes(node.kind) ? leading(node.parts[0]) : node);

    function set({ kind, text, parts }) {
      const [first, second] = parts;
      switch (kind) {
        case "number": {
          const [digits, tens] = text.split("e");
          if (!tens) return maths("mn", digits);
          const power = maths("mn", String(Number(tens)).replace("-", "−"));
          return row(maths("mn", digits), sign("×"), maths("msup", maths("mn", "10"), power));
        }
        case "name": {
          const [base, index] = glyphs[text].replace(/[{}^]/g, "").split(/_|(?<=\D)(?=\d+$)/);
          return index ? maths("msub", maths("mi", base), maths("mi", index)) : maths("mi", base);
        }
        case "constant":
          return maths("mi", text === "pi" ? "π" : text);
        case "percent":
          return row(first.kind === "number" ? set(first) : fenced(set(first)), maths("mi", "%"));
        case "bracket":
          return fenced(set(first));
        case "minus":
          return row(sign("−"), signless(first));
        case "sum":
          return row(
            set(first),
            ...parts.slice(1).flatMap((term) =>
              term.kind === "minus" ? [sign("−"), signless(term.parts[0])] : [sign("+"), set(term)],
            ),
          );
        case "product":
          return row(
            ...parts.flatMap((factor, place) => {
              const dotted = place && ["number", "fraction", "call"].includes(leading(factor).kind);
              return dotted ? [sign("·"), signless(factor)] : [signless(factor)];
            }),
          );
        case "fraction":
          return maths("mfrac", alone(first), alone(second));
        case "power": {
          const loose = ["fraction", "power", "call"].includes(first.kind) || /\de/.test(first.text);
          return maths("msup", loose ? fenced(set(first)) : set(first), alone(second));
        }
        case "root":
          return maths("mroot", alone(first), alone(second));
        default:
          return call(text, alone(first), second);
      }
    }

    function call(name, argument, base) {
      if (name === "sqrt") return maths("msqrt", argument);
      if (name === "Abs") return fenced(argument, "|", "|");
      if (base) return row(maths("msub", maths("mi", "log"), alone(base)), fenced(argument));
      return row(maths("mi", name === "log" ? "ln" : name), fenced(argument));
    }

    const formula = maths("math", alone(tree));
    formula.setAttribute("displaystyle", "true");
    return formula;
  }

  // A browser may forbid storage. The boxes then work, and forget.
  function stored(key, value) {
    try {
      if (value) localStorage.setItem(key, JSON.stringify(value));
      return JSON.parse(localStorage.getItem(key));
    } catch {
      return null;
    }
  }

  function start(form) {
    const data = JSON.parse(atob(form.dataset.box));
    const mark = fishlibMarker(data);
    const field = form.elements.answer;
    const output = form.querySelector(".answer-result");
    const key = `answer ${location.pathname} ${form.id}`;

    function check() {
      const { verdict, message, hint, place, tree } = mark(field.value);
      const glyph = element("strong", GLYPHS[verdict]);
      glyph.setAttribute("aria-hidden", "true");
      const lines = [element("p", glyph, " ", message.replaceAll(" = ", "\u00a0=\u00a0"))];
      if (hint) {
        lines.push(element("p"));
        lines.at(-1).innerHTML = data.hints[hint]; // The book's own words, typeset by the build.
      }
      if (place) {
        const typed = Array.from(field.value);
        const piece = (...ends) => typed.slice(...ends).join("");
        const fault = element("mark", piece(...place) || " ");
        lines.push(element("p", element("code", piece(0, place[0]), fault, piece(place[1]))));
      }
      if (tree) {
        lines.push(element("p", "Read as ", typeset(tree, data.box.glyphs)));
        lines.at(-1).className = "answer-read";
      }
      output.replaceChildren(...lines);
      const last = lines.at(-1);
      if (last.scrollWidth > last.clientWidth) last.tabIndex = 0; // So that keys can scroll it.
      form.dataset.verdict = verdict;
    }

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      check();
      stored(key, { text: field.value, checked: true });
    });
    form.addEventListener("input", () => {
      output.replaceChildren(); // A mark belongs to the answer that earned it.
      delete form.dataset.verdict;
      stored(key, { text: field.value, checked: false });
    });
    // The theme turns the page on an arrow key, and opens its search on "/".
    form.addEventListener("keydown", (event) => event.ctrlKey || event.metaKey || event.stopPropagation());

    form.dataset.live = "";
    const saved = stored(key);
    if (typeof saved?.text === "string") field.value = saved.text;
    if (saved?.checked) check();
  }

  document.querySelectorAll("form.answer").forEach(start);
})();
