"""Files that their formats allow are read rightly: gene tables, JSON, bgzip and wide tables."""

import json
import struct
import zlib
from decimal import Decimal

import pytest

GFF = "##gff-version 3\n"


def feature(start, attributes, sequence="1"):
    return f"{sequence}\tx\tgene\t{start}\t{start + 50}\t.\t+\t.\t{attributes}\n"


def kept(command, content, *flags):
    name = command.file(content)
    return command.json("order", name, name, *flags)["groups"][0]["kept"]


GTF_TAGS = ['tag "one"; tag "two";', 'tag "two"; tag "one";', 'tag "two";', 'tag "one,two";']
GFF_TAGS = ["tag=one,two", "tag=two;tag=one", "tag=two", "tag=one%2Ctwo"]


@pytest.mark.parametrize(
    "content",
    [
        "".join(feature(100 * i + 1, f'ID "g{i}"; {tags}') for i, tags in enumerate(GTF_TAGS)),
        "".join(feature(100 * i + 1, f"ID=g{i};{tags}") for i, tags in enumerate(GFF_TAGS)),
        "".join(
            json.dumps({"ID": f"g{i}", "tag": tags}) + "\n"
            for i, tags in enumerate([["one", "two"], ["two", "one"], ["two", ["one"]], "one,two"])
        ),
    ],
    ids=["GTF", "GFF3", "JSON"],
)
def test_where_matches_any_value_of_a_key(command, content):
    assert kept(command, content, "--id", "ID", "--where", "tag=one") == ["g0", "g1"]
    both = ["--where", "tag=one", "--where", "tag=two"] * 2
    assert kept(command, content, "--id", "ID", *both) == ["g0", "g1"]


GENES = feature(100, "ID=a") + feature(300, "ID=b")


@pytest.mark.parametrize(
    "content",
    [
        GFF + "".join(f"##sequence-region   s{i} 1 9000\n" for i in range(30_000)) + GENES,
        GFF + "##PAF\tp1\t90\t0\t90\t+\t1\t9000\n" + GENES + "##PAF\tp2\t90\t0\n",
        GFF + GENES + ">1\nACGT\n",
        GFF + feature(100, "Gene Name=x y;ID=a;Note=" + "x" * 200_000) + feature(300, "ID=b"),
    ],
    ids=["long head", "directives with tabs", "sequences", "long first row"],
)
def test_ordinary_gff3(command, content):
    assert kept(command, content, "--id", "ID", "--sort-by", "start") == ["a", "b"]
    assert "a table, 2 rows" in command("inspect", command.file(content))


def test_escapes_and_spaces_in_gff3(command):
    name = command.file(feature(100, "ID=a;Gene Name=caf%C3%A9;a%3Db=c", "ctg%3B7"))
    flags = ["--id", "Gene Name", "--group-by", "seqid"]
    group = command.json("order", name, name, *flags)["groups"][0]
    assert (group["names"], group["kept"]) == (["ctg;7", "ctg;7"], ["café"])
    assert command.json("order", name, name, "--id", "a=b")["groups"][0]["kept"] == ["c"]


def paf(command, *arguments):
    lines = command("blocks", *arguments, "--min-size", 2, "--format", "paf").splitlines()
    return [[int(line.split("\t")[c]) for c in (2, 3, 7, 8)] for line in lines]


def test_paf_counts_from_zero(command):
    gff = command.file(feature(1, "ID=a") + feature(301, "ID=b"))
    bed = command.file("1\t0\t51\ta\n1\t300\t351\tb\n")
    flags = [gff, bed, "--id", "ID", "--id", "name", "--sort-by"]
    assert paf(command, *flags, "start") == [[0, 301, 0, 301]]
    assert paf(command, *flags, "end") == [[50, 351, 50, 351]]
    assert paf(command, "-s", "a b c", "-s", "x a b c") == [[0, 3, 1, 4]]


def test_paf_splits_a_block_at_the_origin(command):
    lines = paf(command, "-s", "a b c d e f", "-s", "e f a b c d", "--circular")
    assert sorted(lines) == [[0, 4, 2, 6], [4, 6, 0, 2]]


@pytest.mark.parametrize(
    ("content", "values"),
    [
        ('{"size (\\")": 3, "v": 1}\n{"size (\\")": 4, "v": 2}\n', "1 2"),
        ('[{"v": -1e400, "w": "1e5\\\\"}, {"v": 1e400, "w": 1' + "0" * 400 + "}]", "-1e400 1e400"),
    ],
    ids=["quote in a key", "huge numbers"],
)
def test_json_records(command, content, values):
    assert command(command.file(content), "--column", "v") == f"2\n{values}\n"


@pytest.mark.parametrize("number", ["01", "1.", "-", "1e", "1-2", "+1", ".5"])
def test_json_numbers_keep_their_grammar(command, number):
    name = command.file('{"v": 1}\n{"v": 2, "w": ' + number + "}\n")
    assert ":2: this is not valid JSON" in command.error(name, "--column", "v")


def test_a_table_wider_than_the_first_window(command):
    rows = [["name", *(f"column{c}" for c in range(12_000))]]
    rows += [[f"r{r}", *(str(100_000 + 7 * r + c) for c in range(12_000))] for r in range(5)]
    name = command.file("".join(",".join(row) + "\n" for row in rows))
    assert command(name, "--column", "column11999", "--length") == "5\n"
    assert command(name, "--row", "r3", "--length") == "12000\n"
    assert "a table, 5 rows" in command("inspect", name)
    assert "choose a column" in command.error(name)


def bgzip_block(data):
    packer = zlib.compressobj(wbits=-15)
    packed = packer.compress(data) + packer.flush()
    head = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0" + struct.pack("<H", len(packed) + 25)
    return head + packed + struct.pack("<II", zlib.crc32(data), len(data))


def test_bgzip_without_its_end_block(command):
    blocks = bgzip_block(b"1\n2\n") + bgzip_block(b"3\n")
    assert "may be cut short" in command.run(command.file(blocks)).stderr
    whole = command.run(command.file(blocks + bgzip_block(b"")))
    assert (whole.stdout, whole.stderr) == ("3\n1 2 3\n", "")


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        ('n,what,v\n1,a,5\n2,"pipe, 5,6\n3,c,7\n4,d 5",8\n5,e,9\n', "--column v"),
        ('n,v,what\n1,5,a\n2,6,"b\n3,7,c\n4,x,d"\n5,9,e\n', "--column v"),
        ('n,"what,v\n1,a,5\n2,b",6\n3,c,7\n4,d,8\n5,e,9\n', "--column 3"),
        ('ash\n"birch\ncedar\nelm"\nfir\n', "--type text"),
    ],
)
def test_a_quote_that_swallows_rows_gets_a_note(command, content, flags):
    assert "--quote none" in command.run(command.file(content), *flags.split()).stderr


def test_a_cell_of_several_lines_gets_no_note(command):
    name = command.file('what,n,v\na,1,5\n"two\nlines",2,6\nc,3,7\n')
    assert command.run(name, "--column", "v").stderr == ""


@pytest.mark.parametrize("content", ["a,1\nb,2\n\nc,3\n", "k,v\nash,10\nelm,20\n\nbirch,30\n"])
def test_a_sum_of_two_rows_is_no_evidence(command, content):
    assert command(command.file(content), "--column", 2, "--length") == "3\n"


def heaviest(command, light, heavy, third="0"):
    lists = [
        command.file(f"id,w\na,{heavy}\nb,{light}\nc,{third}\n"),
        command.file("id\nc\nb\na\n"),
    ]
    return ["order", *lists, "--id", "id", "--weight", "w"]


@pytest.mark.parametrize(
    "weights",
    [("9e280", "1e281"), ("9e299", "1e300"), ("9e-400", "1e-399"), ("9e400", "1e401", "1e-20")],
)
def test_weights_of_any_size(command, weights):
    printed = command(*heaviest(command, *weights), "--format", "json")
    found = json.loads(printed, parse_float=Decimal)
    assert (found["weight"], found["groups"][0]["kept"]) == (Decimal(weights[1]), ["a"])


def test_weights_that_cannot_be_added_exactly(command):
    assert "rounded" in command.run(*heaviest(command, "1e-30", "1")).stderr
    assert ":3: the weight '1e-400' is too small" in command.error(
        *heaviest(command, "1e-400", "1e400")
    )
