// Runs the forms that _ext/forms.py writes: their fields, their workers and the page's address.
(() => {
  const { make, say } = window.calculatorWords;
  const { calculatorAnswers: answers, calculatorReading: read } = window;

  // A page opened from disk cannot start a worker from a file, but it can from a Blob.
  const source = `const asked = (${window.calculatorQuestions})((${window.calculatorNumerics})());
    onmessage = ({ data: [question, given] }) => {
      try {
        postMessage({ result: asked[question](given) });
      } catch (error) {
        postMessage({ refusal: error.message });
      }
    };`;
  const workerURL = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

  // Asks one question at a time. A new one, or none, stops the search for the last.
  function asker() {
    let [worker, busy] = [new Worker(workerURL), false];
    return (question, onReply) => {
      if (busy) {
        worker.terminate();
        worker.onmessage = null;
        worker = new Worker(workerURL);
      }
      busy = Boolean(question);
      worker.onmessage = ({ data }) => {
        busy = false;
        onReply(data);
      };
      if (question) worker.postMessage(question);
    };
  }

  const label = (text) => make("p", { class: "calculator-label" }, text);
  const button = (text, onclick, attributes) =>
    Object.assign(make("button", { type: "button", ...attributes }, text), { onclick });

  function sentenceToCopy(sentence, heading) {
    const [quote, status] = [make("blockquote", {}, sentence), make("span", { role: "status" })];
    const copy = button("Copy the sentence", async () => {
      try {
        await navigator.clipboard.writeText(sentence);
        status.textContent = "Copied.";
      } catch {
        getSelection().selectAllChildren(quote);
        status.textContent = "Selected: now copy it with your keyboard.";
      }
    });
    return [label(heading), quote, say(copy, status)];
  }

  const fieldsOf = (form) => [...form.querySelectorAll("[name]")];
  const textsOf = (fields) => Object.fromEntries(fields.map((f) => [f.name, f.value]));

  // Safari throws after 100 changes of the address in 30 seconds, so they wait their turn.
  let [wanted, waiting] = [null, false];
  function keep(address) {
    wanted = address;
    if (waiting || !wanted) return;
    try {
      history.replaceState(null, "", wanted);
      wanted = null;
    } catch {
      // It is tried again at the next turn.
    }
    waiting = setTimeout(() => {
      waiting = false;
      keep(wanted);
    }, 350);
  }

  // The side of the threshold on which p lies, if neither is in doubt.
  function sideOf({ p, threshold }, settled) {
    const { given, errors } = read(textsOf([p, threshold]), settled);
    if (errors.p || errors.threshold || given.p === undefined) return "";
    return given.p > given.threshold ? "above" : "below";
  }

  // An optional field is left out until it is changed. In a link p decides the claim, so a p that
  // goes against it is left empty.
  function addressOf(form, settled) {
    const texts = textsOf(fieldsOf(form).filter((field) => field.value !== field.dataset.usual));
    if (texts.claim && texts.claim !== sideOf(form, settled)) texts.p = "";
    return `?${new URLSearchParams(texts)}#${form.id}`;
  }

  // The claim is turned by its menu, or until then by typing a p: erasing turns nothing. The example
  // decides nothing. Its p gives way, and a p typed first is held against the threshold that follows.
  function steer(form, settled) {
    const [{ claim, p, threshold }, own] = [form, new Set(Object.keys(settled))];
    let [first, picked, last, before] = [claim.value];
    form.addEventListener("input", ({ target, inputType }) => {
      const erased = !target.value || /^delete/.test(inputType);
      if (target !== last) own.add(last?.name);
      if (target !== last || erased) [last, before] = [target, claim.value];
      picked ||= target === claim;
      if (target === p) {
        if (!picked && !erased) claim.value = sideOf(form, settled) || before;
      } else if (!own.has("p")) {
        if (read(textsOf([claim, p, threshold]), settled).errors.p) p.value = "";
      } else if (target === threshold && !picked && !own.has("threshold")) {
        claim.value = sideOf(form, settled) || first;
      }
    });
  }

  function run(form, settled) {
    const [status, answer] = form.querySelectorAll(".calculator-status, .calculator-answer");
    const { styles, version } = JSON.parse(form.dataset.settings);
    const ask = asker();
    let slow;

    function show(headline, parts = [], busy = false) {
      clearTimeout(slow);
      status.replaceChildren(headline);
      answer.replaceChildren(...parts);
      form.ariaBusy = busy;
    }

    function reply(given, { result, refusal }) {
      if (refusal) return show(make("p", { class: "calculator-error" }, refusal));
      const told = answers[form.id](given, result, styles);
      const { parts, offers = [], purpose, sentence, call, chapter } = told;
      const python = `The same in Python, with binomlib ${version}`;
      const why = `Chapter ${Number.parseInt(chapter, 10)} explains this.`;
      show(parts[0], [
        ...parts.slice(1),
        ...offers.map(([name, ...rest]) => say(offer(form[name], ...rest))),
        ...(sentence ? sentenceToCopy(sentence, `For the ${purpose}`) : []),
        ...(call ? [label(python), make("pre", {}, `import binomlib as bl\n${call}`)] : []),
        say(make("a", { href: `${chapter}.html` }, why)),
      ]);
    }

    function enter(field, text) {
      field.value = text;
      field.focus();
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }

    function offer(field, text, words) {
      const pick = () => {
        settled[field.name] = text;
        enter(field, text);
      };
      return button(words ?? text, pick, { "aria-label": words ?? `Use ${text}` });
    }

    // Gives whether the fields could be read.
    function update() {
      const { given, errors } = read(textsOf(fieldsOf(form)), settled);
      const echoes = answers.echoes(given);
      for (const field of fieldsOf(form)) {
        const note = field.nextSibling;
        const { message = echoes[field.name] || "", offers = [] } = errors[field.name] ?? {};
        if (note.textContent !== message) {
          note.replaceChildren(message, ...offers.map((text) => offer(field, text)));
        }
        note.classList.toggle("calculator-error", field.name in errors);
        field.ariaInvalid = field.name in errors;
      }
      if (Object.keys(errors).length) {
        ask(null);
        show(say("No answer yet: see the message above."));
        return false;
      }
      // A quick answer replaces the last one without a flicker. A slow one clears it first.
      if (form.ariaBusy !== "true") slow = setTimeout(show, 100, say("Searching…"), [], true);
      form.ariaBusy = true;
      ask([form.id, given], (data) => reply(given, data));
      return true;
    }

    form.onsubmit = () => false;
    if (form.claim) steer(form, settled);
    // A link is never doubted, so numbers that are still in doubt must not get into one.
    form.oninput = () => keep(update() ? addressOf(form, settled) : `?#${form.id}`);
    // A browser would paste two cells of a column with a space between, like one number.
    form.onpaste = (event) => {
      const text = event.clipboardData.getData("text").trim();
      if (!/[\r\n]/.test(text)) return;
      event.preventDefault();
      enter(event.target, text.replace(/[\r\n]+/g, "\t"));
    };
    form.hidden = false;
    update();
  }

  // The address is ?name=value#form. If the anchor has moved on, the names still tell the form.
  const forms = [...document.querySelectorAll("form.calculator")];
  const sent = new URLSearchParams(location.search);
  const named = (form) => fieldsOf(form).filter((field) => sent.has(field.name));
  const fit = (form) => named(form).length + (location.hash === `#${form.id}`) / 2;
  const chosen = forms.reduce((best, form) => (fit(form) > fit(best) ? form : best));
  for (const field of named(chosen)) field.value = sent.get(field.name);
  // A link may leave its claim to p. With neither, a low threshold is a ceiling.
  const [linked, { claim, p, threshold }] = [textsOf(named(chosen)), chosen];
  if (claim && (linked.p?.trim() || !sent.has("claim"))) {
    const low = read(textsOf([threshold]), linked).given.threshold < 0.5;
    claim.value = p.value.trim() ? sideOf(chosen, linked) : low ? "below" : "above";
  }
  for (const form of forms) run(form, form === chosen ? linked : {});

  // The forms above grow as their first answers arrive, so go to the chosen one after that.
  (function arrive() {
    if (forms.some((form) => form !== chosen && form.ariaBusy === "true")) setTimeout(arrive, 20);
    else if (location.hash === `#${chosen.id}`) chosen.scrollIntoView({ behavior: "instant" });
  })();
})();
