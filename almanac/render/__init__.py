"""Frames in, bytes out: wording, charts, pages, PDF, calendar and feed."""
