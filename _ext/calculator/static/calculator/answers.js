// Puts each answer into words and tables.
window.calculatorAnswers = (() => {
  const { intervals } = window.calculatorPictures;
  const { whole, counted, given100, points, inPoints, percent, limit, chance, say, lead, table } =
    window.calculatorWords;

  const kind = ({ level, side }, name = "Clopper–Pearson") =>
    side === "two-sided"
      ? `two-sided ${given100(level)}% ${name} confidence interval`
      : `one-sided ${given100(level)}% ${name} ${side} bound`;

  const options = ({ alpha, side }) =>
    `alpha=${alpha}${side === "two-sided" ? "" : `, side="${side}"`}`;

  function interval(given, limits, styles) {
    const { x, n, side, method } = given;
    const reach = ([lower, upper]) =>
      (side === "lower" ? x / n : upper) - (side === "upper" ? x / n : lower);
    const exact = limits["clopper-pearson"];
    const two = side === "two-sided";
    const [gap, ends] = [reach(exact) || 1, { lower: [0], upper: [1] }[side] ?? [0, 1]];
    const shown = (pair) => ends.map((i) => limit(pair[i], gap, { upper: i, oneSided: !two }));
    const head = ends.map((i) => ["Lower", "Upper"][i] + (two ? "" : " bound"));
    const rows = Object.entries(limits).map(([method, pair]) => ({ ...styles[method], pair }));
    const { name } = styles[method];
    const range = shown(limits[method]).join(" to ");
    const named = method === "clopper-pearson" ? "" : `"${method}", `;
    const estimate = percent(x / n, gap);
    const cost =
      `Exactness costs ${inPoints(reach(exact) - reach(limits.jeffreys))} percentage points of ` +
      `${two ? "length" : "distance"} against Jeffreys. The rule of ${two ? "1/n" : "1/(2n)"}` +
      ` says ${inPoints((two ? 1 : 0.5) / n)}` +
      (Math.min(x, n - x) < 5 ? ", but it needs several successes and several failures." : ".");
    return {
      parts: [
        lead(`${name}: ${{ upper: "at most ", lower: "at least " }[side] ?? ""}${range}`),
        table(
          `The estimate is ${estimate}. Only Clopper–Pearson is exact.${two ? "" : " Bounds are rounded outwards."}`,
          ["Method", ...head],
          rows.map(({ name, pair }) => [name, ...shown(pair)]),
        ),
        intervals(rows, x / n, ends),
        say(cost),
      ],
      chapter: two ? (named ? "03-rivals" : "02-exact") : "09-bounds",
      purpose: "report",
      sentence: `The event was seen in ${whole(x)} of ${whole(n)} (${estimate}; ${kind(given, name)}, ${range}).`,
      call: `bl.interval(${x}, ${n}, ${named}${options(given)})`,
    };
  }

  function precision(given, { expected, assured, plugIn, rivals }, styles) {
    const { p, d, side, assurance } = given;
    const two = side === "two-sided";
    const size = two ? "length" : "distance";
    const chapter = two ? "06-sample-size" : "10-planning-a-bound";
    const plan = `${d}, ${p}, ${options(given)}`;
    const { n } = assured ?? expected;
    const call = [
      ...(assured ? [`bl.sample_size(${plan}, assurance=${assurance})`] : []),
      `bl.sample_size(${plan})`,
      `bl.approx.plug_in_size(${plan})`,
    ].join("\n");
    if (n === 1 && expected.n === 1) {
      const why = `Even with one observation, the ${size} is within ${points(d)}, on average${assured ? " and with that assurance" : ""}.`;
      const next = two ? "" : " To clear a threshold, use the pass/fail form.";
      const parts = [lead("Any study meets this target."), say(`${why} Try a smaller d.${next}`)];
      return { parts, call, chapter };
    }
    const row = (label, plan) => [label, whole(plan.n), chance(plan.assurance, assurance)];
    const leaps = two && assured?.assurance === 1 && expected.assurance < 0.9;
    const leap = leaps ? " It leaps here: the likely counts all give nearly the same length." : "";
    const goal = two
      ? `be at most ${points(d)} long`
      : `lie at most ${points(d)} ${side === "upper" ? "above" : "below"} the true proportion`;
    const what = two ? "the two-sided interval" : `the ${side} bound`;
    const [criterion, promise] = assured
      ? [
          `${given100(assurance)}% assurance`,
          `with a probability of at least ${given100(assurance)}%`,
        ]
      : [`the expected ${size}`, "on average over repeated studies"];
    return {
      parts: [
        lead(`${counted(n, "observation")}, for ${criterion} ${assured ? "with" : "of"} ${what}`),
        table(
          `Assurance is the chance that the ${size} really comes out within d.${leap}`,
          ["Plan for", "n", "Assurance"],
          [
            ...(assured ? [row(criterion, assured)] : []),
            row(`Expected ${size}`, expected),
            row("Plug-in, as in PASS", plugIn),
          ],
        ),
        table(
          `What exactness costs, by expected ${size}. The rule of ${two ? 2 : 1}/d says ` +
            `${whole(Math.round((two ? 2 : 1) / d))}; for rare events it can be far out.`,
          ["Rival", "Its n", "Exact needs"],
          Object.entries(rivals).map(([method, n]) => [
            styles[method].name,
            whole(n),
            `${whole(Math.abs(expected.n - n))} ${expected.n < n ? "fewer" : "more"}`,
          ]),
        ),
      ],
      purpose: "protocol",
      sentence:
        n > 1 &&
        `If the true proportion is ${given100(p)}%, then with ${whole(n)} or more ` +
          `observations the ${kind(given)} will ${goal}, ${promise}.`,
      call,
      chapter,
    };
  }

  function methodNote(method, side) {
    if (method === "clopper-pearson") return "Exact: it never covers less than its level.";
    if (method === "wald") return "Often covers far less than its level.";
    const lopsided = side !== "two-sided" && !method.startsWith("jeffreys");
    return lopsided ? "A poor choice for one side." : "Approximate.";
  }

  // How a field was understood, where a slip would be easy to miss.
  function echoes({ p, d, side, method, threshold, claim, alpha, power, size, seen }) {
    const length = `The whole length, ${points(d)}: about ±${given100(d / 2)}.`;
    const maker = size
      ? "Only a target: the size decides the maker's risk."
      : `The maker's risk of a false fail is then at most ${given100(1 - power)}%.`;
    const idle = seen >= 0 ? "A verdict needs none." : "It is needed for power.";
    return {
      p: p === undefined ? idle : `Read as ${given100(p)}%.`,
      d: d && side && (side === "two-sided" ? length : `A margin of ${points(d)}, on one side.`),
      assurance: `Leave it empty to plan for the expected ${side === "two-sided" ? "length" : "distance"}.`,
      method: method && methodNote(method, side),
      claim: threshold && `To show: the proportion is ${claim} ${given100(threshold)}%.`,
      alpha: alpha && `The buyer's risk of a false pass. Confidence is ${given100(1 - alpha)}%.`,
      power: power ? maker : "Not used here.",
      size: "If it is already fixed.",
      seen:
        seen <= size
          ? `The proportion seen is ${percent(seen / size)}.`
          : "If the study is done: how many had the outcome that the claim is about.",
    };
  }

  // What stands in place of an answer.
  function waiting({ threshold, claim, p }, errors) {
    const mark = threshold && !errors.threshold && `${given100(threshold)}%`;
    if (mark && errors.claim) {
      return `No answer yet. What do you want to show: that the proportion is above ${mark}, or below it? Press one of the two buttons beside the threshold.`;
    }
    if (mark && errors.p?.againstClaim) {
      return `No plan yet. You want to show that the proportion is ${claim} ${mark}, but you expect ${given100(p)}%. If that p is right, no study can show the claim. Check p, the threshold and the side.`;
    }
    return "No answer yet: see the message above.";
  }

  return { interval, precision, "pass-fail": window.calculatorPassing, echoes, waiting };
})();
