"""A pytest plugin that adds each skipped test to the list from which `./dev test` counts them."""

import os

import pytest


def record(report: "pytest.TestReport | pytest.CollectReport") -> None:
    if report.skipped and not hasattr(report, "wasxfail"):
        _, _, message = report.longrepr
        reason = " ".join(message.removeprefix("Skipped: ").split())
        with open(os.environ["CAPSCALE_SKIPS"], "a", encoding="utf-8") as skips:
            skips.write(f"{reason}\t{report.nodeid}\n")


pytest_runtest_logreport = record
# A whole file can be skipped as it is collected.
pytest_collectreport = record
