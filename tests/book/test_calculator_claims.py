"""The pass/fail form judges the claim that its user made. Each test types on a fresh page."""

import re
from itertools import permutations

import pytest
from playwright.sync_api import expect

from _ext.forms import FORMS, SCRIPTS, form_html
from chapters import ROOT


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    """The form on a page of its own, which opens far sooner than the book's."""
    path, folder = tmp_path_factory.mktemp("form") / "form.html", ROOT / "_ext/calculator"
    scripts = (f'<script src="{folder.as_uri()}/{name}.js"></script>' for name in SCRIPTS.split())
    page = f'<meta charset="utf-8">{form_html("pass-fail", FORMS["pass-fail"])}{"".join(scripts)}'
    path.write_text(page, encoding="utf-8")
    return path.as_uri()


@pytest.fixture
def typed(tab, alone):
    """Type each "name=text" over what is there. With no text, erase key by key."""
    page, faults = tab
    faults.clear()
    form = page.locator("form#pass-fail")

    def on_a_fresh_page(steps):
        page.goto(alone)
        for name, text in (step.split("=") for step in steps.split()):
            field = form.locator(f"[name={name}]")
            if name == "claim":
                field.select_option(text)
            elif text and name not in ("p", "threshold"):  # only those two can turn the claim
                field.fill(text)
            elif text:
                field.select_text()
                page.keyboard.type(text)
            else:
                field.press("End")
                for _ in field.input_value():
                    page.keyboard.press("Backspace")
        expect(form).to_have_attribute("aria-busy", "false")
        return form

    yield on_a_fresh_page
    assert faults == []


@pytest.mark.parametrize(
    ("steps", "claim", "shown"),
    [
        ("threshold=95% size=100 seen=99", "above", "Yes: 99 of 100"),
        ("threshold=90% size=500 seen=463", "above", "p-value is 0.027"),
        ("threshold=20% p=0.4 size=35 seen=2 p=", "above", "No: 2 of 35"),
        ("size=35 seen=30 threshold=40% p=0.2 p=", "below", "No: 30 of 35"),
        ("p= threshold=30%", "above", "Pass with 3 of 3"),
        ("threshold=20% p=40% threshold=95% size=59 seen=0", "above", "No: 0 of 59"),
        ("p=90% claim=below threshold=80% size=50 seen=50", "below", "No: 50 of 50"),
        ("threshold=95% p=0.95 size=59 seen=0", "above", "No: 0 of 59"),
        ("claim=below threshold=1% p= power=", "below", "Pass with 0 of 299"),
        ("power=x p=y size=20 seen=20", "above", "The proportion seen is 100%"),
        ("claim=below p=12% threshold=5% size=100 seen=12", "below", "No: 12 of 100"),
        ("claim=below threshold=1% p=2% p= size=300 seen=9", "below", "No: 9 of 300"),
        ("claim=below threshold=5% p=8%", "below", "Give a p that is below the threshold"),
        ("threshold=95%", "above", "Pass with 59 of 59"),
        ("claim=below threshold=5%", "below", "Pass with 0 of 59"),
        ("p=40% p= threshold=20% size=40 seen=2", "above", "No: 2 of 40"),
        ("threshold=20% p=40% threshold=95%", "above", "Give a p that is above the threshold"),
    ],
)
def test_only_the_user_turns_the_claim(typed, steps, claim, shown):
    form = typed(steps)
    expect(form.get_by_label("Show that the proportion is")).to_have_value(claim)
    expect(form).to_contain_text(shown)


@pytest.mark.parametrize(
    ("steps", "lead"),
    [
        (["threshold=20%", "p=40%", "size=30 seen=2"], "No: 2 of 30 does not show .* above 20%"),
        (["threshold=0.99", "p=0.9"], "at most"),
    ],
)
def test_the_order_of_typing_does_not_matter(typed, steps, lead):
    for order in permutations(steps):
        expect(typed(" ".join(order)).locator(".calculator-lead")).to_have_text(re.compile(lead))


@pytest.mark.parametrize(
    ("steps", "button", "lead"),
    [
        ("threshold=95% size=59 seen=0", "59 of 59", "Yes: 59 of 59 shows .* above 95%"),
        ("threshold=95% p= alpha=10% size=77 seen=1", "76 of 77", "Yes: 76 of 77 .* above 95%"),
        ("threshold=5% size=59 seen=0", "below 5%", "Yes: 0 of 59 shows .* below 5%"),
    ],
)
def test_a_count_on_the_far_side_fails_and_gets_both_readings(typed, steps, button, lead):
    form = typed(steps)
    expect(form.locator(".calculator-lead")).to_contain_text("No: ")
    expect(form.get_by_role("button", name=re.compile("other outcome|My claim"))).to_have_count(2)
    form.get_by_role("button", name=button).click()
    expect(form.locator(".calculator-lead")).to_have_text(re.compile(lead))

    # Its link gives the same verdict, though the example's p may go against the claim.
    seen, claim = (form.locator(f"[name={name}]").input_value() for name in ("seen", "claim"))
    expect(form.page).to_have_url(re.compile(f"claim={claim}.*seen={seen}#"))
    form.page.reload()
    expect(form.locator(".calculator-lead")).to_have_text(re.compile(lead))
