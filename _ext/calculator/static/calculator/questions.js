// The calculator's three questions. Each follows the binomlib function that its answer quotes,
// and tests/book/test_calculator_numbers.py holds the two together.
// Like numerics.js, it uses no outside names.
window.calculatorQuestions = ({
  firstTrue,
  normalQuantile,
  betaQuantile,
  mass,
  atLeast,
  atMost,
}) => {
  const { ceil, floor, max, min, sqrt } = Math;
  const MAX_N = 1e6;
  const TIE = 1e-12; // a chance can equal its target exactly, and rounding must not decide that
  const TOO_LARGE = "This needs more than 1,000,000 observations, which is the limit here.";

  const wald = (x, n, { z }, sign) => (x + sign * z * sqrt((x * (n - x)) / n)) / n;

  function wilson(x, n, { z }, sign) {
    const larger = (x + (z * z) / 2 + z * sqrt((x * (n - x)) / n + (z * z) / 4)) / (n + z * z);
    return sign > 0 ? larger : (x * x) / (n * (n + z * z) * larger);
  }

  function secondOrder(x, n, { z }, sign) {
    const [v, eta] = [(x * (n - x)) / n ** 2, z ** 2 / 3 + 1 / 6];
    const variance = v + ((-(13 * z ** 2 + 17) / 18) * v + z ** 2 / 18 + 7 / 36) / n;
    return (x + eta) / (n + 2 * eta) + sign * z * sqrt(max(variance, 0) / n);
  }

  // The secant method on d, the shift in the logit. Near d = 0, (r/u)² - 1 needs its series.
  function modifiedRoot(x, n, level, sign) {
    if (x === 0 || x === n) return exact(x, n, level, sign);
    if (2 * x > n) return 1 - modifiedRoot(n - x, n, level, -sign);
    const [p, q] = [x / n, 1 - x / n];
    function miss(d) {
      const excess =
        Math.abs(d) < 1e-3
          ? ((q - p) * d) / 3 + ((1 - 6 * p * q) * d ** 2) / 12
          : (2 * (Math.log1p(p * Math.expm1(d)) - p * d)) / (p * q * d ** 2) - 1;
      const r = -d * sqrt(n * p * q * (1 + excess));
      return r - Math.log1p(excess) / (2 * r) + sign * level.z;
    }
    let step = (sign * min(level.z + 0.1, 2)) / sqrt(n * p * q) / 2;
    let [d, before] = [2 * step, miss(step)];
    while (Math.abs(step) > 1e-10) {
      const now = miss(d);
      step = now === before ? 0 : (step * now) / (before - now);
      [d, before] = [d + step, now];
    }
    return p / (p + q * Math.exp(-d));
  }

  // A bound whose lower limit is 0 at x = 0, and whose upper limit is 1 at x = n.
  const closed = (bound) => (x, n, level, sign) =>
    x === (sign < 0 ? 0 : n) ? x / n : bound(x, n, level, sign);

  const exact = closed((x, n, level, sign) =>
    betaQuantile(x + (sign > 0), n - x + (sign < 0), level, sign),
  );

  const jeffreys = (x, n, level, sign) => betaQuantile(x + 0.5, n - x + 0.5, level, sign);

  const BOUNDS = {
    "clopper-pearson": exact,
    jeffreys,
    wilson: closed(wilson),
    "wilson-cc": closed((x, n, level, sign) => wilson(x + sign / 2, n, level, sign)),
    "agresti-coull": (x, n, level, sign) =>
      wald(x + level.z ** 2 / 2, n + level.z ** 2, level, sign),
    wald,
    "jeffreys-closed": closed(jeffreys),
    "second-order": closed(secondOrder),
    "modified-root": modifiedRoot,
  };

  // A function from x and n to the two limits.
  function limitsOf(method, alpha, side) {
    const tail = side === "two-sided" ? alpha / 2 : alpha;
    const level = { tail, z: normalQuantile(tail) };
    const bound = (x, n, sign) => min(max(BOUNDS[method](x, n, level, sign), 0), 1);
    return (x, n) => [
      side === "upper" ? 0 : bound(x, n, -1),
      side === "lower" ? 1 : bound(x, n, 1),
    ];
  }

  // The six usual methods, and the chosen one if it is another.
  function interval({ x, n, alpha, side, method: chosen }) {
    const shown = Object.keys(BOUNDS).filter((method, i) => i < 6 || method === chosen);
    return Object.fromEntries(shown.map((method) => [method, limitsOf(method, alpha, side)(x, n)]));
  }

  function remembered(compute) {
    const known = new Map();
    return (n) => known.get(n) ?? known.set(n, compute(n)).get(n);
  }

  // The n from which no size tried fails: binomlib/_planning/size_search.py gives the reasons.
  function search(fails, start, closedForm, nextTrough) {
    for (let n = start; ; ) {
      let [low, high, step] = [n, n, 1];
      for (; fails(high); step *= 4) {
        if (high === MAX_N) throw new RangeError(TOO_LARGE);
        [low, high] = [high, min(high + step, MAX_N)];
      }
      for (; low && !fails(low); step *= 4) [low, high] = [max(low - step, 0), low];
      const found = firstTrue((size) => !fails(size), low + 1, high);
      const next = (size) => max(size + 1, floor(1.05 * size));
      n = 0;
      for (let rung = next(found); rung <= max(closedForm, 64); rung = next(rung)) {
        if (fails(rung)) n = rung;
      }
      const end = min(2 * found, MAX_N);
      for (let at = found; nextTrough && !n && at <= end; ) {
        at = nextTrough(at, end);
        if (at <= end && fails(at)) n = at;
      }
      if (!n) return found;
    }
  }

  function precision({ p, d, alpha, side, assurance }) {
    const ends = side === "two-sided" ? 2 : 1;
    const within = d + 1e-15 * (d + p); // 1 - 0.95 is within 0.05, but not as floats
    const lead = ends * normalQuantile(alpha / ends) * sqrt(p * (1 - p));
    if (lead > d * sqrt(2 * MAX_N)) throw new RangeError(TOO_LARGE);
    const closedForm = ceil(min(((lead + sqrt(lead ** 2 + 4 * d)) / (2 * d)) ** 2, MAX_N));

    // The length of the interval for x of n, or the distance from its one limit to p.
    function sizeOf(method) {
      const limits = limitsOf(method, alpha, side);
      return (x, n) => {
        const [lower, upper] = limits(x, n);
        return (side === "lower" ? p : upper) - (side === "upper" ? p : lower);
      };
    }

    // The mean size, over the outcomes that carry any mass by Bernstein's inequality.
    function mean(size, n) {
      const reach = 46.1 / 3 + sqrt(46.1 ** 2 / 9 + 2 * 46.1 * n * p * (1 - p));
      let sum = 0;
      for (let x = floor(max(n * p - reach, 0)); x <= min(n * p + reach + 1, n); x++) {
        sum += mass(x, n, p) * size(x, n);
      }
      return sum;
    }

    function reaching(measure) {
      let n = closedForm;
      for (let i = 0; i < 3; i++) n = min(ceil(n * min(max(measure(n) / d, 0.5), 2) ** 2), MAX_N);
      return search((size) => measure(size) > within, n, closedForm);
    }

    function expected(method) {
      const size = sizeOf(method);
      return reaching(remembered((n) => mean(size, n)));
    }

    const exactSize = sizeOf("clopper-pearson");

    // The outcomes that miss the target are a run around the worst one. So the target is met
    // by fewer than so many successes, or fewer than so many failures.
    const spare = remembered((n) => {
      const worst = { "two-sided": floor(n / 2), upper: n, lower: 0 }[side];
      const misses = (x) => exactSize(x, n) > within;
      if (!misses(worst)) return null;
      return [firstTrue(misses, 0, worst), firstTrue((k) => misses(n - k), 0, n - worst)];
    });
    const chance = (counts, n) =>
      counts ? atMost(counts[0] - 1, n, p) + atLeast(n - counts[1] + 1, n, p) : 1;
    const unsure = (n, counts = spare(n)) => chance(counts, n) < assurance - TIE;

    // Those outcomes still meet it as n grows. While they are enough, no size need be tried.
    const nextTrough = (n, end) => firstTrue((size) => unsure(size, spare(n)), n + 1, end + 1);

    const row = (n) => ({ n, assurance: min(chance(spare(n), n), 1) });
    const rivals = ends === 2 ? ["wilson", "agresti-coull"] : ["second-order", "modified-root"];
    return {
      expected: row(expected("clopper-pearson")),
      assured: assurance && row(search(unsure, closedForm, closedForm, nextTrough)),
      plugIn: row(reaching((n) => exactSize(n * p, n))),
      rivals: Object.fromEntries(["jeffreys", ...rivals].map((rival) => [rival, expected(rival)])),
    };
  }

  // A miss is a trial that goes against the claim. See binomlib/_planning/pass_fail.py.
  // With no p expected, the plan is that for a flawless product, which has any power.
  function passFail({ threshold, claim, alpha, size, seen, ...hoped }) {
    const { p = +(claim === "above"), power = 0.8 } = hoped;
    const passes = (k, n, truth) =>
      p < threshold ? atMost(k, n, truth) : atLeast(n - k, n, truth);
    const risky = (k, n) => passes(k, n, threshold) > alpha * (1 + TIE);
    const allowed = (n, fewest = -1, most = n) => firstTrue((k) => risky(k + 1, n), fewest, most);
    const powered = (k, n) => passes(k, n, p) >= power * (1 - TIE);
    const mark = (misses, n) => (misses < 0 ? null : p < threshold ? misses : n - misses);

    // The first size with the power, and the one after the last without it, if within the limit.
    function sizes() {
      const apart = (sqrt(p) - sqrt(threshold)) ** 2 + (sqrt(1 - p) - sqrt(1 - threshold)) ** 2;
      const enough = ceil(Math.log(alpha * (1 - power)) / (2 * Math.log1p(-apart / 2)));
      if (enough > 1e9 || !(enough <= MAX_N || powered(allowed(MAX_N) + 1, MAX_N))) return {};
      let [firstN, steadyN] = [enough, 1];
      (function settle(a, b, ka, kb) {
        if (powered(ka, b) || powered(kb - (b - a), a)) firstN = min(firstN, a);
        else if (!powered(kb, a) || !powered(ka + (b - a), b)) steadyN = max(steadyN, b + 1);
        else {
          const middle = floor((a + b) / 2);
          const k = allowed(middle, ka, kb);
          settle(a, middle, ka, k);
          settle(middle + 1, b, allowed(middle + 1, k, k + 1), kb);
        }
      })(1, enough, allowed(1), allowed(enough));
      const [firstMark, steadyMark] = [firstN, steadyN].map((n) => mark(allowed(n), n));
      return firstN > MAX_N ? {} : { firstN, firstMark, steadyN, steadyMark };
    }

    function result() {
      const [misses, up] = [mark(seen, size), p > threshold];
      const limit = limitsOf("clopper-pearson", alpha, up ? "lower" : "upper")(seen, size)[+!up];
      return { passed: !risky(misses, size), pValue: passes(misses, size, threshold), limit };
    }

    const found = sizes();
    const n = size ?? found.firstN;
    if (!n) throw new RangeError(TOO_LARGE);
    const k = allowed(n);
    const gap = Math.abs(p - threshold);
    const from = max(min(p, threshold) - gap / 2, 0);
    const to = min(max(p, threshold) + gap * 0.75, 1);
    const truths = Array.from({ length: 81 }, (_, i) => min(from + ((to - from) * i) / 80, 1));
    return {
      ...found,
      n,
      mark: mark(k, n),
      alpha: passes(k, n, threshold),
      power: passes(k, n, p),
      powered: powered(k, n),
      result: seen === undefined ? null : result(),
      curve: truths.map((truth) => [truth, passes(k, n, truth)]),
      byMisses: [0, 1, 2, 3, 4, 5].map((misses) => {
        const least = firstTrue((trials) => !risky(misses, trials), misses + 1, 1e14);
        return { misses, n: least, power: passes(misses, least, p) };
      }),
    };
  }

  return { interval, precision, "pass-fail": passFail };
};
