"""Runs the manual's examples, and checks what each "# →" says is printed."""

import re

import pytest


def examples(page):
    return re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/code.md", "docs/python.md"])
def test_the_examples_print_what_they_say(root, page, tmp_path, monkeypatch, capsys):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    # A demo needs the built page, and has its own tests.
    script = "\n".join(each for each in examples(root / page) if "save_demo" not in each)
    exec(compile(script, page, "exec"), {})
    expected = re.findall(r"# → (.*)", script)
    assert expected
    assert capsys.readouterr().out.splitlines() == expected


def test_the_walk_through_has_at_most_fifteen_lines(root):
    assert len(examples(root / "docs/python.md")[0].splitlines()) <= 15
