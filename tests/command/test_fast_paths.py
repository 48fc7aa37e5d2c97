"""The command gives the same output without any one of its own optimizations."""

import dataclasses
import re
from pathlib import Path
from random import Random

import pytest

ROOT = Path(__file__).resolve().parents[2]

SWITCHES = re.findall(r"^  (\w+),", (ROOT / "src/base/optimizations.hpp").read_text(), re.MULTILINE)


def numbers(random, digits):
    """Mostly plain ones, with every other spelling now and then."""
    rare = ["-7", "+3", "007", "", "NA", " 12", "1.5", "2e3", "-0", "123456789012345678901"]
    return [
        random.choice(rare) if random.random() < 0.002 else str(random.randrange(10**digits))
        for _ in range(30_000)
    ]


def lines(random):
    for digits, end in [(1, "\n"), (4, "\r\n"), (7, "\n"), (12, "\n")]:
        yield end.join(numbers(random, digits)), ["--weak", "--format", "csv"]


def tables(random):
    others = ["a", "some longer words in a cell", '"quoted, with a comma"', "", '"two\nlines"']
    rows = (f"{random.choice(others)},{value},x\n" for value in numbers(random, 5))
    yield "note,v,last\n" + "".join(rows), ["--column", "v", "--format", "csv"]


def dates(random):
    shapes = ["{}-{:02}-{:02}", "{}-{:02}-{:02} {:02}:{:02}", "{}-{:02}-{:02}T{:02}:{:02}:{:02}Z"]
    shapes += [shapes[2][:-1]] * 50
    rows = (
        random.choice(shapes).format(*map(random.randrange, (1890, 1, 1, 0, 0, 0), ends))
        for ends in [(2110, 14, 33, 26, 61, 62)] * 5000
    )
    yield (
        "t,v\n" + ",1\n".join(rows),
        ["--column", "t", "--type", "date", "--skip-invalid", "--format", "csv"],
    )


def long_answers(random):
    values = (row + random.randrange(3) for row in range(-2500, 300_000))
    yield "\n".join(map(str, values)), ["--format", "json"]


@pytest.mark.parametrize(
    ("switch", "inputs"),
    [
        ("short_lines", lines),
        ("plain_numbers", lines),
        ("plain_numbers", tables),
        ("plain_rows", tables),
        ("plain_dates", dates),
        ("shared_thousands", long_answers),
        ("large_pages", long_answers),
        ("large_heap", long_answers),
    ],
)
def test_the_output_is_the_same_without(command, monkeypatch, switch, inputs):
    slower = dataclasses.replace(command, path=command.path.with_name("lcis-switchable"))
    if not slower.path.exists():
        pytest.skip("This build has no benchmarks.")
    monkeypatch.setenv("LCIS_OFF", str(1 << SWITCHES.index(switch)))
    for text, flags in inputs(Random(1)):
        name = command.file(text)
        usual, other = command.run(name, *flags), slower.run(name, *flags)
        assert (other.stdout, other.stderr) == (usual.stdout, usual.stderr)
