// Mends typing slips in a search, by the words that the book itself uses.
const Spelling = (() => {
  const WORD = /\p{L}+/gu;

  // The fewest letters to add, drop, change or swap (Damerau and Levenshtein's distance).
  function distance(a, b) {
    const cost = Array.from({ length: a.length + 1 }, (_, i) => [i]);
    for (let j = 1; j <= b.length; j++) cost[0][j] = j;
    for (let i = 1; i <= a.length; i++) {
      for (let j = 1; j <= b.length; j++) {
        const changed = cost[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
        const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1 ? cost[i - 2][j - 2] + 1 : Infinity;
        cost[i][j] = Math.min(cost[i - 1][j] + 1, cost[i][j - 1] + 1, changed, swapped);
      }
    }
    return cost[a.length][b.length];
  }

  // Each word that `known` rejects gives way to the nearest of `text`, and the commonest of those.
  // A word of under four letters is near too many others, and only a long one may have two slips.
  function mend(typed, text, known) {
    const counts = new Map();
    for (const word of text.toLowerCase().match(WORD) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
    const words = [...counts.keys()];
    return typed.replace(WORD, (word) => {
      if (word.length < 4 || counts.has(word) || known(word)) return word;
      const allowed = word.length < 8 ? 1 : 2;
      const completions = words.filter((other) => other.startsWith(word)); // It may only be cut short.
      const near = (completions.length ? completions : words)
        .filter((other) => Math.abs(other.length - word.length) <= allowed)
        .map((other) => ({ other, slips: distance(word, other) }))
        .filter(({ slips }) => slips <= allowed)
        .sort((a, b) => a.slips - b.slips || counts.get(b.other) - counts.get(a.other));
      return near[0]?.other ?? word;
    });
  }

  return { mend };
})();
