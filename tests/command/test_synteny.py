import csv
import re

import pytest

GENES = range(12)


def bed(prefix, order=GENES, sequence="c1"):
    return "".join(
        f"{sequence}\t{at}000\t{at}800\t{prefix}{gene}\n" for at, gene in enumerate(order, 1)
    )


def hits(first, second, genes=GENES, evalue="1e-50"):
    return "".join(f"{first.format(g)}\t{second.format(g)}\t{evalue}\n" for g in genes)


def run(command, genomes, table, *more):
    return command.json(
        "synteny", *map(command.file, genomes), "--hits", command.file(table), *more
    )


def annotation(*rows):
    """Each row has a type and attributes, and is written once for each gene."""
    return "".join(
        f"c1\t.\t{kind}\t{g + 1}001\t{g + 1}800\t.\t+\t.\t{attributes.format(g)}\n"
        for g in GENES
        for kind, attributes in rows
    )


ENSEMBL = annotation(
    ("CDS", "ID=CDS:p{0};Parent=transcript:t{0}b;protein_id=p{0}"),
    ("gene", "ID=gene:g{0}"),
    ("mRNA", "ID=transcript:t{0}a;Parent=gene:g{0}"),
    ("mRNA", "ID=transcript:t{0}b;Parent=gene:g{0}"),
)
NCBI = annotation(
    ("gene", "ID=gene-G{0};Name=G{0}"),
    ("mRNA", "ID=rna-XM_{0}.1;Parent=gene-G{0}"),
    ("CDS", "ID=cds-XP_{0}.1;Parent=rna-XM_{0}.1;Name=XP_{0}.1"),
)
GTF = annotation(
    ("exon", 'gene_id "g{0}"; transcript_id "t{0}a";'),
    ("CDS", 'gene_id "g{0}"; transcript_id "t{0}b"; protein_id "p{0}";'),
)
ISOFORMS = "".join(f"c1\t{g + 1}00{n}\t{g + 1}800\tg{g}.{n}\n" for g in GENES for n in (1, 2))
MCSCANX = "".join(f"c1\tg{g}\t{g + 1}001\t{g + 1}800\n" for g in GENES)


@pytest.mark.parametrize(
    ("genome", "name"),
    [
        *((ENSEMBL, name) for name in ("g{}", "gene:g{}", "t{}a", "transcript:t{}b", "p{}.3")),
        *((NCBI, name) for name in ("G{}", "XM_{}.1", "XP_{}.1")),
        *((GTF, name) for name in ("g{}", "t{}a", "p{}")),
        (annotation(("CDS", "ID=g{0};locus_tag=L{0}")), "L{}"),
        (ISOFORMS, "g{}.2"),
        (MCSCANX, "g{}"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_a_hit_may_name_a_gene_in_any_way_and_isoforms_are_one_gene(command, genome, name):
    found = run(command, [genome, bed("b")], hits("b{}", name), "--max-gap", 0)
    assert [block["pairs"] for block in found["blocks"]] == [
        [[name.format(g), f"b{g}"] for g in GENES]
    ]


def test_hits_may_be_quoted_and_have_a_header(command):
    table = '"a","b","evalue"\n' + hits('"a{}"', '"b{}"').replace("\t", ",")
    assert run(command, [bed("a"), bed("b")], table)["length"] == 12


def test_gaps_count_genes_without_hits(command):
    genomes = [bed("a", range(60)), bed("b", [*range(30), *"uvw", *range(30, 60)])]
    table = hits("a{}", "b{}", range(60))
    assert len(run(command, genomes, table, "--max-gap", 3)["blocks"]) == 1
    assert len(run(command, genomes, table, "--max-gap", 2)["blocks"]) == 2
    assert run(command, genomes, table, "--evalue", "1e-60")["length"] == 0
    assert run(command, genomes, table, "--min-size", 61)["length"] == 0


def test_a_short_inversion_is_reported_and_tandem_copies_are_not(command):
    order = [*range(20), *range(23, 19, -1), *range(24, 40)]
    array = "".join(
        f"a{x}\tb{y}\t1e-{50 + x * y % 37}\n" for x in range(50, 90) for y in range(50, 90)
    )
    genomes = [
        bed("a", range(40)) + bed("a", range(50, 90), "c2"),
        bed("b", order) + bed("b", range(50, 90), "c2"),
    ]
    found = run(command, genomes, hits("a{}", "b{}", range(40)) + array)
    assert found["length"] == 40
    assert [block["reversed"] for block in found["blocks"]] == [[False, False], [False, True]]


def test_common_blocks_need_no_hits_between_every_two_genomes(command):
    genomes = [bed("a"), bed("b", GENES[::-1]), bed("c")]
    table = hits("a{}", "c{}") + hits("c{}", "b{}") + hits("a{}", "other{}")
    (block,) = run(command, genomes, table, "--common")["blocks"]
    assert block["pairs"] == [[f"a{g}", f"b{g}", f"c{g}"] for g in GENES]
    assert (block["genomes"], block["reversed"]) == ([0, 1, 2], [False, True, False])


def test_self_adds_the_blocks_within_each_genome(command):
    genomes = [bed("a") + bed("d", sequence="c2"), bed("b")]
    table = hits("a{}", "b{}") + hits("d{}", "a{}")
    assert [b["genomes"] for b in run(command, genomes, table)["blocks"]] == [[0, 1]]
    found = run(command, genomes, table, "--self")["blocks"]
    assert sorted(block["genomes"] for block in found) == [[0, 0], [0, 1]]


def test_the_outputs_for_other_tools(command):
    first = command.file("##sequence-region c1 1 50000\n" + ENSEMBL)
    table = command.file(hits("g{}", "b{}"))
    arguments = ("synteny", first, command.file(bed("b", GENES[::-1])), "--hits", table, "--format")
    assert command(*arguments, "paf").split("\t")[:9] == (
        ["c1", "50000", "1000", "12800", "-", "c1", "12800", "1000", "12800"]
    )
    assert command(*arguments, "anchors").startswith("###\ng0\tb0\t")
    lines = command(*arguments, "collinearity").splitlines()
    assert re.fullmatch(r"## Alignment 0: score=\S+ e_value=\S+ N=12 c1&c1 minus", lines[11])
    assert lines[12] == "  0-  0:\tg0\tb0\t  1e-50"
    rows = list(csv.DictReader(command(*arguments, "csv").splitlines()))
    assert (len(rows), rows[0]["id_2"], rows[0]["start_2"]) == (12, "b0", "12000")


@pytest.mark.parametrize(
    ("genome", "table", "words"),
    [
        (bed("a"), hits("x{}", "y{}"), "the hits have 'x0'"),
        (bed("a"), "a0\tb0\tstrong\n", ":1: 'strong' is not an e-value"),
        (bed("a"), "a0\tb0\t1\t2\t3\n", ":1: 5 fields"),
        (bed("a"), "", "there are no hits"),
        (bed("a") + "c1\t5\n", "a0\tb0\n", ":13: "),
        (bed("a") + bed("a", sequence="c2"), "a0\tb0\n", ":13: 'a0' also names"),
        ("some words\n", "a0\tb0\n", "is not GFF3"),
    ],
    ids=range(7),
)
def test_bad_input_is_refused(command, genome, table, words):
    files = map(command.file, (genome, bed("b")))
    assert words in command.error("synteny", *files, "--hits", command.file(table))


def test_the_picture_names_sequences_in_natural_order(command):
    names = ["IX", "V", "VIII", "II"]
    genome = "".join(bed(f"{name}g", sequence=f"{name}_v2") for name in names)
    table = hits("IXg{}", "Vg{}") + hits("IIg{}", "VIIIg{}")
    run(command, [genome], table, "--plot", "self.svg")
    labels = re.findall(r">([IVX]+)</text>", (command.folder / "self.svg").read_text())
    assert labels == ["II", "V", "VIII", "IX"] * 2


def test_blocks_points_to_synteny_for_raw_hits(command):
    table = command.file("".join(f"a{x}\tb{y}\n" for x in range(5) for y in range(5)))
    lists = (command.file(bed("a")), command.file(bed("b")), "--id", "name")
    assert "lcis synteny" in command.run("blocks", *lists, "--match", table).stderr
