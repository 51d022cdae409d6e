"""Tells one state of our code and templates from another."""

import hashlib
import json
from functools import cache
from pathlib import Path

from calcs.book.layout import templating


@cache
def fingerprint() -> str:
    """Of our code and templates, because two releases may share a version number."""
    package = Path(__file__).parents[2]
    sources = {
        path.relative_to(package).as_posix(): path.read_text("utf-8") for path in package.rglob("*.py")
    }
    sources.pop("bootstrap.py", None)  # a wheel leaves it out
    return hashlib.sha256(
        json.dumps(sources | templating.own_templates(), sort_keys=True).encode()
    ).hexdigest()
