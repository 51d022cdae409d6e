"""Writes output so that a failed or interrupted run leaves the earlier files as they were."""

import contextlib
import errno
import os
import re
import shutil
import stat
import sys
import time
import uuid
from collections.abc import Mapping
from pathlib import Path

from calcs.model.problems import InputError, Place, Problem
from calcs.model.text import Text

ON_WINDOWS = sys.platform == "win32"
_WINDOWS_PATH, _WINDOWS_NAME = 259, 255  # characters
_BARRED_ON_WINDOWS = re.compile(
    r'(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\..*)?|.*[<>:"|?*\x00-\x1f].*|.*[^.]\.+|.* '
)
_WAITS = (0.05, 0.1, 0.2)  # seconds: a virus scanner holds a new file for a moment

Cause = tuple[Text, Text]  # what is wrong, and the remedy
_ELSEWHERE = Text("请另选位置（-o）。", "Choose another place (-o).")
_MAKE_ROOM = Text("请腾出空间后重试。", "Make room, and try again.")
_HELD = (
    Text("该文件正被其他程序占用", "another program has it open"),
    Text(
        "请在 Excel、Word 或 PDF 阅读器中关闭它，再重试。",
        "Close it in Excel, Word or the PDF reader, and try again.",
    ),
)
_READ_ONLY = (
    Text("该文件是只读的", "the file is read-only"),
    Text("请取消只读，或另选位置（-o）。", "Make it writable, or choose another place (-o)."),
)
_BARRED = (
    Text("Windows 不允许使用这个名称", "Windows does not allow this name"),
    Text(
        '请改名：不用 CON、AUX、NUL 等，也不含 <>:"|?*。',
        'Rename it: avoid CON, AUX, NUL and the like, and <>:"|?*.',
    ),
)
_TOO_LONG = (
    Text("名称或路径过长", "the name or the path is too long"),
    Text("请缩短文件名，或改用层级较浅的文件夹。", "Shorten the name, or use a folder nearer the root."),
)
_NO_FOLDER = Text("路径中有一级是文件，不是文件夹", "a part of the path is a file, not a folder"), _ELSEWHERE
_NO_RIGHT = Text("没有在此写入的权限", "you have no right to write there"), _ELSEWHERE
NO_ROOM: Mapping[int, Cause] = {
    errno.ENOSPC: (Text("磁盘已满", "the disk is full"), _MAKE_ROOM),
    errno.EDQUOT: (Text("磁盘配额已用完", "your disk quota is used up"), _MAKE_ROOM),
    errno.EFBIG: (
        Text("文件超出系统允许的大小", "the file is larger than the system allows"),
        Text(
            "请放宽文件大小的限制，或改用其他磁盘。", "Raise the limit on a file's size, or use another disk."
        ),
    ),
}
_CAUSES: Mapping[int, Cause] = {
    **NO_ROOM,
    errno.EROFS: (Text("该磁盘是只读的", "the disk is read-only"), _ELSEWHERE),
    errno.EISDIR: (Text("已有同名的文件夹", "a folder has that name"), _ELSEWHERE),
    errno.ENOENT: (Text("没有该驱动器或文件夹", "there is no such drive or folder"), _ELSEWHERE),
    errno.ENAMETOOLONG: _TOO_LONG,
    **dict.fromkeys((errno.ENOTDIR, errno.EEXIST), _NO_FOLDER),
    **dict.fromkeys((errno.EACCES, errno.EPERM), _NO_RIGHT),
}


class CannotWrite(InputError):
    """No fault of the project's or the book's."""


def write_atomically(contents: Mapping[Path, bytes]) -> None:
    """Writes every file beside its target, and then renames all into place, or none."""
    target, is_renaming = Path(), False
    with contextlib.ExitStack() as tidying, contextlib.ExitStack() as undoing:

        def beside(path: Path) -> Path:
            spare = path.with_name(f".{uuid.uuid4().hex[:8]}.part")  # short, for Windows' limit on a path
            tidying.callback(_remove, spare)
            return spare

        try:
            staged, earlier = {}, {}
            for number, (target, data) in enumerate(contents.items(), 1):
                _require_writable(target)
                target.parent.mkdir(parents=True, exist_ok=True)
                staged[target] = beside(target)
                _write(staged[target], data)
                if target.is_file():
                    shutil.copymode(target, staged[target])
                    if number < len(contents):  # nothing can fail after the last
                        earlier[target] = beside(target)
                        _keep(target, earlier[target])
            is_renaming = True
            for target, temporary in staged.items():
                _rename(temporary, target)
                if target in earlier:
                    undoing.callback(_rename, earlier[target], target)
                else:
                    undoing.callback(_remove, target)
            undoing.pop_all()
        except OSError as error:
            # Windows says "access is denied" of a file that is open, though we have just written beside it.
            is_held = ON_WINDOWS and is_renaming and isinstance(error, PermissionError)
            raise (_refusal(_HELD, target) if is_held else write_failure(error, target)) from error


def write_failure(error: OSError, target: Path | str) -> InputError:
    """Names the true cause."""
    cause = _CAUSES.get(error.errno or 0, (Text.same(error.strerror or str(error)), _ELSEWHERE))
    if getattr(error, "winerror", None) in (32, 33):  # a sharing violation, or a lock
        cause = _HELD
    elif (
        ON_WINDOWS
        and error.errno in (errno.ENOENT, errno.EINVAL)
        and _is_long(Path(error.filename or target))
    ):
        cause = _TOO_LONG
    return _refusal(cause, target)


def lack_of_room(error: Exception) -> OSError | None:
    """lxml, beneath openpyxl, reports it in an error of its own: IO_ENOSPC."""
    for number in NO_ROOM:
        if isinstance(error, OSError) and error.errno == number:
            return error
        if str(error) == f"IO_{errno.errorcode.get(number)}":
            return OSError(number, str(error))
    return None


def _is_long(path: Path) -> bool:
    """A folder's own limit is twelve less."""
    return len(str(path.absolute())) > _WINDOWS_PATH - 12 or len(path.name) > _WINDOWS_NAME


def _refusal(cause: Cause, target: Path | str) -> InputError:
    message = Text("无法写入：{why}。", "Cannot be written: {why}.").format(why=cause[0])
    return CannotWrite([Problem(message, cause[1], Place(str(target)))])


def _require_writable(target: Path) -> None:
    names = target.parts[1:] if target.anchor else target.parts
    if ON_WINDOWS and any(map(_BARRED_ON_WINDOWS.fullmatch, names)):
        raise _refusal(_BARRED, target)  # NUL.pdf would be written, to nowhere
    if target.is_dir():
        raise _refusal(_CAUSES[errno.EISDIR], target)
    if target.is_file() and not target.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        raise _refusal(_READ_ONLY, target)


def _write(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _keep(file: Path, spare: Path) -> None:
    try:
        spare.hardlink_to(file)
    except OSError:  # as on a FAT disk
        shutil.copy2(file, spare)


def _rename(source: Path, target: Path) -> None:
    for wait in _WAITS if ON_WINDOWS else ():
        with contextlib.suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(wait)
    source.replace(target)


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()
