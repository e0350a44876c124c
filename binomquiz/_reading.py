"""One number, as people type it.

This is the twin of the calculator's number.js, and tests/quiz/typed.py holds the two together.
"""

import math
import re

_DECIMAL = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+))(?:e([-+]?\d{1,3}))?", re.ASCII)
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([,. '’_])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # thousands, or three decimals
_SEVERAL = re.compile(r"[-+]?[\d.,]+%?(?:[\s;]+[-+]?[\d.,]+%?)+")
_PERCENT = re.compile(r" *(?:%|percent|(?:percentage )?points?)$")
_RATIO = re.compile(r" */ *| +(?:in|out of|of) +")


def read_number(typed: str, whole: bool, example: str) -> float:
    """The value, or a ValueError with a hint.

    Where a `whole` number is expected, 1,098 is over a thousand; elsewhere it is just over 1.
    """
    text = re.sub("[\u00a0\u2009\u202f]", " ", re.sub("[−–]", "-", typed.strip().lower()))
    if not text:
        raise ValueError(f"Enter a number, such as {example}.")
    digits, parts = _PERCENT.sub("", text), _RATIO.split(text)
    if len(parts) == 2:
        value = _decimal(parts[0], True, 0) / (_decimal(parts[1], True, 0) or math.nan)
    else:
        value = _decimal(digits, whole, 0 if digits == text else -2)
    if not math.isnan(value):
        return value
    if _SEVERAL.fullmatch(text):
        raise ValueError("That is two numbers or more. Enter just one.")
    raise ValueError(f"“{typed.strip()}” is not a number such as {example}.")


def _decimal(text: str, whole: bool, shift: int) -> float:
    """The digits, without their grouping. The point moves by `shift` places, with no rounding."""
    either = _EITHER.fullmatch(text)
    if (whole or not either) and (grouped := _GROUPED.fullmatch(text)):
        if either and grouped[2] == ".":
            raise ValueError(f"{text} could be a decimal or thousands. Give a whole number.")
        text = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    if parts := _DECIMAL.fullmatch(text):
        return float(f"{parts[1].replace(',', '.')}e{int(parts[2] or 0) + shift}")
    return math.nan
