"""The C++ library (include/capscale/capscale.hpp), with JSON text as its currency.

Nodes, arcs and commodities count from 1. Where a file or a design is taken, a `str` is a path and
`bytes` are the content. Problems and comparisons never change, and can be pickled.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, TypedDict, final

from typing_extensions import TypeAlias

__version__: str

# A path, or a name for messages with the content.
_File: TypeAlias = str | tuple[str, bytes]
# The path of a result, a workbook or a plan's folder, or the content of a result or a workbook.
_Design: TypeAlias = str | bytes
# By the names of `run_options` or `generator_options`. None leaves the default.
_Options: TypeAlias = Mapping[str, object]

class InputError(ValueError):
    """A bad file, table or option. The message names the place and the cause."""

class SolverError(RuntimeError):
    """A fault of capscale's or GLPK's. The next call is unaffected."""

# A file that cannot be written raises OSError.

class _Option(TypedDict):
    name: str  # In snake case: "time_limit", "lambda".
    help: str
    kind: Literal["number", "whole", "switch", "choice", "names", "design"]
    required: bool
    default: bool | float | str | None
    least: float | None
    most: float | None
    choices: list[str]

class _Method(TypedDict):
    name: str
    summary: str
    parameters: list[str]  # The run options that it reads beyond the two limits.
    default_iterations: int | None
    default_time_limit: float | None

class _Progress(TypedDict):
    iteration: int
    phase: str
    seconds: float
    relaxation: float | None
    lower_bound: float | None
    candidate: float | None
    upper_bound: float | None

class _Reading(TypedDict, total=False):
    sndlib_model: str | None
    columns: Mapping[str, str] | None
    two_way: str | None  # "shared" or "each-way"
    fixed_cost_factor: float | None
    capacity_factor: float | None
    answers: Mapping[str, str] | None
    mapping: str | None  # JSON. A mapping's file may stand among the files instead.

def run_options() -> list[_Option]: ...
def generator_options() -> list[_Option]: ...
def change_options() -> list[_Option]: ...
def methods() -> list[_Method]: ...
def relaxations() -> list[_Method]: ...
def formats() -> list[str]:
    """What `Problem.convert` writes."""

def read(files: Sequence[_File], options: _Reading = ...) -> Problem: ...
def inspect(files: Sequence[_File], options: _Reading = ...) -> tuple[bool, str, str]:
    """Whether they can be read, what `capscale inspect` prints, and the mapping's JSON or ""."""

def generate(options: _Options) -> Problem: ...

@final
class ScaledArc:
    """What `next_capacity` may go by."""

    @property
    def arc(self) -> int: ...
    @property
    def capacity(self) -> float: ...
    @property
    def true_capacity(self) -> float: ...
    @property
    def openness(self) -> float: ...
    @property
    def load(self) -> float: ...
    @property
    def lambda_(self) -> float: ...
    @property
    def iteration(self) -> int: ...

@final
class Answer:
    """How a run ended. With its problem, `json` is all that a result needs."""

    @property
    def json(self) -> str:
        """As `--json` prints it. After `next_capacity`, its settings have "custom_rule": true."""
    @property
    def notices(self) -> list[str]: ...
    @property
    def infeasibility(self) -> str:
        """Why the problem is infeasible, or ""."""

# Each run gives its answer, and the KeyboardInterrupt that ended it, if one did: that is not
# raised, also where it strikes inside a callback. Any other exception of a callback is raised.
# `should_stop` is asked about ten times a second.
@final
class Problem:
    @property
    def notices(self) -> list[str]: ...
    @property
    def changes_json(self) -> str:
        """An object, or "" if it is unchanged."""
    @property
    def node_count(self) -> int: ...
    @property
    def arc_count(self) -> int: ...
    @property
    def commodity_count(self) -> int: ...
    def unchanged(self) -> Problem: ...
    def json(self) -> str:
        """The instance, with the changes made."""
    def hash(self) -> str: ...
    def summary(self) -> str:
        """The instance in a sentence."""
    def convert(
        self, format: str, weak: bool = False, by_origin: bool = False
    ) -> tuple[str, list[str]]:
        """The text, and notices of what the format cannot hold."""
    def changed(self, changes_json: str) -> Problem:
        """`installed` is a path or a design's object. A changed problem takes no more changes."""
    def solve(
        self,
        method: str | None = None,
        options: _Options = ...,
        start: _Design | None = None,
        on_iteration: Callable[[_Progress], object] | None = None,
        next_capacity: Callable[[ScaledArc], float] | None = None,
        should_stop: Callable[[], object] | None = None,
    ) -> tuple[Answer, KeyboardInterrupt | None]: ...
    def bound(
        self,
        relaxation: str,
        options: _Options = ...,
        on_iteration: Callable[[_Progress], object] | None = None,
        should_stop: Callable[[], object] | None = None,
    ) -> tuple[Answer, KeyboardInterrupt | None]: ...
    def evaluate(
        self,
        design: _Design,
        options: _Options = ...,
        should_stop: Callable[[], object] | None = None,
    ) -> tuple[Answer, KeyboardInterrupt | None]: ...
    def failures(self, design: _Design) -> tuple[str, list[str]]:
        """What `capscale failures --json` prints, and notices. Ctrl-C raises KeyboardInterrupt."""
    def verify(self, result_json: str) -> list[str]:
        """One sentence for each fault."""
    def compare(
        self,
        study_json: str,
        options: _Options = ...,
        design_folder: str = "",
        on_variant: Callable[[str], object] | None = None,
        should_stop: Callable[[], object] | None = None,
    ) -> tuple[Comparison, KeyboardInterrupt | None]:
        """`on_variant` gets the JSON of each variant as it ends."""
    def comparison_from(self, results_json: str, title: str = "") -> Comparison:
        """From {"variants": [...]} as `Comparison.json` has them, also of separate runs."""

    # These four verify the result's design first, and raise InputError if it is not valid.
    def plan(self, result_json: str) -> list[tuple[str, list[str], list[list[str | float]]]]:
        """Each table's name, columns and rows. An empty cell is "". No design gives no rows."""
    def overview_json(self, result_json: str) -> str | None:
        """As `Overview` in wasm/api/index.d.ts. None without a design."""
    def geojson(self, result_json: str) -> str | None:
        """None without a design, or without longitudes and latitudes."""
    def write_plan(self, result_json: str, folder: str) -> list[str]:
        """Writes what `--out` does, and gives notices."""

@final
class Comparison:
    @property
    def title(self) -> str: ...
    @property
    def problem(self) -> Problem: ...
    def json(self) -> str:
        """As `capscale compare --json` prints it."""
    def answers(self) -> list[Answer]:
        """By variant. `problem.changed` with the "changes" in its JSON gives each one's problem."""
    def report_html(self) -> str: ...
    def workbook(self) -> bytes | None:
        """None if capscale was built without libxlsxwriter."""
    def write(self, folder: str) -> list[str]: ...
