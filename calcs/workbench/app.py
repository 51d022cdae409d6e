"""The workbench's addresses."""

from __future__ import annotations

import io
import threading
from collections.abc import Callable
from dataclasses import fields
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

from flask import Flask, Response, abort, redirect, render_template, request, send_file
from flask.typing import ResponseReturnValue

from calcs.drawing.plates.plate import KEY
from calcs.exports.formats import FORMATS
from calcs.model.problems import NOWHERE, InputError
from calcs.model.text import Language, Text, language_tag
from calcs.reading import hall_sheets
from calcs.reading.faults import Refusal, clipped
from calcs.typesetting import fonts
from calcs.wording import member, words
from calcs.wording.blocks import NOTHING
from calcs.workbench import actions, edits, guards, manual, pages, proposing, tasks
from calcs.workbench.asking import BUILDING, MEND_FIRST, OUTDATED, Reply, Request
from calcs.workbench.bench import Bench

_A_DAY = 86400  # seconds
# Windows may list other types in its registry, and a browser would then refuse the script.
_STATIC = {"workbench.js": "text/javascript", "views.js": "text/javascript", "workbench.css": "text/css"}
_BUSY = Refusal(Text("上一项尚未完成。", "The last task is still running."), Text("请稍候。", "Wait for it."))


class Site:
    def __init__(self, bench: Bench, folder: Path, token: str) -> None:
        self.bench, self._folder, self._token = bench, folder, token
        self.lock = threading.Lock()
        self._tasks: dict[str, tasks.Task] = {}  # the last of each kind: made, sized and read
        self._started = 0

    @property
    def language(self) -> Language:
        asked = request.args.get("lang") or self.bench.state.project.info.language
        return "en" if asked == "en" else "zh"

    def address(self, path: str, **query: str) -> str:
        return f"{path}?{urlencode({'token': self._token, 'lang': self.language, **query})}"

    def locate(self, anchor: str, place: str = "", **query: str) -> str:
        if anchor == BUILDING:
            return self.address("/", **query)
        return self.address("/sheet", of=anchor, **query) + (f"#{quote(place)}" if place else "")

    @property
    def stamp(self) -> str:
        """Changes whenever a page would."""
        return f"{self.bench.revision} {self._started} {self._running is not None}"

    @property
    def _running(self) -> tasks.Task | None:
        return next((task for task in self._tasks.values() if task.is_running), None)

    def page(self) -> ResponseReturnValue:
        with self.lock:
            self.bench.watch()
            state, language, anchor = self.bench.state, self.language, request.args.get("of", BUILDING)
            stamp = self.stamp  # first, since a task may end while the page is made
            if (found := pages.page(anchor, state, language, self.locate, self.bench.typing)) is None:
                return redirect(self.address("/"))
            template, context = found
            if "propose" in request.args and context.get("member") and not context["is_stale"]:
                context["offer"] = actions.offer_for(state, context["member"].id)
            return render_template(
                f"{template}.html", **context, anchor=anchor, site=self, bench=self.bench, state=state,
                stamp=stamp, tasks=self._tasks, running=self._running, tally=pages.tally(state),
                language=language, tag=language_tag(language),
                say=lambda text: text.say(language), t=lambda zh, en: Text(zh, en).say(language),
            )  # fmt: skip

    def poll(self) -> dict[str, Any]:
        with self.lock:
            self.bench.watch()
            return {"stamp": self.stamp, "progress": task.progress if (task := self._running) else (0, 0)}

    def act(self, name: str) -> dict[str, Any]:
        asked = _request_of(request.get_json())
        with self.lock:
            self.bench.watch()
            if name in actions.EDITING and asked.edition not in ("", str(self.bench.edition)):
                raise OUTDATED
            if name == "make":
                return self._answer(self._make(asked.key))
            if name == "choose":
                return self._answer(self._choose(asked.typed))
            return self._answer((actions.ACTIONS.get(name) or abort(404))(self.bench, asked))

    def drop(self) -> dict[str, Any]:
        """A book is verified, and a schedule is brought in."""
        request.max_content_length = guards.MOST_FILE_BYTES
        name, data = request.args.get("name", ""), request.get_data()
        with self.lock:
            self.bench.watch()
            if not (name.lower().endswith(".pdf") or data.startswith(b"%PDF-")):
                return self._answer(actions.bring_in(self.bench, name, data))
            task = tasks.Task(Text("正在核验", "Verifying"), None)
            self._start("read", task, partial(tasks.verify, name=clipped(name), data=data))
            return self._answer(Reply("page:books"))

    def _answer(self, reply: Reply) -> dict[str, Any]:
        return {
            "go": reply.go_to and self.locate(reply.go_to),
            "renamed": reply.renamed and self.locate(reply.renamed),
            "said": reply.said.say(self.language),
            "question": reply.question.say(self.language),
            "edition": str(self.bench.edition),
        }

    def _start(self, kind: str, task: tasks.Task, work: Callable[[tasks.Task], None]) -> None:
        if self._running:
            raise _BUSY
        self._tasks[kind], self._started = task, self._started + 1
        task.start(work)

    def _make(self, what: str) -> Reply:
        if what not in ("pdf", "size", "compare", *FORMATS):
            abort(404)
        state, project = self.bench.state, self.bench.path
        if state.results is None:
            raise MEND_FIRST
        if what == "size":
            self._start("sized", tasks.Task(Text("正在选型", "Sizing"), state), tasks.size)
        elif what == "compare":
            work = partial(tasks.compare, book=self._folder / f"{project.stem}.pdf")
            self._start("read", tasks.Task(Text("正在比较", "Comparing"), state), work)
        else:
            title = Text("正在生成 {a}", "Making {a}").format(a=what.upper())
            work = partial(tasks.make, target=self._folder / f"{project.stem}.{what}", project=project)
            self._start("made", tasks.Task(title, state), work)
        return Reply()

    def _choose(self, typed: str) -> Reply:
        """Of the proposals of the last sizing, each given as the numbers of its offer and its choice."""
        task, state = self._tasks.get("sized"), self.bench.state
        if task is None or task.offers is None or task.is_behind(state):
            raise OUTDATED
        numbered = {
            f"{row}:{at}": choice.proposal
            for row, offer in enumerate(task.offers)
            for at, choice in offer.choices.items()
        }
        if not numbered.keys() >= set(typed.split()):
            raise edits.GONE
        chosen = [numbered[name] for name in typed.split()]
        what = Text("{n} 个构件的加固方案", "the retrofits of {n} members").format(n=len(chosen))
        self.bench.change(proposing.applied(state, chosen), what)
        del self._tasks["sized"]
        return Reply(BUILDING, Text("已采用{a}。", "Applied {a}.").format(a=what))

    def download(self) -> Response:
        """Only what the last task wrote."""
        files = self._tasks["made"].files if "made" in self._tasks else ()
        made = {path.name: path for path in files if path.is_file()}
        return send_file(
            made.get(request.args.get("name", "")) or abort(404), as_attachment=True, conditional=False
        )

    def survey(self) -> Response:
        """A blank sheet to take to the site, with a row for each member of the halls."""
        with self.lock:
            data = hall_sheets.survey(self.bench.state.project.members, self.language)
        name = Text("勘察表.xlsx", "survey.xlsx").say(self.language)
        return send_file(io.BytesIO(data), as_attachment=True, download_name=name)

    def static(self, name: str) -> Response:
        kind = _STATIC.get(name) or abort(404)
        return send_file(Path(__file__).with_name("static") / name, kind)

    def font_sheet(self) -> Response:
        rules = render_template("fonts.css", faces=fonts.FACES.values(), site=self)
        return Response(rules, mimetype="text/css", headers={"Cache-Control": f"private, max-age={_A_DAY}"})

    def font(self, key: str) -> Response:
        return send_file((fonts.FACES.get(key) or abort(404)).path, "font/sfnt", max_age=_A_DAY)

    def refused(self, error: Exception) -> ResponseReturnValue:
        problems = error.problems if isinstance(error, InputError) else ()
        if isinstance(error, Refusal):
            problems = (error.problem(NOWHERE),)
        return {"said": "\n".join(problem.say(self.language) for problem in problems)}, 409


def _request_of(data: Any) -> Request:
    if not isinstance(data, dict) or data.keys() - {item.name for item in fields(Request)}:
        abort(400)
    address = data.pop("address", [])
    texts = [*address, *data.values()] if isinstance(address, list) else [None]
    if not all(isinstance(text, str) and text == text.encode(errors="ignore").decode() for text in texts):
        abort(400)
    return Request(tuple(address), **data)


def application(site: Site, port: int, token: str) -> Flask:
    app = Flask(__name__, static_folder=None)
    guards.guard(app, port, token)
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals |= {
        "words": words, "pages": pages, "BUILDING": BUILDING, "NOTHING": NOTHING, "KEY": KEY,
        "note_text": member.note_text,
    }  # fmt: skip
    app.jinja_env.filters["graded"] = words.graded
    app.jinja_env.filters["kind"] = lambda item: type(item).__name__
    app.jinja_env.filters["time"] = lambda seconds: f"{datetime.fromtimestamp(seconds):%Y-%m-%d %H:%M}"
    for rule, view in (
        ("/", site.page), ("/sheet", site.page), ("/poll", site.poll), ("/download", site.download),
        ("/survey", site.survey),
        ("/static/<name>", site.static), ("/fonts.css", site.font_sheet), ("/fonts/<key>", site.font),
    ):  # fmt: skip
        app.add_url_rule(rule, rule, view)
    app.add_url_rule("/do/<name>", view_func=site.act, methods=["POST"])
    app.add_url_rule("/drop", view_func=site.drop, methods=["POST"])
    for kind in (Refusal, InputError):
        app.register_error_handler(kind, site.refused)
    manual.register(app)
    return app
