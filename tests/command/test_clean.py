import csv
import gzip
import io
import json
import subprocess
from random import Random

import pytest


def cleaned(command, content, *arguments, piped=False):
    """The bytes that come out."""
    content = content.encode() if isinstance(content, str) else content
    source = "-" if piped else command.file(content)
    done = subprocess.run(
        [command.path, "clean", source, *arguments],
        input=content if piped else b"",
        cwd=command.folder,
        capture_output=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def dropped(command, content, *arguments):
    return command.json("clean", command.file(content), *arguments)["dropped"]


TABLE = [
    "Zähler Süd\n",
    "\n",
    "day;kwh;note\n",
    '1;"10,5";é\n',
    '2;0;"two\nlines"\n',
    "# checked\n",
    "3;NA;\n",
    "4;12,5; x \n",
    "5;13\n",
    "6;2;last",
]
BAD = {4, 9}


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("encoding", "mark"),
    [
        ("utf-8", ""),
        ("utf-8", "\ufeff"),
        ("cp1252", ""),
        ("utf-16-le", "\ufeff"),
        ("utf-16-be", ""),
    ],
)
def test_the_output_is_the_file_less_its_dropped_rows(command, encoding, mark, end):
    def spelled(rows):
        return (mark + "".join(rows)).replace("\n", end).encode(encoding)

    wanted = spelled(row for number, row in enumerate(TABLE) if number not in BAD)
    assert cleaned(command, spelled(TABLE), "--column", "kwh") == wanted
    assert cleaned(command, gzip.compress(spelled(TABLE)), "--column", "kwh", piped=True) == wanted
    labelled = cleaned(command, spelled(TABLE), "--column", "kwh", "--show", "all").decode(encoding)
    rows = [row for row in csv.reader(io.StringIO(labelled, newline=""), delimiter=";") if row[1:]]
    assert [row[3] for row in rows] == [
        "status",
        "kept",
        "dropped",
        "missing",
        "kept",
        "kept",
        "dropped",
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "gb18030"])
def test_a_long_file_is_cut_at_the_right_bytes(command, encoding):
    random = Random(1)
    rows = [
        (
            f"{0 if i % 97 == 50 else i + 1},{'漢' * random.randrange(9)}",
            random.choice(["\n", "\r\n"]),
        )
        for i in range(30_000)
    ]
    whole = "v,note\n" + "".join(map("".join, rows))
    kept = "v,note\n" + "".join(row + end for row, end in rows if not row.startswith("0"))
    found = cleaned(command, whole.encode(encoding), "--column", "v", "--encoding", encoding)
    assert found == kept.encode(encoding)


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize("wrapped", [False, True])
@pytest.mark.parametrize("values", [[90, 1, 2, 3], [5, 6, 0, 0, 7], [5, 6, 7, 0], [5, None, 0, 6]])
def test_json_comes_back_as_json(command, values, wrapped, indent):
    def document(rows):
        return {"name": "é", "data": rows, "more": [1]} if wrapped else rows

    rows = [{"v": v, "tags": [{"a": "}"}]} for v in values]
    status = ["dropped" if v in (0, 90) else "missing" if v is None else "kept" for v in values]
    text = json.dumps(document(rows), indent=indent)
    pairs = list(zip(rows, status, strict=True))
    kept = document([row for row, own in pairs if own != "dropped"])
    assert cleaned(command, text, "--column", "v").decode() == json.dumps(kept, indent=indent)
    bad = json.loads(cleaned(command, text, "--column", "v", "--show", "dropped"))
    assert bad == document([row for row, own in pairs if own == "dropped"])
    both = json.loads(cleaned(command, text, "--column", "v", "--show", "all"))
    assert both == document([row | {"status": own} for row, own in pairs])


GFF = "##gff-version 3\n" + "".join(
    f"c\t.\tgene\t{at}\t99\t.\t+\t.\tID=g{at}\n" for at in (10, 1, 20)
)


@pytest.mark.parametrize(
    ("content", "arguments", "wanted"),
    [
        ("5 6 0 7\n0 8 0\n", "", "5 6 7\n8\n"),
        ("[90, 1, 2, 3, 0]", "", "[1, 2, 3]"),
        ("[1, 2]", "--show dropped", "[]"),
        (
            "[2, 0, 3]",
            "--show all",
            '[{"value":2,"status":"kept"}, {"value":0,"status":"dropped"}, '
            '{"value":3,"status":"kept"}]',
        ),
        ("kwh\n5\n  0 # low\n6\n", "", "kwh\n5\n6\n"),
        ("kwh\n5\n0\n6\n", "--show all", "kwh,status\n5,kept\n0,dropped\n6,kept\n"),
        ("2025-01-02\n2020-01-01\n2025-01-03\n", "--show dropped", "2020-01-01\n"),
        ('{"v":5}\n{"v":0}\n{"v":6}\n', "--column v", '{"v":5}\n{"v":6}\n'),
        ("k,v\na,5\nb,1\na,0\na,6\n", "--column v --where k=a", "k,v\na,5\nb,1\na,6\n"),
        ("k,v\na,5\nb,1\na,0\na,6\n", "--column v --where k=a --show dropped", "k,v\na,0\n"),
        ("status,v\nx,5\n", "--column v --show all", "status,v,status_2\nx,5,kept\n"),
        (
            "| a | v |\n|---|---|\n| x | 5 |\n| y | 6 |\n",
            "--column v --show all",
            "| a | v | status |\n|---|---| --- |\n| x | 5 | kept |\n| y | 6 | kept |\n",
        ),
        (
            GFF,
            "--column start --show dropped",
            "##gff-version 3\nc\t.\tgene\t1\t99\t.\t+\t.\tID=g1\n",
        ),
        (
            GFF,
            "--column start --show all",
            GFF.replace("0\n", "0;status=kept\n").replace("g1\n", "g1;status=dropped\n"),
        ),
    ],
)
def test_each_kind_of_file_stays_valid(command, content, arguments, wanted):
    assert cleaned(command, content, *arguments.split()).decode() == wanted


def test_groups_have_a_key_of_several_columns(command):
    path = command.file("a,b,v\nx,1,5\nX,2,1\nx,1,0\nx,2,2\nx,1,6\nx,,3\n")
    arguments = ("clean", path, "--column", "v", "--within", "a", "--within", "b", "--ignore-case")
    found = command.json(*arguments)
    assert found["groups"] == [
        {"names": ["x", "1"], "length": 2, "dropped": [4]},
        {"names": ["X", "2"], "length": 2, "dropped": []},
    ]
    assert found["missing"] == [7]
    assert "dropped 1 of 5 rows, from 1 of 2 groups" in command.run(*arguments).stderr


@pytest.mark.parametrize(
    ("values", "arguments", "wanted"),
    [
        ("0.1 0.2 1e40 0.4 0.5000000000000000000001", "--max-rate 0.1", [3, 5]),
        ("1e30 1000000000000000000000000000001 1e31", "--max-rate 1", [3]),
        ("9 8 2 7", "--decreasing --max-rate 2", [3]),
        ("0:10 0:12 1:00:00 0:14", "--max-rate 2s", [3]),
        ("65534 65535 0 1 2", "--restart 1.5", []),
    ],
)
def test_bounds_hold_as_written(command, values, arguments, wanted):
    assert dropped(command, values.replace(" ", "\n") + "\n", *arguments.split()) == wanted


@pytest.mark.parametrize(
    ("stamp", "same"),
    [
        ("[03/Feb/2025:09:15:02 +0100]", "2025-02-03T08:15:02Z"),
        ("Mon Feb 3 09:15:02 2025 -0130", "2025-02-03T10:45:02Z"),
        ("Mon Feb  3 09:15:02 CET 2025", "2025-02-03T08:15:02Z"),
        ("Mon, 3 Feb 2025 09:15:02 +0100 (CET)", "2025-02-03T08:15:02Z"),
        ("2025-07-04 10:00 PDT", "2025-07-04T17:00:00Z"),
        ("2025:07:04 10:00:00", "2025-07-04T10:00:00Z"),
        ("Feb 29 09:15:02", "2000-02-29T09:15:02Z"),
    ],
)
def test_timestamps_of_many_programs(command, stamp, same):
    files = [command.file(f"t\tx\n{text}\t1\n") for text in (stamp, same)]
    assert command(*files, "--column", "t", "--type", "date", "--length") == "1\n"


@pytest.mark.parametrize(
    ("stamp", "form", "same"),
    [
        ("250130-2359", "%y%m%d-%H%M", "2025-01-30T23:59"),
        ("2024/061 12:30 am", "%Y/%j %I:%M %p", "2024-03-01T00:30"),
        ("3.March.2025 01:02:03.25+02:00", "%d.%B.%Y %T.%f%z", "2025-03-02T23:02:03.25"),
        ("2025-01-02 03:04 CST", "%F %R CST", "2025-01-02T03:04"),
        ("86400", "%s", "1970-01-02"),
    ],
)
def test_a_stated_date_format(command, stamp, form, same):
    files = [command.file(f"t\tx\n{text}\t1\n") for text in (stamp, same)]
    formats = ("--date-format", form, "--date-format", "")
    assert command(*files, "--column", "t", *formats, "--length") == "1\n"


def test_a_column_named_with_a_plus_beats_two_columns(command):
    assert dropped(command, "a,b,a+b\n1,1,5\n2,2,0\n3,3,6\n", "--column", "a+b") == [3]
    days = "y,m,d,v\n2025,1,3,7\n2025,1,1,5\n2025,1,2,0\n"
    assert dropped(command, days, "--column", "v", "--sort-by", "y+m+d", "--max-rate", "1/day") == [
        4
    ]


@pytest.mark.parametrize(
    ("values", "flag"),
    [
        ([*range(900, 912), *range(10)], "--restart"),
        ([*range(8)] * 30, "--restart"),
        ([v + 1000 * (v % 2) for v in range(60)], "--within"),
        (range(50, 0, -1), "--decreasing"),
        ([0 if v % 20 == 9 else v for v in range(200)], None),
    ],
)
def test_an_answer_that_is_probably_not_meant_names_a_flag(command, values, flag):
    notes = command.run("clean", "-s", " ".join(map(str, values))).stderr.splitlines()
    assert flag in notes[1] if flag else len(notes) == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--column v --max-rate fast", "--max-rate takes a number"),
        ("--column v --min-rate 2 --max-rate 1", "--min-rate is above --max-rate"),
        ("--column v --max-rate=-1", "0 unless it is given"),
        ("--column w --type text --max-rate 1", "the values are text"),
        ("--column v --tolerance 1 --restart 2", "--tolerance does not combine with --restart"),
        ("--column v --tolerance 2s", "plain numbers"),
        ("--column v --tolerance=-1", "from 0"),
        ("--column v --max-rate 5/h", "needs --sort-by"),
        ("--column v --sort-by t --max-rate 5", "15/h"),
        ("--column t --tolerance 5", "needs a unit"),
        ("--column v --strict --min-rate=-1", "--strict"),
        ("--column v --restart x", "--restart takes"),
        ("--column v --show all --format json", "--show"),
        ("--column t --date-format %Q", "'%Q'"),
        ("--column t --date-format %d.%m.%Y", ":2: '2025-01-01' is not a date in the format"),
        ("--column z --type date", "several zones"),
    ],
)
def test_bad_rules_are_refused_before_any_output(command, arguments, words):
    path = command.file("t,v,w,z\n2025-01-01,1,a,2025-01-01 10:00 CST\n")
    assert words in command.error("clean", path, *arguments.split())


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("-s 1 --formt json", "did you mean --format?"),
        ("-s 1 --within site", "it goes with 'lcis clean'"),
        ("3 1 -2", "use -s '3 1 -2'"),
        ("claen x.csv", "did you mean 'lcis clean'?"),
    ],
)
def test_a_slip_gets_a_hint(command, arguments, words):
    assert words in command.error(*arguments.split())


def test_a_rate_holds_for_nanoseconds_that_are_centuries_apart(command):
    times = [f"2025-01-01T00:00:0{v}.12345678{8 if v == 2 else 9}" for v in range(4)]
    rows = "".join(f"{time},{v}\n" for v, time in enumerate(times))
    path = command.file("t,v\n1025-01-01T00:00:00,0\n" + rows)
    rules = ("--column", "v", "--sort-by", "t", "--max-rate", "1/s")
    assert command.json("clean", path, *rules)["dropped"] == [5]
