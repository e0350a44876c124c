// Runs the practice problems that problems.py writes. Python has prepared each variant, with
// its escaped HTML and its bands of answers, so marking is a look-up. Nothing is stored.
for (const form of document.querySelectorAll("form.practice")) {
  const part = (selector) => form.querySelector(selector);
  const [question, feedback] = [part(".practice-question"), part(".practice-feedback")];
  let [data, at] = [null, 0];

  const problem = () => {
    data ??= JSON.parse(part("script").textContent);
    return data;
  };

  function mark(attempt) {
    const { variants, whole, example, unchosen, unknown } = problem();
    if (part("fieldset") && !attempt) return ["hint", unchosen];
    try {
      const { value } = window.readNumber(attempt, whole, example);
      const band = variants[at].bands.find(([low, high]) => low <= value && value <= high);
      return band ? band.slice(2) : ["wrong", unknown];
    } catch (hint) {
      return ["hint", hint.message];
    }
  }

  function tell(verdict, words) {
    feedback.dataset.verdict = verdict;
    feedback.textContent = words;
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    tell(...mark(form.elements.attempt.value));
    feedback.scrollIntoView({ block: "nearest" });
  });
  form.addEventListener("input", () => tell("", ""));
  form.elements.another.addEventListener("click", () => {
    at = (at + 1) % problem().variants.length;
    const variant = problem().variants[at];
    form.reset();
    tell("", "");
    question.innerHTML = variant.question;
    form.querySelectorAll("fieldset span").forEach((label, i) => {
      label.textContent = variant.options[i];
    });
    part("details").open = false;
    part("details > div").innerHTML = variant.solution;
    question.focus(); // a screen reader starts on the new question, and Tab leads to its input
  });
  for (const control of form.querySelectorAll("[hidden]")) control.hidden = false;
}
