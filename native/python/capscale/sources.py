"""Problems from files and from the generator."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import IO, Any, NamedTuple, Union

from . import _core, options
from ._core import InputError
from .instance_text import json_text, unicode_text
from .problem import Problem

File = Union[str, "os.PathLike[str]", bytes, tuple[str, bytes], IO[bytes], IO[str]]
_READING = (
    "columns",
    "two_way",
    "answers",
    "mapping",
    "sndlib_model",
    "fixed_cost_factor",
    "capacity_factor",
)


class Inspection(NamedTuple):
    """What files are taken for."""

    readable: bool
    text: str  # As `capscale inspect` prints it.
    mapping: str  # As JSON, or empty for a format without tables.


def _core_file(file: Any, number: int) -> str | tuple[str, bytes]:
    if isinstance(file, (str, os.PathLike)):
        if isinstance(file, str) and "\n" in file:
            raise InputError("a string is a path; give a file's content as bytes, by text.encode()")
        return os.fsdecode(file)
    name, content = f"input {number}", file
    if isinstance(file, tuple) and len(file) == 2 and isinstance(file[1], bytes):
        name, content = file
    elif hasattr(file, "read"):
        name, content = getattr(file, "name", name), file.read()
        content = content.encode() if isinstance(content, str) else content
    if not isinstance(content, (bytes, bytearray, memoryview)):
        raise InputError(f"expected a path, bytes or an open file, found {type(file).__name__}")
    return str(name), bytes(content)


def _arguments(files: tuple[Any, ...], given: Mapping[str, Any]) -> tuple[list[Any], Any]:
    flat = [each for file in files for each in (file if isinstance(file, list) else [file])]
    if not flat:
        raise InputError("expected at least one file")
    reading = options.checked(given, _READING)
    if isinstance(reading.get("mapping"), Mapping):
        reading["mapping"] = json_text(dict(reading["mapping"]))
    elif "mapping" in reading:
        reading["mapping"] = unicode_text(reading["mapping"], "the mapping")
    return [_core_file(file, number) for number, file in enumerate(flat, 1)], reading


def read(*files: File | list[File], **reading: Any) -> Problem:
    """Reads one instance from paths, bytes, (name, bytes) pairs or open files, in any format.

    The options are the command line's: `columns` and `answers` as dicts, `mapping` as a dict or a
    file, `two_way`, `sndlib_model`, `fixed_cost_factor` and `capacity_factor`.
    """
    return Problem(_core.read(*_arguments(files, reading)))


def inspect(*files: File | list[File], **reading: Any) -> Inspection:
    """Says what `read` takes files for, also where it cannot read them yet."""
    return Inspection(*_core.inspect(*_arguments(files, reading)))


def generate(nodes: int, arcs: int, commodities: int, **flags: Any) -> Problem:
    """A seeded random instance that is feasible, with the command's flags in snake case."""
    given = {"nodes": nodes, "arcs": arcs, "commodities": commodities, **flags}
    return Problem(_core.generate(options.checked(given, options.GENERATOR)))
