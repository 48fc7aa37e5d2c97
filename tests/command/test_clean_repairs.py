"""`clean --replace` and `--keep`, and that its advice is true."""

import re
import subprocess

import pytest


def output_bytes(command, *arguments):
    return subprocess.check_output([command.path, *arguments], cwd=command.folder)


@pytest.mark.parametrize(
    ("before", "bad", "after", "new"),
    [
        ("100.0", "0", "141", "120.5"),
        ('"1,000.50"', "3", '"3,000.50"', '"2,000.50"'),
        ("$0090", "$0001", "$0110", "$0100"),
        ('"1,5e0"', "0", '"1,9e0"', '"1,7"'),
        ("-3", "-90", "5", "1"),
        ("58:10", "1:00", "59:20", "58:45"),
        (
            "2025-01-31T23:00+01:00",
            "2001-01-01T00:00Z",
            "2025-02-01T03:00+01:00",
            "2025-02-01T01:00+01:00",
        ),
        ("30/01/2025", "13/01/2001", "03/02/2025", "01/02/2025"),
        (
            "Fri 31 Jan 2025 11:00 PM",
            "1 Jan 2001",
            "Sat 1 Feb 2025 03:00 AM",
            "Sat 01 Feb 2025 01:00 AM",
        ),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_new_value_is_spelled_as_its_neighbours_are(command, before, bad, after, new, encoding):
    def text(cell):
        rows = [before, before, cell, after, after]
        return "é,v,x\r\n" + "".join(f"ü,{row},z\r\n" for row in rows)

    path = command.file(text(bad).encode(encoding))
    out = output_bytes(command, "clean", path, "--column", "v", "--replace", "linear")
    assert out.decode(encoding) == text(new)


@pytest.mark.parametrize(
    ("text", "flags", "out"),
    [
        (
            "a,b\n5,1\n0,2\n6,0\n7,3\n",
            "--column a --column b --replace blank",
            "a,b\n5,1\n,2\n6,\n7,3\n",
        ),
        (
            "t,v\n3,9\n2,0\n1,7\n0,6\n",
            "--column v --sort-by t --replace previous",
            "t,v\n3,9\n2,7\n1,7\n0,6\n",
        ),
        (
            "t,v\n0,90\n1,5\n2,6\n",
            "--column v --replace previous --show all",
            "t,v,status\n0,,replaced\n1,5,kept\n2,6,kept\n",
        ),
        ("5 6 0 7", "--replace blank", "5 6 NA 7"),
        ("[5, 6, 0, 8]", "--replace linear", "[5, 6, 7, 8]"),
        (
            '{"v":5}\n{"v":"6"}\n{"o":0,"v":0,"p":0}\n{"v":7}',
            "--column v --replace blank",
            '{"v":5}\n{"v":"6"}\n{"o":0,"v":null,"p":0}\n{"v":7}',
        ),
    ],
)
def test_every_row_stays(command, text, flags, out):
    assert command("clean", command.file(text), *flags.split()) == out


def test_an_end_stays_whatever_it_costs(command):
    def dropped(*flags):
        return command.json("clean", "-s", "25 10 20 30 40 50 35", *flags)["dropped_indices"]

    assert dropped("--keep", "last") == [0, 4, 5]
    assert dropped("--keep", "first") == [1, 2, 6]
    assert dropped("--keep", "first", "--keep", "last") == [1, 2, 4, 5]
    assert "cannot both stay" in command.error(
        "clean", "-s", "5 6 1", "--keep=first", "--keep=last"
    )


def rows(header, cells):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in cells)


DAYS = [f"2025-03-{day:02}" for day in range(1, 31)]


@pytest.mark.parametrize(
    ("text", "flags", "advice"),
    [
        (rows("t,v", zip(DAYS[::-1], range(90, 0, -3), strict=True)), "", "--sort-by t"),
        (
            rows("id,car,v", ((f"r{n}", "ab"[n % 2], n + n % 2 * 900) for n in range(40))),
            "",
            "--within car",
        ),
        (
            rows("h,d,v", (("N", "AB"[n // 20], n % 20) for n in range(40))),
            "--within h",
            "--within d",
        ),
        (rows("t,v", ((n, n % 25) for n in range(100))), "", "--restart 8"),
        (rows("t,v", ((n, 10 * n - n % 2 * 15) for n in range(100))), "", "--tolerance 10"),
    ],
)
def test_advice_that_is_followed_saves_the_rows(command, text, flags, advice):
    arguments = ["clean", command.file(text), "--column", "v", *flags.split()]
    assert advice in command.run(*arguments).stderr
    assert re.fullmatch(r"lcis: dropped 0 of.*\n", command.run(*arguments, *advice.split()).stderr)


def test_advice_cites_the_line_of_the_reset_in_any_order(command):
    values = [*range(500, 518), *range(12)]
    path = command.file(rows("t,v", reversed(list(zip(DAYS, values, strict=True)))))
    notes = command.run("clean", path, "--column", "v", "--sort-by", "t").stderr
    assert "a reset at line 13" in notes
    assert "lcis meter" in notes


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--column a --column b", "need --replace"),
        ("--column a --replace blank --format json", "every row"),
        ("--column a --type text --replace linear", "the values are text"),
    ],
)
def test_options_that_do_not_combine(command, flags, words):
    assert words in command.error("clean", command.file("a,b\n1,2\n"), *flags.split())
