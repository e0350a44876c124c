// The page's address, ?name=value#form: writing a form into it, and opening a form from it.
window.calculatorAddress = (() => {
  const read = window.calculatorReading;

  const fieldsOf = (form) => [...form.querySelectorAll("[name]")];
  const textsOf = (fields) => Object.fromEntries(fields.map((f) => [f.name, f.value]));

  // The side of the threshold on which p lies, if neither is in doubt.
  function sideOf({ p, threshold }, settled) {
    const { given, errors } = read(textsOf([p, threshold]), settled);
    if (errors.p || errors.threshold || given.p === undefined) return "";
    return given.p > given.threshold ? "above" : "below";
  }

  // An optional field is left out until it is changed. In a link p decides the claim, so a p that
  // goes against it is left empty.
  function queryOf(form, settled) {
    const texts = textsOf(fieldsOf(form).filter((field) => field.value !== field.dataset.usual));
    if (texts.claim && texts.claim !== sideOf(form, settled)) texts.p = "";
    return `?${new URLSearchParams(texts)}`;
  }

  // A link may leave its claim to p. With neither, a low threshold is a ceiling.
  function linkedClaim(form, linked) {
    if ("claim" in linked && !linked.p?.trim()) return linked.claim;
    if (form.p.value.trim()) return sideOf(form, linked);
    const { given } = read(textsOf([form.threshold]), linked);
    return given.threshold < 0.5 ? "below" : "above";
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
    if (chosen.claim) chosen.claim.value = linkedClaim(chosen, linked);
    return { chosen, linked };
  }

  return { fieldsOf, textsOf, queryOf, follow };
})();
