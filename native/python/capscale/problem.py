"""A problem, and all that can be done with one."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _core, building, frames, options
from ._core import ScaledArc
from .changes import Design, core_changes, core_design, core_study
from .comparison import Comparison
from .instance_text import json_text, read_dict, unicode_text
from .interruption import OnInterrupt, check_choice, deliver
from .labels import Labels
from .result import Result

if TYPE_CHECKING:
    from pandas import DataFrame

OnIteration = Callable[[Mapping[str, Any]], object]
_CONTROLS = ("on_iteration", "should_stop", "progress", "on_interrupt")


@dataclass(frozen=True)
class Verdict:
    """What `verify` found. It is true if there is no fault."""

    faults: list[str]

    @property
    def valid(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid


class Problem:
    """A checked instance. It never changes, can be pickled, and may be used by several threads.

    Make one with `capscale.read`, `capscale.generate` or one of the `from_` methods.
    """

    def __init__(
        self, core: _core.Problem, labels: Labels | None = None, notices: Sequence[str] = ()
    ) -> None:
        if not isinstance(core, _core.Problem):
            raise TypeError(
                "make a problem with capscale.read, or with Problem.from_frames, "
                "Problem.from_networkx or Problem.from_dict"
            )
        self._core = core
        self._labels = labels
        self._own_notices = list(notices)

    @classmethod
    def from_frames(
        cls,
        arcs: Any,
        demands: Any,
        nodes: Any = None,
        *,
        limits: Any = None,
        failures: Any = None,
        geographic: bool = False,
        ignore: Iterable[Hashable] = (),
    ) -> Problem:
        """From DataFrames or lists of dicts, with columns named as in the JSON format.

        `arcs` needs from, to, unit_cost, capacity and fixed_cost. `demands` needs origin,
        destination and demand, and may also be {(origin, destination): demand} or a list of
        triples. `nodes` lists every node, under "name" or in its index. `ignore` names the
        columns to leave out, and `geographic` says that x and y are longitude and latitude.
        """
        rest = {"limits": limits, "failures": failures, "geographic": geographic}
        return cls(*building.from_frames(arcs, demands, nodes, ignore, **rest))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        demands: Any,
        *,
        two_way: Literal["shared", "each-way"] | None = None,
        limits: Any = None,
        failures: Any = None,
        geographic: bool = False,
        ignore: Iterable[Hashable] = (),
    ) -> Problem:
        """From any NetworkX graph, with attributes named as the columns of `from_frames`.

        An undirected edge is a two-way link whose directions share its capacity. With
        `two_way="each-way"`, each has all of it. An edge's own `direction` comes first.
        """
        rest = {"limits": limits, "failures": failures, "geographic": geographic}
        return cls(*building.from_networkx(graph, demands, two_way, ignore, **rest))

    @classmethod
    def from_dict(cls, instance: Mapping[str, Any]) -> Problem:
        """From an instance in the JSON format, as `to_dict` gives it."""
        return cls(read_dict(instance))

    @property
    def labels(self) -> Labels:
        """The user's labels in order, as `labels.nodes`, `labels.arcs` and `labels.commodities`."""
        if self._labels is None:
            self._labels = Labels.of_instance(self.to_dict())
        return self._labels

    @property
    def notices(self) -> list[str]:
        """What reading and the changes ignored or assumed."""
        return self._own_notices + self._core.notices

    @property
    def summary(self) -> str:
        """The problem in a sentence."""
        return self._core.summary()

    @property
    def hash(self) -> str:
        """The `instance_hash` of its results."""
        return self._core.hash()

    def to_dict(self) -> dict[str, Any]:
        """The instance in the JSON format, with any changes made."""
        return dict(json.loads(self._core.json()))

    def convert(
        self, to: str, *, weak: bool = False, by_origin: bool = False, **changes: Any
    ) -> str:
        """The text in one of `capscale.formats()`. It warns of what the format cannot hold."""
        problem, _ = self._prepared(changes, (), ("to", "weak", "by_origin"))
        text, notices = problem._core.convert(to, weak, by_origin)
        for notice in notices:
            warnings.warn(notice, stacklevel=2)
        return text

    def changed(self, **changes: Any) -> Problem:
        """This problem with changes such as `close="North"`. Make them all in one call."""
        return self._prepared(changes, ())[0]

    def solve(
        self,
        method: str | None = None,
        *,
        start: Design | None = None,
        next_capacity: Callable[[ScaledArc], float] | None = None,
        on_iteration: OnIteration | None = None,
        should_stop: Callable[[], object] | None = None,
        progress: bool = False,
        on_interrupt: OnInterrupt = "raise",
        **options_and_changes: Any,
    ) -> Result:
        """Looks for the cheapest design, with "auto" or another of `capscale.methods()`.

        It takes the command line's options and changes in snake case, such as `time_limit`,
        `iterations`, `seed`, `lambda_`, `close` and `max_sites`. With a feasible `start`, the
        result costs no more. For "strong" and "weak", `next_capacity` gives each arc's next
        scaled capacity. Ctrl-C raises `Interrupted`, which has the best result so far.
        """
        check_choice(on_interrupt)
        named = ("method", "start", "next_capacity", *_CONTROLS)
        problem, settings = self._prepared(options_and_changes, options.RUN, named)
        design = None if start is None else core_design(start, self)
        answer, interrupt = _run(
            lambda listen: problem._core.solve(
                method, settings, design, listen, next_capacity, should_stop
            ),
            on_iteration,
            progress,
            {each["name"]: each for each in _core.methods()}.get(method or "auto"),
            settings,
        )
        return deliver(problem._result(answer.json, start is not None), interrupt, on_interrupt)

    def bound(
        self,
        relaxation: str,
        *,
        on_iteration: OnIteration | None = None,
        should_stop: Callable[[], object] | None = None,
        progress: bool = False,
        on_interrupt: OnInterrupt = "raise",
        **options_and_changes: Any,
    ) -> Result:
        """A lower bound and no design, by one of `capscale.relaxations()`."""
        check_choice(on_interrupt)
        problem, settings = self._prepared(options_and_changes, options.RUN, _CONTROLS)
        answer, interrupt = _run(
            lambda listen: problem._core.bound(relaxation, settings, listen, should_stop),
            on_iteration,
            progress,
            {each["name"]: each for each in _core.relaxations()}.get(relaxation),
            settings,
        )
        return deliver(problem._result(answer.json), interrupt, on_interrupt)

    def evaluate(
        self,
        design: Design,
        *,
        should_stop: Callable[[], object] | None = None,
        on_interrupt: OnInterrupt = "raise",
        **limits_and_changes: Any,
    ) -> Result:
        """The best routing over exactly this design, to which the status and the bounds refer."""
        check_choice(on_interrupt)
        named = ("should_stop", "on_interrupt")
        problem, limits = self._prepared(limits_and_changes, options.LIMITS, named)
        answer, interrupt = problem._core.evaluate(core_design(design, self), limits, should_stop)
        return deliver(problem._result(answer.json), interrupt, on_interrupt)

    def failures(self, design: Design, **changes: Any) -> DataFrame:
        """What the loss of each `arc` or `node` of a design does.

        `cost` is NaN where demand without a penalty cannot be met. The frame's `attrs` have the
        figures with no failure under "intact", and the "notices".
        """
        text, notices = self.changed(**changes)._core.failures(core_design(design, self))
        frame = frames.failure_frame(json.loads(text), self.labels)
        frame.attrs["notices"] = notices
        return frame

    def verify(
        self, result: Result | Mapping[str, Any] | str | bytes | os.PathLike[str], **changes: Any
    ) -> Verdict:
        """Checks a result, its dict, its bytes or its file, given the changes that it had."""
        if isinstance(result, Result):
            text = result.to_json()
        elif isinstance(result, Mapping):
            text = json_text(dict(result))
        else:
            text = unicode_text(result, "the result")
        return Verdict(self.changed(**changes)._core.verify(text))

    def compare(
        self,
        study: Iterable[Mapping[str, Any]] | Mapping[str, Any] | str | bytes | os.PathLike[str],
        *,
        on_variant: Callable[[str, Result], object] | None = None,
        should_stop: Callable[[], object] | None = None,
        on_interrupt: OnInterrupt = "raise",
        **limits: Any,
    ) -> Comparison:
        """Solves each variant of a study: a list of variants, a study's dict, or its file.

        `time_limit`, `iterations` and `seed` hold for each variant, and `threads` says how many
        are solved at once. `on_variant` gets the name and the result of each as it ends.
        """
        check_choice(on_interrupt)
        named = ("on_variant", "should_stop", "on_interrupt")
        settings = options.checked(limits, (*options.LIMITS, "threads"), named)
        text, folder = core_study(study, self)

        def hear(variant_json: str) -> None:
            if on_variant is not None:
                variant = json.loads(variant_json)
                on_variant(variant["name"], self._variant(variant))

        core, interrupt = self._core.compare(text, settings, folder, hear, should_stop)
        return deliver(Comparison(self, core), interrupt, on_interrupt)

    def _prepared(
        self, given: Mapping[str, Any], known: Sequence[str], named: Sequence[str] = ()
    ) -> tuple[Problem, dict[str, Any]]:
        """The problem with the changes among `given` made, and the remaining options."""
        settings = options.checked(given, (*known, *options.CHANGES), named)
        changes = {key: settings.pop(key) for key in options.CHANGES if key in settings}
        return self._with(core_changes(changes, self)), settings

    def _with(self, changes: Mapping[str, Any]) -> Problem:
        if not changes:
            return self
        return Problem(self._core.changed(json_text(changes)), self._labels, self._own_notices)

    def _result(self, text: str, started: bool = False) -> Result:
        if self._own_notices:
            data = json.loads(text)
            data["notices"] = self._own_notices + data.get("notices", [])
            text = json.dumps(data)
        return Result(self, text, started)

    def _variant(self, variant: Mapping[str, Any]) -> Result:
        changes = {} if variant["state"] == "failed" else variant.get("changes", {})
        # A variant may start from the designs of the earlier ones.
        return self._with(changes)._result(json.dumps(variant), started=True)

    def _repr_html_(self) -> str:
        from . import display

        return display.problem_html(self)

    def __repr__(self) -> str:
        return f"<Problem: {self.summary}>"


def _run(
    run: Callable[[OnIteration | None], tuple[_core.Answer, KeyboardInterrupt | None]],
    on_iteration: OnIteration | None,
    progress: bool,
    method: Mapping[str, Any] | None,
    settings: Mapping[str, Any],
) -> tuple[_core.Answer, KeyboardInterrupt | None]:
    """Runs with the caller's `on_iteration`, joined by a progress bar if that is wanted."""
    if not progress or method is None:  # The core refuses an unknown method.
        return run(on_iteration)
    from .progress import ProgressBar

    iterations = settings.get("iterations", method["default_iterations"])
    usual_time = None if "iterations" in settings else method["default_time_limit"]
    with ProgressBar(iterations, settings.get("time_limit", usual_time)) as bar:

        def listen(row: Mapping[str, Any]) -> None:
            bar.update(row)
            if on_iteration is not None:
                on_iteration(row)

        answer, interrupt = run(listen)
        bar.finish(json.loads(answer.json))
    return answer, interrupt
