"""Prints EpsgKinds.txt: which EPSG codes are of which kind, from the EPSG dataset that pyproj carries."""

import itertools
import textwrap

import pyproj
from pyproj.enums import PJType

UNITS = {"metre": "metre", "foot": "foot", "US survey foot": "us-foot", "degree": "degree"}
KINDS = {
    PJType.PROJECTED_CRS: "projected",
    PJType.GEOGRAPHIC_2D_CRS: "geographic",
    PJType.GEOGRAPHIC_3D_CRS: "geographic",
    PJType.GEOCENTRIC_CRS: "geocentric",
    PJType.VERTICAL_CRS: "vertical",
}

# GeoTIFF keys hold 16 bits, and keep the upper half for private codes.
LARGEST_CODE = 32766

codes = {}
for found in pyproj.database.query_crs_info("EPSG", list(KINDS), allow_deprecated=True):
    unit = pyproj.CRS.from_epsg(found.code).axis_info[0].unit_name
    if unit in UNITS and int(found.code) <= LARGEST_CODE:
        codes.setdefault(f"{KINDS[found.type]} {UNITS[unit]}", set()).add(int(found.code))

print(f"# From IOGP's EPSG Geodetic Parameter Dataset {pyproj.database.get_database_metadata('EPSG.VERSION')}, by make_epsg_kinds.py.")
for kind, numbers in sorted(codes.items()):
    runs = [[code for _, code in run] for _, run in itertools.groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])]
    ranges = " ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
    print(textwrap.fill(ranges, 120, initial_indent=f"{kind} ", subsequent_indent=f"{kind} ", break_on_hyphens=False))
