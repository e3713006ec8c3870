"""The optional libraries, which are imported only when they are needed."""

from __future__ import annotations

import importlib
from typing import Any


def require(module: str) -> Any:
    """Imports a module such as "matplotlib.pyplot", or says which library to install."""
    library = module.partition(".")[0]
    try:
        importlib.import_module(library)
    except ModuleNotFoundError as error:
        if error.name != library:
            raise  # The library is there, and its own message says what it lacks.
        raise ModuleNotFoundError(
            f"this needs {library}, which is not installed. Install it with "
            f"'pip install {library}', or with capscale's extra [{library}]",
            name=library,
        ) from None
    return importlib.import_module(module)
