"""`calcs check`: the verdicts, with no PDF."""

import argparse
import itertools
import sys

from calcs.book.layout.gc_control import collection_paused, leave_to_the_system
from calcs.cli import console, options
from calcs.cli.console import say
from calcs.model.copying import replace
from calcs.model.project import Project
from calcs.model.text import Text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_project(parser)
    parser.add_argument(
        "--json",
        action="store_true",
        help=say("只输出 JSON 结果", "write the results as JSON, and nothing else"),
    )


def run(arguments: argparse.Namespace) -> int:
    with collection_paused():
        status = _check(arguments)
        leave_to_the_system()
    return status


def _check(arguments: argparse.Namespace) -> int:
    from calcs.cli import verdicts
    from calcs.contents import results_json
    from calcs.engine.loading import load_results

    done = itertools.count(1)

    def show_progress(project: Project, _: object) -> None:
        console.progress(Text("计算", "Calculating"), console.language(project.info.language))(
            next(done), len(project.members)
        )

    results = load_results(arguments.project, show_progress)
    language = console.language(results.project.info.language)
    results = replace(
        results, project=replace(results.project, info=replace(results.project.info, language=language))
    )
    console.warn(results.project.warnings, language)
    if arguments.json:
        # Bytes, because JSON is UTF-8 whatever the console's encoding.
        sys.stdout.flush()
        sys.stdout.buffer.write(results_json.dumps(results))
        sys.stdout.flush()
    else:
        print(verdicts.table(results))
    return int(results.failed)
