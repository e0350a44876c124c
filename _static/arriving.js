// Shows the reader the place that a link or a search has led to.
(() => {
  // Sphinx marks the words of a search 10 ms after the page is parsed. It opens no fold.
  addEventListener("load", async () => {
    await new Promise((marked) => setTimeout(marked, 20));
    const hits = [...document.querySelectorAll("article .highlighted")];
    if (!hits.length || location.hash) return;
    // Of several words, the rarest says most about what was sought.
    const words = hits.map((each) => each.textContent.toLowerCase());
    const counts = words.map((word) => words.filter((other) => other === word).length);
    const hit = hits[counts.indexOf(Math.min(...counts))];
    hit.closest("details")?.setAttribute("open", "");
    await window.MathJax?.startup?.promise;
    hit.scrollIntoView({ block: "center", behavior: "instant" });
  });

  // On a phone the contents are in a drawer, which the theme leaves open over the section.
  addEventListener("click", ({ target }) => {
    target.closest("dialog a[href]")?.closest("dialog").close();
  });
})();
