"""What one gene is, and how hits find it."""

import re

import pytest

GENES = range(1, 11)


def row(*cells):
    return "\t".join(map(str, cells)) + "\n"


def bed(g, name, more=0, *rest):
    return row("c", 9000 * g, 9000 * g + 2000 + more, name, *rest)


def gff(kind, g, attributes, start=1, end=2000, strand="+", sequence="c"):
    return row(sequence, ".", kind, 9000 * g + start, 9000 * g + end, ".", strand, ".", attributes)


def each(write):
    return "".join(map(write, GENES))


def blast(g, name, *last):
    return row(name, f"b{g}", 57.0, 90, 3, 0, 1, 90, 1, 90, *(last or ("1e-40", 150)))


PLAIN = each(lambda g: bed(g, f"a{g}"))


def arguments(command, genome, hits):
    other = command.file(each(lambda g: bed(g, f"b{g}")), "b")
    return ["synteny", command.file(genome, "a"), other, "--hits", command.file(hits, "hits")]


def genes_and_pairs(command, genome, hits):
    done = command.run(*arguments(command, genome, hits))
    return int(re.search(r"a: read (\d+) genes", done.stderr)[1]), int(done.stdout.split()[0])


def exons(g, name, *ends, strand="+"):
    attributes = f'gene_id "{name}"; transcript_id "{name}";'
    return "".join(gff("exon", g, attributes, end - 99, end, strand) for end in ends)


@pytest.mark.parametrize(
    ("write", "name", "genes"),
    [
        (lambda g: bed(g, f"ctg.1_{g}", 7010), "ctg.1_{}", 10),
        (lambda g: bed(g, f"x{g}") + bed(g, f"y{g}", 300), "y{}", 10),
        (lambda g: bed(g, f"x{g}", 0, 0, "+") + bed(g, f"y{g}", 0, 0, "-"), "x{}", 20),
        (lambda g: exons(g, f"x{g}", 100, 900) + exons(g, f"y{g}", 500, 900, 1500), "y{}", 10),
        (lambda g: exons(g, f"x{g}", 100, 1900) + exons(g, f"y{g}", 700, 1200), "y{}", 20),
        (lambda g: exons(g, f"x{g}", 100, 900) + exons(g, f"y{g}", 900, strand="-"), "x{}", 20),
        (lambda g: gff("gene", g, f"ID=x{g}") + gff("gene", g, f"ID=y{g}", end=1900), "x{}", 20),
        (lambda g: gff("mRNA", g, f"ID=t{g};Parent=everything"), "t{}", 10),
        (lambda g: gff("exon", g, f'gene_id "one"; transcript_id "t{g}";'), "t{}", 10),
        (lambda g: gff("CDS", g, f"ID=1_{g};partial=00"), "c_{}", 10),
        (
            lambda g: gff(
                "CDS", g, f'gene_id "g{g}"; transcript_id "unknown"; protein_id "p{g}";', end=9004
            ),
            "p{}",
            10,
        ),
        (lambda g: gff("CDS", g, f"ID=p{g}") + gff("gene", g, f"ID=g{g}"), "p{}", 10),
        (
            lambda g: (
                gff("transcript", g, f'gene_id "x{g}"; transcript_id "s{g}";')
                + gff("CDS", g, f'gene_id "y{g}"; transcript_id "t{g}";', 500, 900)
            ),
            "t{}",
            20,
        ),
        (
            lambda g: (
                gff("gene", g, f"g{g}")
                + gff("transcript", g, f"g{g}.t1")
                + gff("CDS", g, f'transcript_id "run.g{g}.t1"; gene_id "g{g}";')
            ),
            "g{}.t1",
            10,
        ),
        (lambda g: gff("CDS", g, f"ID=cds-WP_{g}.2"), "lcl|NZ_7.1_prot_WP_{}.2_55", 10),
        (lambda g: gff("mRNA", g, f"ID=ENST{g}.4"), "ENSP9.1|ENST{}.4|-|NAME-201|77", 10),
    ],
)
def test_the_files_own_evidence_decides(command, write, name, genes):
    hits = each(lambda g: blast(g, name.format(g)))
    assert genes_and_pairs(command, each(write), hits) == (genes, 10)


def test_a_protein_that_two_genes_have_places_no_hit(command):
    genome = each(
        lambda g: gff("gene", g, f"ID=g{g}") + gff("CDS", g, f"Parent=g{g};protein_id=P{min(g, 9)}")
    )
    done = command.run(*arguments(command, genome, each(lambda g: blast(g, f"P{min(g, 9)}"))))
    assert "'P9' on line 9, which genes in several places have" in done.stderr
    assert "read 10 genes, and the hits join 8" in done.stderr


@pytest.mark.parametrize(
    ("head", "write"),
    [
        ("bitscore\tsseqid\tevalue\tqseqid\n", lambda g: row(150, f"b{g}", "1e-40", f"a{g}")),
        ("# Fields: evalue, query id, subject id\n", lambda g: row("1e-40", f"a{g}", f"b{g}")),
        ("Orthogroup\tone\ttwo\n", lambda g: row(f"OG{g}", f"a{g}, gone{g}", f"b{g}")),
        ("# the best target of each query by evalue\n", lambda g: row(f"a{g}", f"b{g}", "1e-9")),
        ("###\n", lambda g: row(f"a{g}", f"b{g}", "340L")),
    ],
)
def test_hits_are_read_by_their_header(command, head, write):
    assert genes_and_pairs(command, PLAIN, head + each(write)) == (10, 10)


@pytest.mark.parametrize(
    "write", [lambda g: blast(g, f"a{g}", 310, 305, "1e-40"), lambda g: row(f"a{g}", f"b{g}", 88.5)]
)
def test_columns_that_cannot_be_e_values_are_refused(command, write):
    message = command.error(*arguments(command, PLAIN, each(write)))
    assert "hits:1:" in message
    assert "put their names above them" in message


def test_doubts(command):
    words = arguments(command, PLAIN, each(lambda g: blast(g, f"a{g}")) + blast(1, "lost"))
    words.insert(3, command.file(each(lambda g: bed(g, f"z{g}")), "z"))
    notes = command.run(*words).stderr
    assert "z: read 10 genes, but no hit" in notes
    assert "'lost' on line 11" in notes
    same = command.file(each(lambda g: row(f"a{g}", f"a{g}")))
    assert "self hits" in command.run("synteny", "a", command.file(PLAIN), "--hits", same).stderr


def test_paf_shows_the_identity_of_the_hits(command):
    words = arguments(command, PLAIN, each(lambda g: blast(g, f"a{g}")))
    matches, length = map(int, command(*words, "--format", "paf").split("\t")[9:11])
    assert matches / length == pytest.approx(0.57, abs=0.001)
    words = arguments(command, PLAIN, each(lambda g: row(f"a{g}", f"b{g}")))
    assert "only the shorter span" in command.run(*words, "--format", "paf").stderr


def test_prodigals_proteins_go_by_the_name_of_their_sequence(command):
    genome = "".join(
        gff("CDS", g, f"ID={number}_{g};partial=00", sequence=name)
        for number, name in enumerate("21", 1)
        for g in GENES
    )
    found = command.json(*arguments(command, genome, each(lambda g: blast(g, f"2_{g}"))))
    assert found["blocks"][0]["names"] == ["2", "c"]


@pytest.mark.parametrize("stranger", ["lone.7", "mouse|lone.1"])
def test_an_id_of_another_gene_is_not_placed(command, stranger):
    genome = each(lambda g: bed(g, f"s.{g}")) + bed(20, "lone.1")
    hits = each(lambda g: blast(g, f"s.{g}")) + blast(1, stranger)
    assert "placed 10 of 11 hits" in command.run(*arguments(command, genome, hits)).stderr
