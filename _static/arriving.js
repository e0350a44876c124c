// Shows the reader the place that a link or a search has led to.
(() => {
  // Those that take up room once their folds are open. Sphinx also marks words in scripts.
  // The folds open together, so that the page is laid out only once.
  function showable(hits) {
    const shut = hits.flatMap(foldsOver);
    for (const fold of shut) fold.open = true;
    const shown = hits.filter((hit) => hit.getClientRects().length > 0);
    for (const fold of shut) fold.open = false;
    return shown;
  }

  function foldsOver(element) {
    const fold = element.closest("details:not([open])");
    return fold ? [fold, ...foldsOver(fold.parentElement)] : [];
  }

  // Sphinx marks the words of a search 10 ms after the page is parsed. It opens no fold.
  addEventListener("load", async () => {
    await new Promise((marked) => setTimeout(marked, 20));
    await window.MathJax?.startup?.promise;
    if (location.hash) return;
    const hits = showable([...document.querySelectorAll("article .highlighted")]);
    if (!hits.length) return;
    // Of several words, the rarest says most about what was sought.
    const words = hits.map((each) => each.textContent.toLowerCase());
    const counts = words.map((word) => words.filter((other) => other === word).length);
    const hit = hits[counts.indexOf(Math.min(...counts))];
    for (const fold of foldsOver(hit)) fold.open = true;
    hit.scrollIntoView({ block: "center", behavior: "instant" });
  });

  // On a phone the contents are in a drawer, which the theme leaves open over the section.
  addEventListener("click", ({ target }) => {
    target.closest("dialog a[href]")?.closest("dialog").close();
  });
})();
