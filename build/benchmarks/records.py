"""The built-in examples, and ways to make each part of them many times as large.

Each way takes a record's data and a factor, and changes the data in place. The record stays one that can be computed.
"""
import copy
import json

from measure import ROOT, SCRATCH


def write(name, *ways, times=1):
    """Writes an example, changed in some ways, and returns its path."""
    record = json.loads(next(ROOT.glob(f"templates/internal/*/examples/{name}.json")).read_text("utf-8"))
    for way in ways:
        way(record["data"], times)
    path = SCRATCH / ("-".join([name, *(way.__name__ for way in ways), str(times)]) + ".json")
    path.write_text(json.dumps(record, ensure_ascii=False), "utf-8")
    return path


def part_of(way):
    return way.__name__.replace("_", " ")


def each_repeated(items, times):
    return [item for item in items for _ in range(times)]


def blend(a, b, share):
    """Returns what lies between two numbers, or two objects of numbers. A knuckle stays where it was."""
    if isinstance(a, dict):
        return {key: blend(a[key], b[key], share) for key in a if key.endswith(("_mm", "_l"))} if share else a
    return round(a + (b - a) * share, 1)


def filled_in(items, times, between=blend):
    return [between(a, b, i / times) for a, b in zip(items, items[1:]) for i in range(times)] + items[-1:]


def stations(data, times):
    """A vertical tank's offsets and levels."""
    shell = data["shell"]
    for holder in [shell["base_circle"], *shell["courses"]]:
        for key, value in holder.items():
            if key.endswith("offsets_mm"):
                holder[key] = [each_repeated(row, times) for row in value] if isinstance(value[0], list) else each_repeated(value, times)
    data["bottom"]["rays_mm"] = each_repeated(data["bottom"]["rays_mm"], times)


def fixtures(data, times):
    """Copies of each fixture, at other levels, and as much smaller as they are more."""
    copies = []
    for fixture in data["fixtures"]:
        size = "volume_l" if "volume_l" in fixture else "length_mm"
        for i in range(times):
            raised = {key: fixture[key] + i * 500 / times for key in ("from_mm", "to_mm") if key in fixture}
            copies.append(fixture | raised | {"name": f"{fixture['name']} {i + 1}", size: max(1, fixture[size] / times)})
    data["fixtures"] = copies


def points(data, times):
    """A sphere's points, in as many rounds."""
    data["equator_points"] *= times


def table_rows(data, times):
    """The capacity table that a quantity or a tank gauge stands on."""
    data["tank"]["table"] = filled_in(data["tank"]["table"], times)


def tanks(data, times):
    copies = []
    for i in range(times):
        for tank in copy.deepcopy(data["tanks"]):
            copies.append(tank | {key: f"{tank[key]} {i + 1}" for key in ("name", "mirror_of") if key in tank})
    data["tanks"] = copies


def sections(data, times):
    def between(a, b, share):
        outline = [p | blend(p, q, share) for p, q in zip(a["points"], b["points"], strict=True)]
        return {"x_mm": blend(a["x_mm"], b["x_mm"], share), "points": outline}

    for tank in data["tanks"]:
        if "sections" in tank:
            tank["sections"] = filled_in(tank["sections"], times, between)


def at_one_centimetre(data, _):
    data["tables"] |= {"step_mm": 10, "correction_step_mm": 10}
