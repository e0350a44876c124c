// Marks whatever is too wide for its box, so that book.css can say that there is more.
(() => {
  const BOXES = ".math, pre, .text_html, .pst-scrollable-table-container, .calculator-table";

  // A browser rounds these widths, and a slanted letter may lean out of its box.
  const SLACK = 3;

  function mark() {
    const hidden = [...document.querySelectorAll(`article :is(${BOXES})`)].map((box) => {
      const excess = box.scrollWidth - box.clientWidth;
      return [box, excess > SLACK, excess - box.scrollLeft > SLACK];
    });
    for (const [box, wide, more] of hidden) {
      box.classList.toggle("too-wide", wide);
      box.classList.toggle("more-to-come", more);
    }
  }

  // The article changes size when formulas are set, a fold opens or the screen turns.
  addEventListener("DOMContentLoaded", () => {
    const article = document.querySelector("article");
    if (!article) return;
    new ResizeObserver(() => requestAnimationFrame(mark)).observe(article);
    article.addEventListener("scroll", mark, { capture: true });
  });
})();
