// Numbers as text, and text as parts of an answer. All is built from text nodes, never from HTML.
window.calculatorWords = (() => {
  const { make } = window.calculatorPictures;

  const whole = (n) => n.toLocaleString("en-US");
  const counted = (n, noun) => `${whole(n)} ${noun}${n === 1 ? "" : "s"}`;
  const significant = (value, minimumSignificantDigits, maximumSignificantDigits) =>
    value.toLocaleString("en-US", { minimumSignificantDigits, maximumSignificantDigits });

  // A share that the reader gave, in hundredths, with no digits added or lost. Only a fraction
  // such as 1/3, whose digits never end, is cut short.
  function given100(share) {
    const all = significant(100 * share, 1, 14);
    const ends = all === significant(100 * share, 1, 12);
    return ends ? all : significant(100 * share, 1, Math.max(5, decimals(1 - share, 5) + 2));
  }
  const points = (share) => `${given100(share)} percentage point${share === 0.01 ? "" : "s"}`;
  const inPoints = (share) => significant(100 * share, 3, 3);

  // The decimals of a percentage that keep this many significant digits.
  const decimals = (share, digits) => (share > 0 ? digits - 3 - Math.floor(Math.log10(share)) : 0);

  // A value to at least this many places, and to more until it `misleads` no longer.
  function rounded(value, places, round, misleads) {
    const shown = round(Number((value * 10 ** places).toPrecision(12))) / 10 ** places;
    const more = Math.abs(shown - value) > 1e-11 * value && misleads(shown);
    return more ? rounded(value, places + 1, round, misleads) : shown.toFixed(Math.min(places, 40));
  }

  // Whether rounding has carried a value across a mark that it will be compared with, or onto it.
  const crosses = (value, mark, over) => (shown) => {
    const beyond = (v) => (over ? v > mark * (1 + 1e-13) : v < mark * (1 - 1e-13));
    return beyond(value) !== beyond(shown);
  };
  const meets = (value, mark) => (shown) =>
    [true, false].some((v) => crosses(value, mark, v)(shown));

  // A percentage keeps three digits, is never rounded to 100%, and shows differences of size `gap`.
  function percent(share, gap = 1, round = Math.round, misleads = () => false) {
    if (share === 0 || share === 1) return `${100 * share}%`;
    const places = Math.max(1, decimals(share, 3), decimals(1 - share, 2), decimals(gap, 2));
    return `${rounded(100 * share, places, round, misleads)}%`;
  }

  // A limit never seems to clear a whole percent that it misses, and shows on which side of a
  // threshold it is. A one-sided bound is rounded outwards.
  function limit(share, gap, { upper, oneSided, threshold }) {
    const [value, outwards] = [100 * share, upper ? Math.ceil : Math.floor];
    const misleads = threshold
      ? meets(value, 100 * threshold)
      : crosses(value, Math.round(value), upper);
    return percent(share, gap, oneSided ? outwards : Math.round, misleads);
  }

  // A true risk, which must not seem to reach the alpha that it keeps.
  const risk = (share, alpha) =>
    share < 1e-13
      ? "under 0.00000000001%"
      : percent(share, 1, Math.round, meets(100 * share, 100 * alpha));

  // A promised chance is rounded down, so that "at least" stays true, but not below its target.
  const chance = (share, target = 0) =>
    `${rounded(100 * share, 1, Math.floor, crosses(100 * share, 100 * target, false))}%`;

  function pValue(value, alpha) {
    if (value < Math.min(1e-4, alpha)) return `under ${significant(Math.min(1e-4, alpha), 1, 12)}`;
    const places = Math.max(3, decimals(value, 2) + 2);
    return rounded(value, places, Math.round, meets(value, alpha));
  }

  const say = (...parts) => make("p", {}, ...parts);
  const lead = (text) => make("p", { class: "calculator-lead" }, text);

  function table(caption, head, rows) {
    const cell = (scope) => (text) => make(scope ? "th" : "td", scope ? { scope } : {}, text);
    const row = ([first, ...rest]) => make("tr", {}, cell("row")(first), ...rest.map(cell()));
    const top = make("thead", {}, make("tr", {}, ...head.map(cell("col"))));
    const parts = [make("caption", {}, caption), top, make("tbody", {}, ...rows.map(row))];
    const frame = { class: "calculator-table", tabindex: 0, role: "group", "aria-label": caption };
    return make("div", frame, make("table", {}, ...parts));
  }

  const numbers = { whole, counted, given100, points, inPoints, percent, limit, risk, chance };
  return { ...numbers, pValue, make, say, lead, table };
})();
