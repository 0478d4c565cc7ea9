"""Jupiter's four large moons, from the leading terms of Lieske's theory E5 (1998)."""

import numpy as np

from almanac.engine.aspect import POLES_DEG, north_pole
from almanac.engine.constants import AU_KM, DAY_ZERO_JD, LIGHT_AU_PER_DAY, RADII_KM
from almanac.engine.vectors import (
    Floats,
    Vectors,
    cos_deg,
    cross,
    dot,
    from_spherical,
    length,
    sin_deg,
    turn_about_x,
    turn_about_z,
    unit,
)

MOONS = ("io", "europa", "ganymede", "callisto")
JUPITER_RADIUS_AU = RADII_KM["jupiter"][0] / AU_KM
_EPOCH_DAY = 2443000.5 - DAY_ZERO_JD
_THEORY_RADIUS_AU = 71398.0 / AU_KM
# E5 counts longitudes from the equinox of 1950; this is the longitude there of the node of
# Jupiter's equator on the J2000 equator.
_NODE_LONGITUDE_DEG = 357.52


def from_jupiter(day_tt: Floats) -> list[Vectors]:
    """Each moon's geometric position in au, on J2000 equatorial axes."""
    t = day_tt - _EPOCH_DAY
    io, europa = 106.07719 + 203.488955790 * t, 175.73161 + 101.374724735 * t
    ganymede, callisto = 120.55883 + 50.317609207 * t, 84.44459 + 21.571071177 * t
    perijove_3, perijove_4 = 188.1840 + 0.00712734 * t, 335.2868 + 0.00184000 * t
    node_2, node_3, node_4 = 100.4411 - 0.03263064 * t, 119.1942 - 0.00717703 * t, 322.6186 - 0.00175934 * t
    equator_node = 316.5182 - 0.00000208 * t
    jupiter_anomaly = 30.23756 + 0.0830925701 * t

    longitudes_deg = [
        io + 0.47259 * sin_deg(2 * (io - europa)),
        europa + 1.06476 * sin_deg(2 * (europa - ganymede)),
        ganymede
        + 0.16490 * sin_deg(ganymede - perijove_3)
        + 0.09081 * sin_deg(ganymede - perijove_4)
        - 0.06907 * sin_deg(europa - ganymede),
        callisto
        + 0.84287 * sin_deg(callisto - perijove_4)
        + 0.03431 * sin_deg(perijove_4 - perijove_3)
        - 0.03305 * sin_deg(2 * (equator_node - 13.469942))
        - 0.03211 * sin_deg(jupiter_anomaly),
    ]
    latitudes_rad = [
        0 * t,
        0.0081004 * sin_deg(europa - node_2),
        0.0032402 * sin_deg(ganymede - node_3) - 0.0016911 * sin_deg(ganymede - equator_node),
        0.0044134 * sin_deg(callisto - node_4) - 0.0076579 * sin_deg(callisto - equator_node),
    ]
    radii = [
        5.90569 * (1 - 0.0041339 * cos_deg(2 * (io - europa))),
        9.39657 * (1 + 0.0093848 * cos_deg(io - europa)),
        14.98832 * (1 - 0.0014388 * cos_deg(ganymede - perijove_3) - 0.0007919 * cos_deg(ganymede - perijove_4)),
        26.36273 * (1 - 0.0073546 * cos_deg(callisto - perijove_4)),
    ]
    pole_ra_deg, pole_dec_deg = POLES_DEG["jupiter"]
    on_equator = (
        from_spherical(longitude - _NODE_LONGITUDE_DEG, np.degrees(latitude), radius * _THEORY_RADIUS_AU)
        for longitude, latitude, radius in zip(longitudes_deg, latitudes_rad, radii, strict=True)
    )
    return [turn_about_z(turn_about_x(each, 90 - pole_dec_deg), pole_ra_deg + 90) for each in on_equator]


def west_of_jupiter(jupiter_astrometric: Vectors, day_tt: Floats) -> list[Floats]:
    """How far west along Jupiter's equator each moon appears, in Jupiter radii."""
    west = unit(cross(jupiter_astrometric, north_pole("jupiter")))
    light_days = length(jupiter_astrometric) / LIGHT_AU_PER_DAY
    return [dot(moon, west) / JUPITER_RADIUS_AU for moon in from_jupiter(day_tt - light_days)]
