"""Tells one state of our code and templates from another."""

import hashlib
import os
from functools import cache
from pathlib import Path

from calcs.book.layout import templating


@cache
def fingerprint() -> str:
    """Of our code and templates, because two releases may share a version number."""
    package, digest = Path(__file__).parents[2], hashlib.sha256()
    sources = {name: text.encode() for name, text in templating.own_templates().items()}
    for folder, _, names in os.walk(package):
        place = Path(folder).relative_to(package).as_posix()
        sources |= {
            f"{place}/{name}": Path(folder, name).read_bytes() for name in names if name.endswith(".py")
        }
    sources.pop("./bootstrap.py", None)  # a wheel leaves it out
    for name, source in sorted(sources.items()):
        digest.update(
            b"%b\0%b\0" % (name.encode(), source.replace(b"\r\n", b"\n"))
        )  # as git may check it out
    return digest.hexdigest()
