"""The pass/fail form judges the claim that its user made. Each test types on a fresh page."""

import re

import pytest
from playwright.sync_api import expect
from scipy import stats

from _ext.calculator.forms import FORMS, SCRIPTS, form_html
from chapters import script


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    """The form on a page of its own, which opens far sooner than the book's."""
    path, folder = tmp_path_factory.mktemp("form") / "form.html", script("calculator")
    scripts = (f'<script src="{folder.as_uri()}/{name}.js"></script>' for name in SCRIPTS.split())
    page = f'<meta charset="utf-8">{form_html("pass-fail", FORMS["pass-fail"])}{"".join(scripts)}'
    path.write_text(page, encoding="utf-8")
    return path.as_uri()


@pytest.fixture
def typed(tab, alone):
    """Take each step on a fresh page, or on the one that a link opens.

    A step is "name=text", which is typed over what is there, or a side, whose button is pressed,
    or "reload".
    """
    page, faults = tab
    faults.clear()
    form = page.locator("form#pass-fail")

    def take(step):
        name, _, text = step.partition("=")
        field = form.locator(f"[name={name}]")
        if step == "reload":
            expect(page).to_have_url(re.compile(f"seen={form.evaluate('f => f.seen.value')}#"))
            page.reload()
        elif step in ("above", "below"):
            form.get_by_role("button", name=step, exact=True).click()
        elif name in ("p", "threshold") and text:  # key by key, through values on both sides
            field.select_text()
            page.keyboard.type(text)
        else:
            field.fill(text)

    def on_a_fresh_page(steps, link=""):
        if link:  # which could otherwise differ from the last address only in its anchor
            page.goto("about:blank")
        page.goto(alone + link)
        for step in steps.split():
            take(step)
        expect(form).to_have_attribute("aria-busy", "false")
        return form

    yield on_a_fresh_page
    assert faults == []


def assert_pressed(form, *sides):
    """The side as a screen reader has it. No other button offers one."""
    group = form.get_by_role("group", name="Show that the proportion is")
    expect(group.get_by_role("button")).to_have_text(["above", "below"])
    expect(group.get_by_role("button", pressed=True)).to_have_text([*sides])
    expect(form.get_by_role("button", name=re.compile("above|below"))).to_have_count(2)


@pytest.mark.parametrize(
    ("steps", "threshold"),
    [
        ("threshold=95% p=85% size=100 seen=85", "95%"),
        ("threshold=95% p=93%", "95%"),
        ("threshold=5% size=100 seen=12", "5%"),
        ("p=40% threshold=0.2", "20%"),
        ("size=150 seen=2 reload threshold=5%", "5%"),
        ("size=100 seen=95 threshold=90% threshold=85%", "85%"),
        ("threshold=90% above size=500 seen=463 threshold=2% size=300 seen=12", "2%"),
        ("below threshold=5%", "5%"),
    ],
)
def test_until_a_side_is_picked_the_form_only_asks(typed, steps, threshold):
    form = typed(steps)
    assert_pressed(form)
    expect(form.locator(".calculator-lead, blockquote")).to_have_count(0)
    expect(form).to_contain_text(f"above {threshold}, or below it?")


@pytest.mark.parametrize(
    ("steps", "claim", "shown"),
    [
        ("p=80% size=100 seen=70 reload", "above", "No: 70 of 100"),
        ("alpha=2.5%", "above", "Pass with at least 316 of 356"),
        ("threshold=95% p=85% size=100 seen=85 above", "above", "No: 85 of 100"),
        ("threshold=5% size=100 seen=12 below", "below", "No: 12 of 100"),
        ("threshold=5% below size=100 seen=12 reload p=12%", "below", "No: 12 of 100"),
        ("p=12% threshold=5% below size=100 seen=12 reload", "below", "No: 12 of 100"),
        ("threshold=90% above size=500 seen=463", "above", "p-value is 0.027"),
        ("threshold=20% above p=40% threshold=95% above size=59 seen=0", "above", "No: 0 of 59"),
        ("p=90% threshold=80% below size=50 seen=50", "below", "No: 50 of 50"),
        ("threshold=95% above p=0.95 size=59 seen=0", "above", "No: 0 of 59"),
        ("threshold=1% below power=", "below", "Pass with 0 of 299"),
        ("power=x p=y size=20 seen=20", "above", "The proportion seen is 100%"),
        ("threshold=95% above", "above", "Pass with 59 of 59"),
        ("threshold=5% below", "below", "Pass with 0 of 59"),
    ],
)
def test_only_a_pick_sets_the_side(typed, steps, claim, shown):
    form = typed(steps)
    assert_pressed(form, claim)
    expect(form).to_contain_text(shown)


@pytest.mark.parametrize(
    ("steps", "link", "claim"),
    [
        ("p=80%", "", "above"),
        ("threshold=5% below p=8%", "", "below"),
        ("", "?threshold=85%25&claim=above&p=81%25#pass-fail", "above"),
        ("", "?threshold=20%25&p=40%25&claim=below&size=30#pass-fail", "below"),
    ],
)
def test_a_p_against_the_side_stops_a_plan_whether_typed_or_linked(typed, steps, link, claim):
    form = typed(steps, link)
    expect(form.locator("[name=p] + small")).to_contain_text(f"Give a p that is {claim}")
    expect(form.locator(".calculator-lead, blockquote")).to_have_count(0)
    assert_pressed(form, claim)


@pytest.mark.parametrize("claim", ["above", "below"])
def test_the_python_names_the_claim(typed, claim):
    expect(typed(f"threshold=50% {claim}").locator("pre")).to_contain_text(f'claim="{claim}"')


@pytest.mark.parametrize(
    ("steps", "mark"),
    [("threshold=99% above p=99.005%", 387), ("threshold=1% below p=0.995%", 1)],
)
def test_the_python_runs_where_no_size_within_reach_has_the_power(typed, steps, mark):
    form = typed(f"{steps} alpha=10% size=388")
    expect(form.locator(".calculator-lead")).to_contain_text(f" {mark} of 388")
    *lines, last = form.locator("pre").inner_text().splitlines()
    exec("\n".join(lines), names := {})
    one_miss_at_most = stats.binom.cdf(1, 388, [0.01, 0.00995])
    assert eval(last, names) == pytest.approx((mark, *one_miss_at_most))


def test_a_links_claim_stands_in_a_verdict_and_an_unknown_one_is_asked_for(typed):
    link = "?threshold=80%25&claim={}&p=70%25&size=57&seen=51#pass-fail"
    expect(typed("", link.format("above"))).to_contain_text("Yes: 51 of 57 shows")
    assert_pressed(typed("", link.format("<b>over</b>")))


@pytest.mark.parametrize(
    "link", ["?threshold=1%25&p=0.5%25#pass-fail", "?claim=below&threshold=1%25&p=#pass-fail"]
)
def test_the_side_of_a_link_is_picked_for_its_threshold_alone(typed, link):
    expect(typed("size=100 seen=12", link)).to_contain_text(re.compile("No: .* below 1%"))
    expect(typed("size=100 seen=12 threshold=5%", link)).to_contain_text("No answer yet. What")


def test_a_link_with_no_numbers_opens_on_the_example(typed):
    assert_pressed(typed("", "?#pass-fail"), "above")
    assert_pressed(typed("threshold=5%", "?#pass-fail"))


def test_new_study_empties_the_last_one_and_keeps_alpha_and_power(typed):
    form = typed("threshold=90% above p=95% alpha=2.5% power=90% size=116 seen=110")
    form.get_by_role("button", name="New study").click()
    held = form.evaluate("form => Object.fromEntries(new FormData(form))")
    assert {name: text for name, text in held.items() if text} == {"alpha": "2.5%", "power": "90%"}
    assert_pressed(form)
    form.page.keyboard.type("70%")
    form.get_by_role("button", name="above", exact=True).click()
    form.locator("[name=p]").fill("80%")
    expect(form.locator(".calculator-lead")).to_contain_text("Pass with at least")


def test_new_study_doubts_again_what_a_link_had_settled(typed):
    form = typed("", "?threshold=1%25&claim=above&p=0.5#pass-fail")
    form.get_by_role("button", name="New study").click()
    for name, text in ("threshold", "1%"), ("p", "0.5"):
        form.locator(f"[name={name}]").fill(text)
    expect(form).to_contain_text("Do you mean 0.5% or 50%?")


def test_taking_an_offer_for_the_threshold_keeps_the_side(typed):
    form = typed("threshold=85 above")
    form.get_by_label("Use 85%").click()
    assert_pressed(form, "above")
    expect(form.locator(".calculator-lead")).to_have_text("Pass with 19 of 19")


def test_p_may_come_at_any_step(typed):
    for steps in "{} threshold=1% below", "threshold=1% {} below", "threshold=1% below {}":
        expect(typed(steps.format("p=0.5%"))).to_contain_text("Pass with at most 12 of 1,941")


@pytest.mark.parametrize(
    ("steps", "button", "lead"),
    [
        ("threshold=95% above size=59 seen=0", "59 of 59", "Yes: 59 of 59 shows .* above 95%"),
        ("threshold=95% above alpha=10% size=77 seen=1", "76 of 77", "Yes: 76 .* above 95%"),
        ("threshold=5% above size=59 seen=0", "below", "Yes: 0 of 59 shows .* below 5%"),
    ],
)
def test_a_count_on_the_far_side_fails_and_either_slip_can_be_mended(typed, steps, button, lead):
    form = typed(steps)
    expect(form.locator(".calculator-lead")).to_contain_text("No: ")
    assert_pressed(form, "above")
    form.get_by_role("button", name=button).click()
    expect(form.locator(".calculator-lead")).to_have_text(re.compile(lead))

    # Its link gives the same verdict.
    seen, claim = (form.locator(f"[name={name}]").input_value() for name in ("seen", "claim"))
    expect(form.page).to_have_url(re.compile(f"claim={claim}.*seen={seen}#"))
    form.page.reload()
    expect(form.locator(".calculator-lead")).to_have_text(re.compile(lead))


@pytest.mark.parametrize("claim", ["above", "below"])
def test_no_scroll_key_and_no_second_press_changes_the_side(typed, claim):
    form = typed(f"threshold=80% size=57 seen=51 {claim}")
    lead = form.locator(".calculator-lead").inner_text()
    arrows = [f"Arrow{way}" for way in ("Down", "Up", "Right", "Left")]
    for key in "PageDown", "PageUp", "End", "Home", *arrows, "Space", "Enter":
        form.page.keyboard.press(key)
        assert_pressed(form, claim)
        expect(form.locator(".calculator-lead")).to_have_text(lead)
