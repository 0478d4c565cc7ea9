"""Settings for processes that are ours alone. A caller's own process is left as it is."""

import atexit
import gc


def collect_garbage_seldom() -> None:
    """Laying out pages makes a great many objects, which Python at its usual pace scans again and again."""
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)  # spares a last scan on the way out
