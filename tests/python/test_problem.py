"""The commands, against the command line."""

import io
import json
import math

import pytest

import capscale
from capscale import InputError


def untimed(value):
    if isinstance(value, dict):
        return {key: untimed(each) for key, each in value.items() if key != "seconds"}
    return [untimed(each) for each in value] if isinstance(value, list) else value


@pytest.fixture
def path(tmp_path, command_line):
    file = tmp_path / "instance.json"
    flags = ["--nodes", 8, "--arcs", 30, "--commodities", 6, "--seed", 7]
    file.write_text(command_line("generate", *flags, "--to", "json"))
    return file


def test_generate_and_convert(path, command_line):
    problem = capscale.generate(8, 30, 6, seed=7)
    assert problem.to_dict() == json.loads(path.read_text())
    with pytest.warns(UserWarning, match="positions are lost"):
        model = problem.convert("lp", weak=True)
    assert model == command_line("convert", path, "--to", "lp", "--weak")


@pytest.mark.parametrize("method", ["strong", "weak", "slope", "auto"])
def test_solve(path, command_line, method):
    flags = ["--method", method, "--iterations", 8, "--seed", 3, "--demand-factor", 0.5, "--json"]
    expected = command_line("solve", path, *flags)
    rows = []
    result = capscale.read(path).solve(
        method, iterations=8, seed=3, demand_factor=0.5, on_iteration=rows.append
    )
    assert untimed(result.to_dict()) == untimed(expected)
    assert list(result.iterations) == list(expected["iterations"][0])
    assert result.iterations.loc[0, "iteration"] == rows[0]["iteration"] == 1


def test_bound_evaluate_and_failures(path, command_line, tmp_path):
    problem = capscale.read(path)
    expected = command_line("bound", path, "--relaxation", "strong", "--json")
    assert problem.bound("strong").lower_bound == expected["lower_bound"]
    result = problem.solve("strong", lambda_=0.2)
    assert result.settings["lambda"] == 0.2
    result.write(tmp_path / "plan")
    flags = [path, "--design", tmp_path / "plan", "--json"]
    cost = command_line("evaluate", *flags)["upper_bound"]
    for design in (result, result.to_dict(), result.to_json().encode(), tmp_path / "plan"):
        assert problem.evaluate(design).upper_bound == cost
    rows = command_line("failures", *flags)["failures"]
    assert problem.failures(result)["unserved"].tolist() == [row["unserved"] for row in rows]


def test_a_start_is_never_made_worse(path):
    problem = capscale.read(path)
    best = problem.solve("exact")
    result = problem.solve("weak", iterations=1, start=best)
    assert result.upper_bound == pytest.approx(best.upper_bound)


def test_compare(root, command_line, tmp_path, triangle):
    variants = [
        {"name": "Best", "failures": True},
        {"name": "Direct", "open": ["A->C"]},
        {"name": "Later", "installed_from": "Best"},
        {"name": "Typo", "close": ["Z"]},
    ]
    study = tmp_path / "study.json"
    study.write_text(json.dumps({"format": "capscale-study", "version": 1, "variants": variants}))
    expected = command_line("compare", root / "examples/triangle.json", "--study", study, "--json")
    assert triangle.compare(study).to_dict()["comparison"] == expected["comparison"]
    heard = []
    comparison = triangle.compare(variants, on_variant=lambda name, _: heard.append(name))
    assert heard == list(comparison) == ["Best", "Direct", "Later", "Typo"]
    assert comparison.table["state"].tolist() == ["optimal"] * 3 + ["failed"]
    assert comparison["Direct"].plan["costs"]["cost"].tolist() == [90, 34, 124]
    assert comparison["Later"].plan["costs"]["cost"].tolist() == [0, 38, 38]
    assert comparison.failures("Best")["arc"].tolist() == [2, 3]


def test_verify(triangle):
    result = triangle.solve(demand_factor=0.5)
    assert triangle.verify(result, demand_factor=0.5)
    assert not triangle.verify(result)
    assert result.problem.verify({**result.to_dict(), "upper_bound": 70}).faults


def test_read_takes_content_and_options(root, triangle):
    content = (root / "examples/triangle.json").read_bytes()
    for file in (content, io.BytesIO(content), io.StringIO(content.decode()), [("t", content)]):
        assert capscale.read(file).hash == triangle.hash
    assert capscale.Problem.from_dict(json.loads(content)).hash == triangle.hash
    arcs = b"from,to,unit_cost,zz,fixed_cost\na,b,1,10,5\n"
    demands = b"origin,destination,demand\nb,a,2\n"
    problem = capscale.read(arcs, demands, columns={"zz": "capacity"}, two_way="shared")
    assert problem.solve().upper_bound == 7


def test_a_fault_in_a_dict_names_its_record(triangle):
    instance = triangle.to_dict()
    for value in (math.nan, -1, object()):
        instance["arcs"][1]["capacity"] = value
        with pytest.raises(InputError, match=r"arcs\[1\]: "):
            capscale.Problem.from_dict(instance)


@pytest.mark.parametrize(
    ("given", "meant"),
    [("timelimit", "time_limit"), ("max_site", "max_sites"), ("nextCapacity", "next_capacity")],
)
def test_an_unknown_option_gets_the_nearest_name(triangle, given, meant):
    with pytest.raises(InputError, match=f"Did you mean '{meant}'"):
        triangle.solve(**{given: 1})


@pytest.mark.parametrize("name", ["time_limit", "budget", "iterations"])
@pytest.mark.parametrize("value", [math.nan, "3", -1])
def test_a_bad_value_is_refused_by_name(triangle, name, value):
    with pytest.raises(InputError, match=name.replace("_", ".")):
        triangle.solve(**{name: value})


def test_the_papers_rule_repeats_the_built_in_run():
    def rule(arc):
        return arc.lambda_ * arc.capacity * arc.openness + (1 - arc.lambda_) * arc.capacity

    problem = capscale.generate(8, 30, 6, seed=7)
    mine = problem.solve("strong", iterations=15, next_capacity=rule)
    built_in = problem.solve("strong", iterations=15)
    assert mine.iterations["relaxation"].equals(built_in.iterations["relaxation"])
    assert mine.settings["custom_rule"] and "custom_rule" not in built_in.settings


@pytest.mark.parametrize("callback", ["next_capacity", "on_iteration"])
def test_an_exception_in_a_callback_reaches_the_caller(triangle, callback):
    with pytest.raises(ZeroDivisionError):
        triangle.solve("strong", **{callback: lambda _: 1 / 0})
    assert triangle.solve().upper_bound == 98
