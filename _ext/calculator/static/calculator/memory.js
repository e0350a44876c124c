// What the forms hold, kept for the page's entry in the browser's history. A reload or Back comes to
// the same entry, and a link that is opened afresh comes to a new one. An entry cannot be changed at
// every keystroke, so it holds only the key to a record in the tab's storage.
window.calculatorMemory = (() => {
  const { fieldsOf, textsOf } = window.calculatorAddress;
  const key = history.state?.calculator ?? `calculator ${Math.random()}`;

  // A browser may refuse to store anything. Then only the address is kept.
  function stored(use) {
    try {
      return use(sessionStorage);
    } catch {
      return null;
    }
  }

  // The words of a search are for this one arrival.
  const fresh = { query: location.search.replace(/^\?highlight=.*/, ""), forms: {} };
  const record = stored((storage) => JSON.parse(storage.getItem(key))) ?? fresh;

  // On Back, Safari shows the page as it was left, but resets each field to its default. So what a
  // field holds is made its default.
  function hold(form) {
    for (const input of form.querySelectorAll("input")) input.defaultValue = input.value;
    for (const option of form.querySelectorAll("option")) option.defaultSelected = option.selected;
  }

  // Puts back what a form held, and gives its memory: its texts, those that are not to be doubted,
  // and whether its p is no longer the example's. A first visit starts from the texts of its link.
  function recall(form, linked) {
    const ownP = ["claim", "threshold", "p"].some((name) => name in linked);
    record.forms[form.id] ??= { texts: textsOf(fieldsOf(form)), settled: linked, ownP };
    const memory = record.forms[form.id];
    for (const field of fieldsOf(form)) field.value = memory.texts[field.name] ?? field.value;
    hold(form);
    return memory;
  }

  function remember(form, query) {
    hold(form);
    record.forms[form.id].texts = textsOf(fieldsOf(form));
    record.query = query;
    stored((storage) => storage.setItem(key, JSON.stringify(record)));
    keep(`${query}#${form.id}`);
  }

  // Safari throws after 100 changes of the address in 30 seconds, so they wait their turn.
  let wanted = null;
  let waiting = false;
  function keep(address) {
    wanted = address;
    if (waiting || !wanted) return;
    try {
      history.replaceState({ calculator: key }, "", wanted);
      wanted = null;
    } catch {
      // It is tried again at the next turn.
    }
    waiting = true;
    setTimeout(() => {
      waiting = false;
      keep(wanted);
    }, 350);
  }

  // If the address changes while a reload is under way, Chromium empties the entry.
  addEventListener("beforeunload", () => {
    wanted = null;
  });

  // Sphinx empties the entry as the page opens, and a link within the page starts another. After
  // Back, the address may have missed its last turn.
  for (const event of ["DOMContentLoaded", "popstate", "pageshow"]) {
    addEventListener(event, () => {
      history.replaceState({ calculator: key }, "", record.query + location.hash);
      wanted = null;
    });
  }

  return { recall, remember };
})();
