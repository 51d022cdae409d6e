"""One `replace` for every frozen type, as `copy.replace` is from Python 3.13.

What is made and compared by the thousand is a msgspec `Struct`, which does both in C.
"""

import dataclasses
from typing import TYPE_CHECKING

from msgspec import Struct, structs

__all__ = ["replace"]

if TYPE_CHECKING:
    from dataclasses import replace  # whose arguments mypy checks, for both kinds
else:

    def replace(item: object, /, **changes: object) -> object:
        return (structs if isinstance(item, Struct) else dataclasses).replace(item, **changes)
