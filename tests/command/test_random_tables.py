"""Random tables in random dialects are read rightly, or lcis names the flag that gets them read."""

import json
import random
import re
import shlex
import subprocess
from dataclasses import dataclass
from decimal import Decimal

TITLES = ["Harbour survey", "Table 4", "Levels of the river, by day", "Station 12; north bank"]
REMARKS = ["# made by the logger", "# level is in metres", "% version 2, of 1999", "#"]
FOOTERS = ["Source: Harbour Office, 2019", "* provisional", "All figures are rounded.", "(end)"]
NAMES = ["Ayr", "Bude", "Cowes", "Deal", "Exmouth", "Fowey", "Looe", "Rye", "St Ives", "Wick"]


@dataclass
class Table:
    text: str
    column: str
    values: list
    lines: list
    flags: dict  # The right value of each flag.


def spelled(number, point, grouped):
    text = f"{number:,}" if grouped else str(number)
    return text.translate(str.maketrans(".,", ",.")) if point == "," else text


def random_table(rng):
    delimiter = rng.choice([",", ",", ";", "\t", "|", " "])
    point = rng.choice(".,") if delimiter in ";\t" else "."
    places = rng.choice([0, 0, 1, 2, 2, 4])
    # Whole numbers with thousands marks always have two meanings, so they are kept rare.
    grouped = delimiter != " " and rng.random() < (0.2 if places else 0.03)
    count = rng.choice([3, 5, 8, 20, 60, 450])
    width = rng.randint(2, 5)
    wanted = rng.randrange(1, width)
    # With no value below 1,000, nothing could tell 12.446 from a decimal.
    wholes = [rng.randrange(-500, 500), *sorted(rng.sample(range(500, 10**6), count - 1))]
    values = [Decimal(v).scaleb(-places) for v in wholes]
    label = rng.choice(
        [str, lambda i: f"2020-01-{i % 28 + 1:02}", lambda i: f"{rng.choice(NAMES)}-{i}"]
    )
    quote_all = rng.random() < 0.15

    def row(cells):
        quoted = (f'"{c}"' if quote_all or delimiter in c else c for c in cells)
        return delimiter.join(quoted)

    lines = []
    if rng.random() < 0.3:
        lines += [*rng.sample(TITLES, rng.randint(1, 2)), *[""] * rng.randint(0, 1)]
    if rng.random() < 0.3:
        lines += rng.sample(REMARKS, rng.randint(1, 3))
    names = ["when", "flow", "depth", "wind", "rain"][:width]
    names[wanted] = "level"
    header = "none"
    if rng.random() < 0.8:
        lines.append(row(names))
        header = str(len(lines))
        if rng.random() < 0.1:
            lines.append(row(["(day)", *["m/s"] * (width - 1)]))
    first, kept, numbers = len(lines) + 1, [], []
    for i, value in enumerate(values, 1):
        cells = [label(i), *(str(rng.randrange(100)) for _ in range(width - 1))]
        cells[wanted] = spelled(value, point, grouped)
        if i > 1 and rng.random() < 0.03:
            lines.append(rng.choice(["", "# paused"]))
        if i > 2 and rng.random() < 0.05:
            cells[wanted] = rng.choice(["NA", "#N/A"] + ([] if delimiter == " " else [""]))
        else:
            kept.append(value)
            numbers.append(len(lines) + 1)
        lines.append(row(cells))
    last = len(lines)
    if rng.random() < 0.2:
        cells = [rng.choice(["Total", "Total:", "Summe", "All"]), *["0"] * (width - 1)]
        cells[wanted] = spelled(sum(kept), point, grouped)
        lines.append(row(cells))
    if rng.random() < 0.25:
        lines += [*[""] * rng.randint(0, 1), *rng.sample(FOOTERS, rng.randint(1, 2))]
    flags = {
        "--lines": f"{first}:{last}",
        "--header": header,
        "--delimiter": {"\t": "tab", " ": "space"}.get(delimiter, delimiter),
        "--decimal": point,
    }
    column = "level" if header != "none" and rng.random() < 0.6 else str(wanted + 1)
    return Table(rng.choice(["\n", "\r\n"]).join([*lines, ""]), column, kept, numbers, flags)


def attempt(command, name, table, flags=()):
    """Whether the values are right, and the flags that standard error names."""
    done = subprocess.run(
        [command.path, name, "--column", table.column, "--format", "json", *flags],
        cwd=command.folder,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode in (0, 2), done.stderr
    answer = json.loads(done.stdout or "{}", parse_float=Decimal)
    right = (answer.get("values"), answer.get("lines")) == (table.values, [table.lines])
    return right, set(re.findall(r"--[a-z-]+", done.stderr))


def test_random_tables(command):
    rng = random.Random(10)
    tables = [random_table(rng) for _ in range(400)]
    plain = 0
    for number, table in enumerate(tables):
        name = command.file(table.text, "input")
        right, named = attempt(command, name, table)
        plain += right and not named
        if not right:
            flags = [
                word for flag in named & table.flags.keys() for word in (flag, table.flags[flag])
            ]
            assert attempt(command, name, table, flags)[0], (table.column, named, table.text[:600])
        elif number % 4 == 0:
            pinned = command.json("inspect", name, "--column", table.column)["flags"]
            assert attempt(command, name, table, shlex.split(pinned))[0], (pinned, table.text[:600])
    assert plain >= 0.95 * len(tables)
