"""The units that steps are recorded in."""

import math

from msgspec import Struct


class Unit(Struct, frozen=True):
    symbol: str  # as printed
    pint: str  # as pint spells it
    scale: float = 1.0  # one of this unit in newtons, millimetres and radians, as formulas are evaluated


ONE = Unit("", "dimensionless")
MM = Unit("mm", "mm")
MM2 = Unit("mm²", "mm**2")
M2 = Unit("m²", "m**2", 1e6)
M3 = Unit("m³", "m**3", 1e9)
MM3 = Unit("mm³", "mm**3")
MM4 = Unit("mm⁴", "mm**4")
MPA = Unit("MPa", "MPa")
KN = Unit("kN", "kN", 1e3)
KNM = Unit("kN·m", "kN*m", 1e6)
KN_PER_M = Unit("kN/m", "kN/m")
KN_PER_M2 = Unit("kN/m²", "kN/m**2", 1e-3)
KN_PER_M3 = Unit("kN/m³", "kN/m**3", 1e-6)
KNM_PER_RAD = Unit("kN·m/rad", "kN*m/radian", 1e6)
SECOND = Unit("s", "second")
M_PER_S2 = Unit("m/s²", "m/second**2", 1e3)
MM_PER_M = Unit("mm/m", "mm/m", 1e-3)
DEGREE = Unit("°", "degree", math.pi / 180)
RADIAN = Unit("rad", "radian")

RECORD_UNITS = (ONE, MM, MM2, MM3, MM4, MPA, KN, KNM, KN_PER_M, SECOND)
