"""The teacher's command, and its files."""

import functools
import html
import json
import math
import operator
import os
import re
import shutil
import subprocess
import sys
from itertools import islice
from pathlib import Path

import pytest

import binomlib
from binomquiz.__main__ import FILES, main
from binomquiz._drawing import Problem
from binomquiz._gift import gift
from binomquiz._marking import mark
from binomquiz._sheets import code, key, sheets
from binomquiz._variant import choice, number
from binomquiz.problems import PROBLEMS

ROOT = Path(__file__).parents[2]
NASTY = r"<b>a</b> & {x=1} ~y #z: \n ::"


def write(folder, *options):
    main([*options, "--out", str(folder)])
    return [(folder / name).read_text(encoding="utf-8") for name in FILES]


def code_of(files):
    return re.search(r"Key to set (\w{6})", files[1])[1]


@pytest.fixture(scope="module")
def everything(tmp_path_factory):
    return write(tmp_path_factory.mktemp("set"), "--sheets", "5", "--seed", "<i>week & one")


@pytest.fixture(scope="module")
def parse_gift(tmp_path_factory, lacking):
    """gift-pegjs, an independent parser of the format. Under CI its absence is a failure."""
    folder, npm = tmp_path_factory.mktemp("node"), shutil.which("npm")
    install = [
        npm,
        "install",
        "--prefix",
        str(folder),
        "--no-audit",
        "--prefer-offline",
        "gift-pegjs@1.0.2",
    ]
    if not npm or subprocess.run(install, capture_output=True).returncode:
        lacking("npm gave no gift-pegjs")
    code = "console.log(JSON.stringify(require('gift-pegjs').parse(fs.readFileSync(0, 'utf8'))))"
    return lambda text: json.loads(
        subprocess.check_output(["node", "-e", code], cwd=folder, input=text, encoding="utf-8")
    )


def test_the_sheets_give_nothing_away_and_the_key_has_it_all(everything):
    sheet, answers, questions, for_moodle = everything
    assert for_moodle == questions
    assert sheet.count("Name: ") == answers.count('class="worked"') == 5
    assert sheet.count('class="room"') == answers.count("Known mistakes") == 5 * len(PROBLEMS)
    assert not re.search(r"week|Right\.|Answer: [^<]|mistake", sheet) and "week" not in questions
    assert "&lt;i&gt;week &amp; one" in answers and binomlib.__version__ in answers


def test_each_sheet_and_each_number_in_moodle_says_how_much_to_round(everything):
    sheet, _, questions, _ = everything
    assert sheet.count("at least three significant figures") == 5
    assert questions.count("at least three significant figures") == questions.count("{#") > 0


def test_another_process_writes_the_same_bytes(everything, tmp_path):
    options = ["--sheets", "5", "--seed", "<i>week & one", "--out", str(tmp_path)]
    env = os.environ | {"PYTHONHASHSEED": "7", "LC_ALL": "C", "PYTHONUTF8": "0"}
    subprocess.run([sys.executable, "-m", "binomquiz", *options], cwd=ROOT, env=env, check=True)
    assert [(tmp_path / name).read_bytes() for name in FILES] == [t.encode() for t in everything]


def test_a_set_does_not_turn_on_how_floats_are_added(monkeypatch):
    def in_turn(terms):  # as up to Python 3.11; later ones compensate, nearly as fsum does
        return functools.reduce(operator.add, terms, 0)

    nudged = [lambda terms, by=by: math.fsum(terms) * (1 + by) for by in (-3e-16, 3e-16)]
    sets = []
    for add in in_turn, math.fsum, *nudged:
        for name, module in list(sys.modules.items()):
            if name.startswith("binomquiz."):
                monkeypatch.setattr(module, "sum", add, raising=False)
        sets.append([list(islice(problem.variants("week4"), 20)) for problem in PROBLEMS])
    assert all(each == sets[0] for each in sets)


def test_a_problem_keeps_its_numbers_whatever_else_is_set(everything, tmp_path):
    options = "--problems", "pass-mark,which-beta", "--sheets", "2"
    *_, few = write(tmp_path / "a", *options, "--seed", "<i>week & one")
    *_, other = write(tmp_path / "b", *options, "--seed", "week two")
    assert len(blocks := re.findall(r"^::.*?^}", few, re.M | re.S)) == 4
    assert all(block in everything[2] and block not in other for block in blocks)


def test_a_seed_is_made_and_printed(tmp_path, capsys):
    first = write(tmp_path / "a", "--chapters", "1-2,5")
    seed = re.search(r"seed is (\w+)", capsys.readouterr().out)[1]
    assert write(tmp_path / "b", "--chapters", "1,2,5", "--seed", seed) == first
    assert first[2].count("$CATEGORY") == 10 and first[0].count("Name: ") == 30


def test_a_set_has_a_code_that_follows_from_its_contents(tmp_path, capsys):
    codes = []
    for i, options in enumerate(["4 --seed a", "4 --seed a", "4 --seed b", "4-5 --seed a"]):
        files = write(tmp_path / str(i), "--chapters", *options.split())
        codes.append(code_of(files))
        assert all(codes[-1] in text for text in (*files, capsys.readouterr().out))
    assert codes[0] == codes[1] and len(set(codes)) == 3
    one, other = (choice("", "", text, mistakes=[], solution="") for text in "ab")
    assert code({Problem(1, choice): [one]}) != code({Problem(1, choice): [other]})


def test_repeats_are_told_in_one_line(tmp_path, capsys):
    options = "--problems", "how-errors-fall", "which-beta", "--seed", "a", "--sheets"
    write(tmp_path / "few", *options, "30")
    assert "questions repeat" not in capsys.readouterr().out
    questions = write(tmp_path / "many", *options, "200")[2]
    different = len(set(re.findall(r"::how-errors-fall \d+::(.*)", questions)))
    _, line = capsys.readouterr().out.splitlines()
    assert "repeat" in line and line.endswith(f": how-errors-fall has {different}.")


def test_the_list(capsys):
    main(["--list"])
    assert [line.split()[1] for line in capsys.readouterr().out.splitlines()] == [
        p.name for p in PROBLEMS
    ]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        *[
            (["--chapters", text], "chapters are 1 to 13")
            for text in ("0", "14", "3-1", "a", "1,", "")
        ],
        *[(["--sheets", text], "from 1 to 1,000") for text in ("0", "1001", "2.5", "-1")],
        (["--problems", "pass-mark", "nope"], "no problem is named 'nope'"),
        (["--seed", " "], "empty"),
    ],
)
def test_a_bad_option_is_named_and_nothing_is_written(tmp_path, capsys, options, cause):
    with pytest.raises(SystemExit, match="2"):
        write(tmp_path / "set", *options)
    assert cause in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_a_set_is_overwritten_only_when_asked(tmp_path, capsys):
    (tmp_path / "key.html").write_text("last week's")
    for folder, cause in (tmp_path, "--overwrite"), (tmp_path / "key.html", "cannot write"):
        with pytest.raises(SystemExit):
            write(folder, "--chapters", "2")
        assert cause in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["last week's"]
    assert "Key" in write(tmp_path, "--chapters", "2", "--overwrite")[1]


def test_moodles_questions_are_the_sheets_and_its_marks_are_the_keys(everything, parse_gift):
    parsed = parse_gift(everything[2])
    titles = [item["title"] for item in parsed if item["type"] == "Category"]
    assert titles == [f"binomquiz/set {code_of(everything)}/{p.name}" for p in PROBLEMS]
    questions = [item for item in parsed if item["type"] != "Category"]
    in_sheet_order = [question for sheet in range(5) for question in questions[sheet::5]]
    asked, worked = (page.split('<div class="problem">')[1:] for page in everything[:2])
    for question, sheet, answer in zip(in_sheet_order, asked, worked, strict=True):
        stem, *typing = question["stem"]["text"].replace(' cellpadding="4"', "").split("<p>Type ")
        assert stem in sheet and len(typing) == (question["type"] != "MC")
        right = re.search(r"Answer: (.*?)\.</b>", answer)[1]
        choices = question["choices"]
        if question["type"] == "MC":
            assert [chr(65 + i) for i, c in enumerate(choices) if c["isCorrect"]] == [right]
        else:
            assert [c["weight"] for c in choices] == [None] + [0] * (len(choices) - 1)
            assert choices[0]["text"]["number"] == float(right.replace(",", "").replace("−", "-"))
        assert all(c["feedback"]["text"] in answer + "Right." for c in choices)
        assert "Answer: " in question["globalFeedback"]["text"]


def test_the_page_the_key_and_moodle_accept_one_range(parse_gift):
    homework = {problem: [next(problem.variants("range"))] for problem in PROBLEMS}
    homework = {problem: variants for problem, variants in homework.items() if variants[0].replies}
    ranges = re.findall(r"Accept (\S+?)(?: to (\S+))?\.</p>", key(homework, ""))
    questions = parse_gift(gift(homework))[1::2]
    for (variant,), ends, question in zip(homework.values(), ranges, questions, strict=True):
        low, high = (float((e or ends[0]).replace(",", "").replace("−", "-")) for e in ends)
        right = question["choices"][0]["text"]
        moodle = [right["number"] + way * right["range"] for way in (-1, 1)]
        assert moodle == pytest.approx([low, high], abs=1e-12)
        marks = [mark(variant, f"{v:.7f}")[0] for v in (low - 1e-6, low, high, high + 1e-6)]
        assert [verdict == "right" for verdict in marks] == [False, True, True, False]
        assert not variant.places or high - low > 0.99 * 10**-variant.places


def test_text_stays_text(parse_gift):
    common = {"solution": NASTY, "table": [[NASTY], [NASTY]]}
    variants = [
        number(NASTY, NASTY, 1e-5, places=5, mistakes=[(-1, NASTY)], **common),
        choice(NASTY, NASTY, NASTY, mistakes=[(f"{NASTY}!", NASTY)], **common),
    ]
    homework = {Problem(1, choice): variants}
    assert "<b>a" not in sheets(homework) + key(homework, NASTY) + gift(homework)
    assert "e-0" not in gift(homework)
    for question in parse_gift(gift(homework))[1:]:
        assert html.unescape(question["choices"][1]["feedback"]["text"]) == NASTY
        assert html.unescape(question["stem"]["text"]).count(NASTY) == 4


def test_the_keys_table_accepts_just_what_the_page_accepts():
    homework = {problem: list(islice(problem.variants("table"), 3)) for problem in PROBLEMS}
    text, cells = key(homework, ""), {1: [], 2: [], 3: []}
    for sheet, row in re.findall(r'<th scope="row">(\d)</th>(.*)', text):
        cells[int(sheet)] += re.findall(r"<td>(.*?)(?:<br><small>(.*?)</small>)?</td>", row)
    for sheet, row in cells.items():
        assert text.count(f"<h3>Sheet {sheet}, problem ") == len(PROBLEMS)
        for variants, (answer, accepted) in zip(homework.values(), row, strict=True):
            if (variant := variants[sheet - 1]).options:
                assert mark(variant, ord(answer) - ord("A"))[0] == "right"
                continue
            ends = (accepted or answer).replace(",", "").replace("−", "-").split(" to ")
            low, high = float(ends[0]), float(ends[-1])
            marks = [mark(variant, f"{v:.7f}")[0] for v in (low - 1e-6, low, high, high + 1e-6)]
            assert [verdict == "right" for verdict in marks] == [False, True, True, False]
