"""The `find_events` frame. Each kind of event is a short definition over `almanac.engine.search`."""

from almanac.sky.events.frame import KINDS, find_events

__all__ = ["KINDS", "find_events"]
