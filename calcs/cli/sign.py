"""`calcs sign`: a digital signature in one of the book's three boxes."""

import argparse
import getpass
import os
import sys
from pathlib import Path

from calcs.cli import console, options
from calcs.cli.console import say
from calcs.model.problems import InputError, Problem
from calcs.model.project import ROLES
from calcs.model.text import Language, Text

PASSPHRASE = "CALCS_KEY_PASSPHRASE"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "pdf", type=Path, metavar="PDF", help=say("状态为“正式”的计算书", "a book whose status is issue")
    )
    parser.add_argument(
        "--role",
        type=options.either_language({"设计": "prepared", "校对": "checked", "审核": "approved"}),
        choices=ROLES,
        required=True,
        help=say("设计、校对或审核", "the box to sign in"),
    )
    parser.add_argument(
        "--key",
        type=Path,
        required=True,
        metavar="FILE.p12",
        help=say(
            f"口令当场输入，或取自 {PASSPHRASE}", f"its passphrase is asked for, or read from {PASSPHRASE}"
        ),
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=say("签名后的计算书", "the signed book"),
    )
    parser.add_argument(
        "--allow-failing",
        action="store_true",
        help=say("有构件不满足时仍然签名", "sign although a member fails"),
    )


def _passphrase(language: Language) -> str:
    # Taken out, so that the processes that lay sheets out do not inherit it.
    if (given := os.environ.pop(PASSPHRASE, None)) is not None:
        return given
    try:
        if sys.stdin and sys.stdin.isatty():
            return getpass.getpass(Text("密钥口令：", "Passphrase for the key: ").versions(language)[-1])
    except EOFError:
        pass
    message = Text(
        "没有可供输入口令的终端，或未输入口令。",
        "There is no terminal to ask for the passphrase on, or none was typed.",
    )
    remedy = Text(f"请在终端中运行，或设置 {PASSPHRASE}。", f"Run this in a terminal, or set {PASSPHRASE}.")
    raise InputError([Problem(message, remedy)], language)


def run(arguments: argparse.Namespace) -> int:
    from calcs.book import stored
    from calcs.book.layout.gc_control import collection_paused
    from calcs.signing import keys, pades
    from calcs.system.files import write_atomically
    from calcs.verification.findings import Weight
    from calcs.verification.whole_book import IN_PART, verify

    with stored.opened(arguments.pdf) as book:
        language = console.language(book.language)
        if os.path.realpath(arguments.output) == os.path.realpath(arguments.key):
            message = Text("输出将覆盖密钥文件。", "The output would overwrite the key file.")
            raise stored.refusal(
                arguments.output, message, Text("请用 -o 另选文件。", "Name another file with -o."), language
            )
        pades.require_signable(book, arguments.role, arguments.allow_failing)
        locked = keys.read_key_file(arguments.key, language)
        signer = keys.unlock(arguments.key, locked, _passphrase(language), language)
        with collection_paused():
            verification = verify(book, progress=console.progress(Text("核验", "Verifying"), language))
        pades.require_verified(book, verification)
        for finding in verification.findings:
            if finding.weight in (Weight.RESERVATION, Weight.RECALL):
                print(finding.say(language), file=sys.stderr)
        if not verification.pages_are_proven:
            print(*IN_PART.versions(language), sep="\n", file=sys.stderr)
        signed = pades.sign(book, arguments.role, signer)
    write_atomically({arguments.output: signed})
    print(arguments.output)
    return 0
