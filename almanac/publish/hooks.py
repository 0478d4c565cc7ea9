"""The club's on_success and on_failure commands."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from almanac.errors import AlmanacError


def run_hook(
    name: str,
    command: Sequence[str],
    folder: Path,
    variables: dict[str, str],
    timeout_s: float,
    should_stop: Callable[[], bool],
) -> None:
    """Raises unless the command ends well and in time. What it prints goes to standard error."""
    try:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=os.environ | variables,
            stdin=subprocess.DEVNULL,
            stdout=sys.__stderr__,
            start_new_session=True,
        )
    except (OSError, ValueError) as error:
        raise AlmanacError(
            f"schedule.{name}: {command[0]} could not be started ({error}). Check its name and path."
        ) from None
    deadline = time.monotonic() + timeout_s
    try:
        while process.poll() is None and time.monotonic() < deadline and not should_stop():
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(0.2)
    finally:
        if unfinished := process.poll() is None:
            if os.name == "posix":  # its own children too
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
    if unfinished:
        raise AlmanacError(
            f"schedule.{name}: {command[0]} was stopped before it finished. "
            f"If it needs over {timeout_s:g} s, raise command_timeout_seconds."
        )
    if process.returncode:
        raise AlmanacError(
            f"schedule.{name}: {command[0]} failed with exit code {process.returncode}. Its own message is above."
        )
