"""The bright stars and clusters that the Moon and planets pass."""

from typing import NamedTuple

import numpy as np

from almanac.engine.constants import DAYS_PER_YEAR, J2000_DAY
from almanac.engine.vectors import Floats, Vectors, cos_deg, from_spherical


class Star(NamedTuple):
    name: str
    ra_deg: float
    dec_deg: float
    magnitude: float
    east_mas_per_year: float = 0.0
    north_mas_per_year: float = 0.0
    is_cluster: bool = False

    def direction(self, day_tt: Floats) -> Vectors:
        """On J2000 axes, with proper motion applied."""
        deg_per_mas_year = (day_tt - J2000_DAY) / DAYS_PER_YEAR / 3.6e6
        ra_deg = self.ra_deg + self.east_mas_per_year * deg_per_mas_year / cos_deg(np.array(self.dec_deg))
        return from_spherical(ra_deg, self.dec_deg + self.north_mas_per_year * deg_per_mas_year)


# Stars: Hipparcos catalogue (ESA 1997), at epoch J2000. A cluster's magnitude is that of its bright members,
# which is what decides whether it shows in twilight or beside the Moon.
ZODIAC_STARS = (
    Star("aldebaran", 68.980161, 16.509301, 0.87, 62.78, -189.36),
    Star("elnath", 81.572972, 28.607450, 1.65, 23.28, -174.22),
    Star("pollux", 116.328960, 28.026199, 1.16, -625.69, -45.95),
    Star("regulus", 152.092961, 11.967207, 1.36, -249.40, 4.91),
    Star("spica", 201.298247, -11.161322, 0.98, -42.50, -31.73),
    Star("antares", 247.351920, -26.432003, 1.06, -10.16, -23.21),
    Star("nunki", 283.816357, -26.296722, 2.05, 13.87, -52.65),
    Star("pleiades", 56.75, 24.1167, 3.7, is_cluster=True),
    Star("beehive", 130.10, 19.6667, 5.9, is_cluster=True),
)
