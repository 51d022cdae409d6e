"""The validation report as a PDF, and its figures as JSON."""

from __future__ import annotations

import json
from typing import Any

from msgspec import to_builtins

from calcs import methods
from calcs.book.standalone import print_template
from calcs.book.validation_report import sections
from calcs.methods.common.evidence import Recorded
from calcs.system.version import NAME, __version__
from calcs.validation.comparison import Comparison, evidence_of

FORMAT = 1


def as_pdf(comparisons: sections.Comparisons) -> bytes:
    context = {"sections": sections.sections(comparisons)}
    return print_template("validation/report.html", context, "both", sections.TITLE)


def as_json(comparisons: sections.Comparisons) -> bytes:
    data = {
        "format": FORMAT,
        "software": {"name": NAME, "version": __version__},
        "methods": [_method(name, list(each)) for name, each in comparisons.items()],
    }
    return (json.dumps(data, ensure_ascii=False, indent=1) + "\n").encode()


def _method(member_type: str, comparisons: list[Comparison]) -> dict[str, Any]:
    evidence = evidence_of(member_type)
    return {
        "type": member_type,
        "paper": to_builtins(methods.method(member_type).citation),
        "caveat": to_builtins(evidence.caveat),
        "inputs": [to_builtins(item) for item in evidence.inputs],
        "not_reproduced": [to_builtins(text) for text in evidence.not_reproduced],
        "recorded": [_recorded(record) for record in evidence.recorded],
        "comparisons": [_comparison(comparison) for comparison in comparisons],
    }


def _recorded(record: Recorded) -> dict[str, Any]:
    return {
        "title": to_builtins(record.title),
        "source": record.source.en,
        "cases": record.cases,
        "mean_ratio": record.mean,
        "coefficient_of_variation": record.scatter,
        "range": [record.lowest, record.highest],
        "unsafe": {mode.en: count for mode, count in record.unsafe.items()},
    }


def _comparison(comparison: Comparison) -> dict[str, Any]:
    series, worst = comparison.series, comparison.worst_unsafe
    return {
        "key": series.key,
        "kind": series.kind,
        "title": to_builtins(series.title),
        "source": to_builtins(series.source),
        "remark": to_builtins(series.remark) if series.remark else None,
        "unit": series.unit.symbol,
        "mean_ratio": comparison.mean,
        "coefficient_of_variation": comparison.scatter,
        "worst_unsafe": worst.point.label.en if worst else None,
        "cases": [
            {
                "label": pair.point.label.en,
                "published": pair.published,
                "predicted": pair.predicted,
                "ratio": pair.ratio,
            }
            for pair in comparison.pairs
        ],
    }
