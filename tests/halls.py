"""Projects of any size whose members are linked: a hand-wired hall, again and again along its ridge."""

import re
from pathlib import Path

from calcs.engine.building import Building
from calcs.engine.loading import load_results
from calcs.model.copying import replace

HALL = Path(__file__).parent / "data/hall.yaml"


def halls(count):
    """Each hall has a little more roof than the last, so no two sheets are alike. The last is cut short."""
    project = load_results(HALL).project

    def copy(member, number):
        values = dict(member.values)
        for key in values.keys() & {"left_support", "right_support", "support"}:
            values[key] += f".{number}"
        if "location" in values:
            letters, frames = values["location"].split(",")
            values["location"] = (
                f"{letters},{re.sub('[0-9]+', lambda at: str(int(at[0]) + 4 * number), frames)}"
            )
        if "tributary_width" in values:
            values["tributary_width"] += number
        return replace(member, id=f"{member.id}.{number}", values=values)

    # From the ground up, so that nothing that is kept loses its support.
    order = Building(project).order[::-1]
    return replace(
        project, members=tuple(copy(order[at % len(order)], at // len(order)) for at in range(count))
    )
