"""Write the engine's ΔT and constellation tables from the data that Skyfield ships.

Usage: python scripts/build_engine_tables.py LAST_OBSERVED_YEAR
"""

import sys
from pathlib import Path

import numpy as np
from skyfield.api import load
from skyfield.functions import load_bundled_npy

DATA = Path(__file__).parents[1] / "almanac" / "engine" / "data"


def main(last_observed_year: int) -> None:
    years = np.concatenate([np.arange(1799.0, 1962.0), np.arange(1962.0, last_observed_year + 0.1, 0.25)])
    table = np.column_stack([years, load.timescale().J(years).delta_t])
    np.savetxt(DATA / "delta_t.csv", table, fmt="%.2f", delimiter=",", header="Julian year, TT minus UT1 in seconds")
    grid = load_bundled_npy("constellations.npz")
    np.savez_compressed(
        DATA / "constellations.npz",
        ra_edges_deg=grid["sorted_ra"] * 15,
        dec_edges_deg=grid["sorted_dec"],
        cells=grid["radec_to_index"],
        abbreviations=grid["indexed_abbreviations"],
    )


if __name__ == "__main__":
    main(int(sys.argv[1]))
