// Tail areas and quantiles of the normal, beta and binomial distributions.
// It is one function with no outside names, so that its source can be handed to a worker.
// As in binomlib, `sign` is -1 for a lower tail or limit, and +1 for an upper one.
window.calculatorNumerics = () => {
  const { abs, exp, log, log1p, sqrt, PI } = Math;

  // The least whole k in [low, high) from which `holds` is true, or else `high`.
  function firstTrue(holds, low, high) {
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (holds(middle)) high = middle;
      else low = middle + 1;
    }
    return high;
  }

  // The normal area above z, divided by the density there: a series, or a continued fraction.
  function millsRatio(z) {
    let sum = 0;
    if (z > 2) {
      for (let k = 200; k > 0; k--) sum = k / (z + sum);
      return 1 / (z + sum);
    }
    for (let k = 1, term = z; k < 100; k += 2, term *= (z * z) / k) sum += term;
    return sqrt(PI / 2) * exp((z * z) / 2) - sum;
  }

  // The z with area `tail` above it, by Newton's method on the log of that area.
  function normalQuantile(tail) {
    let z = sqrt(-2 * log(tail));
    for (let i = 0; i < 12; i++) {
      const ratio = millsRatio(z);
      z += ratio * (log(ratio / sqrt(2 * PI) / tail) - (z * z) / 2);
    }
    return z;
  }

  // log(k!) less Stirling's approximation to it.
  function stirlingError(k) {
    if (k < 16) return stirlingError(k + 1) + (k + 0.5) * log1p(1 / k) - 1;
    const r = 1 / (k * k);
    return (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / k;
  }

  // x log(x/m) + m - x. Near x = m its terms cancel, and a series takes over.
  function deviance(x, m) {
    const v = (x - m) / (x + m);
    if (abs(v) > 0.1) return x * log(x / m) + m - x;
    let sum = 0;
    for (let k = 17; k > 1; k -= 2) sum = v * v * (1 / k + sum);
    return v * (x - m + 2 * x * sum);
  }

  // The log of p^a q^b / B(a, b), in Loader's saddle-point form, which has no large terms.
  function logKernel(p, q, a, b) {
    const s = a + b;
    const stirling = stirlingError(s) - stirlingError(a) - stirlingError(b);
    return log((a * b) / (2 * PI * s)) / 2 + stirling - deviance(a, s * p) - deviance(b, s * q);
  }

  // The kernel divided by the beta area below p: DiDonato and Morris's continued fraction,
  // evaluated by Lentz's method. It is quick for p up to about the mean.
  function fraction(p, q, a, b) {
    const lambda = p < q ? a - (a + b) * p : (a + b) * q - b;
    let value = (a * (lambda + 1)) / (a + 1);
    for (let k = 1, c = value, d = 0, change = 0; abs(change - 1) > 1e-15; k++) {
      const w = (k * (b - k) * p) / (a + 2 * k - 1);
      const top = ((a + k - 1) * (a + b + k - 1) * w * p) / (a + 2 * k - 1);
      const bottom = k + w + ((a + k) * (lambda + 1 + k * (1 + q))) / (a + 2 * k + 1);
      d = 1 / (bottom + top * d);
      c = bottom + top / c;
      change = c * d;
      value *= change;
    }
    return value;
  }

  // The log of the Beta(a, b) area below p, where q is 1 - p with digits of its own.
  function logArea(p, q, a, b, kernel = logKernel(p, q, a, b)) {
    if (p * (b + 1) < q * (a + 1)) return kernel - log(fraction(p, q, a, b));
    return log1p(-exp(kernel) / fraction(q, p, b, a));
  }

  // The p with area `tail` below it (sign -1) or above it (sign +1) under Beta(a, b).
  // The log area is concave in logit p, so Newton's method converges from any start.
  function betaQuantile(a, b, { tail, z }, sign) {
    if (sign > 0) [a, b] = [b, a];
    const spread = sqrt(1 / a + 1 / b);
    const guess = Math.min(((z * z + 2) * (1 / b - 1 / a)) / 6 - z * spread, 0);
    let t = Math.max(log(a / b) + guess, -600);
    for (let step = Infinity; abs(step) > 1e-7 * Math.min(spread, 1) && t > -700; t -= step) {
      const [p, q] = [1 / (1 + exp(-t)), 1 / (1 + exp(t))];
      const kernel = logKernel(p, q, a, b);
      const area = logArea(p, q, a, b, kernel);
      step = (area - log(tail)) * exp(area - kernel);
    }
    return 1 / (1 + exp(sign * t));
  }

  // P(X = x), P(X >= x) and P(X <= x) for n trials with chance p.
  function mass(x, n, p) {
    if (p === 0 || p === 1) return +(x === n * p);
    return exp(logKernel(p, 1 - p, x + 1, n - x + 1) - log((n + 1) * p * (1 - p)));
  }

  function atLeast(x, n, p, q = 1 - p) {
    if (x <= 0 || x > n) return +(x <= 0);
    return p && q ? exp(logArea(p, q, x, n - x + 1)) : p;
  }

  const atMost = (x, n, p) => atLeast(n - x, n, 1 - p, p);

  return { firstTrue, normalQuantile, betaQuantile, mass, atLeast, atMost };
};
