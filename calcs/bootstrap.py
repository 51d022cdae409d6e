"""Sets up a fresh clone in `.venv`, then opens the workbench, builds the example or runs the tests.

    python -m calcs.bootstrap serve [calcs serve's options]
    python -m calcs.bootstrap example
    python -m calcs.bootstrap test [pytest's options]

It runs before anything is installed, so it may import only the standard library.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from calcs.system.installing import install_line
from calcs.system.language import system_language

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TESTED = ROOT / ".ci/constraints.txt"
TASKS = {
    "serve": (".", ["calcs", "serve", "projects/hall.yaml"]),
    "example": (".", ["calcs", "build", "projects/hall.yaml"]),
    "test": (".[test]", ["pytest", "-n", "auto"]),
}
_DEBIAN_PANGO = ("libpango-1.0-0", "libpangoft2-1.0-0")


def _say(zh: str, en: str) -> str:
    return zh if system_language() == "zh" else en


def _run(*command: str | Path, quiet: bool = False) -> int:
    return subprocess.run(command, cwd=ROOT, capture_output=quiet, check=False).returncode


def _install(target: str) -> None:
    # The stamp is written last, so an interrupted install is done again.
    stamp = ENVIRONMENT / f"installed{target}"
    wanted = (ROOT / "pyproject.toml").read_bytes() + TESTED.read_bytes() + bytes(ROOT)
    if PYTHON.exists() and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(_say("正在安装到 .venv ……", "Installing into .venv ..."), flush=True)
    _make_paths_plain()
    if not PYTHON.exists() or _run(PYTHON, "-m", "pip", "--version", quiet=True):
        _create_environment()
    install = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target)
    if _run(*install, "--constraint", TESTED):
        print(
            _say(
                "装不上经过测试的版本，改装可用的最新版本 ……",
                "The tested versions could not be installed here. Trying the newest that fit ...",
            ),
            flush=True,
        )
        if _run(*install):
            sys.exit(
                _say(
                    "pip 未能安装所需的库。请检查网络后重试。",
                    "pip could not install the dependencies. Check the network, and run this again.",
                )
            )
    _make_paths_plain()
    stamp.write_bytes(wanted)


def _make_paths_plain() -> None:
    """The editable install names our folder in UTF-8, and Python 3.11 reads that in the locale's encoding.

    In a folder named 计算书, under GBK, it would not start. A relative path is the same in any encoding.
    """
    for pattern in ("Lib/site-packages", "lib/*/site-packages"):
        for file in ENVIRONMENT.glob(f"{pattern}/*retrofit_calcs*.pth"):
            file.write_text(os.path.relpath(ENVIRONMENT.parent, file.parent) + "\n", "ascii")


def _create_environment() -> None:
    if _run(sys.executable, "-m", "venv", ENVIRONMENT):
        sys.exit(
            _say(
                "未能建立 .venv。Debian 上请先运行：", "Python could not create .venv. On Debian, first run: "
            )
            + "sudo apt-get install python3-venv"
        )


def _pango_error() -> str:
    asking = "from calcs.book.layout.pango import loading_error; print(loading_error(), end='')"
    answer = subprocess.run([PYTHON, "-c", asking], cwd=ROOT, capture_output=True, check=False)
    return (answer.stderr if answer.returncode else answer.stdout).decode(errors="replace")


def _provide_pango(needed: bool = True) -> None:
    if _pango_error() and shutil.which("apt-get") and os.geteuid() == 0:
        print(_say("正在安装 Pango ……", "Installing Pango ..."), flush=True)
        _run("apt-get", "update", "-qq")
        _run("apt-get", "install", "-qq", "-y", "--no-install-recommends", *_DEBIAN_PANGO)
    if needed and (why := _pango_error()):
        sys.exit(
            _say(
                f"未能加载 Pango：{why}\n请安装后重试：",
                f"Pango could not be loaded: {why}\nInstall it, and run this again:",
            )
            + f"\n    {install_line()}"
        )


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(_say("需要 Python 3.11 或更高版本。", "retrofit-calcs needs Python 3.11 or later."))
    if not arguments or arguments[0] not in TASKS:
        sys.exit(f"usage: python -m calcs.bootstrap {'|'.join(TASKS)}")
    target, command = TASKS[arguments[0]]
    _install(target)
    _provide_pango(needed=arguments[0] != "serve")
    try:
        return _run(PYTHON, "-m", *command, *arguments[1:])
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
