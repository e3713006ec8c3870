"""Checks keyword arguments against the core's tables of options."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from . import _core
from ._core import InputError
from .spelling import suggestion

RUN = tuple(option["name"] for option in _core.run_options())
GENERATOR = tuple(option["name"] for option in _core.generator_options())
CHANGES = {option["name"]: option["kind"] for option in _core.change_options()}
LIMITS = ("time_limit", "iterations", "seed")


def checked(
    given: Mapping[str, Any], known: Collection[str], named: Collection[str] = ()
) -> dict[str, Any]:
    """The options that are set. `named` has the function's own parameters, for suggestions."""
    options = {}
    for key, value in given.items():
        name = "lambda" if key == "lambda_" else key  # The plain word is Python's own.
        if name not in known:
            spellings = ["lambda_" if each == "lambda" else each for each in (*known, *named)]
            advice = suggestion(key, spellings) or f"; expected one of {', '.join(spellings)}"
            raise InputError(f"unknown option {key!r}{advice}")
        if value is not None:
            is_numpy_scalar = getattr(value, "ndim", None) == 0
            options[name] = value.item() if is_numpy_scalar else value
    return options
