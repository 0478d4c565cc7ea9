"""The IAU constellation of a direction, from Roman's (1987) table of Delporte's boundaries."""

from functools import cache
from pathlib import Path

import erfa
import numpy as np

from almanac.engine.vectors import Floats, Ints, Vectors, rotate, to_spherical


@cache
def _grid() -> dict[str, Floats]:
    with np.load(Path(__file__).with_name("data") / "constellations.npz") as data:
        # The boundaries follow the meridians and parallels of 1875.
        return dict(data) | {"to_1875": erfa.bp06(*erfa.epb2jd(1875.0))[1][..., None]}


def abbreviations() -> list[str]:
    return list(map(str, _grid()["abbreviations"]))


def constellation_index(j2000: Vectors) -> Ints:
    """Positions in `abbreviations()`."""
    grid = _grid()
    ra_deg, dec_deg, _ = to_spherical(rotate(grid["to_1875"], j2000))
    column = np.searchsorted(grid["ra_edges_deg"], ra_deg)
    return np.asarray(grid["cells"][column, np.searchsorted(grid["dec_edges_deg"], dec_deg, side="right")])
