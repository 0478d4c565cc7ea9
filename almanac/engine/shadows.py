"""The geometry of eclipses, with the constants of Espenak and Meeus's Five Millennium canons."""

from typing import NamedTuple

import numpy as np

from almanac.engine.constants import AU_KM, EARTH_RADIUS_AU, RADII_KM
from almanac.engine.vectors import Floats, Vectors, angle_between_deg, dot, length

# The canons' Sun is the traditional 959.63″. Their Moon is its mean limb for partial phases, but
# the floors of its valleys for totality, which lasts only while no bead of sunlight shows.
SUN_RADIUS_AU = 696000.0 / AU_KM
MEAN_LIMB_AU = 0.2724880 * EARTH_RADIUS_AU
VALLEY_LIMB_AU = 0.272281 * EARTH_RADIUS_AU
_DANJON_ENLARGEMENT = 1.01  # the atmosphere widens the Earth's shadow
_ECCENTRICITY_SQUARED = 1 - (RADII_KM["earth"][1] / RADII_KM["earth"][0]) ** 2


def angular_radius_deg(radius_au: float | Floats, vector: Vectors) -> Floats:
    return np.degrees(np.arcsin(radius_au / length(vector)))


class MoonShadow(NamedTuple):
    """Lengths in Earth radii. Radii are taken where the axis meets the ground, or passes nearest."""

    axis_from_centre: Floats
    axis_from_ground: Floats  # 0 where the axis strikes the Earth
    penumbra: Floats
    umbra: Floats  # negative in a total eclipse, positive in an annular one
    umbra_at_limb: Floats


def moon_shadow(sun: Vectors, moon: Vectors) -> MoonShadow:
    """From apparent geocentric vectors on the equator of date."""
    gap_au = length(sun - moon)
    axis = (sun - moon) / gap_au
    height_au = dot(moon, axis)
    offset = (moon - height_au * axis) / EARTH_RADIUS_AU
    from_centre = length(offset)
    # The Earth's outline is an ellipse; stretching its short axis makes it a circle.
    cos_dec_squared = 1 - axis[2] ** 2
    north_squared = offset[2] ** 2 / cos_dec_squared
    stretched = np.sqrt(from_centre**2 + north_squared * (1 / (1 - _ECCENTRICITY_SQUARED * cos_dec_squared) - 1))
    ground_au = EARTH_RADIUS_AU * np.sqrt(np.maximum(1 - stretched**2, 0.0))

    def cone(limb_au: float, below_moon_au: Floats) -> Floats:
        sine = (SUN_RADIUS_AU + limb_au) / gap_au
        return np.asarray((below_moon_au * sine + limb_au) / np.sqrt(1 - sine**2) / EARTH_RADIUS_AU)

    return MoonShadow(
        from_centre,
        from_centre * (1 - 1 / np.maximum(stretched, 1.0)),
        cone(MEAN_LIMB_AU, height_au - ground_au),
        cone(-VALLEY_LIMB_AU, height_au - ground_au),
        cone(-VALLEY_LIMB_AU, height_au),
    )


class EarthShadow(NamedTuple):
    """Angles at the Earth's centre."""

    moon_from_axis_deg: Floats
    moon_radius_deg: Floats
    penumbra_deg: Floats
    umbra_deg: Floats

    def magnitude(self, shadow_deg: Floats) -> Floats:
        return np.asarray((shadow_deg + self.moon_radius_deg - self.moon_from_axis_deg) / (2 * self.moon_radius_deg))


def earth_shadow(sun: Vectors, moon: Vectors) -> EarthShadow:
    parallaxes_deg = _DANJON_ENLARGEMENT * angular_radius_deg(EARTH_RADIUS_AU, moon)
    parallaxes_deg += angular_radius_deg(EARTH_RADIUS_AU, sun)
    sun_deg = angular_radius_deg(SUN_RADIUS_AU, sun)
    moon_deg = angular_radius_deg(MEAN_LIMB_AU, moon)
    return EarthShadow(angle_between_deg(-sun, moon), moon_deg, parallaxes_deg + sun_deg, parallaxes_deg - sun_deg)


def covered_share(separation: Floats, front_radius: Floats, back_radius: Floats) -> Floats:
    """The part of the back disk's area that the front disk hides."""
    d, r = np.maximum(separation / back_radius, 1e-9), front_radius / back_radius
    front_rad = np.arccos(np.clip((d * d + r * r - 1) / (2 * d * r), -1, 1))
    back_rad = np.arccos(np.clip((d * d + 1 - r * r) / (2 * d), -1, 1))
    segments = r * r * (front_rad - np.sin(2 * front_rad) / 2) + back_rad - np.sin(2 * back_rad) / 2
    return np.asarray(segments / np.pi)
