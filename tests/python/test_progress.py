import io
import sys
from pathlib import Path

import capscale
from capscale import progress

ROW = {"iteration": 5, "seconds": 1.0, "lower_bound": 90.0, "upper_bound": 100.0}


class Terminal(io.StringIO):
    def isatty(self):
        return True


def drawn(monkeypatch, columns, *limits):
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setenv("COLUMNS", str(columns))
    with progress.ProgressBar(*limits) as bar:
        bar.update(ROW)
    return sys.stderr.getvalue().split("\r")[1:]


def test_a_terminal_redraws_one_line_by_the_nearer_limit(monkeypatch):
    first, second, last = drawn(monkeypatch, 120, 20, 2)
    assert first.startswith("[----------------]   0 %")
    assert second == (
        "[########--------]  50 %  upper 100  lower 90  gap 10.00 %  1.0 s  iteration 5"
    )
    assert last == second + "\n"


def test_a_line_never_wraps(monkeypatch):
    assert max(len(line.rstrip("\n")) for line in drawn(monkeypatch, 40, 20, None)) < 40


def test_without_a_limit_there_is_no_share(monkeypatch):
    assert drawn(monkeypatch, 120, None, None)[-1].startswith("upper 100")


def test_a_log_gets_one_line_with_the_final_bounds(capsys):
    capscale.read(Path(__file__).parents[2] / "examples/two-depots.json").solve(progress=True)
    (line,) = capsys.readouterr().err.splitlines()
    assert "100 %  upper 371  lower 371" in line
