"""The code that a book is checked by: each past release's own, archived here, and today's."""

from __future__ import annotations

import hashlib
import io
import json
import tarfile
from dataclasses import dataclass
from pathlib import Path

from calcs.book.layout.fingerprint import fingerprint
from calcs.model.problems import InputError, Place, Problem
from calcs.model.text import Text
from calcs.system.version import NAME, __version__

FOLDER = Path(__file__).parent
LIST, ENTRY, SUFFIX = "pinned.json", "entry.py", ".tar.xz"


@dataclass(frozen=True)
class Release:
    version: str
    fingerprint: str
    commit: str = ""  # today's code has none, and no archive
    sha256: str = ""

    @property
    def is_today(self) -> bool:
        return not self.commit

    @property
    def archive(self) -> Path:
        return FOLDER / f"{self.version}-{self.commit[:7]}{SUFFIX}"

    def unpack(self, folder: Path) -> None:
        """Leaves `calcs/`, the templates and the entry point there."""
        data = self.archive.read_bytes() if self.archive.is_file() else b""
        if hashlib.sha256(data).hexdigest() != self.sha256:
            message = Text(
                "该版本的存档缺失或已被改动，未予运行。",
                "The release's archive is missing or changed, so it was not run.",
            )
            remedy = Text(f"请重新安装 {NAME}。", f"Install {NAME} again.")
            raise InputError([Problem(message, remedy, Place(str(self.archive)))], otherwise="both")
        extract(data, folder)


def extract(archive: bytes, folder: Path) -> None:
    with tarfile.open(fileobj=io.BytesIO(archive)) as packed:
        for item in packed:
            if item.isfile() and (file := packed.extractfile(item)):
                (folder / item.name).parent.mkdir(parents=True, exist_ok=True)
                (folder / item.name).write_bytes(file.read())


def today() -> Release:
    return Release(__version__, fingerprint())


def archived() -> list[Release]:
    return [Release(**item) for item in json.loads((FOLDER / LIST).read_bytes())]


def candidates(version: str, claimed_fingerprint: str) -> list[Release]:
    """Those whose record could equal one that names this version. The likeliest comes first."""
    known = [release for release in (today(), *reversed(archived())) if release.version == version]
    return sorted(known, key=lambda release: release.fingerprint != claimed_fingerprint) or [today()]
