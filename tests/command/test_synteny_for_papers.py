"""Quotas, old blocks and dense regions, the outputs for other tools, and the pictures."""

import csv
import itertools
import re
from random import Random
from xml.etree import ElementTree

import pytest


def bed(**sequences):
    return "".join(
        f"{name}\t{at}000\t{at}800\t{gene}\t0\t{'+-'[at % 2]}\n"
        for name, genes in sequences.items()
        for at, gene in enumerate(genes, 1)
    )


def genes(prefix, count=40):
    return [f"{prefix}{number}" for number in range(count)]


def hits(first, second, bits=500):
    return "".join(f"{a}\t{b}\t1e-30\t{bits}\n" for a, b in zip(first, second, strict=False))


def arguments(command, table, **genomes):
    files = [command.file(text, f"{name}.bed") for name, text in genomes.items()]
    return ["synteny", *files, "--hits", command.file(table, "hits.tsv")]


@pytest.fixture
def doubled(command):
    """The second genome has a short strong copy of the first, and a long weak one."""
    table = hits(genes("a"), genes("b"), 300) + hits(genes("a"), genes("c", 25), 600)
    return arguments(
        command, table, ash=bed(chr1=genes("a")), elm=bed(chr1=genes("b"), chr2=genes("c")[::-1])
    )


def test_a_quota_keeps_the_strongest_block_and_not_the_longest(command, doubled):
    assert [b["names"] for b in command.json(*doubled, "--quota", "1:1")["blocks"]] == [
        ["chr1", "chr2"]
    ]
    assert command.json(*doubled, "--quota", "2:1")["length"] == 25
    assert command.json(*doubled, "--quota", "1:2")["length"] == 65


def test_depth_and_the_table_show_a_doubling(command, doubled):
    assert command.json(*doubled)["depth"] == [
        {"genomes": [0, 1], "genes": [[0, 15, 25], [15, 65]]}
    ]
    lines = command(*doubled, "--format", "table").splitlines()
    assert (lines[0], lines[1], lines[-1]) == ("ash\telm", "a0\tb0,c0", "a39\tb39")
    row = next(csv.DictReader(command(*doubled, "--format", "csv").splitlines()))
    assert list(row.values())[-5:] == [row["id_1"], row["id_2"], "1e-30", "-", "-"]


def test_an_inversion_within_a_block_adds_no_depth(command):
    turned = genes("b", 60)
    turned[20:30] = turned[29:19:-1]
    found = command.json(
        *arguments(
            command, hits(genes("a", 60), genes("b", 60)), a=bed(c=genes("a", 60)), b=bed(c=turned)
        )
    )
    assert (len(found["blocks"]), found["depth"][0]["genes"]) == (2, [[0, 60], [0, 60]])


def test_an_old_block_is_found_unless_the_gap_is_stated(command):
    a, b = genes("a", 3000), genes("b", 3000)
    line = arguments(command, hits(a[:900:30], b[:600:20]), a=bed(c=a), b=bed(c=b))
    assert command.json(*line)["length"] == 30
    assert command.json(*line, "--max-gap", 25)["length"] == 0


def test_a_region_of_transposons_gives_no_block(command):
    random = Random(1)
    a, b = genes("a", 4000), genes("b", 4000)
    table = hits(a[:50], b[:50]) + hits(
        random.choices(a[900:1000], k=400), random.choices(b[2000:2100], k=400)
    )
    assert command.json(*arguments(command, table, a=bed(c=a), b=bed(c=b)))["length"] == 50


def test_the_files_of_an_export_agree(command):
    rows = (f"chr1\t.\t{kind}\t{g + 1}001\t{g + 1}800\t.\t-\t.\t{keys}\n" for g in range(40)
            for kind, keys in [("mRNA", f"ID=t{g};Parent=g{g}"), ("gene", f"ID=g{g}")])  # fmt: skip
    table = hits(genes("t"), genes("b")) + hits(genes("b"), genes("c"))
    line = arguments(
        command,
        table,
        **{"v1.2": "".join(rows)},
        elm=bed(chr1=genes("b")),
        elder=bed(chr1=genes("c")),
    )
    assert "--export" in command.run(*line, "--format", "anchors").stderr
    assert "would overwrite the input elm.bed" in command.error(*line, "--export", ".")
    command(*line, "--common", "--export", "out")

    def cells(name):
        lines = (command.folder / "out" / name).read_text().splitlines()
        return [line.split("\t") for line in lines if line[0] != "#"]

    assert cells("v1_2.bed")[0] == ["chr1", "1000", "1800", "g0", "0", "-"]
    assert [row[:2] for row in cells("v1_2.elder.anchors")] == [
        [f"g{g}", f"c{g}"] for g in range(40)
    ]
    placed = {row[1]: row[0] for row in cells("synteny.gff")}
    assert len({name[:2] for name in placed.values()}) == 3
    assert {gene for row in cells("synteny.collinearity") for gene in row[1:3]} == set(placed)
    assert len(cells("blocks.tsv")) == 1 + 3


def drawn(command, *line):
    command(*line, "--plot", "p.svg")
    root = ElementTree.parse(command.folder / "p.svg").getroot()
    texts = [text for text in root.findall("{*}text") if not text.get("aria-hidden")]
    return texts, root.findall("{*}path")


def test_a_draft_is_ordered_and_turned(command):
    a, b = genes("a", 240), genes("b", 240)
    order = Random(2).sample(range(12), 12)
    draft = {
        f"contig_{n}": b[20 * k : 20 * k + 20][:: -1 if n % 2 else 1] for k, n in enumerate(order)
    }
    texts, paths = drawn(command, *arguments(command, hits(a, b), a=bed(c=a), b=bed(**draft)))
    names = " ".join(t.text for t in texts)
    assert " ".join(f"{n}" + "*" * (n % 2) for n in order) in names
    dots = max((path.get("d") for path in paths if path.get("stroke") == "#0b62a8"), key=len)
    heights = [
        float(y)
        for _, y in sorted(re.findall(r"M([\d.]+) ([\d.]+)", dots), key=lambda dot: float(dot[0]))
    ]
    assert (len(heights), heights) == (240, sorted(heights, reverse=True))


def test_a_colour_follows_its_sequence_through_every_row(command):
    table = "".join(hits(genes(x), genes(y)) for x, y in ["ac", "bd", "ce", "df"])
    line = arguments(
        command,
        table,
        p=bed(I=genes("a"), II=genes("b", 80)),
        q=bed(I=genes("d") + genes("c")),
        r=bed(I=genes("f"), II=genes("e")),
    )
    colours = [
        path.get("fill")
        for path in drawn(command, *line)[1]
        if "C" in path.get("d") and path.get("fill") != "none"
    ]
    assert (len(set(colours)), sorted(colours[:2])) == (2, sorted(colours[2:]))


def test_a_region_shows_its_genes_by_names_that_do_not_overlap(command, doubled):
    texts, _ = drawn(
        command,
        *doubled,
        "--draw",
        "chr1:5k-30k",
        "--draw",
        "chr2-",
        "--label",
        "Ash",
        "--label",
        "",
    )
    places = sorted(float(t.get("x")) for t in texts if re.fullmatch(r"a\d+", t.text))
    assert len(places) == 25
    assert min(b - a for a, b in itertools.pairwise(places)) > 10.8
    assert {"Ash", "elm", "c39"} <= {t.text for t in texts}


def test_files_of_one_name_are_told_apart_by_their_folders(command):
    for name in "xyz":
        (command.folder / "all" / name).mkdir(parents=True)
        command.file("\n".join(genes("g")), f"all/{name}/full_table.tsv")
    texts, _ = drawn(command, "blocks", *(f"all/{name}/full_table.tsv" for name in "xyz"))
    assert {f"{name}/full_table.tsv" for name in "xyz"} <= {t.text for t in texts}


def test_blocks_says_how_many_chance_would_give(command):
    ids = genes("g", 1000)
    lists = command.file("\n".join(ids)), command.file("\n".join(Random(3).sample(ids, 1000)))
    said = re.search(r"chance alone would give about (\d+)", command.run("blocks", *lists).stderr)
    assert int(said[1]) == pytest.approx(len(command.json("blocks", *lists)["blocks"]), rel=0.3)
    assert command.run("blocks", lists[0], lists[0]).stderr == ""


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        *((["--quota", quota], "two positive") for quota in ["1", "0:1", "1:x", "1:2:3", ""]),
        (["--label", "one"], "--label is given 1 time for 2"),
        (["--plot=p.svg", "--draw=chr9", "--draw", ""], "ash has no sequence 'chr9'"),
        (["--plot=p.svg", "--draw=chr1:9-2", "--draw", ""], "FROM is the lower"),
        (["--style", "dots"], "--plot"),
    ],
)
def test_bad_options(command, doubled, flags, words):
    assert words in command.error(*doubled, *flags)
