"""A place on the Earth's ellipsoid, and its horizon."""

import math
from dataclasses import dataclass
from functools import cached_property

import erfa
import numpy as np

from almanac.engine.constants import AU_KM
from almanac.engine.vectors import Floats, Vectors, cos_deg, sin_deg, to_spherical, turn_about_z


@dataclass(frozen=True)
class Observer:
    latitude_deg: float
    longitude_deg: float
    elevation_m: float = 0.0

    @cached_property
    def offset_au(self) -> tuple[float, float]:
        """Distances from the Earth's axis and from its equatorial plane."""
        x_m, _, z_m = erfa.gd2gc(erfa.WGS84, 0.0, math.radians(self.latitude_deg), self.elevation_m)
        return float(x_m) / 1000 / AU_KM, float(z_m) / 1000 / AU_KM

    @cached_property
    def axes(self) -> Floats:
        """Rows north, east and up, in a frame that turns with the Earth and has x under Greenwich."""
        latitude_rad = math.radians(self.latitude_deg)
        sine, cosine = math.sin(latitude_rad), math.cos(latitude_rad)
        on_meridian = np.array([[-sine, 0.0, cosine], [0.0, 1.0, 0.0], [cosine, 0.0, sine]])
        return turn_about_z(on_meridian.T, self.longitude_deg).T

    def position(self, sidereal_time_deg: Floats) -> Vectors:
        """From the Earth's centre, on the equator of date."""
        from_axis_au, from_equator_au = self.offset_au
        local_deg = sidereal_time_deg + self.longitude_deg
        z = np.full(local_deg.shape, from_equator_au)
        return np.array([from_axis_au * cos_deg(local_deg), from_axis_au * sin_deg(local_deg), z])

    def north_east_up(self, of_date: Vectors, sidereal_time_deg: Floats) -> Vectors:
        x, y, z = turn_about_z(of_date, -sidereal_time_deg)
        return np.array([row[0] * x + row[1] * y + row[2] * z for row in self.axes])

    def horizontal(self, of_date: Vectors, sidereal_time_deg: Floats) -> tuple[Floats, Floats]:
        """Altitude without refraction, and azimuth from north through east, in degrees."""
        azimuth_deg, altitude_deg, _ = to_spherical(self.north_east_up(of_date, sidereal_time_deg))
        return altitude_deg, azimuth_deg


def refraction_deg(apparent_altitude_deg: float) -> float:
    """Bennett's (1982) formula, scaled to the almanacs' 34′ at the horizon and held level below −1°."""

    def bennett(altitude_deg: float) -> float:
        return 1 / math.tan(math.radians(altitude_deg + 7.31 / (altitude_deg + 4.4)))

    return 34 / 60 * bennett(max(apparent_altitude_deg, -1.0)) / bennett(0.0)
