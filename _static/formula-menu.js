// MathJax's speech engine fetches files that a page on disk may not read, and then no formula is
// drawn. So the book leaves it out, with the menu's entries that need it, and forgets any that a
// reader has stored. Screen readers get the hidden MathML.
(() => {
  const STORE = "MathJax-Menu-Settings";
  const SAFE = "texHints semantics zoom zscale renderer alt cmd ctrl shift inTabOrder assistiveMml";
  try {
    const stored = JSON.parse(localStorage[STORE]);
    const legible = stored.scale >= 0.5 ? ["scale"] : [];
    localStorage[STORE] = JSON.stringify(stored, [...SAFE.split(" "), ...legible]);
  } catch {
    // Nothing is stored.
  }

  function ready() {
    const { startup } = window.MathJax;
    startup.defaultReady();
    for (const item of startup.document.menu.menu.findID("Accessibility").submenu.items) {
      if (!["InTabOrder", "AssistiveMml"].includes(item.id)) item.hide();
    }
  }
  window.MathJax = { ...window.MathJax, startup: { ready } };
})();
