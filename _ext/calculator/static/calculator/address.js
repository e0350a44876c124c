// The page's address, ?name=value#form: writing a form into it, and opening a form from it.
window.calculatorAddress = (() => {
  const read = window.calculatorReading;

  const fieldsOf = (form) => [...form.querySelectorAll("[name]")];
  const textsOf = (fields) => Object.fromEntries(fields.map((f) => [f.name, f.value]));

  // An optional field is left out until it is changed.
  function queryOf(form) {
    const changed = fieldsOf(form).filter((field) => field.value !== field.dataset.usual);
    return `?${new URLSearchParams(textsOf(changed))}`;
  }

  // A link that names no claim leaves it to p. With neither, a low threshold is a ceiling.
  function unnamedClaim({ p, threshold }, linked) {
    const { given, errors } = read(textsOf([p, threshold]), linked);
    if (errors.p || errors.threshold) return "";
    const below = given.p === undefined ? given.threshold < 0.5 : given.p < given.threshold;
    return below ? "below" : "above";
  }

  // Fills in the form that the address is for, and gives it with the texts that were sent. If the
  // anchor has moved on, the names still tell the form.
  function follow(forms) {
    const sent = new URLSearchParams(location.search);
    const named = (form) => fieldsOf(form).filter((field) => sent.has(field.name));
    const fit = (form) => named(form).length + (location.hash === `#${form.id}` ? 0.5 : 0);
    const chosen = forms.reduce((best, form) => (fit(form) > fit(best) ? form : best));
    for (const field of named(chosen)) field.value = sent.get(field.name);
    const linked = textsOf(named(chosen));
    if (chosen.claim) chosen.claim.value = linked.claim ?? unnamedClaim(chosen, linked);
    return { chosen, linked };
  }

  return { fieldsOf, textsOf, queryOf, follow };
})();
