"""Measure both models and two peers against DE440, and print the tables of docs/accuracy.md.

Usage: python scripts/accuracy.py
"""

import astronomy
import ephem
import numpy as np
import pandas as pd
import peers

import almanac
from almanac.engine.constants import BODIES, PLANETS

INSTANTS = 20_000
PEER_INSTANTS = 4_000  # the first of the same instants; the peers work one at a time
GREENWICH = almanac.Site(name="Greenwich", latitude=51.4769, longitude=-0.0005, timezone="UTC")


def random_times(first_year: int, last_year: int) -> pd.DatetimeIndex:
    seconds = np.random.default_rng(first_year).integers(0, (last_year + 1 - first_year) * 31_556_000, INSTANTS)
    return pd.Timestamp(f"{first_year}-01-01").as_unit("s") + pd.to_timedelta(seconds, unit="s")


def pyephem(body: str, jd_tt: float) -> tuple[float, float]:
    # It takes UT, so its own ΔT is taken off first and plays no part.
    date = jd_tt - 2415020.0
    thing = getattr(ephem, body.title())(date - ephem.delta_t(date - ephem.delta_t(date) / 86400) / 86400)
    return np.degrees(thing.g_ra), np.degrees(thing.g_dec)


def astronomy_engine(body: str, jd_tt: float) -> tuple[float, float]:
    time = astronomy.Time.FromTerrestrialTime(jd_tt - 2451545.0)
    vector = astronomy.GeoVector(astronomy.Body[body.title()], time, True)
    place = astronomy.EquatorFromVector(astronomy.RotateVector(astronomy.Rotation_EQJ_EQD(time), vector))
    return 15 * place.ra, place.dec


def worst_places(body: str, times: pd.DatetimeIndex, models: list[str], others: list) -> list[str]:
    t = peers.tt(times)
    ra, dec, _ = peers.apparent(body, t).radec("date")
    frames = [almanac.positions(body, times, model=model, scale="tt") for model in models]
    counted = (frames[0].elongation_deg.to_numpy() > 1) | (body in ("sun", "moon"))
    places = [(frame.ra_deg, frame.dec_deg) for frame in frames]
    places += [np.array([peer(body, jd) for jd in t.tt[:PEER_INSTANTS]]).T for peer in others]
    errors = [
        peers.separation_arcsec(*place, 15 * ra.hours[: len(place[0])], dec.degrees[: len(place[0])])
        for place in places
    ]
    return [f"{each[counted[: len(each)]].max():.2f}" for each in errors]


def worst_s(ours: pd.DataFrame, theirs: dict, keys: list[str], wanted: set[str]) -> str:
    gaps = [
        np.abs(peers.julian_days(rows.time)[:, None] - theirs[key]).min(axis=1).max()
        for key, rows in ours.groupby(keys)
        if key in theirs and wanted & set(key)
    ]
    return f"{86400 * max(gaps):.2f}" if max(gaps) < 1e-4 else f"{86400 * max(gaps):,.0f}"


def table(*rows: list[str]) -> None:
    head, *body = (f"| {' | '.join(row)} |" for row in rows)
    print(head, "|---" + "|--:" * (len(rows[0]) - 1) + "|", *body, "", sep="\n")


def main() -> None:
    near, far, models = random_times(1900, 2100), random_times(1800, 2200), ["refined", "classic"]
    table(
        ["Worst error, ″", "Refined", "Classic", "PyEphem", "Astronomy Engine", "Refined, 1800–2200"],
        *(
            [
                body.title(),
                *worst_places(body, near, models, [pyephem, astronomy_engine]),
                *worst_places(body, far, models[:1], []),
            ]
            for body in BODIES
        ),
    )

    diaries = [almanac.find_events("2010-01-01", "2029-12-31", model=model) for model in models]
    their_diary = peers.skyfield_diary(2010, 2029, PLANETS)
    kinds = {
        "Moon phases": {"new_moon", "first_quarter", "full_moon", "last_quarter"},
        "Equinoxes and solstices": {"equinox", "solstice"},
        "Perigee and apogee": {"perigee", "apogee"},
        "Oppositions and solar conjunctions": {"opposition", "solar_conjunction"},
        "Earth's perihelion and aphelion": {"perihelion", "aphelion"},
    }
    years = [almanac.rise_set(GREENWICH, "2025-01-01", "2025-12-31", model=model) for model in models]
    their_year, _ = peers.skyfield_site_year(GREENWICH, 2025, BODIES[:9])
    table(
        ["Worst error, seconds", "Refined", "Classic"],
        *(
            [name, *(worst_s(each, their_diary, ["kind", "body"], wanted) for each in diaries)]
            for name, wanted in kinds.items()
        ),
        [
            "Rise, transit, set and twilight",
            *(worst_s(each, their_year, ["body", "event"], set(BODIES)) for each in years),
        ],
    )

    def worst_magnitude(planet: str, lit_by_the_sun: bool) -> str:
        theirs = peers.magnitude(planet, peers.tt(near), lit_by_the_sun=lit_by_the_sun)
        return f"{np.nanmax(np.abs(almanac.positions(planet, near, scale='tt').magnitude.to_numpy() - theirs)):.3f}"

    table(
        ["Worst difference, magnitudes", *(planet.title() for planet in PLANETS)],
        ["Skyfield, lit from the Sun", *(worst_magnitude(planet, True) for planet in PLANETS)],
        ["Skyfield as it comes", *(worst_magnitude(planet, False) for planet in PLANETS)],
    )

    def sunrise_shift_s(latitude: float, date: str) -> str:
        sites = (almanac.Site(name="Any", latitude=latitude, longitude=0, timezone="UTC", horizon=h) for h in (0, 0.1))
        low, high = (
            almanac.rise_set(site, date, date, bodies="sun").query("event == 'rise'").iloc[0] for site in sites
        )
        return f"{(high.time - low.time).total_seconds() / (high.altitude_deg - low.altitude_deg) / 6:.0f}"

    latitudes = (0, 35, 50, 60, 65)
    table(
        ["Sunrise shift for 10′ of refraction, seconds", *(f"{latitude}°" for latitude in latitudes)],
        *(
            [name, *(sunrise_shift_s(latitude, date) for latitude in latitudes)]
            for name, date in (("Equinox", "2027-03-20"), ("Midsummer", "2027-06-21"))
        ),
    )


if __name__ == "__main__":
    main()
