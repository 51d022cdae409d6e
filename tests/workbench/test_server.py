"""Who is let in, and which files are read."""

import html
import http.client
import json
import mimetypes
import re
import shutil
import time
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest

from calcs.book.layout.jobs import Job
from calcs.engine.loading import load_results
from calcs.wording.detail import Style
from calcs.workbench import actions, pages
from calcs.workbench.app import Site, application
from calcs.workbench.asking import Request
from calcs.workbench.bench import Bench
from tests.halls import HALL
from tests.workbench.driving import hall_in, served

NO_PANGO = """
class Missing:
    def find_spec(name, *_):
        if name == "weasyprint":
            raise OSError("cannot load library")
sys.meta_path.insert(0, Missing)
"""
JSON = {"Content-Type": "application/json"}


def ask(address, path, body=None, token=True, **headers):
    url = urlsplit(address)
    connection = http.client.HTTPConnection(url.netloc, timeout=60)
    target = f"{path}{'&' if '?' in path else '?'}{url.query if token is True else token}"
    connection.request("GET" if body is None else "POST", target, body, JSON | headers)
    response = connection.getresponse()
    return response.status, response.read().decode(errors="replace")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with served(hall_in(tmp_path_factory.mktemp("served")), NO_PANGO) as printed:
        yield printed


def test_it_listens_on_the_loopback_only(address):
    port = urlsplit(address).port
    listening = (item.laddr for child in psutil.Process().children() for item in child.net_connections())
    assert {place.ip for place in listening if place.port == port} == {"127.0.0.1"}
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{32}", address)


@pytest.mark.parametrize("path", ["/", "/poll", "/sheet?of=member:J1", "/static/workbench.js", "/fonts/S"])
def test_every_request_needs_the_token_and_our_own_host(address, path):
    assert ask(address, path)[0] == 200
    for token in ("", "token=", "token=wrong", "token=%E6%9F%B1"):
        assert ask(address, path, token=token)[0] == 403
    assert ask(address, path, Host=f"other.invalid:{urlsplit(address).port}")[0] == 403
    for origin in ("http://other.invalid", "null", "http://127.0.0.1:1"):
        assert ask(address, path, Origin=origin)[0] == 403


def test_an_edit_needs_them_too(address):
    assert ask(address, "/do/undo", "{}")[0] == 200
    assert ask(address, "/do/undo", "{}", token="")[0] == 403
    assert ask(address, "/do/undo", "{}", Origin="http://other.invalid")[0] == 403


@pytest.mark.parametrize(
    ("action", "body", "status"),
    [
        ("set", "[", 400), ("set", "[]", 400), ("set", '{"key": 1}', 400),
        ("set", '{"address": "members"}', 400),
        ("set", '{"typed": "\\ud800"}', 400), ("launch", "{}", 404), ("make", '{"key": "../x"}', 404),
        ("set", '{"address": ["members", "J1"], "key": "type"}', 409),
        ("set", '{"address": ["members", "ZA-1"], "key": "id", "typed": "5"}', 409),
        ("set", '{"address": ["members", "J1"], "key": "age", "typed": "5", "edition": "0"}', 409),
        ("discard", '{"key": "hall.yaml", "agreed": "yes"}', 409), ("choose", '{"typed": "0:0"}', 409),
        ("set", '{"address": ["project"], "key": "templates", "typed": "/"}', 409),
        ("add", '{"key": "timber-beam", "typed": "J1"}', 409), ("remove", '{"address": ["project"]}', 409),
        ("remove", '{"address": ["roofs", "main", "layers", "#9"]}', 409),
    ],
)  # fmt: skip
def test_a_bad_request_changes_nothing(address, action, body, status):
    before = ask(address, "/poll")
    assert ask(address, f"/do/{action}", body)[0] == status
    assert ask(address, "/poll") == before


def test_a_large_request_is_refused(address):
    assert ask(address, "/do/set", " " * 2_000_000)[0] == 413
    assert ask(address, "/drop?name=a.pdf", "", **{"Content-Length": "300000000"})[0] == 413


def test_the_scripts_type_does_not_come_from_the_system(tmp_path, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/plain", None))  # as a registry may
    client = application(Site(Bench(tmp_path / "p.yaml"), None, "t"), 80, "t").test_client()
    for name, kind in (("workbench.js", "text/javascript"), ("workbench.css", "text/css")):
        assert client.get(f"/static/{name}?token=t").mimetype == kind


def test_only_what_was_made_can_be_downloaded(address):
    for path in ("/download?name=../hall.yaml", "/download?name=hall.yaml", "/static/../app.py", "/fonts/x"):
        assert ask(address, path)[0] == 404


def test_the_sheet_has_the_books_digits_without_pango(address):
    job = Job("member.html", {"result": load_results(HALL)["L5-2"], "style": Style("standard")}).prepared(
        "en"
    )
    shown = set(re.findall("<mn>(.*?)</mn>", ask(address, "/sheet?of=member:L5-2")[1]))
    steps = [
        step for step in job.context["result"].steps.values() if not step.aside and 1 < step.value < 1000
    ]
    assert len(steps) > 50 and {job.digits[step.name] for step in steps if step.name != "A_frp"} <= shown


def test_a_grade_has_its_subscript(address):
    assert re.search("[ ：][a-d]<sub>u</sub>", ask(address, "/sheet?of=member:L5-2")[1])


def test_stopping_keeps_unsaved_edits(tmp_path):
    with served(hall_in(tmp_path)) as address:
        ask(
            address,
            "/do/set",
            json.dumps({"address": ["members", "J1"], "key": "screw_count", "typed": "12"}),
        )
    assert "screw_count: 12" in (tmp_path / "hall.unsaved-1.yaml").read_text("utf-8")
    assert (tmp_path / "hall.yaml").read_bytes() == HALL.read_bytes()


@pytest.mark.parametrize("name", ["../hall-survey.csv", "link.csv"])
def test_a_schedule_outside_the_folder_is_not_read(tmp_path, name):
    project = tmp_path / "inner/hall.yaml"
    project.parent.mkdir()
    project.write_text(
        hall_in(tmp_path).read_text("utf-8").replace("[hall-survey.csv]", f"[{name}]"), "utf-8"
    )
    project.with_name("link.csv").symlink_to(tmp_path / "hall-survey.csv")
    state = Bench(project).state
    assert any("outside the project's folder" in problem.message.en for problem in state.problems)
    assert "ZA-1" not in state.members and not state.current


@pytest.mark.parametrize(
    ("name", "detail"),
    [
        ("projects/frame.yaml", "full"),
        ("projects/specimens.yaml", "brief"),
        ("tests/exports/own.yaml", "standard"),
        ("tests/data/unsafe.yaml", "standard"),
    ],
)
def test_every_kind_of_sheet_is_shown_and_each_symbol_leads_somewhere(tmp_path, name, detail):
    project = Path(__file__).parents[2] / name
    shutil.copytree(project.parent, tmp_path, dirs_exist_ok=True)  # an edit writes its copy beside the file
    bench = Bench(tmp_path / project.name)
    assert not bench.is_new
    actions.set_value(bench, Request(("project",), "detail", detail))
    client = application(Site(bench, None, "t"), 80, "t").test_client()
    assert not bench.state.problems and client.get("/?token=t").status_code == 200
    for number, anchor in enumerate(sorted(bench.state.current)[:: 1 + len(bench.state.current) // 20]):
        page = client.get(
            "/sheet", query_string={"token": "t", "of": anchor, "lang": ("zh", "en")[number % 2]}
        ).text
        targets, ids = (
            set(map(html.unescape, re.findall(f'{start}(.*?)"', page)))
            for start in ('(?:data-to|href)="#', ' id="')
        )
        assert "<math" in page and targets <= ids, anchor


def test_without_pango_the_book_says_how_to_get_it(address):
    ask(address, "/do/make", '{"key": "pdf"}')
    while "True" in ask(address, "/poll")[1]:
        time.sleep(0.2)
    assert "Pango" in ask(address, "/?lang=en")[1]


def test_every_field_leads_to_its_entry_in_the_manual(tmp_path):
    more = "types: {pad: {inputs: {N_d: kN}, calc: check N_d <= 5 kN}}\n"
    front = "language: en, assumptions: [dry], revisions: [{revision: A}], client: {zh: 寺, en: temple}"
    text = HALL.with_name("qing-hall.yaml").read_text("utf-8").replace("language: en", front)
    (tmp_path / "p.yaml").write_text(
        text.replace("dead_load: 3.6 kN/m²", "layers: [{load: 3 kPa}]") + more, "utf-8"
    )
    client = application(Site(Bench(tmp_path / "p.yaml"), None, "t"), 80, "t").test_client()
    links = set()
    for anchor in (
        "member:Z1-1",
        "calculation:halls.main",
        "calculation:roofs.main",
        pages.PROJECT,
        *pages.TITLES,
    ):
        page = client.get("/sheet", query_string={"token": "t", "of": anchor})
        assert page.status_code == 200
        links |= set(map(html.unescape, re.findall('class="help" href="(.*?)"', page.text)))
    (manual,) = {link.partition("#")[0] for link in links}
    entries = set(re.findall(' id="(.*?)"', client.get(manual).text))
    assert len(links) > 200 and {link.partition("#")[2] for link in links} - entries == set()
