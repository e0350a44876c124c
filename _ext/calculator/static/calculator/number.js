// Reads one number as people type it, for the calculator and the practice problems.
// binomquiz/_reading.py is its twin, and one table of cases runs through both.
window.readNumber = (() => {
  const DECIMAL = /^([-+]?(?:\d+[.,]?\d*|[.,]\d+))(?:e([-+]?\d{1,3}))?$/;
  const GROUPED = /^([-+]?[1-9]\d{0,2}([,. '’_])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
  const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/; // thousands, or three decimals
  const SEVERAL = /^[-+]?[\d.,]+%?(?:[\s;]+[-+]?[\d.,]+%?)+$/;
  const PERCENT = / *(?:%|percent|(?:percentage )?points?)$/;
  const RATIO = / *\/ *| +(?:in|out of|of) +/;

  // The digits, without their grouping. The point moves by `shift` places, with no rounding.
  function decimal(text, whole, shift) {
    const grouped = (whole || !EITHER.test(text)) && text.match(GROUPED);
    if (grouped && EITHER.test(text) && grouped[2] === ".") {
      throw new RangeError(`${text} could be a decimal or thousands. Give a whole number.`);
    }
    const plain = grouped ? `${grouped[1].replaceAll(grouped[2], "")}.${grouped[3] ?? 0}` : text;
    const parts = plain.match(DECIMAL);
    return parts ? Number(`${parts[1].replace(",", ".")}e${Number(parts[2] ?? 0) + shift}`) : NaN;
  }

  // Gives the value, and whether it was written "bare", as a "percent" or as a "ratio". Where a
  // `whole` number is expected, 1,098 is over a thousand; elsewhere it is just over 1.
  return (typed, whole, example) => {
    const text = typed
      .trim()
      .toLowerCase()
      .replace(/[−–]/g, "-")
      .replace(/[\u00a0\u2009\u202f]/g, " ");
    if (!text) throw new RangeError(`Enter a number, such as ${example}.`);
    const [digits, parts] = [text.replace(PERCENT, ""), text.split(RATIO)];
    const form = parts.length === 2 ? "ratio" : digits === text ? "bare" : "percent";
    const value =
      form === "ratio"
        ? decimal(parts[0], true, 0) / (decimal(parts[1], true, 0) || NaN)
        : decimal(digits, whole, form === "percent" ? -2 : 0);
    if (!Number.isNaN(value)) return { value, form };
    if (SEVERAL.test(text)) throw new RangeError("That is two numbers or more. Enter just one.");
    throw new RangeError(`“${typed.trim()}” is not a number such as ${example}.`);
  };
})();
