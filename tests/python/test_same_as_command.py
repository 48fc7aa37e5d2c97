"""On the same data, each job gives Python the command's answer, ties and notes."""

import json
import re
import subprocess
from datetime import datetime, timedelta
from pathlib import Path
from random import Random

import numpy as np
import pandas as pd
import pytest

import lcis

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
SEEDS = range(40)
KEYWORDS = {"sort-by": "positions", "weight": "weights", "group-by": "groups"}


def flags(keywords):
    named = {f"--{name.replace('_', '-')}": value for name, value in keywords.items()}
    return [flag if value is True else f"{flag}={value}" for flag, value in named.items()]


def ask(command, *words):
    """The command's JSON, and its notes in Python's spelling."""
    line = [command.path, *map(str, words), "--format", "json"]
    done = subprocess.run(line, cwd=command.folder, capture_output=True, text=True, check=True)
    notes = done.stderr.replace("lcis: ", "").replace("lcis ", "lcis.")
    notes = re.sub(r"--([a-z-]+)", lambda m: KEYWORDS.get(m[1], m[1]).replace("-", "_"), notes)
    notes = re.sub(r"line (\d+)", lambda m: f"index {int(m[1]) - 2}", notes).replace(
        "on index", "at index"
    )
    return json.loads(done.stdout), plain(notes.splitlines())


def plain(notes):
    """Without the input's name, and without what sets a flag apart from a keyword."""
    notes = [note for note in notes if "took the order of the rows" not in str(note)]
    bare = [re.sub(r"^\S+: |=True|[\"']|; ids match letter.*", "", str(note)) for note in notes]
    return [" ".join(re.sub("=(?=[,;]|$)", "", note).replace("=", " ").split()) for note in bare]


def table(command, name, **columns):
    rows = [columns, *zip(*columns.values(), strict=True)]
    return command.file("".join(",".join(map(str, row)) + "\n" for row in rows), name)


def tenths(random, count):
    return [random.randint(1, 4) / 10 for _ in range(count)]


@pytest.mark.parametrize("seed", SEEDS)
def test_clean(command, seed):
    random = Random(seed)
    count = random.choice([8, 30, 90])
    slope = random.choice([1, 1, 1, -1, 0])
    values = [(slope * (row % 60) + random.randint(0, 3) + 100) / 10 for row in range(count)]
    values[random.randrange(count)] = random.choice([-999, 0, ""])
    start = datetime(2024, 1, 13)
    times = [start + timedelta(hours=row + random.randint(0, 1)) for row in range(count)]
    columns = {"v": values, "t": [f"{time:%d/%m/%Y %H:%M}" for time in times]}
    columns |= {"g": [random.randint(1, 2) for _ in values], "w": tenths(random, count)}
    rules = random.choice(
        [{}, {"strict": True}, {"tolerance": 0.1}, {"restart": 0.3}, {"max_rate": "0.3/h"}]
    )
    words, given = [], {}
    if "max_rate" in rules or random.random() < 0.5:
        words += ["--sort-by", "t"]
        given["positions"] = random.choice([columns["t"], np.array(times, "M8[m]")])
    for flag, keyword, column in [("--within", "within", "g"), ("--weight", "weights", "w")]:
        if random.random() < 0.5:
            words += [flag, column]
            given[keyword] = np.array(columns[column])
    file = table(command, "a", **columns)
    wanted, notes = ask(command, "clean", file, "--column", "v", *words, *flags(rules))
    numbers = np.array([np.nan if value == "" else value for value in values])
    for column in (numbers, list(map(str, values))):
        found = lcis.clean(column, **given, **rules)
        assert found.dropped.tolist() == wanted["dropped_indices"]
        assert (found.restarts + 2).tolist() == wanted["restarts"]
        assert (found.length, found.weight) == (wanted["length"], wanted.get("weight"))
        assert plain(found.notes) == notes


def two_lists(command, random):
    count = random.choice([6, 25, 70])
    ids = [[f"i{n}" for n in range(count)], [f"i{n}" for n in range(random.choice([0, 2]), count)]]
    if random.random() < 0.3:
        ids[1].reverse()
    for _ in range(count // 3):
        ids[1].insert(random.randrange(count), ids[1].pop(random.randrange(len(ids[1]))))
    places = [[str(row + random.randint(0, 1)) for row in range(len(one))] for one in ids]
    weights = tenths(random, count)
    files = [
        table(
            command, "a", id=ids[0], g=[name[-1] < "5" for name in ids[0]], at=places[0], w=weights
        ),
        table(command, "b", id=ids[1], g=[name[-1] < "5" for name in ids[1]], at=places[1]),
    ]
    return ids, places, weights, [*files, "--id", "id", "--weight", "w"]


@pytest.mark.parametrize("seed", SEEDS)
def test_lists(command, seed):
    random = Random(seed)
    ids, places, weights, words = two_lists(command, random)
    groups = [[name[-1] < "5" for name in one] for one in ids]
    columns, given = random.choice(
        [
            ([], {}),
            (["--sort-by", "at"], {"positions": places}),
            (["--group-by", "g"], {"groups": groups}),
        ]
    )
    rules = random.choice([{}, {"circular": True}, {"min_size": 2}])
    for job, call, parts in [
        ("order", lcis.common_order, "groups"),
        ("blocks", lcis.blocks, "blocks"),
    ]:
        wanted, notes = ask(command, job, *words, *columns, *flags(rules))
        found = call(ids, weights=weights, **given, **rules)
        assert [part.kept for part in getattr(found, parts)] == [p["kept"] for p in wanted[parts]]
        assert (found.length, found.weight) == (wanted["length"], wanted["weight"])
        assert plain(found.notes) == notes
    wanted, notes = ask(command, "moves", *words)
    found = lcis.moves(*ids, weights=weights)
    steps = [(step["op"], step["id"], step.get("from"), step.get("to")) for step in wanted["steps"]]
    assert [step[:4] for step in found.steps] == steps
    assert (found.weight, plain(found.notes)) == (wanted["weight"], notes)


@pytest.mark.parametrize("seed", SEEDS[:10])
def test_find(command, seed):
    random = Random(seed)
    inputs = [
        [random.randrange(40) / 4 for _ in range(60)] for _ in range(random.choice([1, 2, 3]))
    ]
    rules = random.choice([{}, {"weak": True}, {"decreasing": True}])
    files = [table(command, f"x{s}", v=values) for s, values in enumerate(inputs)]
    wanted, notes = ask(command, *files, "--column", "v", *flags(rules))
    found = lcis.find(*map(np.array, inputs), **rules)
    assert (found.length, found.indices, found.notes) == (
        wanted["length"],
        wanted["indices"],
        notes,
    )


@pytest.mark.parametrize("rules", [{}, {"max_gap": 2, "min_size": 6}, {"common": True}])
def test_synteny(command, rules):
    *genomes, hits = (EXAMPLES / name for name in ("fern.bed", "moss.bed", "hits.tsv"))
    wanted, notes = ask(command, "synteny", *genomes, "--hits", hits, *flags(rules))
    genes = [pd.read_csv(path, sep="\t", header=None) for path in genomes]
    named = [
        frame.iloc[:, [3, 2, 1, 0]].set_axis(["gene", "end", "start", "chrom"], axis=1)
        for frame in genes
    ]
    frame = pd.read_csv(hits, sep="\t", header=None)
    for given in [(genomes, hits), (genes, frame), (named, [str(hits)])]:
        found = lcis.synteny(*given, **rules)
        assert (vars(found), plain(found.notes)) == (wanted, notes)
        assert found.blocks[0].pairs == wanted["blocks"][0]["pairs"]


def test_the_options_of_synteny_for_papers(command):
    examples = Path(__file__).resolve().parents[2] / "examples"
    *genomes, hits = (examples / name for name in ("fern.bed", "moss.bed", "hits.tsv"))
    folder = command.folder
    keywords = {"quota": (1, 1), "label": ["A", "B"], "style": "ribbons", "draw": ["chr2-", None]}
    ours = lcis.synteny(genomes, hits, export=folder / "ours", **keywords)
    line = ["synteny", *genomes, "--hits", hits, "--quota=1:1", "--label=A", "--label=B"]
    more = ["--style=ribbons", "--draw=chr2-", "--draw", "", "--plot=p.svg", "--export=theirs"]
    assert vars(ours) == command.json(*line, *more)
    assert ours.plot().svg == (folder / "p.svg").read_text()
    for name in ("A.bed", "A.B.anchors", "blocks.tsv"):
        assert (folder / "ours" / name).read_text() == (folder / "theirs" / name).read_text()
    rows = command(*line, "--format=table").splitlines()[1:]
    assert [f"{row['A']}\t{row['B']}" for row in ours.table()] == rows
    drawn = lcis.blocks(["abcde", "abedc"], min_size=2, label=["x", "y"], style="ribbons")
    assert "twisted" in drawn.plot().svg
