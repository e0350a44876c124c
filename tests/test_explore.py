"""Scenes, the notebook view and the packed states, without a browser."""

import base64
import gzip
import json

import numpy as np
import pytest

import binomlib as bl
from binomlib import explore as ex
from binomlib.explore import _page
from binomlib.explore._notebook import NotebookView
from binomlib.explore._style import STYLES

CONTROLS = {"n": ex.Slider("n", [5, 10], 10), "x": ex.Slider("x", lambda n: range(n + 1), 8)}


def scene(n, x):
    limits = bl.interval(x, n)
    return ex.Scene(f"<b>{x} of {n}", ex.Panel([ex.segments(*limits, 0, label="$<i>")], x="p"))


def test_each_method_has_a_look_of_its_own():
    looks = [STYLES[method] for method in bl.METHODS]
    assert (
        len({look.colour for look in looks}) == len({look.dashes for look in looks}) == len(looks)
    )


@pytest.mark.parametrize(
    ("values", "start"), [(["wald", "wilson"], "wilsn"), ({"90%": 0.1, "95%": 0.05}, "95%")]
)
def test_a_choice_warns_of_a_start_that_it_does_not_have(values, start):
    with pytest.warns(UserWarning, match=f"start = '{start}' is not among") as warned:
        ex.Choice("M", values, start)
    assert warned[0].filename == __file__


def test_a_dependent_slider_follows_and_the_picture_changes():
    view = NotebookView(scene, CONTROLS, "", "")
    before = view.image.value
    view.inputs["n"].value = 5
    assert view.inputs["x"].value == 5 and len(view.inputs["x"].options) == 6
    assert "&lt;b&gt;5 of 5" in view.readout.value
    assert view.image.value != before


def test_an_explorer_hands_jupyter_a_widget_a_picture_and_its_sentence(monkeypatch):
    monkeypatch.delenv("BINOMLIB_VIEW", raising=False)
    bundle, _ = ex.Explorer(scene, caption="", alt="", **CONTROLS)._repr_mimebundle_()
    assert bundle["application/vnd.jupyter.widget-view+json"]["model_id"]
    assert bundle["image/png"].startswith(b"\x89PNG") and bundle["text/plain"] == "<b>8 of 10"


@pytest.mark.parametrize(
    ("typed", "message"), [("11", "more than n"), ("<p>", "&lt;p&gt;"), ("", "not a number")]
)
def test_a_bad_entry_gets_a_message_in_place_of_the_picture(typed, message):
    view = NotebookView(scene, CONTROLS | {"x": ex.Entry("x", [3], 3)}, "", "")
    view.inputs["x"].value = typed
    assert message in view.readout.value and view.image.value == ""
    view.inputs["x"].value = "7"
    assert "7 of 10" in view.readout.value and "<img" in view.image.value


@pytest.mark.parametrize(
    ("label", "typed", "meant"),
    [
        ("Level, %", "95%", 95),
        ("Guess", "5%", 0.05),
        ("Guess", " 0.7 % ", 0.007),
        ("Guess", "5", 5),
    ],
)
def test_a_percent_sign_means_what_it_says(label, typed, meant):
    def echo(value):
        return ex.Scene(f"Got {value}.", ex.Panel([], x="p"))

    view = NotebookView(echo, {"value": ex.Entry(label, [1], 1)}, "", "")
    view.inputs["value"].value = typed
    assert f"Got {meant}." in view.readout.value


def test_packing_keeps_every_possible_state_to_five_digits():
    data = json.loads(gzip.decompress(base64.b64decode(_page.pack(scene, CONTROLS))))
    assert [len(branch["next"]) for branch in data["tree"]["next"]] == [6, 11]
    leaf = data["tree"]["next"][1]["next"][3]
    divisor, *steps = data["arrays"][leaf["panels"][0]["marks"][0][3]]
    assert leaf["text"] == "<b>3 of 10"
    assert np.cumsum(steps) / divisor == pytest.approx(
        [0.06674, 0.65245], abs=1e-9
    )  # R's binom.test


def test_an_explorer_over_budget_is_refused(monkeypatch):
    monkeypatch.setattr(_page, "BUDGET", 100)
    with pytest.raises(ValueError, match="budget"):
        _page.pack(scene, CONTROLS)
