"""A result as a demo that runs in the page: a link, or the one HTML file.

Both are the page's own stored formats, which docs/sharing.md describes.
"""

from __future__ import annotations

import base64
import json
import os
import re
import warnings
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit, urlunsplit

from .display import has_custom_rule, number
from .link_columns import to_columns

if TYPE_CHECKING:
    from . import Result

PAGE_FILE = Path(__file__).with_name("capscale.html")
SAVED_BLOCK = re.compile(r'(<script type="application/json" id="capscale-saved">)[^<]*(</script>)')

# The page's own limits.
MAX_TITLE_LENGTH = 200
MAX_FRAGMENT_LENGTH = 500_000
MAX_LINK_BYTES = 8 * 2**20
#: Most mail and chat programs cut a longer link.
LONG_LINK = 8_000


def save_demo(
    result: Result,
    path: str | os.PathLike[str],
    title: str | None = None,
    page_file: str | os.PathLike[str] | None = None,
) -> Path:
    """Writes the whole page, with the problem and the run inside, as one file that works offline.

    `page_file` is a capscale.html to fill, in place of the one in this package.
    """
    title = title or ""
    # The page counts UTF-16 code units.
    if len(title.encode("utf-16-le")) > 2 * MAX_TITLE_LENGTH:
        raise ValueError(f"title: a demo's title has at most {MAX_TITLE_LENGTH} characters")
    html = _read_page(page_file)
    run, instance = _run_of(result), result.problem.to_dict()
    saved = {
        "format": "capscale-page",
        "version": instance["version"],
        "title": title,
        "note": "",
        "instance": instance,
        "notices": run["notices"],
    }
    obstacle = _obstacle(result, run)
    if obstacle:
        saved.update(
            _design_only(run, instance, obstacle), note=_note(run, obstacle), results=[], shown=None
        )
    else:
        saved.update(
            focus={"language": "en"},
            settings=_settings(run),
            results=[run],
            shown={"result": 0, "iteration": _last_iteration(run)},
        )
    # With no "<" in it, no text can end the script element.
    data = _json(saved).replace("<", "\\u003c")
    filled = SAVED_BLOCK.sub(lambda block: block[1] + data + block[2], html, count=1)
    # As bytes, since changed line ends would break the hashes in the page's security policy.
    Path(path).write_bytes(filled.encode())
    return Path(path)


def demo_link(result: Result, page: str) -> str:
    """A link that opens the run in the copy of the page at the address `page`."""
    address = urlsplit(page)
    if not (address.scheme == "file" or (address.scheme in ("http", "https") and address.netloc)):
        raise ValueError(
            f"page: {page!r} is not the full address of a copy of the page, "
            "such as 'https://example.org/capscale/'"
        )
    run, instance = _run_of(result), result.problem.to_dict()
    link = {"solver": run["solver_version"], "instance": to_columns(instance)}
    obstacle = _obstacle(result, run)
    if obstacle:
        link.update(
            _design_only(run, instance, obstacle), notices=[_note(run, obstacle), *run["notices"]]
        )
    else:
        last = _last_iteration(run)
        moment = {
            "iteration": last,
            "of": last,
            "interrupted": run["interrupted"],
            "lower": run["lower_bound"],
            "upper": run["upper_bound"],
            **_built(run, instance),
        }
        link.update(
            focus={"language": "en"}, settings=_settings(run), moment=moment, notices=run["notices"]
        )
    # A link is passed on, so it must not hold a password.
    address = address._replace(netloc=address.netloc.rpartition("@")[2])
    url = urlunsplit(address._replace(fragment=_fragment(link, instance["version"])))
    if len(url) > LONG_LINK:
        warnings.warn(
            f"The link has {len(url):,} characters, and most mail and chat programs will cut it. "
            "save_demo writes a file instead.",
            stacklevel=3,
        )
    return url


def _run_of(result: Result) -> dict[str, Any]:
    run = result.to_dict()
    if "settings" not in run:
        raise ValueError("This variant of the study was never run, so it has no demo.")
    return run


def _read_page(page_file: str | os.PathLike[str] | None) -> str:
    if page_file is None and not PAGE_FILE.is_file():
        raise FileNotFoundError(
            "This installation of capscale was built without the page. Pass page_file=, the path "
            "of a capscale.html: `./dev build` writes one to dist/, and every hosted copy of the "
            "page has one beside its index.html. demo_link needs no such file."
        )
    source = Path(PAGE_FILE if page_file is None else page_file)
    html = source.read_bytes().decode(errors="replace")
    if not SAVED_BLOCK.search(html):
        raise ValueError(f"page_file: {source} is not capscale.html, the page as one file")
    return html


def _obstacle(result: Result, run: Mapping[str, Any]) -> str | None:
    """Why the page cannot repeat the run, if it cannot."""
    if has_custom_rule(run):
        return "a run with a custom rule"
    if run["method"] == "evaluate":
        return "the evaluation of a given design"
    if result.started:
        return "a run that started from a given design"
    return None


def _design_only(
    run: Mapping[str, Any], instance: Mapping[str, Any], obstacle: str
) -> dict[str, Any]:
    """The design in Try it, and no run: the page would repeat that with its built-in method."""
    if run["upper_bound"] is None:
        raise ValueError(f"The page cannot repeat {obstacle}, and this one has no design to show.")
    warnings.warn(
        f"The page cannot repeat {obstacle}, so the demo holds only its design.", stacklevel=4
    )
    return {
        "focus": {"language": "en", "view": "try", "board": _built(run, instance)},
        "settings": {"method": "auto"},
    }


def _note(run: Mapping[str, Any], obstacle: str) -> str:
    return (
        f"The design sent to Try it cost {number(run['upper_bound'])} in Python. It came from "
        f"{obstacle}, which this page cannot repeat. Any run here is the page's own."
    )


def _settings(run: Mapping[str, Any]) -> dict[str, Any]:
    method = f"bound:{run['relaxation']}" if run.get("relaxation") else run["method"]
    return {**run["settings"], "method": method}


def _last_iteration(run: Mapping[str, Any]) -> int:
    return int(run["iterations"][-1]["iteration"]) if run["iterations"] else 0


def _built(run: Mapping[str, Any], instance: Mapping[str, Any]) -> dict[str, Any]:
    if run["upper_bound"] is None:
        return {}
    opened = set(run["open_arcs"])
    digits = ("1" if arc + 1 in opened else "0" for arc in range(len(instance["arcs"])))
    built: dict[str, Any] = {"design": "".join(digits)}
    if "open_nodes" in run:
        built["open_nodes"] = run["open_nodes"]
    for field, holder in (("modules", "arc"), ("site_modules", "node")):
        if field in run:
            built[field] = [[each[holder], each["module"], each["count"]] for each in run[field]]
    return built


def _json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, separators=(",", ":"))


def _fragment(link: Mapping[str, Any], version: int) -> str:
    text = _json(link).encode()
    while len(text) <= MAX_LINK_BYTES:
        data = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
        fragment = f"demo={version}.{len(data)}.{data}"
        if len(fragment) > MAX_FRAGMENT_LENGTH:
            break
        # Mail and chat programs take a last "-" or "_" for punctuation, and leave it out.
        if data[-1] not in "-_":
            return fragment
        text += b" "
    raise ValueError("The problem is too large for a link. save_demo writes a file instead.")
