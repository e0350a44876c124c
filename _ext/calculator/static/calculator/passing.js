// The pass/fail form's answer: a plan, the plan for a given size, or the verdict on a result.
window.calculatorPassing = (() => {
  const { curve } = window.calculatorPictures;
  const { whole, counted, given100, percent, limit, risk, chance, pValue, say, lead, table } =
    window.calculatorWords;

  // The claim, and the phrases that depend on its direction.
  function claimOf({ threshold, claim, alpha }) {
    const up = claim === "above";
    const reach = up ? "at least" : "at most";
    return {
      up,
      reach,
      beyond: `${claim} ${given100(threshold)}%`,
      bound: `one-sided ${given100(1 - alpha)}% Clopper–Pearson ${up ? "lower" : "upper"} bound`,
      rule: (mark, n) => `${mark === (up ? n : 0) ? "" : `${reach} `}${whole(mark)} of ${whole(n)}`,
    };
  }

  const tooSmall = ({ n, byMisses }) =>
    `No count can pass with only ${whole(n)}. The least size that can is ${whole(byMisses[0].n)}.`;

  // A pass is certain only if p is 0 or 1, though a power near 1 may be 1 as a float.
  const powerAt = (p, power, target) => chance(Math.min(power, p % 1 ? 1 - 1e-11 : 1), target);

  const aim = (given) => say(`A pass shows that the proportion is ${claimOf(given).beyond}.`);

  function verdict(given, plan) {
    const { threshold, alpha, size, seen } = given;
    const { up, reach, beyond, bound, rule } = claimOf(given);
    const { passed, limit: value } = plan.result;
    const gap = Math.abs(value - seen / size) || 1;
    const shown = limit(value, gap, { upper: !up, oneSided: true, threshold });
    const exact = pValue(plan.result.pValue, alpha);
    const finding = `${passed ? "shows" : "does not show"} that the proportion is ${beyond}`;
    const count = `${whole(seen)} of ${whole(size)}`;
    const [other, rest] = [up ? "below" : "above", size - seen];
    const opposite = up ? seen / size < threshold : seen / size > threshold;
    const doubt = `${count} is ${other} the threshold. Check the side, and which outcome you counted.`;
    const recount = `I counted the other outcome: use ${whole(rest)} of ${whole(size)}`;
    return {
      parts: [
        lead(`${passed ? "Yes" : "No"}: ${count} ${finding}`),
        say(
          `With ${given100(1 - alpha)}% confidence it is ${reach} ${shown}. The exact one-sided ` +
            `p-value is ${exact}, ${passed ? "within" : "over"} the alpha of ${given100(alpha)}%.`,
        ),
        say(plan.mark === null ? tooSmall(plan) : `The pass mark is ${rule(plan.mark, size)}.`),
        ...(opposite ? [say(doubt)] : []),
      ],
      offers: opposite ? [["seen", rest, recount]] : [],
      purpose: "report",
      sentence:
        `The event was seen in ${count} (${percent(seen / size, gap)}; ${bound}, ${shown}). ` +
        `This ${finding} (exact one-sided p-value ${exact}).`,
      call: `bl.interval(${seen}, ${size}, alpha=${alpha}, side="${up ? "lower" : "upper"}")`,
    };
  }

  // What other sizes would do. A size that is given may be left from another study, so it is always
  // set beside the smallest.
  function otherSizes({ p, power, size }, plan, rule) {
    const wanted = `${given100(power)}% power`;
    if (!plan.steadyN) return `For ${wanted} you would need more than 1,000,000.`;
    const smallest = rule(plan.firstMark, plan.firstN);
    if (p === undefined) return `The smallest study passes with ${smallest}.`;
    const steady = `the steady n, ${whole(plan.steadyN)}, where the mark is ${whole(plan.steadyMark)}`;
    if (size && !plan.powered) {
      return `That falls short of ${wanted}. The smallest study that has it passes with ${smallest}, and all have it from ${steady}.`;
    }
    const larger =
      plan.steadyN <= plan.n
        ? "Every larger study has the power too, with a mark of its own."
        : `Some larger studies lack the power, because the mark is a whole number. All have it from ${steady}.`;
    return size ? `${larger} The smallest study with ${wanted} passes with ${smallest}.` : larger;
  }

  // Fixing the misses first is a real choice only if one of the rows would pass as often as not.
  function missesTable({ p, size }, { byMisses }, up) {
    if (size || byMisses.at(-1).power < 0.5) return [];
    const [misses, columns] = [up ? "failures" : "events", p === undefined ? 2 : 3];
    const rows = byMisses.map((row) => [whole(row.misses), whole(row.n), powerAt(p, row.power)]);
    return [
      table(
        `Or fix the ${misses} allowed, before you start. Each row keeps alpha.`,
        [`Most ${misses}`, "n", `Power at ${given100(p ?? 0)}%`].slice(0, columns),
        rows.map((row) => row.slice(0, columns)),
      ),
    ];
  }

  // binomlib gives no plan without its steady n. Where that is out of reach, the plan for a flawless
  // product has the same mark and alpha, and the power is a binomial tail.
  function python({ threshold, claim, p, alpha, power, size }, { steadyN }, up) {
    const fixed = size ? `, n=${size}` : "";
    const call = (truth, wanted = "") =>
      `bl.pass_plan(${threshold}, ${truth}, claim="${claim}", alpha=${alpha}${wanted}${fixed})`;
    if (p === undefined) return call(+up);
    if (steadyN) return call(p, `, power=${power}`);
    return [
      "from scipy import stats",
      `plan = ${call(+up)}`,
      `power = stats.binom.${up ? "sf(plan.mark - 1" : "cdf(plan.mark"}, plan.n, ${p})`,
      "plan.mark, plan.alpha, power",
    ].join("\n");
  }

  function design(given, plan, styles) {
    const { threshold, p, alpha, power, size } = given;
    const { up, reach, bound, rule } = claimOf(given);
    const expects = p !== undefined;
    const [trueAlpha, truePower] = [risk(plan.alpha, alpha), powerAt(p, plan.power, power)];
    const buyer = `The buyer's or patient's risk is alpha: a study passes ${trueAlpha} of the time if the truth is only the threshold.`;
    const fails = (100 - Number.parseFloat(truePower)).toFixed(truePower.split(".")[1].length - 1);
    const risks = expects
      ? [
          `The true alpha is ${trueAlpha} and the true power ${truePower}. ${otherSizes(given, plan, rule)}`,
          `${buyer} The maker's or sponsor's risk is that it fails ${fails}% of the time if the truth is ${given100(p)}%.`,
        ]
      : [
          buyer,
          ...(size ? [otherSizes(given, plan, rule)] : []),
          "No power is planned, so a good product may well fail. Give an expected p.",
        ];
    const notes = [
      [threshold, plan.alpha, `alpha ${trueAlpha}`],
      [p, plan.power, `power ${truePower}`],
    ];
    return {
      parts: [
        lead(`Pass with ${rule(plan.mark, plan.n)}`),
        aim(given),
        ...risks.map((text) => say(text)),
        curve(plan.curve, styles["clopper-pearson"].colour, notes.slice(0, 1 + expects)),
        ...missesTable(given, plan, up),
      ],
      purpose: "protocol",
      sentence:
        `The study will have ${counted(plan.n, "observation")}, and will pass if the event is seen ` +
        `in ${rule(plan.mark, plan.n)}. The ${bound} is then ${reach} ${given100(threshold)}%. ` +
        `The probability of passing is ${trueAlpha} if the true proportion is ` +
        `${given100(threshold)}%${expects ? `, and ${truePower} if it is ${given100(p)}%` : ""}.`,
      call: python(given, plan, up),
    };
  }

  function answer(given, plan, styles) {
    if (plan.result) return verdict(given, plan);
    if (plan.mark === null) return { parts: [lead(tooSmall(plan)), aim(given)] };
    return design(given, plan, styles);
  }

  return (...asked) => ({ ...answer(...asked), chapter: "10-planning-a-bound" });
})();
