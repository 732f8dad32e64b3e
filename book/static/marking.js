// Marks an answer against a box. It follows fishlib/answers/{_reading,_marking}.py, function for
// function, and the reasons for its rules are given there. `data` comes from book/glue/answers.py.
globalThis.fishlibMarker = (data) => {
  const { box, messages, tolerances } = data;
  const { Unreadable, ordinary, parse, bare, walk } = fishlibFormula(data);
  const unitWords = new Map(Object.entries(data.unitWords));
  const say = (name, values) => messages[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);
  const result = (verdict, message, more) => ({ verdict, message, hint: "", place: null, tree: null, ...more });
  const blank = (text) => " ".repeat(text.length);

  // Reading

  function trimmed(text) {
    if (text.length > data.limits.text) throw new Unreadable("This is too long.", data.limits.text, text.length);
    const inequality = text.search(/[<>≤≥≠]/);
    if (inequality >= 0) throw new Unreadable("Give the value alone, with no inequality.", inequality, inequality + 1);
    text = text.replace(/^( *)\$(.*)\$( *)$/, "$1 $2 $3");
    for (const pattern of [/^.*[=≈]/, /^ *(?:about|approx\.?|roughly|~)/, /(?<!\.)[.;] *$/]) {
      text = text.replace(pattern, blank);
    }
    return text;
  }

  function withoutUnit(text) {
    const wanted = words(box.unit);
    if (wanted[0] === "dollar") text = text.replace(/^ *\$/, blank);
    for (const { index } of text.matchAll(/(?<![A-Za-z\\])[A-Za-z%$/]/g)) {
      const tail = words(text.slice(index));
      const fits = tail.every((word, place) => word === wanted[place]) || String(tail) === "%";
      if (tail.length && text.slice(0, index).trim() && fits) return [text.slice(0, index), tail[0] === "%"];
    }
    return [text, false];
  }

  function words(unit) {
    const singular = (unit.toLowerCase().match(/[%$]|[^ %$/]+/g) ?? []).map((word) => word.replace(/(?<=..)s$/, ""));
    return singular.map((word) => unitWords.get(word) ?? word).filter(Boolean);
  }

  function numerals(text) {
    const grouped = (between, after = "") =>
      new RegExp(`(?<![0-9.,])[1-9][0-9]{0,2}(?:${between}[0-9]{3})+(?![0-9])${after}`, "g");
    const closed = (digits) => digits.replace(/[^0-9]/g, "").padStart(digits.length);
    text = text
      .replace(/(?<=[0-9])( *)[xX](?= *[0-9])/g, "$1×")
      .replace(grouped("[ '’]"), closed)
      .replace(grouped("\\.", "(?=,[0-9])"), closed);
    return [...new Set([text.replace(grouped(","), closed), text])];
  }

  const FUNCTIONS = {
    ln: Math.log,
    log: (x, base) => (base === undefined ? Math.log(x) : base > 0 ? Math.log(x) / Math.log(base) : NaN),
    Abs: Math.abs,
    cot: (x) => 1 / Math.tan(x),
    sec: (x) => 1 / Math.cos(x),
    csc: (x) => 1 / Math.sin(x),
    coth: (x) => 1 / Math.tanh(x),
  };
  const OPERATIONS = {
    bracket: (x) => x,
    minus: (x) => -x,
    sum: (...terms) => terms.reduce((total, term) => total + term),
    product: (...factors) => factors.reduce((total, factor) => total * factor),
    fraction: (top, bottom) => top / bottom,
    power: Math.pow,
    root: (x, index) => (index ? Math.pow(x, 1 / index) : NaN),
  };

  // A tree's value at a point, or null if it has no finite, real value there.
  function valueOf({ kind, text, parts }, point) {
    const values = parts.map((part) => valueOf(part, point));
    if (values.includes(null)) return null;
    let value;
    if (kind === "number") value = Number(text);
    else if (kind === "name") value = point[text];
    else if (kind === "constant") value = Math[text.toUpperCase()];
    else value = (OPERATIONS[kind] ?? FUNCTIONS[text] ?? Math[text])(...values);
    return Number.isFinite(value) ? value : null;
  }

  // Marking

  function mark(text) {
    text = ordinary(text);
    if (!text.trim()) return result("unreadable", messages.empty);
    try {
      return box.kind === "step" ? step(text) : (box.kind === "number" ? number : formula)(trimmed(text));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return result("unreadable", error.message, { place: [error.start, error.end] });
    }
  }

  function step(text) {
    const chosen = Number(text.match(/^ *(?:[Ss]tep)? *([0-9]{1,2})\.? *$/)?.[1]);
    const count = box.labels.length;
    if (!(chosen >= 1 && chosen <= count)) return result("unreadable", say("no step", { count }));
    if (chosen === box.key) return result("right", messages.right);
    return result("wrong", messages.wrong, { hint: box.hints[chosen - 1] });
  }

  function number(typed) {
    const [text, percent] = withoutUnit(typed);
    const scales = box.unit.startsWith("%") ? (percent ? [1] : [1, 100]) : [percent ? 0.01 : 1];
    const [marks, errors] = [[], []];
    for (const numeral of numerals(text)) {
      try {
        const tree = parse(numeral);
        marks.push(...scales.map((scale) => scaled(tree, scale)));
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        errors.push(error);
      }
    }
    if (!marks.length) {
      const [error] = errors;
      if (box.unit && /^[A-Za-z$]/.test(text.slice(error.start, error.end))) error.message = say("unit", box);
      throw error;
    }
    const first = (verdict) => marks.find((each) => each.verdict === verdict);
    return first("right") ?? first("close") ?? marks.find((each) => each.hint) ?? marks[0];
  }

  function scaled(read, scale) {
    const tree = scale === 0.01 ? { ...read, kind: "percent", text: "", parts: [read] } : read;
    if (valueOf(read, {}) === null) return result("wrong", messages["no value"], { tree });
    const [value, key] = [valueOf(read, {}) * scale, box.key];
    const [last, figures] = lastPlace(read);
    const worked = !last && walk(read).some((node) => node.text.includes("."));
    const tolerance = tolerances[worked ? "worked" : "exact"];
    const decade = 0.999999 * last * scale * 10 ** Math.min(figures - 1, 300);
    const allowed = (target) =>
      (last * scale * (figures < 3 ? 0.500001 : 0.999999)) / (Math.abs(target) < decade ? 10 : 1);
    const equals = (target) => Math.abs(value - target) <= Math.max(tolerance * Math.abs(target), box.within);
    const rounds = (target) => equals(target) || (value !== 0 && Math.abs(value - target) <= allowed(target));

    const hint = box.slips.find((slip) => rounds(slip.value))?.hint ?? "";
    if (equals(key)) return result("right", messages.right, { tree });
    if (rounds(key) && !box.slips.some((slip) => equals(slip.value))) {
      if (hint || figures < box.figures) return result("close", messages.rough, { tree });
      return result("right", messages.rounded, { tree });
    }
    let message = messages.wrong;
    const mayHint = !hint && figures !== 1;
    if (!hint && Math.abs(value - key) <= tolerances.near * Math.abs(key)) message = messages.near;
    else if (mayHint && rounds(-key)) message += ` ${messages.sign}`;
    else if (mayHint && !box.unit && Math.abs(key) < 1 && rounds(100 * key)) message += ` ${messages.percent}`;
    return result("wrong", message, { hint, tree });
  }

  function lastPlace(node) {
    let [tree, tens] = [bare(node), 0];
    if (tree.kind === "minus") return lastPlace(tree.parts[0]);
    if (tree.kind === "product" && tree.parts.length === 2 && tree.parts[1].kind === "power") {
      const [ten, exponent] = tree.parts[1].parts;
      if (ten.text === "10") [tree, tens] = [tree.parts[0], valueOf(exponent, {}) ?? 0];
    }
    if (tree.kind !== "number") return [0, 0];
    const [mantissa, power = 0] = tree.text.split("e");
    const [whole, decimals = ""] = mantissa.split(".");
    let digits = (whole + decimals).replace(/^0+/, "");
    let place = tens + Number(power) - decimals.length;
    const short = digits.replace(/0+$/, "");
    if (!decimals && short.length >= 2) [place, digits] = [place + digits.length - short.length, short];
    return [10 ** Math.min(place, 300), digits.length];
  }

  function formula(text) {
    const tree = parse(text);
    const [yours, key] = [box.points.map((point) => valueOf(tree, point)), box.key];
    const index = firstDifference(yours, key);
    if (index < 0) return result("right", say("agrees", { count: key.length }), { tree });
    const hint = box.slips.find((slip) => firstDifference(yours, slip.value) < 0)?.hint ?? "";
    const close = !hint && firstDifference(yours, key, slack(tree)) < 0;
    const sentences = close ? [messages.decimals] : [messages.wrong, hint ? "" : pattern(yours, key)];
    const used = walk(tree).flatMap((node) => (node.kind === "name" ? [node.text] : []));
    const point = Object.entries(box.points[index])
      .filter(([name]) => used.includes(name) || box.free.includes(name))
      .map(([name, value]) => `${box.glyphs[name]} = ${written(value, 6)}`)
      .join(", ");
    const [mine, ours] = [yours[index], key[index]];
    if (mine === null) {
      sentences.push(say("undefined", { point }));
    } else {
      let digits = 4;
      while (digits < 12 && written(mine, digits) === written(ours, digits)) digits += 1;
      sentences.push(say("differs", { point, yours: written(mine, digits), ours: written(ours, digits) }));
    }
    return result(close ? "close" : "wrong", sentences.filter(Boolean).join(" "), { hint, tree });
  }

  function slack(tree) {
    const decimals = walk(tree).filter(({ kind, text }) => kind === "number" && /^[0-9]*\.[0-9]{2,}$/.test(text));
    const total = decimals.reduce((sum, { text }) => sum + 0.5 / Math.max(1, Number(text.replace(".", ""))), 0);
    return Math.min(total, tolerances.near);
  }

  function firstDifference(yours, ours, tolerance = tolerances.formula) {
    const typical = ours.map(Math.abs).sort((a, b) => a - b)[Math.floor(ours.length / 2)];
    return ours.findIndex(
      (target, index) =>
        yours[index] === null || Math.abs(yours[index] - target) > tolerance * Math.abs(target) + 1e-12 * typical,
    );
  }

  function pattern(yours, key) {
    if (!yours[0] || key.includes(0)) return "";
    const patterns = { sign: (x) => -x, reciprocal: (x) => 1 / x, factor: (x) => (x * yours[0]) / key[0] };
    const name = Object.keys(patterns).find((each) => firstDifference(yours, key.map(patterns[each])) < 0);
    return name ? messages[name] : "";
  }

  function written(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    const plain = rounded === 0 || (Math.abs(rounded) >= 1e-5 && Math.abs(rounded) < 1e9);
    return (plain ? String(rounded) : rounded.toExponential()).replace("e+", "e").replaceAll("-", "−");
  }

  return mark;
};
