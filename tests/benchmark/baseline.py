"""The same steps as an engineer would typeset them today: handcalcs with pint, then XeLaTeX twice.

It is given less to do than the book: no checks, notes, drawings, front matter or Chinese, and of a table or
a branch only the case that applies.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

from calcs.model.copying import replace

PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=20mm]{geometry}
\usepackage{amsmath}
\begin{document}
\tableofcontents
"""


def prepare(results, path):
    """Writes what the engineer would have typed. This is not timed."""
    from calcs.exports.notebook.prelude import PRELUDE
    from calcs.exports.notebook.source import Source, unit_names

    units = unit_names(results.members)
    members = {}
    for result in results.members:
        source = Source(result, units)
        members[result.id] = [
            (
                re.sub(r"[^\w ,]", " ", step.description.en, flags=re.ASCII),
                *source.lines(replace(step, cases=())),
            )
            for step in result.steps.values()
        ]
    prelude = PRELUDE.replace("UNITS", "\n".join(f"{name} = ureg.{name}" for name in units))
    path.write_text(json.dumps({"prelude": prelude, "members": members}))


def typeset(path):
    from handcalcs.handcalcs import LatexRenderer

    typed = json.loads(path.read_text())
    names, parts = {}, [PREAMBLE]
    exec(typed["prelude"].replace("import handcalcs.render\n", ""), names)
    for member, steps in typed["members"].items():
        parts.append(rf"\clearpage\section{{{member}}}")
        for description, line in steps:
            exec(line, names)
            latex = LatexRenderer(line, names, {"precision": None, "sci_not": None, "override": ""}).render()
            parts.append(f"{description}\n{latex}")
    path.with_suffix(".tex").write_text("\n\n".join([*parts, r"\end{document}"]), encoding="utf-8")
    for _ in range(2):
        command = ["xelatex", "-halt-on-error", "-interaction=batchmode", path.with_suffix(".tex").name]
        if subprocess.run(command, cwd=path.parent, check=False).returncode:
            sys.exit(2)


if __name__ == "__main__":
    try:
        typeset(Path(sys.argv[1]))
    except Exception:
        sys.excepthook(*sys.exc_info())
        sys.exit(2)  # Python's own 1 would pass for a failing member
