"""The line that installs Pango. `bootstrap` reads it too, so it needs only the standard library."""

import sys

_DEBIAN = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0"
_INSTALL = {
    "darwin": "brew install pango",
    # Miniforge's own prompt. A line each, because cmd.exe and Windows PowerShell share no way to join them.
    "win32": "conda create -y -n calcs -c conda-forge python=3.12 pango\n    conda activate calcs\n    "
    "python -m pip install .",
}


def install_line(platform: str = sys.platform) -> str:
    return _INSTALL.get(platform, _DEBIAN)
