"""Finds the name that was probably meant."""

from __future__ import annotations

import difflib
from collections.abc import Iterable


def _letters(name: object) -> str:
    return "".join(filter(str.isalnum, str(name))).casefold()


def nearest(name: object, known: Iterable[object], similarity: float = 0.6) -> list[object]:
    """The most similar name, if any is similar enough. Case and punctuation do not count."""
    by_letters = {_letters(each): each for each in known}
    matches = difflib.get_close_matches(_letters(name), list(by_letters), 1, similarity)
    return [by_letters[match] for match in matches]


def suggestion(name: object, known: Iterable[object]) -> str:
    """A question to append to a message, or nothing."""
    return "".join(f". Did you mean {each!r}?" for each in nearest(name, known))
