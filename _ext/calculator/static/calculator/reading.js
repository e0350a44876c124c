// From the fields' texts to a question's numbers. A text that cannot be right is refused. One that
// could be right, but is more likely a slip, is doubted: the reader is offered each reading.
window.calculatorReading = (() => {
  const MARGIN = /^(?:±|\+\/?[-−–])\s*/;
  const times = (value, power) => Number((value * 10 ** power).toPrecision(14));
  const percent = (share) => `${times(share, 2)}%`;

  const refuse = (message, offers = []) => {
    throw Object.assign(new RangeError(message), { offers });
  };

  function number(...given) {
    const read = window.readNumber(...given);
    return read.value < 0 ? refuse("This cannot be negative.") : read;
  }

  function count(text, limit = 1e9) {
    const { value, form } = number(text, true, "40");
    if (form === "percent") refuse("Give a count, not a percentage.");
    if (form === "ratio") refuse("That is two numbers. The count and the size have a field each.");
    if (value > limit) refuse(`The limit here is ${limit.toLocaleString("en-US")}. Use binomlib.`);
    if (value % 1) refuse("A count is a whole number. Weighted counts need a survey method.");
    return value;
  }

  // A bare 30 is refused: whoever means 30% by it would also mean 0.5% by 0.5.
  function proportion(text, most = 1, advise = asPercent) {
    const { value, form } = number(text, false, "5% or 0.05");
    if (form === "bare" && value < 100 && value > most) advise(value);
    if (value > 1) refuse("This cannot be above 100%.");
    if (value && Math.min(value, 1 - value || 1) < 1e-12) refuse("This is too near 0 or 100%.");
    return value;
  }

  const asPercent = (v) => refuse(`Write ${v}% or ${times(v, -2)}.`, [`${v}%`]);
  const asMargin = (v) => v <= 50 && refuse(`Do you mean ±${v}%?`, [`±${v}%`]);
  const asEither = (v) =>
    refuse(`Write ±${v}% for a margin, or ${v}% for the whole length.`, [`±${v}%`, `${v}%`]);

  // The whole length of an interval is twice its margin. A bound has only the one margin.
  function target(text, { side }) {
    const [two, margin] = [side === "two-sided", MARGIN.test(text)];
    const [ends, advise] = margin ? [1 + two, asMargin] : [1, two ? asEither : asPercent];
    const d = ends * proportion(text.replace(MARGIN, ""), 1 / ends, advise);
    if (d > 1) refuse("A margin either way cannot be above 50%.");
    return d || refuse("This must be above 0.");
  }

  const strictly = (share) =>
    share > 0 && share < 1 ? share : refuse(`This must be ${share ? "below 100%" : "above 0"}.`);
  const inside = (text) => strictly(proportion(text, 1 - 1e-13));

  // A level, a power or an assurance is never tiny, so a bare 95 can only be 95%.
  function largeShare(text) {
    const { value, form } = number(text, false, "95% or 0.95");
    return form === "bare" && value > 1 ? times(value, -2) : value;
  }

  function chance(text) {
    const share = strictly(largeShare(text));
    return Math.min(share, 1 - share) < 9e-13 ? refuse("This is too near 0 or 100%.") : share;
  }

  function assurance(text) {
    const instead = "Chapter 13, in “The plan”, finds a size that holds for every outcome.";
    return largeShare(text) === 1 ? refuse(`This must be below 100%. ${instead}`) : chance(text);
  }

  function level(text) {
    const share = chance(text);
    const meant = percent(share < 0.01 && share > 0.005 ? times(share, 2) : 1 - share);
    return share > 0.5 ? share : refuse("A confidence level is above 50%, such as 95%.", [meant]);
  }

  function alpha(text) {
    const share = inside(text);
    return share < 0.5 ? share : refuse("Alpha is an error rate below 50%.", [percent(1 - share)]);
  }

  const trials = (text, limit) => count(text, limit) || refuse("There must be at least 1 trial.");
  const optional = (read) => (text) => (text ? read(text) : undefined);
  const chosen = (what) => (text) => text || refuse(`Choose a ${what} from the menu.`);

  const READERS = {
    x: (text) => count(text),
    n: (text) => trials(text),
    size: optional((text) => trials(text, 1e6)),
    seen: optional(count),
    p: (text, texts) => ("threshold" in texts ? optional(proportion) : proportion)(text),
    d: target,
    threshold: inside,
    assurance: optional(assurance),
    power: chance,
    level,
    alpha,
    side: chosen("side"),
    method: chosen("method"),
    claim: (text) => (["above", "below"].includes(text) ? text : refuse("Pick a side.")),
  };

  // The fields that are read against each other, and so are usually written alike.
  const BESIDE = { p: "threshold", threshold: "p", d: "p" };

  // The readings of a text that may have been meant. The last is the literal one.
  function readings(name, texts, given) {
    const [text, value, beside] = [texts[name].trim(), given[name], BESIDE[name]];
    if (beside && text) {
      // A % sign left out: a bare 1, or a bare number far above the percentage beside it.
      const read = window.readNumber(text.replace(MARGIN, ""));
      const outsized = /%/.test(texts[beside]) && given[beside] && read.value >= 10 * given[beside];
      if (read.form !== "bare" || !(read.value === 1 || outsized)) return [];
      if (MARGIN.test(text)) return [`±${read.value}%`, `±${percent(read.value)}`];
      const margin = name === "d" && texts.side === "two-sided" ? [`±${text}%`] : [];
      return [...margin, `${text}%`, percent(value)];
    }
    // A % sign put on a fraction, or a risk given in place of its complement.
    const tiny = name === "alpha" && /%/.test(text) && value < 0.001;
    if (!tiny && !(["power", "assurance"].includes(name) && value < 0.5)) return [];
    return [value < 0.01 ? 100 * value : 1 - value, value].map(percent);
  }

  // A field that the answer does not use is not read.
  function read(texts) {
    const given = {};
    const errors = {};
    const fault = (name, message, offers = []) => {
      errors[name] ??= { message, offers };
    };
    const unused = texts.seen?.trim() ? ["p", "power"] : texts.p?.trim() ? [] : ["power"];
    for (const name of Object.keys(texts).filter((name) => !unused.includes(name))) {
      try {
        given[name] = READERS[name](texts[name].trim(), texts);
      } catch (error) {
        fault(name, error.message, error.offers);
      }
    }
    const { x, n, size, seen, threshold, p, claim } = given;
    if (x > n) fault("x", "There cannot be more successes than trials.");
    if (seen > size) fault("seen", "The count cannot be more than the size.");
    if (seen >= 0 && !size) fault("size", "Give the size that the count came from.");
    if (threshold && p === threshold) {
      fault("p", `Give a p that is ${claim ?? "above or below"} the threshold, or none.`);
    }
    if ((claim === "above" && p < threshold) || (claim === "below" && p > threshold)) {
      const message = `Give a p that is ${claim} the threshold, or none.`;
      errors.p = { message, offers: [], againstClaim: true };
    }
    if (given.power <= given.alpha) fault("power", "The power must be above alpha.");
    if (given.level) given.alpha = Number((1 - given.level).toFixed(15));
    return { given, errors };
  }

  // `settled` has the texts that are not to be doubted: those of a link, or picked from an offer.
  return (texts, settled) => {
    const { given, errors } = read(texts);
    for (const name of Object.keys(texts)) {
      const works = (text) => !read({ ...texts, claim: "", [name]: text }).errors[name];
      const doubted = name in given && texts[name] !== settled[name];
      const offers = doubted ? readings(name, texts, given).filter(works) : [];
      if (offers.length) errors[name] = { message: `Do you mean ${offers.join(" or ")}?`, offers };
      else if (errors[name]) errors[name].offers = errors[name].offers.filter(works);
    }
    return { given, errors };
  };
})();
