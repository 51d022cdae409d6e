"""The `calcs` command. A command's module is imported only when it runs, which keeps `--help` quick."""

import argparse
import importlib
import os
import sys
import tempfile
import traceback
import warnings
from collections.abc import Sequence

from calcs.cli import console, options, streams
from calcs.cli.console import say
from calcs.model.problems import InputError
from calcs.model.text import Text
from calcs.system import files
from calcs.system.version import NAME, __version__

# Each has a module here with add_arguments(parser) and run(arguments) -> exit status.
COMMANDS = {
    "build": Text("生成 PDF 计算书及 JSON 结果", "write the PDF calculation book and its JSON results"),
    "check": Text("只给出结论，不生成 PDF", "give the verdicts, with no PDF"),
    "serve": Text("在浏览器中打开工作台", "open the workbench in a browser"),
    "explain": Text("显示某个值的计算过程", "show the steps behind one value"),
    "size": Text("选出满足要求的最小加固方案", "propose the least retrofit that passes"),
    "export": Text(
        "导出 Excel、Word、Jupyter 计算书或 CAD 图",
        "write the calculations for Excel, Word or Jupyter, or the drawings for CAD",
    ),
    "confirm": Text("列出须核对的规范取值", "write a checklist of the code items to confirm"),
    "sign": Text("为计算书加数字签名", "add a digital signature to a book"),
    "verify": Text("复算计算书，并核验其页面与签名", "recompute a book and check its pages and signatures"),
    "diff": Text("列出两个项目或两本计算书的差别", "list what changed between two projects or books"),
    "validate": Text("把各方法与已发表的试验对比", "compare the methods with published tests"),
    "init": Text("生成初始项目文件与 Excel 模板", "write a starter project and an Excel template"),
    "expand": Text(
        "把所描述的建筑展开为构件表，或空白勘察表",
        "write a described hall's members out as a schedule, or as a blank survey",
    ),
    "keys": Text("列出项目文件的全部键", "list every key of a project file"),
    "methods": Text(
        "列出各构件类型的键、公式与限值", "list the keys, equations and limits of each member type"
    ),
}
BAD_INPUT = 2  # or output that cannot be written
OUR_FAULT = 3  # never Python's own 1, which means that a member fails
INTERRUPTED = 130


def _parser(command: str | None) -> argparse.ArgumentParser:
    about = say("修缮加固计算书。", "Calculation books for structural retrofits.")
    parser = argparse.ArgumentParser(prog="calcs", description=about)
    parser.add_argument(
        "--version",
        action="version",
        version=f"{NAME} {__version__}",
        help=say("显示版本", "show the version"),
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND", prog="calcs")
    for name, text in COMMANDS.items():
        description = say(f"{text.zh}。", f"{text.en[0].upper()}{text.en[1:]}.")
        subparser = commands.add_parser(name, help=say(text.zh, text.en), description=description)
        if name == command:
            module = importlib.import_module(f"calcs.cli.{name}")
            module.add_arguments(subparser)
            options.add_language(subparser)
            subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko's import, and nothing a user can mend
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, and our arrays are small
    with streams.guarded():
        try:
            return _run(words)
        except KeyboardInterrupt:
            return INTERRUPTED
        except Exception as error:
            return _report(error)


def _run(words: list[str]) -> int:
    try:
        options.settle_language(words)
        with options.translated():
            arguments = _parser(words[0] if words else None).parse_args(words)
        return int(arguments.run(arguments))
    finally:
        sys.stdout.flush()


def _report(error: Exception) -> int:
    if lack := files.lack_of_room(error):  # outside our own writing, it is a library's temporary file
        sys.unraisablehook = lambda unraisable: None  # which complains again as it is closed
        error = files.write_failure(lack, lack.filename or tempfile.tempdir or "TMPDIR")
    if isinstance(error, InputError):
        console.report(error)
        return BAD_INPUT
    traceback.print_exception(error)
    apology = Text(
        "错误：软件自身出错，未得出任何结论。请把以上文字连同项目文件交给维护者。",
        "error: This is a fault in the program, and no verdict. Please report it, with the project.",
    )
    print(apology.say(console.language()), file=sys.stderr)
    return OUR_FAULT
