"""The major annual meteor showers."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from almanac.engine.constants import J2000_OBLIQUITY_DEG
from almanac.engine.search import find_crossings, sample_days
from almanac.engine.vectors import Floats, sin_deg, to_spherical, turn_about_x
from almanac.sky.events.query import Event, Query, events


class Shower(NamedTuple):
    solar_longitude_deg: float  # of the peak, J2000
    ra_deg: float
    dec_deg: float
    zenith_rate_per_hour: int
    half_width_days: float  # roughly how long the rate takes to halve; it only chooses between nights


# Peaks, radiants and rates are those of table 5 in the International Meteor Organization's calendar for 2026.
SHOWERS = {
    "quadrantids": Shower(283.15, 230, 49, 80, 0.2),
    "alpha centaurids": Shower(319.4, 211, -58, 6, 1.5),
    "lyrids": Shower(32.32, 271, 34, 18, 0.7),
    "eta aquariids": Shower(45.5, 338, -1, 50, 3.0),
    "southern delta aquariids": Shower(128.0, 340, -16, 25, 3.0),
    "alpha capricornids": Shower(128.0, 307, -10, 5, 3.0),
    "perseids": Shower(140.0, 48, 58, 100, 1.0),
    "draconids": Shower(195.4, 262, 54, 5, 0.2),
    "orionids": Shower(208.0, 95, 16, 20, 2.5),
    "southern taurids": Shower(223.0, 52, 15, 7, 5.0),
    "northern taurids": Shower(230.0, 58, 22, 5, 5.0),
    "leonids": Shower(235.27, 152, 22, 15, 1.0),
    "puppid-velids": Shower(255.0, 123, -45, 10, 5.0),
    "geminids": Shower(262.2, 112, 33, 150, 0.6),
    "ursids": Shower(270.7, 217, 76, 10, 0.4),
}


def meteor_showers(query: Query) -> Iterator[Event]:
    model = query.scene.model
    names, peaks_deg = np.array(list(SHOWERS)), np.array([shower.solar_longitude_deg for shower in SHOWERS.values()])

    def solar_longitude_deg(day: Floats) -> Floats:
        return to_spherical(turn_about_x(-model.heliocentric("earth", model.tt(day)), -J2000_OBLIQUITY_DEG))[0]

    days = sample_days(query.first_day, query.last_day, 16.0)
    day, shower, _ = find_crossings(
        lambda day, row: sin_deg(peaks_deg[row] - solar_longitude_deg(day)),
        days,
        sin_deg(peaks_deg[:, None] - solar_longitude_deg(days)),
        falling_only=True,
    )
    rates = [SHOWERS[name].zenith_rate_per_hour for name in names[shower]]
    return events(day, kind="meteor_shower", body=names[shower], rate_per_hour=rates)
