// Gives citations the address of a site that has none configured, and copies the text above a
// button. Without this script, one click selects that text.
(() => {
  // An address in BibTeX's \texttt, as book/glue/latex.py writes it.
  const inLatex = (url) =>
    url
      .replace(/[\\{}~^#$%&_]/g, (sign) => `\\symbol{${sign.charCodeAt(0)}}`)
      .replace(/-(?=-)/g, "-{}")
      .replace(/\/(?!\/)/g, "/\\allowbreak{}");

  const site = new URL("..", document.currentScript.src).href; // This script is in _static/.
  for (const citation of document.querySelectorAll(".cite samp")) {
    citation.textContent = citation.textContent
      .replace("\\texttt{SITE/\\allowbreak{}", () => `\\texttt{${inLatex(site)}`)
      .replace(/(?<=[ {])SITE\/(?=\S+\.html#check-)/, () => site);
  }

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      return document.execCommand("copy"); // A page served over plain HTTP has no clipboard object.
    }
  }

  document.addEventListener("click", async ({ target }) => {
    if (!target.matches("samp + button")) return;
    const [source, status] = [target.previousElementSibling, target.nextElementSibling];
    for (const old of document.querySelectorAll("samp + button + [role=status]")) old.textContent = "";
    getSelection().selectAllChildren(source);
    const copied = await copy(source.textContent);
    status.textContent = copied ? "Copied." : "The browser refused. The text is selected, for you to copy.";
  });
})();
