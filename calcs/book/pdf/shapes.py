"""What each attachment holds in every release. Further keys are allowed, since later releases add them."""

from typing import Any, TypedDict

from msgspec import Raw, Struct

from calcs.book.pdf.attachments import INDEX, INPUTS, RESULTS
from calcs.model.project import Detail
from calcs.model.text import Language

_Any = dict[str, Any]


class _Member(Struct):
    id: str
    type: str


class _Inputs(Struct):
    project: _Any
    members: list[_Member] = []
    confirmations: _Any = {}
    roofs: dict[str, _Any] = {}
    types: dict[str, _Any] = {}


class _Outcome(Struct):
    verdict: str
    utilisation: float | None


class _Value(Struct, gc=False):
    value: float
    unit: str


class _Step(Struct, gc=False):
    name: str
    kind: str
    formula: str = ""
    source: _Any | None = None


class _Check(Struct, gc=False):
    name: str
    holds: bool
    source: _Any
    condition: str = ""


class _Sheet(_Outcome):
    id: str
    type: str
    before: _Outcome
    values: dict[str, _Value]
    steps: list[_Step]
    checks: list[_Check]


class _Software(Struct):
    version: str


class _Results(Struct):
    software: _Software
    members: list[_Sheet]
    calculations: list[_Sheet]


class _Part(Struct):
    kind: str
    member: str
    first_page: int
    last_page: int


class _Box(Struct):
    page: int
    rect: list[float]


class _Index(Struct):
    format: int
    version: str
    fingerprint: str
    language: Language
    status: str
    templates_overridden: bool
    changed: dict[str, list[str]] | None
    parts: list[_Part]
    signoff: dict[str, _Box]
    attachment_digests: dict[str, str]
    page_digests: list[str]
    font_axes: dict[str, dict[str, float]]
    detail: Detail = "full"


class _SheetInBrief(TypedDict):
    id: str
    verdict: str
    values: dict[str, Raw]


class _SoftwareInBrief(TypedDict):
    version: str


class ResultsInBrief(TypedDict):
    format: int
    software: _SoftwareInBrief
    members: list[_SheetInBrief]
    calculations: list[_SheetInBrief]


SHAPES = {INPUTS: _Inputs, RESULTS: _Results, INDEX: _Index}
