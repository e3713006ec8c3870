"""What Ctrl-C leaves behind."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypeVar

from ._core import InputError

if TYPE_CHECKING:
    from .comparison import Comparison
    from .result import Result

OnInterrupt = Literal["raise", "return"]
_Outcome = TypeVar("_Outcome", "Result", "Comparison")


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a run. It ends a loop of runs too, and `result` has the best so far."""

    last: Result | Comparison | None = None

    def __init__(self, result: Result | Comparison) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"capscale.interrupted_result() has the best so far: {self.result!r}"


def interrupted_result() -> Result | Comparison | None:
    """What the latest run that Ctrl-C ended had found, for when its exception was not caught."""
    return Interrupted.last


def check_choice(on_interrupt: str) -> None:
    if on_interrupt not in ("raise", "return"):
        raise InputError(f"on_interrupt must be 'raise' or 'return', not {on_interrupt!r}")


def deliver(
    outcome: _Outcome, interrupt: KeyboardInterrupt | None, on_interrupt: OnInterrupt
) -> _Outcome:
    if interrupt is not None:
        Interrupted.last = outcome
        if on_interrupt == "raise":
            raise Interrupted(outcome)
    return outcome
