"""Files as people save them give the same values, or a message that says what to change."""

import gzip
import random
import subprocess

import pytest

TABLE = "day,Höhe,note\n1,-2.5,a\n2,0.25,b\n3,3,c\n4,1204.75,d\n"
HEIGHTS = [-2.5, 0.25, 3, 1204.75]
SEMICOLONS = TABLE.replace(",", ";")

SAME_TABLE = {
    "clean": TABLE,
    "bom": "\ufeff" + TABLE,
    "crlf": TABLE.replace("\n", "\r\n"),
    "cr": TABLE.replace("\n", "\r"),
    "no last line end": TABLE.rstrip(),
    "utf-16": TABLE.encode("utf-16"),
    "utf-16 unmarked": TABLE.encode("utf-16-be"),
    "utf-32": TABLE.encode("utf-32"),
    "windows-1252": TABLE.encode("cp1252"),
    "gzip": gzip.compress(TABLE.encode("utf-16")),
    "gzip in two members": gzip.compress(TABLE[:20].encode()) + gzip.compress(TABLE[20:].encode()),
    "semicolons": SEMICOLONS,
    "decimal commas": SEMICOLONS.replace(".", ","),
    "thousands": SEMICOLONS.replace(".", ",").replace("1204", "1.204"),
    "quoted thousands": TABLE.replace("1204.75", '"1,204.75"'),
    "spaced thousands": TABLE.replace("1204", "1\u202f204"),
    "tabs": TABLE.replace(",", "\t"),
    "spaces": TABLE.replace(",", "   "),
    "padded": TABLE.replace(",", " , "),
    "upper case": TABLE.upper(),
    "line end in a field": TABLE.replace(",b", ',"two\nlines, ""quoted"""'),
    "title": "Heights, as measured\n\n" + TABLE,
    "padded title": "Heights,,\n,,\n" + TABLE,
    "comments": "# from a logger\n" + TABLE.replace("3,3", "# pause\n3,3"),
    "table above": "name,unit\nHöhe,m\n\nid,lat,lon,x\n7,59.1,18.2,1\n\n" + TABLE,
    "header on a # line": "# made by hand\n# " + TABLE,
    "blank and short rows": TABLE.replace("\n3,", "\n\n9\n3,").replace(",b", ""),
    "repeated header": TABLE.replace("3,3", "day,Höhe,note\n3,3"),
    "totals": TABLE + "Total,1205.5,\n",
    "minus sign": TABLE.replace("-", "\u2212"),
    "long comments": "# padding\n" * 10_000 + TABLE,
}


@pytest.mark.parametrize("column", [" höhe", "2"])
@pytest.mark.parametrize("form", SAME_TABLE)
def test_a_table_in_any_form(command, form, column):
    assert command.json(command.file(SAME_TABLE[form]), "--column", column)["values"] == HEIGHTS


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3 40",
        "1,2,3,40\n",
        "1, 2,\n3, 40",
        "1;2;3;40",
        "1\t2 3\n\n40\n",
        "1\r\n2\r\n3\r\n40\r\n\x1a",
        "height\n1\n2\n3\n40\n",
        "Heights in m\nheight\n1\n2\n3\n40\n",
        '"height"\n"1"\n"2"\n"3"\n"40"\n',
        "# four\n1 2 # and\n3 40",
        "[1, 2, 3, 40]",
        "[\n  1,\n  2,\n  null,\n  3,\n  4e1\n]\n",
        "[[1, 2, 3, 40]]",
        "x = np.array([ 1.,  2.,  3., 40.])",
        "c(1, 2, 3, 40)",
        "+1 2.0 03 .4e2",
    ],
)
def test_a_list_in_any_form(command, text):
    assert command.json(command.file(text))["values"] == [1, 2, 3, 40]


@pytest.mark.parametrize(
    ("count", "width", "gap"),
    [(60, 10, " "), (60, 7, " "), (59, 3, " "), (6, 3, " "), (60, 10, ", ")],
)
def test_a_list_wrapped_at_the_margin_is_no_table(command, count, width, gap):
    values = list(range(count))
    lines = [gap.join(map(str, values[i : i + width])) for i in range(0, count, width)]
    text = (gap.strip() + "\n").join(lines)
    assert command.json(command.file(text))["values"] == values


@pytest.mark.parametrize(
    ("above", "count", "flags"),
    [
        ("x = [9, 8]\n", 0, ["--header", 1]),
        ("x = [9, 8]\n", 0, ["--lines", "5:6"]),
        ("x = [9, 8]\n", 3, ["--lines", "2:"]),
        ("level\n", 100_000, ["--header", 1]),
        ("level\n", 100_000, ["--lines", "2:"]),
        ('"two\nlines"\n', 3, ["--lines", "2:"]),
    ],
)
def test_a_pasted_list_is_sought_only_below_the_lines_left_out(command, above, count, flags):
    values = list(range(count))
    text = above + (f"levels = {values}" if values else "")
    assert command.json(command.file(text), *flags)["values"] == values


@pytest.mark.parametrize(
    ("content", "flags", "line", "words"),
    [
        ("1\n2\nx7\n", [], 3, "'x7' is not a number"),
        ("1 2 inf", [], 1, "'inf' is not a number"),
        ("h\n#DIV/0!\n2x\n3\n", [], 3, "2x"),
        ("h\nabout 1\n2\n", [], 2, "about"),
        ("1\n" * 70_000 + "oops\n", [], 70_001, "oops"),
        ("1,5\n2,5\n3,5\n", [], 1, "--decimal"),
        ("h\n1\n2,5\n", [], 3, "--decimal"),
        ("1\n" * 100 + "2,5\n", [], 101, "--decimal"),
        ("1,5 2,5 3", [], 1, "--decimal"),
        ("h\n1,5\n2,5\n", ["--column", "1"], 2, "--decimal"),
        ("a;b\n1;987\n2;1.423\n", ["--column", "b"], 3, "--decimal"),
        ("a;b\n1;1.5\n2;2,5\n", ["--column", "b"], 3, "'1.5' on line 2"),
        ("a,b\n1,2\n2,3,5\n", ["--column", "b"], 3, "3 fields under a header of 2"),
        ("a b c\n1 2 3\n4 6\n7 8 9\n", ["--column", "b"], 3, "which is missing"),
        (TABLE, [], 1, "1 'day', 2 'Höhe', 3 'note'"),
        ("1,10,3\n2,20,4\n", [], 1, "--column"),
        ("1 10\n2 20\n3 30\n", [], 1, "--column"),
        (TABLE, ["--column", "depth"], 1, "1 'day', 2 'Höhe', 3 'note'"),
        (TABLE, ["--column", "9"], 1, "no column '9'"),
        ("a,a\n1,2\n", ["--column", "a"], 1, "both named"),
        (TABLE, ["--column", "2", "--where", "note=z"], None, "keeps no row; that column has 'a'"),
        ('a,b\n1,"x\n2,y\n', ["--column", "a"], 2, "quote"),
        ("[1, 2", [], 1, "closing bracket"),
        ("[[1], [2]]", [], 1, "list within a list"),
        ("[1, 2, ..., 9]", [], 1, "left out"),
        ('{"a": [1]}', [], 1, "JSON object"),
        (b"PK\x03\x04rest", [], None, "save the sheet as CSV"),
        (gzip.compress(b"1 2 3")[:-6], [], None, "cut short"),
        (b"1 2 3 4 5 6 7 8 9\n2\x003", [], 2, "not a text file"),
        ("é\n".encode() + b"\xe9\n", ["--type", "text"], 2, "--encoding"),
        ("2024-01-01\n01/02/2024\n", ["--type", "date"], 2, "--date-order"),
        ("13/01/2024\n01/14/2024\n", ["--type", "date"], 2, "line 1"),
        ("2024-01-01\n2023-02-29\n", ["--type", "date"], 2, "not a date"),
        ("1 \x1b[31m", [], 1, "\\x1b"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_bad_input_names_file_line_and_cause(command, content, flags, line, words):
    message = command.error(command.file(content, "f.txt"), *flags)
    assert message.startswith(f"lcis: f.txt:{line}: " if line else "lcis: f.txt: ")
    assert words in message


@pytest.mark.parametrize(
    ("content", "flags", "values"),
    [
        ("1,5\n2,5\n", ["--decimal", ","], [1.5, 2.5]),
        ("h\n1,5\n2,5\n", ["--decimal", ",", "--column", "h"], [1.5, 2.5]),
        ("1,5; 2,5", ["--decimal", ","], [1.5, 2.5]),
        ("987\n1,423\n", ["--decimal", "."], [987, 1423]),
        ("987.5\n1,423.5\n", [], [987.5, 1423.5]),
        ("1,5\n6,7\n", ["--list"], [1, 5, 6, 7]),
        ("1,5\n2,7\n", ["--column", "2"], [5, 7]),
        ("a;b\n1;987\n2;1.423\n", ["--column", "b", "--decimal", ","], [987, 1423]),
        ("a;b\n1;987\n2;1.423\n3;1.000.000\n", ["--column", "b"], [987, 1423, 10**6]),
        ("a;b\n0,5;987\n2;1.423\n", ["--column", "b"], [987, 1423]),
        ("a;b\n1;1.423\n2;2.5\n", ["--column", "b"], [1.423, 2.5]),
        ("a;b\n1;1.423\n2;2.5\n", ["--column", "b", "--where", "a=2.0"], [2.5]),
        ("id,2019,2020\nx,1,5\ny,2,6\n", ["--column", "2020"], [5, 6]),
        ("id,2019,2020\nx,1,5\ny,2,6\n", ["--column", "2", "--header", "1"], [1, 2]),
        ("a:1\nb:2\n", ["--column", "2", "--delimiter", ":"], [1, 2]),
        ("0.14 0.15 0.349 -0.25", ["--round", "0.1"], [0.1, 0.2, 0.3]),
        ("1e-30 12 1e25", ["--round", "5"], [0, 10, 10**25]),
        ("Z\nZoë\nzoo\n\uffff\n😀\n", ["--type", "text"], ["Z", "Zoë", "zoo", "\uffff", "😀"]),
        ("Mary Ann\nNA\nNan\n", ["--type", "text"], ["Mary Ann", "Nan"]),
        ('["a\\"b", "\\ud83d\\ude00"]', ["--type", "text"], ['a"b', "😀"]),
        ("да\n".encode("koi8-r"), ["--type", "text", "--encoding", "KOI8-R"], ["да"]),
        (
            "2/1/2024\n1/2/2024\n",
            ["--type", "date", "--date-order", "dmy"],
            ["2/1/2024", "1/2/2024"],
        ),
        ("day\n1/2/2024\n1/13/2024\n", ["--type", "date"], ["1/2/2024", "1/13/2024"]),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_the_file_or_a_flag_settles_the_meaning(command, content, flags, values):
    assert command.json(command.file(content), *flags)["values"] == values


@pytest.mark.parametrize(
    "dates",
    [
        ["31-Dec-69", "1970-01-01", "2067-01-01", "1-Jan-68"],
        ["1500-01-01", "2024-01-01", "2500-01-01"],  # Past 64 bits of nanoseconds.
        ["1969-12-31 23:59:58", "1969-12-31 23:59:58.25", "1969-12-31 23:59:59"],
    ],
)
def test_dates_around_the_epoch_keep_their_order(command, dates):
    assert command.json(command.file("\n".join(dates)), "--type", "date")["values"] == dates


def test_zero_has_no_sign(command):
    name = command.file("0\n\u22120.0\n-0e400\n1e-400\n")
    assert command(name, "--weak", "--length") == "4\n"
    assert "-0" not in command(name, "--weak")


def test_spellings_of_one_instant_are_equal(command):
    spellings = [
        "2024-03-15",
        "2024/3/15 00:00",
        "20240315",
        "15.03.2024",
        "15-Mar-24",
        "March 15th, 2024",
        "Fri, 15 Mar 2024 12:00:00 AM",
        "2024-03-15T02:30:00.000+02:30",
        "2024-03-14T24:00Z",
    ]
    dates = command.file("\n".join(spellings))
    assert command(dates, "--type", "date", "--length") == "1\n"
    assert command(dates, "--type", "date", "--length", "--weak") == f"{len(spellings)}\n"
    close = ["1969-12-31T23:59:59.25", "1969-12-31T23:59:59.5", "9999-01-01T00:00:00.000000001"]
    assert command.json(command.file("\n".join(close)), "--type", "date")["values"] == close


def test_numbers_are_exact_and_print_as_read(command):
    assert command("-s", "26 26.0 2.6e1", "--length") == "1\n"
    assert command("-s", "26 26.0 2.6e1", "--weak") == "3\n26 26.0 26\n"
    assert command("-s", 2**53, "-s", 2**53 + 1, "--length") == "0\n"
    rising = f"-1e400 -0.30 0.1 0.10000000000000000001 {2**63} {10**40} {10**40 + 1} 1e400"
    assert command("-s", rising, "-s", rising) == f"8\n{rising}\n"


def test_missing_values_are_counted_and_lines_kept(command):
    name = command.file('a,b\n"x\ny",1\nq,NA\nq,\nq,***\n\nq,2\nq,-\nq,null\nq,nan\nq,3\n')
    assert "skipped 6 missing values" in command.run(name, "--column", "b").stderr
    answer = command.json(name, "--column", "b")
    assert (answer["indices"], answer["lines"]) == ([[0, 1, 2]], [[2, 8, 12]])
    assert command.json("-s", "1 2\n3\n4\n\n5 6 7")["lines"] == [[1, 1, 2, 3, 5, 5, 5]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_nothing_is_lost_where_windows_of_text_meet(command, encoding):
    numbers = [i + 0.5 for i in range(40_000)]
    table = "".join(f'"é\r\n{"😀" * (i % 3)}",{v}\r\n' for i, v in enumerate(numbers))
    answer = command.json(command.file(f"a,b\r\n{table}".encode(encoding)), "--column", "b")
    assert answer["values"] == numbers
    assert answer["lines"] == [list(range(2, 80_002, 2))]
    assert command.json(command.file(str(numbers).encode(encoding)))["values"] == numbers


def test_integers_of_every_width_among_other_lines(command):
    rng = random.Random(1)
    sizes = {rng.randrange(10 ** rng.randint(1, 11)) for _ in range(6000)}
    values, lines, text = [], [], []
    for whole in sorted(sizes | {-size for size in sizes}):
        text += rng.choices([[], [""], ["NA"], ["-"]], [60, 1, 1, 1])[0]
        spelling = rng.choices(["{}", "{:09}", " {}", "{} ", "{}.0"], [60, 1, 1, 1, 1])[0]
        text.append(spelling.format(whole))
        values.append(whole)
        lines.append(len(text))
    answer = command.json(command.file("\n".join(text)))
    assert (answer["values"], answer["lines"]) == (values, [lines])


@pytest.mark.parametrize("bad", ["1-2", "12-", "--1", "1/", "1:"])
@pytest.mark.parametrize("line", range(1000, 1022, 3))
def test_a_bad_line_among_short_ones(command, bad, line):
    name = command.file("10\n" * (line - 1) + f"{bad}\n" + "10\n" * 100)
    message = command.error(name)
    assert f"{name}:{line}:" in message
    assert bad in message


def test_pipes(command):
    assert (
        command("-", "-", "--column", "a", "--column", "b", stdin="a,b\n1,2\n2,3\n3,1\n")
        == "2\n2 3\n"
    )
    script = f"{command.path} <(echo 1 2 3 | gzip) <(echo 1 3)"
    assert subprocess.check_output(["bash", "-c", script], text=True) == "2\n1 3\n"
    assert "No such file" in command.error("nowhere.txt")
    assert "directory" in command.error(".")
