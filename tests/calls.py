"""Calling every public function, with good values for the arguments that a test leaves out."""

import inspect

import pytest

import binomlib as bl

FUNCTIONS = [
    function
    for module in (bl, bl.approx)
    for name in module.__all__
    if inspect.isfunction(function := getattr(module, name))
]
GOOD = {"x": 100, "n": 120, "p": 0.25, "d": 0.25, "alpha": 0.125, "gamma": 0.125, "assurance": 0.75}
GOOD |= {"threshold": 0.5, "power": 0.75}
cut_off_or_not = pytest.mark.filterwarnings("ignore:.*Wald's interval for x = np is cut off")


def parameters(function):
    return inspect.signature(function).parameters


def call(function, **changes):
    wanted = [name for name, p in parameters(function).items() if p.default is p.empty]
    return function(**{name: GOOD.get(name, "wilson") for name in wanted} | changes)


def taking(*names):
    cases = [(f, name) for f in FUNCTIONS for name in names if name in parameters(f)]
    ids = [f"{f.__module__.split('.')[1]}.{f.__name__}-{name}" for f, name in cases]
    return pytest.mark.parametrize(("function", "name"), cases, ids=ids)
