"""Times our commands, and the same steps set by handcalcs with XeLaTeX, and by Typst."""

import argparse
import compileall
import ctypes.util
import os
import platform
import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

import pikepdf

import calcs
from tests.benchmark import baseline, editing, limit, projects
from tests.benchmark.measure import measure
from tests.described import describing
from tests.halls import halls
from tests.workbench.driving import hall_in

EXAMPLE = Path(__file__).parents[2] / "projects/hall.yaml"
RATIOS = (
    ("handcalcs", "cold build", "seconds"),
    ("cold build", "Typst", "seconds"),
    ("verify", "cold build", "seconds"),
    ("verify", "cold build", "peak_mb"),
    ("rebuild", "check", "seconds"),
    ("docx", "cold build", "seconds"),
    ("xlsx", "cold build", "seconds"),
)


def calcs_command(*arguments, cache=None):
    environment = {**os.environ, "CALCS_CACHE": str(cache)} if cache else None
    return measure([sys.executable, "-m", "calcs", *arguments], environment)


def build(file, folder, cache, options):
    return calcs_command("build", file, "-o", folder, "--jobs", str(options.jobs), cache=folder / cache)


def seconds(runs):
    return median(run.seconds for run in runs)


def medians(rounds):
    """A shared machine's speed drifts, so a ratio is taken within each round."""
    row = {}
    for name in rounds[0]:
        for unit, part in (("s", "seconds"), ("processor s", "processor"), ("MB", "peak_mb")):
            row[f"{name}, {unit}"] = median(getattr(runs[name], part) for runs in rounds)
    for top, bottom, part in RATIOS:
        if {top, bottom} <= rounds[0].keys():
            ratios = sorted(getattr(runs[top], part) / getattr(runs[bottom], part) for runs in rounds)
            row[f"{top} / {bottom}, {part}"] = f"{median(ratios):.3g} ({ratios[0]:.3g} to {ratios[-1]:.3g})"
    return row


def baselines(project, folder):
    """Writes their sources, and returns a function that times each."""
    results = calcs.evaluate(project)
    baseline.prepare(results, typed := folder / "baseline.json")
    limit.prepare(results, source := folder / "limit.typ")

    def typst():
        run = measure(["typst", "compile", source])
        source.with_suffix(".pdf").unlink()  # which fails where it wrote none
        return run

    return {"Typst": typst, "handcalcs": partial(measure, [sys.executable, baseline.__file__, typed])}


def run_size(count, options, folder):
    project, file = projects.generate(count, options.lang), folder / "project.yaml"
    book = folder / "project.pdf"
    others = baselines(project, folder) if count <= options.baseline_up_to else {}

    # Each round builds cold, changes another member and rebuilds. The next round's cold build must match.
    rounds, books = [], []
    for number in range(options.rounds):
        projects.write(project, file)
        runs = {name: run() for name, run in reversed(others.items())}
        runs["cold build"] = build(file, folder, f"cache {number}", options)
        books.append(book.read_bytes())
        runs["verify"] = calcs_command("verify", book)
        assert runs["verify"].status == 0, "the book does not verify"
        project = projects.with_one_change(project, count * (number + 1) // (options.rounds + 1))
        projects.write(project, file)
        runs["check"] = calcs_command("check", file)
        runs["rebuild"] = build(file, folder, f"cache {number}", options)
        books.append(book.read_bytes())
        rounds.append(runs)
    with pikepdf.open(book) as pdf:
        pages = len(pdf.pages)
    row = {"members": count, "pages": pages, "kB a page": book.stat().st_size / pages / 1e3}
    row |= medians(rounds)
    if options.rounds > 1:
        row["rebuild has a cold build's bytes"] = books[1:-1:2] == books[2::2]
    return row


def run_start(options, folder):
    """Turn and turn about, so that both meet the same load."""
    projects.write(projects.generate(1, options.lang), file := folder / "project.yaml")
    pairs = [
        (calcs_command("check", file), measure([sys.executable, "-c", "import sympy, pint"]))
        for _ in range(3 * options.rounds)
    ]
    check, imports = map(seconds, zip(*pairs, strict=True))
    return {
        "members": 1,
        "check, s": check,
        "importing sympy and pint, s": imports,
        "check / importing": check / imports,
    }


def run_exports(count, options, folder):
    """The least size stands for the example hall, whose exports are also held to its cold build."""
    file, rounds = EXAMPLE, []
    if count >= 69:
        projects.write(halls(count), file := folder / "project.yaml")
    for number in range(options.rounds if file == EXAMPLE else 1):
        runs = {to: calcs_command("export", file, "--to", to, "-o", folder) for to in ("docx", "xlsx")}
        rounds.append(
            runs
            | ({"cold build": build(file, folder, f"cache {number}", options)} if file == EXAMPLE else {})
        )
    return {"members": "the example" if file == EXAMPLE else count} | medians(rounds)


def run_linked(count, options, folder):
    """The least size stands for one hall."""
    if count < 69:
        file, purlin, count = hall_in(folder), "T1-2", "one hall"
    else:
        file, purlin = folder / "project.yaml", "T1-2.0"
        projects.write(halls(count), file)
    check = seconds([calcs_command("check", file) for _ in range(options.rounds)])
    return {
        "linked members": count,
        "check, s": check,
        "an edit, s": editing.seconds(file, purlin),
    }


def run_site(count, options, folder):
    """Described halls of 107 members, each with a row in the survey."""
    parts = describing.PARTS | dict.fromkeys(("eave-tie", "cross-tie"), describing.TIES["cross-tie"])
    names = [f"hall{number}" for number in range(max(round(count / 107), 1))]
    site = {
        name: describing.hall(parts=parts, eave_height=f"{3400 + at} mm") for at, name in enumerate(names)
    }
    rows = [{"hall": name, "part": "檐柱", "location": "A, 2", "decay_depth": "5 mm"} for name in names]
    file = describing.written(folder, describing.project(None, halls=site, members=rows))
    check = seconds([calcs_command("check", file) for _ in range(options.rounds)])
    return {"halls": len(names), "members": 107 * len(names), "check, s": check}


BY_SIZE = {"books": run_size, "exports": run_exports, "linked": run_linked, "site": run_site}
PARTS = ("start", *BY_SIZE)


def rows_of(part, options):
    runs = [run_start] if part == "start" else [partial(BY_SIZE[part], count) for count in options.sizes]
    for number, run in enumerate(runs, 1):
        print(f"{part}: {number} of {len(runs)} ...", file=sys.stderr, flush=True)
        with tempfile.TemporaryDirectory() as folder:
            yield run(options, Path(folder))


def table(rows):
    def cell(value):
        return f"{value:.3g}" if isinstance(value, float) else str(value)

    names = dict.fromkeys(name for row in rows for name in row)
    lines = [[name, *(cell(row.get(name, "")) for row in rows)] for name in names]
    lines.insert(1, ["---"] * len(lines[0]))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def main():
    parser = argparse.ArgumentParser(description="Times calcs against handcalcs with XeLaTeX.")
    parser.add_argument("--parts", choices=PARTS, nargs="+", default=list(PARTS))
    parser.add_argument("--sizes", type=int, nargs="+", default=[10, 100, 1000])
    parser.add_argument("--baseline-up-to", type=int, default=100, metavar="MEMBERS")
    parser.add_argument("--rounds", type=int, default=3, help="medians are given")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--lang", choices=["zh", "en", "both"], default="zh")
    options = parser.parse_args()
    has_baselines = "books" in options.parts and min(options.sizes) <= options.baseline_up_to
    if has_baselines and not all(map(shutil.which, ("xelatex", "typst"))):
        sys.exit("The baselines need xelatex and typst: see docs/speed.md. Or pass --baseline-up-to 0.")

    compileall.compile_dir(Path(calcs.__file__).parent, quiet=1)  # as pip does when it installs
    subsetter = "present" if ctypes.util.find_library("harfbuzz-subset") else "absent"
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(f"Language {options.lang}, {options.jobs} jobs. The system's HarfBuzz subsetter is {subsetter}.")
    print("Seconds are on the clock, unless they are the processor's, in all processes.\n")
    for part in options.parts:
        print(table(list(rows_of(part, options))), end="\n\n", flush=True)


main()
