"""lcis blocks, and the inputs and questions that it shares with lcis order."""

from xml.etree import ElementTree

import pytest

GENES = ["--id", "gene", "--group-by", "chr", "--sort-by", "start"]
SMALL = ["--min-size", "3", "--max-gap", "1"]


def genome(command, **chromosomes):
    rows = [
        f"{gene}\t{name}\t{100 * (at + 1)}\n"
        for name, genes in chromosomes.items()
        for at, gene in enumerate(genes)
    ]
    return command.file("gene\tchr\tstart\n" + "".join(rows))


def inversion(command):
    return [
        genome(command, X="abcdefg", Y="z"),
        genome(command, L="abcgfed", M="z"),
        *GENES,
        *SMALL,
    ]


def kept(command, *arguments):
    return ["".join(group["kept"]) for group in command.json("order", *arguments)["groups"]]


def test_json(command):
    found = command.json("blocks", *inversion(command))
    assert (found["length"], found["shared"], found["dropped"]) == (7, 8, ["z"])
    assert found["blocks"] == [
        {"names": ["X", "L"], "reversed": [False, True], "kept": list("defg")},
        {"names": ["X", "L"], "reversed": [False, False], "kept": list("abc")},
    ]


def test_csv_and_paf(command):
    rows = command("blocks", *inversion(command), "--format", "csv").splitlines()
    assert [row[:3] for row in rows[1:]] == ["d,1", "e,1", "f,1", "g,1", "a,2", "b,2", "c,2", "z,,"]
    paf = command("blocks", *inversion(command), "--format", "paf").splitlines()
    assert paf[0].split("\t")[:9] == ["X", "701", "400", "701", "-", "L", "701", "400", "701"]
    assert "two lists" in command.error("blocks", *["-s", "a"] * 3, "--format", "paf")


def test_gaps_count_shared_items_only(command):
    lists = ["-s", "a b c x d e f", "-s", "x a b c p q r d e f"]
    assert command("blocks", *lists, "--max-gap", 2, "--length") == "6\n"
    assert command("blocks", *lists, "--max-gap", 1, "--length") == "0\n"


def test_bed_against_gff_by_blast_hits(command):
    bed = "".join(f"c1\t{10 * i}\t{10 * i + 5}\tp{i}\n" for i in range(1, 5))
    gff = "##gff-version 3\n" + "".join(
        f"s9\t.\t{kind}\t{90 - 10 * i}\t95\t.\t+\t.\tID={prefix}{i};Note=a%3Bb\n"
        for i in range(1, 5)
        for kind, prefix in [("gene", "q"), ("mRNA", "m")]
    )
    pairs = [(1, 1), (2, 2), (2, 3), (3, 3), (4, 4)]
    hits = "".join(f"p{a}\tq{b}\t99.1\t50\t0\t0\t1\t50\t1\t50\t1e-9\t80\n" for a, b in pairs)
    found = command.json(
        "blocks",
        *[command.file(bed, "a.bed"), command.file(gff, "b.gff3"), "--match", command.file(hits)],
        *["--id", "name", "--id", "ID", "--group-by", "chrom", "--group-by", "seqid"],
        *["--where", "", "--where", "type=gene", "--sort-by", "start", *SMALL],
    )
    (block,) = found["blocks"]
    assert block["ids"] == [["p1", "p2", "p3", "p4"], ["q1", "q2", "q3", "q4"]]
    assert (block["names"], block["reversed"]) == (["c1", "s9"], [False, True])


def test_a_range_is_no_part_of_a_busco_sequence(command):
    head = "# Busco id\tStatus\tSequence\tGene Start\tGene End\n"
    table = command.file(head + "a\tComplete\tc1:5-9\t5\t9\nb\tComplete\tc1\t20\t30\n")
    flags = ["--id", "Busco id", "--group-by", "Sequence", "--sort-by", "Gene Start"]
    assert kept(command, table, table, *flags) == ["ab"]


def test_lists_in_one_table(command):
    wide = command.file("id,old,new\na,9,1\nb,8,2\nc,7,3\n")
    by = ["--id", "id", "--sort-by", "old", "--sort-by", "new"]
    assert kept(command, wide, *by, "--sort-order", "desc", "--sort-order", "asc") == ["abc"]
    runs = [("u", "q1", "abc"), ("u", "q2", "ab"), ("v", "q1", "abc"), ("v", "q2", "ba")]
    long = "run,query,doc\n" + "".join(f"{r},{q},{doc}\n" for r, q, docs in runs for doc in docs)
    flags = ["--id", "doc", "--lists-by", "run", "--within", "query"]
    groups = command.json("order", command.file(long), *flags)["groups"]
    assert [(group["within"], len(group["kept"])) for group in groups] == [("q1", 3), ("q2", 1)]


@pytest.mark.parametrize(
    "ranks",
    ["=2 =2 10", "T2 T2 10", "2nd 2nd 11th", "#2 #2 #10", "2-9 2-9 10-20", "9:58 9:58 10:01"],
)
def test_positions_as_printed(command, ranks):
    first, second, third = ranks.split()
    printed = command.file(f"id,rank\nc,{third}\na,{first}\nb,{second}\n")
    plain = command.file("id,rank\nb,1\na,2\nc,3\n")
    assert kept(command, printed, plain, "--id", "id", "--sort-by", "rank") == ["bac"]


def test_numbered_lines_and_one_line(command):
    assert kept(command, command.file("1. a\n2. b\n3. c\n"), command.file("a, b, c\n")) == ["abc"]


def test_questions(command):
    assert kept(command, "-s", "a b c d", "-s", "c d a b", "--circular") == ["abcd"]
    assert kept(command, "-s", "a b a", "-s", "a b a a", "--repeats", "each") == ["aba"]
    assert kept(command, "-s", "a b", "-s", "b a", "--min-size", 2) == [""]
    lists = [command.file("id,bp\na,1\nb,1\nc,2.5\n"), command.file("id\nc\na\nb\n")]
    heaviest = command.json("order", *lists, "--id", "id", "--weight", "bp")
    assert (heaviest["weight"], heaviest["groups"][0]["kept"]) == (2.5, ["c"])


def test_advice(command):
    def notes(*arguments):
        return command.run("order", *arguments).stderr

    assert all(part in notes("-s", "ab cd", "-s", "AB CD") for part in ["'ab'", "'AB'"])
    assert "--allow-reverse" in notes("-s", "a b c d e", "-s", "e d c b a")
    table = command.file("id,score\na,3\nb,9\nc,1\nd,7\n")
    assert "--sort-by 'score'" in notes(table, table, "--id", "id")
    assert notes("-s", "a b c d e", "-s", "a c b d e") == ""


@pytest.mark.parametrize("subcommand", ["order", "blocks"])
@pytest.mark.parametrize("lists", [2, 3])
@pytest.mark.parametrize("size", [10, 400])
def test_pictures_name_their_sequences(command, subcommand, lists, size):
    genes = [f"<g{i}>" for i in range(size)]
    turned = genes[: size // 2] + genes[: size // 2 - 1 : -1]
    files = [genome(command, **{f"A&{s}": turned if s else genes}) for s in range(lists)]
    command(subcommand, *files, *GENES, "--plot", "p.svg")
    words = " ".join(ElementTree.parse(command.folder / "p.svg").getroot().itertext())
    assert ("<g3>" if (subcommand, size) == ("order", 10) else f"A&{lists - 1}") in words
