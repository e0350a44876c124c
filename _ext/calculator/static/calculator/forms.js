// Runs the forms that forms.py writes: their fields, their workers and their answers.
(() => {
  const { make, say } = window.calculatorWords;
  const { fieldsOf, textsOf, queryOf, follow } = window.calculatorAddress;
  const { recall, remember } = window.calculatorMemory;
  const answers = window.calculatorAnswers;
  const read = window.calculatorReading;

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
    let worker = new Worker(workerURL);
    let busy = false;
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
    const quote = make("blockquote", {}, sentence);
    const status = make("span", { role: "status" });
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

  // Space also scrolls. So it does not press a button that has been scrolled out of sight.
  function guardSpace({ key, target }) {
    if (key !== " " || !target.matches("button")) return;
    const { x, y, width, height } = target.getBoundingClientRect();
    if (document.elementFromPoint(x + width / 2, y + height / 2) !== target) target.blur();
  }

  const sidesOf = (form) => form.querySelectorAll(".calculator-sides button");

  // Only its two buttons set the side. It is picked for one threshold, so any edit of that asks
  // again. The example's p goes too, unless the reader or a link has made it their own.
  function watchSide(form, memory) {
    for (const side of sidesOf(form)) {
      side.onclick = () => {
        if (form.claim.value === side.value) return;
        form.claim.value = side.value;
        form.dispatchEvent(new Event("input"));
      };
    }
    form.p.addEventListener("input", () => {
      memory.ownP = true;
    });
    form.threshold.addEventListener("input", () => {
      form.claim.value = "";
      if (!memory.ownP) form.p.value = "";
    });
  }

  // The focus moves on, so that a later Space cannot press the button again.
  function watchNewStudy(form, { settled }) {
    const newStudy = form.querySelector(".calculator-new");
    newStudy?.addEventListener("click", () => {
      const names = newStudy.value.split(" ");
      for (const name of names) {
        form[name].value = "";
        delete settled[name];
      }
      form[names[0]].focus();
      form.dispatchEvent(new Event("input"));
    });
  }

  function run(form, memory) {
    const { settled } = memory;
    const [status, answer] = form.querySelectorAll(".calculator-status, .calculator-answer");
    const { styles, version, pages } = JSON.parse(form.dataset.settings);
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
        ...offers.map(offerBelow),
        ...(sentence ? sentenceToCopy(sentence, `For the ${purpose}`) : []),
        ...(call ? [label(python), make("pre", {}, `import binomlib as bl\n${call}`)] : []),
        say(pages.includes(chapter) ? make("a", { href: `${chapter}.html` }, why) : why),
      ]);
    }

    // To take an offer is no edit of its field, so the side that was picked for a threshold stays.
    function offer(field, text, words) {
      const pick = () => {
        settled[field.name] = text;
        field.value = text;
        field.focus({ preventScroll: true });
        form.dispatchEvent(new Event("input"));
      };
      return button(words ?? text, pick, { "aria-label": words ?? `Use ${text}` });
    }

    const offerBelow = ([name, text, words]) => say(offer(form[name], text, words));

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
      for (const side of sidesOf(form))
        side.setAttribute("aria-pressed", side.value === given.claim);
      if (Object.keys(errors).length) {
        ask(null);
        show(say(answers.waiting(given, errors)));
        return false;
      }
      // A quick answer replaces the last one without a flicker. A slow one clears it first.
      if (form.ariaBusy !== "true") slow = setTimeout(show, 100, say("Searching…"), [], true);
      form.ariaBusy = true;
      ask([form.id, given], (data) => reply(given, data));
      return true;
    }

    form.onsubmit = () => false;
    form.onkeydown = guardSpace;
    if (form.claim) watchSide(form, memory);
    watchNewStudy(form, memory);
    // A link is never doubted, so numbers that are still in doubt must not get into one.
    form.oninput = () => remember(form, update() ? queryOf(form) : "?");
    // A browser would paste two cells of a column with a space between, like one number.
    form.onpaste = (event) => {
      const text = event.clipboardData.getData("text").trim();
      if (!/[\r\n]/.test(text)) return;
      event.preventDefault();
      event.target.value = text.replace(/[\r\n]+/g, "\t");
      event.target.dispatchEvent(new Event("input", { bubbles: true }));
    };
    form.hidden = false;
    update();
  }

  const forms = [...document.querySelectorAll("form.calculator")];
  const { chosen, linked } = follow(forms);
  for (const form of forms) run(form, recall(form, form === chosen ? linked : {}));

  // The forms above grow as their first answers arrive, so go to the chosen one after that.
  (function arrive() {
    if (forms.some((form) => form !== chosen && form.ariaBusy === "true")) setTimeout(arrive, 20);
    else if (location.hash === `#${chosen.id}`) chosen.scrollIntoView({ behavior: "instant" });
  })();
})();
