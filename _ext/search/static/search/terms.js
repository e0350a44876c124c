// Sphinx finds an entry of the index only by half or more of its very letters, so "Wald" would miss
// "Wald interval", and a hyphen would miss a dash. Here an entry is found by its words, and named.
// Search, Stemmer and stopwords are from Sphinx's own scripts.
(() => {
  const terms = JSON.parse(document.currentScript.dataset.terms); // each with its page and anchor
  const stemmer = new Stemmer();
  const asHTML = (text) => new Option(text).innerHTML;

  function stems(text) {
    const words = text.toLowerCase().match(/(?<!['’])[\p{L}\p{N}]+/gu) ?? [];
    return new Set(words.filter((word) => !stopwords.includes(word)).map(stemmer.stemWord));
  }

  // The share of their words that two sets have in common, if one has all those of the other.
  function likeness(one, other) {
    const [fewer, more] = [one, other].sort((a, b) => a.size - b.size);
    return [...fewer].every((stem) => more.has(stem)) ? fewer.size / more.size : 0;
  }

  // A result for each place, under the most alike of its names. The best is first.
  function entries(query) {
    const { docnames, titles, filenames } = Search._index;
    const asked = stems(query);
    const ranked = terms
      .map(([term, page, id]) => ({ term, page, id, score: 100 * likeness(asked, stems(term)) }))
      .filter(({ score }) => score)
      .sort((a, b) => b.score - a.score || a.term.length - b.term.length);
    const places = new Map();
    for (const { term, page, id, score } of ranked) {
      const i = docnames.indexOf(page);
      const result = [page, asHTML(term), `#${id}`, titles[i], score, filenames[i]];
      if (!places.has(`${page}#${id}`)) places.set(`${page}#${id}`, result);
    }
    return [...places.values()];
  }

  // Sphinx's own message asks the reader to select more categories, and there are none.
  function pointToIndex() {
    const message = Search.status.cloneNode();
    message.innerHTML =
      'Nothing was found. Check the spelling, or look through <a href="genindex.html">the index</a>.';
    Search.status.replaceWith(message);
  }

  // Sphinx shows its results from the last to the first.
  const sphinx = Search._performSearch;
  Search._performSearch = (query, ...words) => {
    const others = sphinx(query, ...words).filter(([, , anchor]) => !anchor.startsWith("#index-"));
    const results = [...others, ...entries(query).reverse()];
    if (!results.length) pointToIndex();
    return results;
  };

  // Sphinx stores the words to mark, for whichever page is opened next. Here only the links of the
  // results carry them. It marks a word even inside others, so "first n" would mark every n.
  let highlight = "";
  const parse = Search._parseQuery;
  Search._parseQuery = (query) => {
    const [text, wanted, excluded, words, objects] = parse(query);
    localStorage.removeItem("sphinx_highlight_terms");
    const marked = [...words].filter((word) => word.length > 1);
    highlight = marked.join(" ");
    return [text, wanted, excluded, new Set(marked), objects];
  };
  const results = document.getElementById("search-results");
  new MutationObserver(() => {
    for (const link of results.querySelectorAll("ul.search a")) {
      link.search = new URLSearchParams({ highlight });
    }
  }).observe(results, { childList: true, subtree: true });
})();
