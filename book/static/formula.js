// Reads a typed formula into a tree. It follows fishlib/_typed/{scanner,names,parser}.py, method
// for method, and `language` holds their tables. The text is never run.
globalThis.fishlibFormula = (language) => {
  const synonyms = new Map(Object.entries(language.synonyms));
  const functions = new Map(Object.entries(language.functions));
  const known = new Map(language.spellings);
  const rules = language.rules.map(([kind, pattern, marks]) => [kind, new RegExp(pattern, "y"), marks]);
  const letter = new RegExp(`^${language.letter}$`);

  class Unreadable extends Error {
    constructor(reason, start, end) {
      super(reason);
      Object.assign(this, { start, end });
    }
  }

  // Scanning. After `ordinary`, each character is one UTF-16 unit, so places count as in Python.

  function ordinary(text) {
    const characters = Array.from(text.replace(new RegExp(language.spaces, "g"), " "), (character) => {
      if (character.codePointAt(0) < 0xff00 && character !== "ℎ") return character;
      const plain = character.normalize("NFKC");
      return plain.length === 1 && plain.charCodeAt(0) < 0xff00 ? plain : "\ufffd";
    });
    return characters.join("");
  }

  const usual = (mark) => synonyms.get(mark) ?? mark;

  function scan(text) {
    const marks = [];
    let spaced = false;
    for (let start = 0; start < text.length; ) {
      let match;
      const [kind, pattern, templates] = rules.find(([, each]) => {
        each.lastIndex = start;
        return (match = each.exec(text));
      });
      const end = pattern.lastIndex;
      const filled = templates.map((each) => usual(each.replace(/\$(\d)/g, (_, group) => match[group] ?? "")));
      for (const part of parts(kind, filled)) {
        marks.push({ kind: kindOf(kind, part), text: part, start, end, spaced });
        spaced = false;
      }
      [start, spaced] = [end, kind === "space"];
    }
    return marks;
  }

  function parts(kind, filled) {
    const [first] = filled;
    if (kind === "accent") return [filled.join("").normalize("NFC")];
    if (kind === "subscript") {
      const inside = (/^[₀-₉]/.test(first) ? first.normalize("NFKC") : first)
        .replace(new RegExp(`${language.upright}|\\\\rm|\\\\[,;! ]`, "g"), "")
        .replace(/\\[A-Za-z]+/g, usual);
      return [`_{${inside.replace(/[{} \\]/g, "")}}`];
    }
    if (kind === "superscript") return ["^", "{", ...first.normalize("NFKC").replace("−", "-").match(/[0-9]+|./g), "}"];
    if (kind === "fraction") {
      const [top, bottom] = first.normalize("NFKC").split("⁄");
      return ["\\frac", "{", top, "}", "{", bottom, "}"];
    }
    return kind === "number" ? [first.replace("−", "-")] : filled;
  }

  function kindOf(rule, part) {
    if (rule === "suffix" || rule === "subscript") return "suffix";
    if (rule === "letter" || rule === "accent" || letter.test(part)) return "letter";
    return /^\.?[0-9]/.test(part) ? "number" : "sign";
  }

  // Binding runs of letters to names.

  const spelt = (marks, between = "") => marks.map((mark) => mark.text).join(between);
  const joined = (piece, [kind, text]) => ({ ...piece[0], kind, text, end: piece.at(-1).end });
  const continues = (mark) => mark.kind === "suffix" || (["letter", "number"].includes(mark.kind) && !mark.spaced);

  function bind(marks) {
    const bound = [];
    for (let first = 0; first < marks.length; ) {
      const mark = marks[first];
      let last = first + 1;
      if (mark.kind === "letter") {
        while (last < marks.length && continues(marks[last])) last += 1;
        bound.push(...readRun(marks.slice(first, last), marks[last]?.text ?? ""));
      } else if (mark.text[0] === "\\" && functions.has(mark.text.slice(1)) && mark.text !== "\\sqrt") {
        bound.push(joined([mark], ["function", functions.get(mark.text.slice(1))]));
      } else {
        bound.push(mark.kind === "number" ? readNumber(mark) : mark);
      }
      first = last;
    }
    return bound;
  }

  function readNumber(mark) {
    const e = mark.text.replace(/[^eE]/g, "");
    if (known.get(e)?.some(([kind]) => kind === "name")) {
      throw new Unreadable(`This ${e} could be the symbol, or a power of ten. Use * or 10^.`, mark.start, mark.end);
    }
    return { ...mark, text: mark.text.toLowerCase() };
  }

  function readRun(run, following) {
    const place = [run[0].start, run.at(-1).end];
    if (run.length > language.limits.run) throw new Unreadable("This name is too long.", ...place);
    const readings = preferred(cuts(run, following), following);
    if (readings.length > 1) {
      const [first, second] = readings.map((each) => spelt(each, " "));
      throw new Unreadable(`This could be read in two ways, as “${first}” or as “${second}”.`, ...place);
    }
    if (!readings.length || readings[0].some((mark) => mark.kind === "reserved")) {
      const names = [...known.values()].flat().filter(([kind]) => kind === "name");
      const own = [...new Set(names.map(([, name]) => name))].sort();
      const choice = own.length ? `The symbols are ${own.join(", ")}.` : "A number is needed.";
      throw new Unreadable(`“${spelt(run)}” is not known here. ${choice}`, ...place);
    }
    return readings[0];
  }

  function cuts(run, following) {
    const tails = { [run.length]: [[]] };
    for (let first = run.length - 1; first >= 0; first--) {
      const found = [];
      for (let last = run.length; last > first; last--) {
        const piece = run.slice(first, last);
        for (const meaning of meanings(spelt(piece), run[last]?.text ?? following)) {
          let rests = tails[last];
          const takesNumber = meaning[0] === "function" && meaning[1] !== "log";
          if (takesNumber && run[last]?.kind === "number") rests = tails[last + 1].map((rest) => [run[last], ...rest]);
          found.push(...rests.map((rest) => [joined(piece, meaning), ...rest]));
        }
      }
      tails[first] = found.slice(0, 8);
    }
    return tails[0];
  }

  function meanings(word, after) {
    const isEuler = (each) => String(each) === "constant,e";
    let found = known.get(word);
    if (isEuler(found) && after !== "^" && known.has("E")) return known.get("E");
    if (!found || found[0][0] === "reserved") {
      const alike = [...known].filter(([key]) => key.toLowerCase() === word.toLowerCase()).flatMap(([, each]) => each);
      const usable = alike.filter(([kind]) => kind !== "reserved");
      found = usable.length ? [...new Map(usable.map((each) => [String(each), each])).values()] : (found ?? []);
    }
    return isEuler(found) && /^[A-Za-z]/.test(after) ? [] : found;
  }

  function preferred(readings, following) {
    const calls = readings.filter((each) => each.at(-1).kind === "function");
    if (following === "(" && calls.length) readings = calls;
    const whole = readings.filter((each) => each.length === 1);
    const greek = ([{ kind, text }]) => kind === "name" && language.greek.includes(text) && text.length > 3;
    return whole.some(greek) ? whole : readings;
  }

  // The grammar.

  const CLOSERS = { "(": ")", "[": "]", "{": "}", "⦃": "⦄", "⟦": "⟧", "|": "|" };
  const OPENERS = ["(", "[", "{", "⦃", "⟦", "\\frac", "\\sqrt", "√", "\\log_", "\\diff"];
  const ENDERS = [")", "]", "}", "⦄", "⟧"];
  const bare = (node) => (node.kind === "bracket" ? bare(node.parts[0]) : node);
  const walk = (node) => [node, ...node.parts.flatMap(walk)];

  class Parser {
    place = 0;
    depth = 0;
    inBars = false;

    constructor(marks, end) {
      this.marks = [...marks, { kind: "end", text: "", start: end, end }];
    }

    whole() {
      const tree = this.sum();
      return this.next.kind === "end" ? tree : this.stray();
    }

    get next() {
      return this.marks[this.place];
    }

    at(...signs) {
      return this.next.kind === "sign" && signs.includes(this.next.text);
    }

    take() {
      return this.marks[this.place++];
    }

    node(kind, text, parts, start) {
      return { kind, text, parts, start, end: this.marks[this.place - 1].end };
    }

    refuse(reason, first, last = first) {
      throw new Unreadable(language.reasons[reason], first.start, last.end);
    }

    stray() {
      if (this.next.kind === "end") this.refuse("missing", this.next);
      if (this.at(...ENDERS)) this.refuse(this.depth ? "missing" : "unopened", this.next);
      this.refuse(this.next.text[0] === "\\" ? "command" : "unexpected", this.next);
    }

    factorFollows() {
      if (["number", "name", "constant", "function"].includes(this.next.kind)) return true;
      return this.at(...OPENERS) || (this.at("|") && !this.inBars);
    }

    functionFollows() {
      return this.next.kind === "function" || this.at("\\log_");
    }

    sum() {
      const { start } = this.next;
      const terms = [];
      while (!terms.length || this.at("+", "-")) {
        const sign = this.at("+", "-") ? this.take() : null;
        const term = this.term();
        terms.push(sign?.text === "-" ? this.node("minus", "", [term], sign.start) : term);
      }
      return terms.length === 1 ? terms[0] : this.node("sum", "", terms, start);
    }

    term() {
      const { start } = this.next;
      let factors = [this.signed()];
      let slashes = 0;
      while (this.at("*", "·", "/") || this.factorFollows()) {
        const first = this.next;
        if (this.at("/")) {
          if (++slashes + this.depth > language.limits.depth) this.refuse("deep", first);
          const top = this.product(factors);
          this.take();
          factors = [this.node("fraction", "/", [top, this.signed()], start)];
          if (this.factorFollows()) this.refuse("slash", first, this.next);
        } else if (this.factorFollows()) {
          factors.push(this.factor());
          this.beside(factors.at(-2), factors.at(-1), first);
        } else {
          this.take();
          factors.push(this.signed());
        }
      }
      return this.product(factors);
    }

    product(factors) {
      return factors.length === 1 ? factors[0] : this.node("product", "", factors, factors[0].start);
    }

    beside(left, right, first) {
      const afterNumber = left.kind === "number";
      if (first.kind === "number" && (afterNumber || right.kind !== "power")) this.refuse("number", first);
      const mixed = right.kind === "fraction" && right.parts.every((part) => bare(part).kind === "number");
      if (afterNumber && mixed) this.refuse("number", right);
    }

    signed() {
      if (!this.at("-")) return this.factor();
      const sign = this.take();
      if (this.at("+", "-")) this.refuse("signs", sign, this.next);
      return this.node("minus", "", [this.factor()], sign.start);
    }

    factor() {
      const base = this.atom();
      if (!this.at("^", "**")) return base;
      const sign = this.take();
      const exponent = this.exponent(base, sign);
      if (this.at("^", "**")) this.refuse("power", sign, this.next);
      return this.node("power", sign.text, [base, exponent], base.start);
    }

    exponent(base, sign) {
      if (this.at("(", "{", "[")) return this.atom();
      const minus = this.at("-") ? this.take() : null;
      const exponent = this.atom();
      const numeric = exponent.kind === "number";
      const natural = base.kind === "constant" && base.text === "e";
      if (this.factorFollows()) {
        const touching = !this.next.spaced && !this.at("(");
        if (natural || (minus && !numeric)) this.refuse("power", sign, this.next);
        if (touching && (minus || !numeric || base.kind === "number")) this.refuse("power", sign, this.next);
      }
      if (this.at("/", "*", "·") && minus && !numeric) this.refuse("power", sign, this.next);
      if (this.at("/") && exponent.text === "1" && this.marks[this.place + 1].kind === "number") {
        this.refuse("power", sign, this.marks[this.place + 1]);
      }
      return minus ? this.node("minus", "", [exponent], minus.start) : exponent;
    }

    atom() {
      if (++this.depth > language.limits.depth) this.refuse("deep", this.next);
      const atom = this.simple();
      this.depth -= 1;
      return atom;
    }

    simple() {
      const { kind, text, start } = this.next;
      if (["number", "name", "constant"].includes(kind)) return this.node(kind, this.take().text, [], start);
      if (this.at(...Object.keys(CLOSERS))) return this.bracket();
      if (this.at("\\frac")) {
        this.take();
        return this.node("fraction", text, [this.braced(), this.braced()], start);
      }
      if (this.at("\\sqrt")) {
        this.take();
        const index = this.at("[") ? this.bracket() : null;
        const inside = this.at("(") ? this.bracket() : this.braced();
        return index ? this.node("root", "", [inside, index], start) : this.node("call", "sqrt", [inside], start);
      }
      return this.functionFollows() || this.at("√") ? this.call() : this.stray();
    }

    bracket() {
      const [opener, outer] = [this.take(), this.inBars];
      this.inBars = opener.text === "|";
      const inside = this.sum();
      this.inBars = outer;
      if (!this.at(CLOSERS[opener.text])) {
        if (this.next.kind === "end" || this.at(...ENDERS)) this.refuse("unclosed", opener);
        this.stray();
      }
      this.take();
      const moreBars = opener.text === "|" && this.marks.slice(this.place).some((mark) => mark.text === "|");
      if (moreBars && this.factorFollows() && !this.at("|")) this.refuse("bars", opener, this.next);
      if (["|", "⟦"].includes(opener.text)) return this.node("call", "Abs", [inside], opener.start);
      return this.node("bracket", opener.text, [inside], opener.start);
    }

    braced() {
      const { kind, text } = this.next;
      if (this.at("{")) return this.bracket();
      const oneLetter = ["name", "constant"].includes(kind) && !/[_0-9]/.test(text);
      if (!(oneLetter || (kind === "number" && text.length === 1))) {
        this.refuse(kind === "end" ? "missing" : "braces", this.next);
      }
      return this.atom();
    }

    call() {
      const mark = this.take();
      const name = { "√": "sqrt", "\\log_": "log" }[mark.text] ?? mark.text;
      const base = mark.text === "\\log_" ? [this.next.text === "10" ? this.atom() : this.braced()] : [];
      let power = null;
      if (this.at("^")) {
        this.take();
        power = this.at("-") ? null : this.braced();
        if (!power || bare(power).kind !== "number" || name === "sqrt") this.refuse("inverse", mark, power ?? this.next);
      }
      const call = this.node("call", name, [this.argument(mark), ...base], mark.start);
      return power ? this.node("power", "^", [call, power], mark.start) : call;
    }

    argument(mark) {
      if (this.at("(", "[", "⦃")) return this.bracket();
      const argument = this.factor();
      if (this.at("/") && argument.kind !== "number") this.refuse("argument", mark, this.next);
      if (this.factorFollows() && !this.functionFollows()) this.refuse("argument", mark, this.next);
      return argument;
    }
  }

  // A comma between digits is a decimal point.
  const parse = (text) =>
    new Parser(bind(scan(text.replace(/(?<=[0-9]),(?=[0-9])/g, "."))), text.trimEnd().length).whole();

  return { Unreadable, ordinary, parse, bare, walk };
};
