"""What has been released stays. To remove a name fails here, and to add one does not."""

import pickle

import pytest

import binomlib
from binomquiz.problems import PROBLEMS

PUBLIC = {
    "binomlib": """
        METHODS Beta Interval MinCoverage Noncoverage PassPlan adjusted_alpha approx assurance
        confidence_set coverage expected_distance expected_length extra_sample_size interval
        min_coverage noncoverage pass_plan sample_size""",
    "binomlib.approx": """
        expected_distance expected_length extra_sample_size interval plug_in_size sample_size""",
    "binomlib.explore": """
        Choice Entry Explorer Figure Panel Scene Slider band bars beams bracket keyed level line
        name points rule saw segments several shortfall text through trace""",
    "binomquiz": "practice",
}
# A pickled result names its class by the module in which that was defined.
PICKLED = {
    "binomlib._types": "Interval MinCoverage Noncoverage PassPlan",
    "binomlib._prior": "Beta",
}
PROBLEM_NAMES = """
wald-by-hand coverage-from-a-table what-the-level-says does-the-model-hold keep-or-reject
limit-after-no-events which-beta successes-to-failures add-two-and-two which-method-printed
wilsons-worst-tooth shift-and-widen how-errors-fall length-from-a-table two-term-length
margin-to-size safest-guess assurance-from-a-table cost-in-patients cost-in-length
where-the-rule-holds posterior-mean observation-removed mid-p-tail clean-trials bound-from-intervals
which-side borderline-product pass-mark first-or-steady whose-risk cost-of-a-bound lowest-coverage
mean-over-a-career cost-after-adjusting p-confidence sternes-p-value pooling-the-tails
one-limit-alone choose-the-method find-the-fault enrol-for-losses"""


@pytest.mark.parametrize("module", PUBLIC)
def test_public_names(module):
    exec(f"from {module} import *", imported := {})
    assert set(PUBLIC[module].split()) - set(imported) == set()


@pytest.mark.parametrize("module", PICKLED)
def test_the_classes_that_a_pickle_names(module):
    for name in PICKLED[module].split():
        stored = f"c{module}\n{name}\n.".encode()
        assert pickle.loads(stored) is getattr(binomlib, name)


def test_the_names_of_the_problems():
    assert set(PROBLEM_NAMES.split()) - {problem.name for problem in PROBLEMS} == set()
