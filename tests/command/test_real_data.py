"""Public files with known answers. They are looked for beside the project, not in it."""

import gzip
import re
import shlex
from pathlib import Path
from random import Random

import pytest

DATA = Path(__file__).resolve().parents[3] / "shared/data"
pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="the real data is absent")

BUSCO = "--id 'Busco id' --where Status=Complete --group-by Sequence --sort-by 'Gene Start'"


@pytest.mark.parametrize(
    ("folder", "flags", "sizes", "lengths"),
    [
        ("oil-prices", "--column Price", "9958 10226", (132, 140, 52)),
        (
            "nyc-hourly-weather",
            "--column temp --where origin=JFK --where origin=LGA",
            "8706 8706",
            (101, 532, 89),
        ),
        ("smhi-temperature", "--column Lufttemperatur", "156321 58770", (282, 636, 277)),
        ("gistemp", "--column J-D --column D-N", "136 135", (18, 22, 6)),
        ("smard-power-plants", "--column 4 --decimal ,", "8711 8711", (46, 421, 52)),
    ],
)
def test_two_series(command, folder, flags, sizes, lengths):
    files = sorted((DATA / folder).glob("*.csv"))
    for order, length in zip([[], ["--weak"], ["--decreasing"]], lengths, strict=True):
        arguments = [files[0], files[-1], *shlex.split(flags), *order]
        done = command.run(*arguments, "--stats")
        assert done.stdout.startswith(f"{length}\n")
        assert f"sizes: {sizes}\n" in done.stderr
        assert "accepted" in command("verify", "--answer", "-", *arguments, stdin=done.stdout)


def test_thousands_marks_are_not_guessed(command):
    assert "--decimal" in command.error(*DATA.glob("smard-power-plants/*.csv"), "--column", "4")


@pytest.mark.parametrize(
    ("pattern", "flags", "expected"),
    [
        ("us-name-rankings/yob20[12]*", "--id 1 --where 2=F", (11_505, 1, 207)),
        ("us-name-rankings/yob*", "--id 1 --where 2=F", (5619, 1, 42)),
        ("butterfly-busco/*.tsv", BUSCO, (5121, 35, 1427)),
        ("butterfly-busco/*.tsv", BUSCO + " --allow-reverse", (5121, 35, 4010)),
    ],
)
def test_common_order(command, pattern, flags, expected):
    order = command.json("order", *sorted(DATA.glob(pattern)), *shlex.split(flags))
    assert (order["shared"], len(order["groups"]), order["length"]) == expected


def test_blocks(command):
    found = command.json("blocks", *sorted(DATA.glob("butterfly-busco/*.tsv")), *shlex.split(BUSCO))
    sizes = [len(block["kept"]) for block in found["blocks"]]
    assert (found["shared"], sizes[0]) == (5121, 310)
    assert 84 <= len(sizes) <= 90
    assert 4980 <= sum(sizes) <= 5020


def test_cleaning(command):
    cases = ("clean", DATA / "italy-case-counts/provinces.csv.gz", "--column", "totale_casi")
    cases += ("--within", "codice_provincia")
    assert command(*cases).count("\n") == 1 + 185_729
    assert command.json(*cases, "--sort-by", "data", "--tolerance", 100)["length"] == 190_125
    weather = ("clean", DATA / "nyc-hourly-weather/weather.csv", "--column", "temp")
    weather += ("--within", "origin", "--sort-by", "time_hour", "--show", "dropped")
    rows = command(*weather, "--min-rate=-15/h", "--max-rate=15/h").splitlines()
    assert ["JFK" in row for row in rows] == [False, True]


def shuffled_genome(path, random):
    """A BED file in which the genes have changed places."""
    rows = [line.split("\t") for line in gzip.decompress(path.read_bytes()).decode().splitlines()]
    if "gff3" in path.name:
        genes = (row for row in rows if row[2:3] == ["gene"])
        rows = [[row[0], row[3], row[4], re.split("[=;]", row[8])[1]] for row in genes]
    names = random.sample([row[3] for row in rows], len(rows))
    return "".join(
        "\t".join([*row[:3], name]) + "\n" for row, name in zip(rows, names, strict=True)
    )


@pytest.mark.parametrize(
    ("folder", "genomes", "hits", "peer"),
    [
        ("yeast-genomes", "cerevisiae.gff3 glabrata.gff3", "between", "between"),
        ("yeast-genomes", "cerevisiae.gff3", "cerevisiae-self", "self"),
        ("primate-genomes", "human.bed rhesus.bed", "all", "human-rhesus"),
    ],
)
def test_synteny_has_most_of_mcscanx_s_pairs_and_nothing_by_chance(
    command, folder, genomes, hits, peer
):
    paths = [DATA / folder / f"{name}.gz" for name in genomes.split()]
    table = ("--hits", DATA / folder / f"{hits}.tsv.gz")
    blocks = command.json("synteny", *paths, *table)["blocks"]
    ours = {frozenset(pair) for block in blocks for pair in block["pairs"]}
    with gzip.open(DATA / folder / f"mcscanx-{peer}.collinearity.gz", "rt") as lines:
        theirs = {frozenset(line.split("\t")[1:3]) for line in lines if line[0] != "#"}
    assert len(ours & theirs) >= 0.9 * len(theirs)
    random, by_chance = Random(1), 0
    for _ in range(10):
        shuffled = [command.file(shuffled_genome(path, random)) for path in paths]
        by_chance += len(command.json("synteny", *shuffled, *table)["blocks"])
    print(len(ours & theirs) / len(theirs), by_chance)
    assert by_chance < 10
