"""Failures that users are meant to read. Each message names the cause and the remedy."""

import difflib
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


class AlmanacError(Exception):
    """A run failed for a reason outside its input, such as a full disk."""


class InputError(AlmanacError, ValueError):
    """A config, element file, template or argument has to be corrected."""


class AlmanacWarning(UserWarning):
    """Something deserves a look, but the work goes on."""


def warn(message: str) -> None:
    if (collected := _collected.get()) is None:
        warnings.warn(message, AlmanacWarning, stacklevel=3)
    else:
        collected.append(message)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Hold warnings back, so that a worker can send them to the process that has a reader."""
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest choice; empty if none is near."""
    by_folded = {choice.casefold(): choice for choice in choices}
    nearest = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    return f' Did you mean "{by_folded[nearest[0]]}"?' if nearest else ""
