"""Confidence intervals for a binomial proportion: their coverage, length and sample size.

Every function here is exact: a finite sum, with no simulation. The module ``approx`` has
closed forms for the same quantities, from Thulin (2014), *The cost of using exact
confidence intervals for a binomial proportion*.

>>> import binomlib as bl
>>> print("{:.3f} to {:.3f}".format(*bl.interval(40, 79)))
0.391 to 0.621
"""

from . import approx
from ._evaluation.adjustment import adjusted_alpha
from ._evaluation.coverage import coverage, noncoverage
from ._evaluation.length import assurance, expected_distance, expected_length
from ._evaluation.minimum import min_coverage
from ._intervals import confidence_set, interval
from ._planning.pass_fail import pass_plan
from ._planning.precision import extra_sample_size, sample_size
from ._prior import Beta
from ._types import Interval, MinCoverage, Noncoverage, PassPlan
from .methods import METHODS

__version__ = "1.8.0"

__all__ = [
    "METHODS",
    "Beta",
    "Interval",
    "MinCoverage",
    "Noncoverage",
    "PassPlan",
    "adjusted_alpha",
    "approx",
    "assurance",
    "confidence_set",
    "coverage",
    "expected_distance",
    "expected_length",
    "extra_sample_size",
    "interval",
    "min_coverage",
    "noncoverage",
    "pass_plan",
    "sample_size",
]
