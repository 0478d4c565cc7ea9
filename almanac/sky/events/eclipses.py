"""Solar and lunar eclipses, and transits of Mercury and Venus."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from almanac.engine.constants import AU_KM, RADII_KM
from almanac.engine.shadows import (
    MEAN_LIMB_AU,
    SUN_RADIUS_AU,
    VALLEY_LIMB_AU,
    EarthShadow,
    MoonShadow,
    angular_radius_deg,
    covered_share,
    earth_shadow,
    moon_shadow,
)
from almanac.engine.vectors import Floats, angle_between_deg, dot, length, unit
from almanac.sky.events.contacts import above_horizon, contacts_around, disks_meeting, least_near
from almanac.sky.events.cycles import INNER_PLANETS
from almanac.sky.events.query import Event, Query
from almanac.sky.scene import Scene

_ECLIPSE_REACH_DEG = 1.7


def _alignments(query: Query, body: str, side: int, step_days: float, reach_deg: float) -> Floats:
    """When a body comes nearest the Sun (side 1) or the point opposite (side −1), if within reach."""

    def chord_squared(day: Floats) -> Floats:
        chord = unit(query.scene.geocentric(body, day)) - side * unit(query.scene.geocentric("sun", day))
        return dot(chord, chord)

    day = query.minima(chord_squared, step_days)
    return np.asarray(day[chord_squared(day) < np.radians(reach_deg) ** 2])


def _moon_shadow(scene: Scene, day: Floats) -> MoonShadow:
    return moon_shadow(scene.geocentric("sun", day), scene.geocentric("moon", day))


def _solar_type(scene: Scene, greatest: float) -> tuple[str, float] | None:
    """The type and the magnitude: the ratio of diameters if central, else the share of the Sun's diameter hidden."""
    _, miss, penumbra, umbra, _ = (float(each[0]) for each in _moon_shadow(scene, np.array([greatest])))
    if miss >= penumbra:
        return None
    if miss > 0:
        variant = "partial" if miss > abs(umbra) else "total" if umbra < 0 else "annular"
        return variant, (penumbra - miss) / (penumbra + umbra)
    # The ends of the track lie furthest from the Moon, so that is where a total eclipse can turn annular.
    around = greatest + np.linspace(-0.1, 0.1, 401)
    shadow = _moon_shadow(scene, around)
    on_ground = shadow.axis_from_ground == 0
    narrowest, widest = shadow.umbra[on_ground].min(), shadow.umbra_at_limb[on_ground].max()
    return "annular" if narrowest > 0 else "total" if widest < 0 else "hybrid", (penumbra - umbra) / (penumbra + umbra)


def _local_solar(scene: Scene, greatest: float) -> Event:
    meeting = disks_meeting(scene, greatest, "moon", (MEAN_LIMB_AU, VALLEY_LIMB_AU), "sun", SUN_RADIUS_AU)
    if meeting is None:
        return {}
    columns, separation_deg, moon_deg, sun_deg, is_central = meeting
    return columns | {
        "seen_as": "partial" if not is_central else "total" if moon_deg > sun_deg else "annular",
        "covered": float(covered_share(*np.array([separation_deg, moon_deg, sun_deg]))),
        "local_magnitude": moon_deg / sun_deg
        if is_central
        else max(sun_deg + moon_deg - separation_deg, 0) / (2 * sun_deg),
    }


def solar_eclipses(query: Query) -> Iterator[Event]:
    scene = query.scene
    for day in _alignments(query, "moon", 1, 2.0, _ECLIPSE_REACH_DEG):
        greatest = least_near(lambda day: _moon_shadow(scene, day).axis_from_centre, day)
        if found := _solar_type(scene, greatest):
            event = {
                "time": greatest,
                "kind": "solar_eclipse",
                "body": "sun",
                "variant": found[0],
                "magnitude": found[1],
            }
            yield event | (_local_solar(scene, greatest) if scene.site else {})


def _earth_shadow(scene: Scene, day: Floats) -> EarthShadow:
    return earth_shadow(scene.geocentric("sun", day), scene.geocentric("moon", day))


def _lunar_type(scene: Scene, day: float) -> tuple[str, float] | None:
    """The type, and the share of the Moon's diameter in the umbra; in the penumbra if it gets no further."""
    shadow = _earth_shadow(scene, np.array([day]))
    umbral, penumbral = (
        float(shadow.magnitude(radius_deg)[0]) for radius_deg in (shadow.umbra_deg, shadow.penumbra_deg)
    )
    if umbral > 0:
        return "total" if umbral >= 1 else "partial", umbral
    return ("penumbral", penumbral) if penumbral > 0 else None


def _local_lunar(scene: Scene, greatest: float) -> Event:
    def short_of(magnitude: float, in_umbra: bool, day: Floats) -> Floats:
        shadow = _earth_shadow(scene, day)
        return magnitude - shadow.magnitude(shadow.umbra_deg if in_umbra else shadow.penumbra_deg)

    begin, end = contacts_around(partial(short_of, 0, False), greatest)
    columns = above_horizon(scene, "moon", begin, greatest, end)
    if not columns or not (seen := _lunar_type(scene, columns["visible_peak"])):
        return {}
    columns["seen_as"], columns["local_magnitude"] = seen
    columns["umbra_begin"], columns["umbra_end"] = contacts_around(partial(short_of, 0, True), greatest)
    columns["inner_begin"], columns["inner_end"] = contacts_around(partial(short_of, 1, True), greatest)
    return columns


def lunar_eclipses(query: Query) -> Iterator[Event]:
    for day in _alignments(query, "moon", -1, 2.0, _ECLIPSE_REACH_DEG):
        if found := _lunar_type(query.scene, day):
            event = {"time": day, "kind": "lunar_eclipse", "body": "moon", "variant": found[0], "magnitude": found[1]}
            yield event | (_local_lunar(query.scene, day) if query.scene.site else {})


def transits(query: Query) -> Iterator[Event]:
    scene = query.scene
    for name in (planet for planet in query.planets if planet in INNER_PLANETS):
        radius_au = RADII_KM[name][0] / AU_KM
        for day in _alignments(query, name, 1, 4.0, 0.3):
            planet, sun = (scene.geocentric(body, np.array([day])) for body in (name, "sun"))
            separation_deg = angle_between_deg(planet, sun)[0]
            touching_deg = angular_radius_deg(SUN_RADIUS_AU, sun) + angular_radius_deg(radius_au, planet)
            if length(planet)[0] > length(sun)[0] or separation_deg > touching_deg[0]:
                continue
            event = {"time": day, "kind": "transit", "body": name, "separation_deg": separation_deg}
            if scene.site and (
                meeting := disks_meeting(scene, day, name, (radius_au, radius_au), "sun", SUN_RADIUS_AU)
            ):
                event |= meeting.columns | {"seen_as": "transit"}
            yield event
