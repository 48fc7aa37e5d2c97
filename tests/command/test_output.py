"""Flags, formats and plots of the main job."""

import csv
import io
import json
import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

PAPER = ["-s", "3 5 1 2 7 5 7", "-s", "3 5 2 1 5 7"]


def test_formats(command):
    inputs = [command.file("2\n3\n1\n"), "-s", "2 1 3"]
    assert command(*inputs) == "2\n2 3\n"
    assert command(*inputs, "--length") == "2\n"
    assert command.json(*inputs, "--length") == {"length": 2}
    assert command.json(*inputs) == {
        "length": 2,
        "values": [2, 3],
        "indices": [[0, 1], [0, 2]],
        "lines": [[1, 2], [1, 1]],
    }
    assert command(*inputs, "--format", "csv").splitlines() == [
        "value,index_1,line_1,index_2,line_2",
        "2,0,1,0,1",
        "3,1,2,2,1",
    ]


def test_inputs_keep_their_order_however_they_are_given(command):
    answer = command.json("-s", "-5", command.file("0 -5"), "-s", "0 0 -5", "-", stdin="0 0 0 -5")
    assert answer["indices"] == [[0], [1], [2], [3]]


@pytest.mark.parametrize("algorithm", ["auto", "paper", "dense", "sparse", "threshold"])
def test_orders_and_empty_answers(command, algorithm):
    inputs = ["-s", "3 3 2 2 2 4", "-s", "3 3 2 2 4", "--algorithm", algorithm]
    assert command(*inputs, "--weak", "--decreasing") == "4\n3 3 2 2\n"
    assert command(*inputs, "--decreasing") == "2\n3 2\n"
    assert command("-s", "", "-s", "1", "--algorithm", algorithm, "--plot", "p.svg") == "0\n\n"


def test_an_empty_answer_says_why(command):
    assert "share no value; --round" in command.run("-s", "1.1 2.1", "-s", "1.2 2.2").stderr
    assert command.run("-s", "1 2", "-s", "2 1", "--min-length", "2").stderr == ""


def test_stats_name_the_widest_instruction_set(command):
    stats = command.run(*PAPER, "--algorithm", "dense", "--stats").stderr
    assert re.search("sizes: 7 6.*engines: dense.*instruction set.*time.*peak memory", stats, re.S)
    flags = Path("/proc/cpuinfo").read_text().split()
    if "avx2" in flags:
        assert ("AVX-512" if "avx512bw" in flags else "AVX2") in stats


def test_help_and_version(command):
    assert re.fullmatch(r"lcis \d+\.\d+\.\d+\n", command("--version"))
    for words in [[], ["order"], ["judge"], ["verify"], ["table"], ["pairwise"]]:
        assert "Example" in command(*words, "--help")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "no input"),
        ([*PAPER, "--frobnicate"], "--frobnicate"),
        ([*PAPER, "--format", "xml"], "'text' or 'json' or 'csv'"),
        ([*PAPER, "--threads", "0"], "--threads"),
        ([*PAPER, "--memory-limit", "lots"], "--memory-limit"),
        ([*PAPER, "--timeout", "-1"], "--timeout"),
        ([*PAPER, "--round", "0"], "--round"),
        ([*PAPER, "--where", "a"], "COLUMN=VALUE"),
        ([*PAPER, *["--column", "1"] * 3], "3 times for 2 inputs"),
        ([*PAPER, "--count", "--all"], "--count"),
        ([*PAPER, "-s", "1", "--count"], "two inputs"),
        ([*PAPER, "-s", "1", "--algorithm", "dense"], "two inputs"),
    ],
)
def test_bad_usage(command, arguments, words):
    assert words in command.error(*arguments)


def test_table(command):
    rows = command("table", *PAPER).splitlines()
    assert (len(rows), rows[1], rows[-1]) == (7, "1 2 0 0 2 0", "1 2 1 1 2 3")
    assert command.json("table", "-s", "1", "-s", "0 1") == {"table": [[0, 1]]}
    large = command.file("1\n" * 1_000_000)
    assert "memory limit" in command.error("table", large, large, status=3)


def test_count_and_all(command):
    assert command(*PAPER, "--count") == "3\n"
    assert command(*PAPER, "--all") == "1 5 7\n2 5 7\n3 5 7\n"
    assert command(*PAPER, "--all", "--limit", "2") == "1 5 7\n2 5 7\n"
    lines = command(*PAPER, "--all", "--format", "json").splitlines()
    assert [json.loads(line)["values"][0] for line in lines] == [1, 2, 3]
    pairs = " ".join(str(v ^ 1) for v in range(400))
    assert command.json("-s", pairs, "-s", pairs, "--count") == {"count": 2**200}
    assert command("-s", "1", "-s", "2", "--count") == "1\n"
    assert command("-s", "1", "-s", "2", "--all") == "\n"


@pytest.mark.parametrize(
    ("spelling", "flags"),
    [("{}", []), ("{}.5", ["--weak"]), ("{}e30", []), ("w{}", ["--type", "text"])],
)
def test_a_long_standard_input_gives_the_batch_length(command, spelling, flags):
    rng = random.Random(1)
    x, y = (
        "".join(spelling.format(rng.randrange(k)) + "\n" for _ in range(n))
        for n, k in [(60_000, 9000), (3000, 8000)]
    )
    expected = command("--length", command.file(x), command.file(y), *flags)
    # A low limit makes it stream sooner.
    assert (
        command("--length", "-", command.file(y), *flags, "--memory-limit", "3M", stdin=x)
        == expected
    )


def test_three_decimals_do_not_hold_up_a_stream(command):
    flags = ["--length", "-", "-s", "2.5 1.125 2.5", "--memory-limit", "3M"]
    assert command(*flags, stdin="2.500\n1.125\n" * 300_000) == "2\n"


def test_pairwise(command):
    a, b = command.file("1 2 3", "a"), command.file("3 1 2", "b")
    assert command("pairwise", a, b) == "3 2\n2 2\n"
    assert command("pairwise", a, b, "--against", b, "--format", "csv") == "input,b\na,2\nb,2\n"
    assert command.json("pairwise", "--rows", command.file("1 1\n\n1,1,2\n", "r"), "--weak") == {
        "rows": ["r:1", "r:3"],
        "columns": ["r:1", "r:3"],
        "lengths": [[2, 2], [2, 3]],
    }


def test_text_stays_text(command):
    words = sorted(["=1+1", "+x", "-5", "-x", "@a", 'q"\\', "</text><script>&", "a\x01\uffff"])
    name = command.file("\n".join(words), "<&>.txt")
    assert command.json(name, "--type", "text", "--plot", "p.svg")["values"] == words
    cells = [
        row[0]
        for row in csv.reader(io.StringIO(command(name, "--type", "text", "--format", "csv")))
    ]
    assert cells[1:] == [
        "'" + word if word[0] in "=+-@" and word != "-5" else word for word in words
    ]
    command("order", name, name, "--plot", "o.svg")
    for plot in ["p.svg", "o.svg"]:
        picture = ElementTree.parse(command.folder / plot)
        assert {node.tag.split("}")[1] for node in picture.iter()} == {
            "svg",
            "title",
            "rect",
            "text",
            "path",
        }
        assert any("<&>.txt" in (node.text or "") for node in picture.iter())


def test_a_plot_of_a_million_values_is_small(command):
    name = command.file("\n".join(map(str, range(1_000_000))))
    assert command(name, name, "--length", "--plot", "p.svg") == "1000000\n"
    assert 10_000 < (command.folder / "p.svg").stat().st_size < 1_000_000


def test_pairwise_metrics(command):
    rows = ["pairwise", "-s", "1 2 3 4", "-s", "2 1 4", "-s", "", "--metric"]
    assert command(*rows, "similarity") == "1 0.5 0\n0.5 1 0\n0 0 1\n"
    matrix = command.json(*rows, "distance")
    assert (matrix["lengths"][0], matrix["distances"][0]) == ([4, 2, 0], [0, 0.5, 1])


def test_min_length(command):
    lists = ["-s", "1 2 3", "-s", "1 3 2"]
    assert command.json(*lists, "--min-length", 2)["length"] == 2
    assert command.json(*lists, "--min-length", 3)["values"] == []
    assert command("pairwise", *lists, "--min-length", 3) == "3 0\n0 0\n"


def test_a_plot_has_dates_on_its_axis(command):
    table = command.file("day,level\n2024-01-05,1\n2024-02-05,NA\n2024-03-05,2\n")
    assert command(table, "--column", "level", "--x", "day", "--plot", "p.svg") == "2\n1 2\n"
    assert ">2024-01-05<" in (command.folder / "p.svg").read_text()


def test_integers_of_every_size_print_as_read(command):
    rising = sorted({s * (10**p + d) for p in range(19) for d in (-1, 0, 1, 7) for s in (1, -1)})
    name = command.file("\n".join(map(str, rising)))
    assert command.json(name)["values"] == rising
    name = command.file("\n".join(map(str, rising[::-1])))
    assert command.json(name, "--decreasing")["values"] == rising[::-1]


def test_stats_describe_the_run_that_is_made_without_them(command):
    """A start that has every value in order is enough, so the rest is never looked at."""
    name = command.file("1\n2\n3\n" * 1000)
    assert "matches: 3\n" in command.run(name, name, "--stats").stderr
