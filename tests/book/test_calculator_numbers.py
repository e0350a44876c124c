"""The calculator's JavaScript, run in Chromium, against binomlib."""

import numpy as np
import pytest
from scipy import stats

import binomlib as bl
from chapters import script

SIDES = ["two-sided", "upper", "lower"]
ASK = """([question, cases]) => cases.map((given) => {
    const asked = calculatorQuestions(calculatorNumerics());
    try { return asked[question](given); } catch (error) { return error.message; }
})"""


@pytest.fixture(scope="module")
def ask(browser):
    page = browser.new_page()
    for name in "numerics", "questions":
        page.add_script_tag(path=script(f"calculator/{name}.js"))
    yield lambda question, cases: page.evaluate(ASK, [question, cases])
    page.close()


@pytest.mark.parametrize("side", SIDES)
def test_intervals(ask, side):
    rng = np.random.default_rng(SIDES.index(side))
    n = np.floor(10 ** rng.uniform(0, 9, 700))
    x = np.floor((n + 2) ** rng.uniform(0, 1, 700)) - 1
    x = np.where(rng.random(700) < 0.5, x, n - x)
    alpha = np.where(rng.random(700) < 0.5, 0.05, 10 ** rng.uniform(-12, -0.31, 700))
    ends = [
        (count, size, level)
        for size in (1, 2, 10**9)
        for count in (0, 1, size // 2, size - 1, size)
        for level in (1e-12, 0.05, 0.499)
    ]
    x, n, alpha = np.hstack([[x, n, alpha], np.transpose(ends)])
    cases = [
        {"x": a, "n": b, "alpha": c, "side": side} for a, b, c in zip(x, n, alpha, strict=True)
    ]
    answers = ask("interval", [case | {"method": "jeffreys-closed"} for case in cases])
    assert len(answers[0]) == 7
    for method in answers[0]:
        found = np.transpose([answer[method] for answer in answers])
        wanted = np.array(bl.interval(x, n, method, alpha=alpha, side=side))
        assert found == pytest.approx(wanted, rel=1e-9, abs=0), method


@pytest.mark.parametrize("side", SIDES)
def test_precision_plans(ask, side):
    rng = np.random.default_rng(SIDES.index(side))
    guesses = [
        0,
        0.5,
        1,
        1e-7,
        *rng.uniform(0, 1, 30),
        *(rare := 10 ** rng.uniform(-4, -1, 8)),
        *(1 - rare),
    ]
    cases = [
        {"p": p, "d": 10 ** rng.uniform(-1.6, -0.2), "side": side}
        | {
            "alpha": rng.choice([0.499, 0.05, 0.05, 1e-12]),
            "assurance": rng.choice([0.5, 0.8, 0.99]),
        }
        for p in map(float, guesses)
    ]
    # Ties: a limit of 1, or of 0.05 for 1 of 1, lies exactly d from p.
    ties = {
        "upper": [(0.95, 0.05), (0.82, 0.18), (0.99, 0.01)],
        "lower": [(0.2, 0.15), (0.9, 0.85)],
    }
    for p, d in ties.get(side, [(0.3, 0.975)]):
        cases.append({"p": p, "d": d, "side": side, "alpha": 0.05, "assurance": 0.8})
    cases.append({"p": 2e-5, "d": 3e-5, "side": side, "alpha": 0.05, "assurance": 0.6})
    for case, answer in zip(cases, ask("precision", cases), strict=True):
        d, p, options = case["d"], case["p"], {"alpha": case["alpha"], "side": side}
        sizes = {
            "expected": bl.sample_size(d, p, **options),
            "assured": bl.sample_size(d, p, assurance=case["assurance"], **options),
            "plugIn": bl.approx.plug_in_size(d, p, **options),
        }
        for key, n in sizes.items():
            chance = pytest.approx(bl.assurance(d, p, n, **options), abs=1e-9)
            assert answer[key] == {"n": n, "assurance": chance}, (key, case)
        rivals = {m: bl.sample_size(d, p, m, **options) for m in answer["rivals"]}
        assert answer["rivals"] == rivals and len(rivals) == 3, case


def test_pass_plans(ask):
    rng = np.random.default_rng(0)
    rare = 10 ** rng.uniform(-4, -1, 40)
    pairs = [
        *[(t, p) for t, p in rng.uniform(0, 1, (100, 2)) if abs(t - p) > 0.01],
        *zip(rare, rare * rng.choice([0, 0.3, 3], 40), strict=True),
        *zip(1 - rare, 1 - rare * rng.choice([0, 0.3, 3], 40), strict=True),
    ]
    cases = [
        {
            "threshold": t,
            "p": p,
            "alpha": rng.choice([0.2, 0.025, 1e-6]),
            "power": rng.choice([0.5, 0.9]),
        }
        for t, p in pairs
    ]
    cases.append({"threshold": 0.5, "p": 1, "alpha": 0.125, "power": 0.8})  # a tie
    cases.append({"threshold": 0.5, "p": 0.50125, "alpha": 0.05, "power": 0.8})  # at the limit
    assert len(cases) > 170
    for case, answer in zip(cases, ask("pass-fail", cases), strict=True):
        plan = bl.pass_plan(**case)
        found = [answer[key] for key in ("n", "mark", "alpha", "power", "steadyN")]
        assert found == pytest.approx(list(plan), rel=1e-9), case
        up = case["p"] > case["threshold"]
        truth, chance = np.transpose(answer["curve"])
        law = stats.binom(plan.n, truth)
        assert chance == pytest.approx(
            law.sf(plan.mark - 1) if up else law.cdf(plan.mark), abs=1e-9
        )
        miss = 1 - case["threshold"] if up else case["threshold"]
        for row in answer["byMisses"]:
            before, at = stats.binom.cdf(row["misses"], [row["n"] - 1, row["n"]], miss)
            assert before > case["alpha"] >= at * (1 - 1e-9)


def test_given_sizes_and_results(ask):
    rng = np.random.default_rng(1)
    cases = []
    for threshold, p in rng.uniform(0, 1, (200, 2)):
        size = int(10 ** rng.uniform(0, 4))
        seen = int(rng.binomial(size, rng.choice([threshold, p])))
        case = {"threshold": threshold, "p": p, "alpha": rng.choice([0.1, 0.025]), "power": 0.8}
        cases += [case | {"size": size, "seen": seen}] * bool(abs(threshold - p) > 0.01)
    cases.append({"threshold": 0.5, "p": 1, "alpha": 0.125, "power": 0.8, "size": 3, "seen": 3})
    answers = ask("pass-fail", cases)
    assert 10 < sum(answer["mark"] is None for answer in answers) < 100
    for case, answer in zip(cases, answers, strict=True):
        n, x, up = case.pop("size"), case.pop("seen"), case["p"] > case["threshold"]
        bound = bl.interval(x, n, alpha=case["alpha"], side="lower" if up else "upper")[not up]
        test = stats.binomtest(x, n, case["threshold"], "greater" if up else "less")
        result = {"limit": bound, "pValue": test.pvalue, "passed": test.pvalue <= case["alpha"]}
        assert answer["result"] == pytest.approx(result, rel=1e-9), case
        if answer["mark"] is None:
            with pytest.raises(ValueError, match=f"until n = {answer['byMisses'][0]['n']}$"):
                bl.pass_plan(**case, n=n)
        else:
            found = [answer[key] for key in ("n", "mark", "alpha", "power", "steadyN")]
            assert found == pytest.approx(list(bl.pass_plan(**case, n=n)), rel=1e-9), case


def test_plans_past_the_limit_are_refused(ask):
    level = {"alpha": 0.05, "side": "two-sided", "assurance": 0.8, "power": 0.8}
    targets = [level | {"p": p, "d": d} for p, d in [(0.5, 1e-9), (0.5, 0.0019), (0, 1e-6)]]
    claims = [level | {"threshold": t, "p": p} for t, p in [(0.5, 0.501), (1e-6, 0), (1e-300, 0)]]
    for answer in ask("precision", targets) + ask("pass-fail", claims):
        assert "more than 1,000,000" in answer
