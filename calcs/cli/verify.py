"""`calcs verify`: recomputes a book, and checks its pages and signatures."""

import argparse
from pathlib import Path

from calcs.cli import console
from calcs.cli.console import say
from calcs.model.text import Text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pdf", type=Path, metavar="PDF")
    parser.add_argument(
        "--trust",
        type=Path,
        action="append",
        default=[],
        metavar="CERT",
        help=say(
            "要求每个签名都出自此证书或其颁发机构；可重复给出",
            "require every signature to come from this certificate or its authority; may be repeated",
        ),
    )


def run(arguments: argparse.Namespace) -> int:
    from calcs.book.layout import process_pool

    with process_pool.at_full_speed():
        return _verify(arguments)


def _verify(arguments: argparse.Namespace) -> int:
    from calcs.book import stored
    from calcs.book.layout import child_process
    from calcs.verification.findings import fault
    from calcs.verification.recomputing import candidates
    from calcs.verification.whole_book import Verification, verify

    trusted = []
    if arguments.trust:
        from calcs.signing import keys

        trusted = [certificate for path in arguments.trust for certificate in keys.read_certificates(path)]
    try:
        with stored.opened(arguments.pdf, reading_results=False) as book:
            language = console.language(book.language)
            if not candidates(book)[0].is_today:  # an earlier release starts its own helpers
                child_process.dismiss_early()
            verification = verify(book, trusted, console.progress(Text("核验", "Verifying"), language))
    except stored.Damaged as error:
        language = console.language(otherwise="both")
        said = (
            fault("{why}{how}", "{why} {how}", why=item.message, how=item.remedy) for item in error.problems
        )
        verification = Verification(tuple(said))
    print(verification.say(language))
    return int(verification.failed)
