"""`clean` gives back only what it checked, and no command writes where it must not."""

import csv
import io
import json
import os
import subprocess
from xml.etree import ElementTree

import pytest

posix = pytest.mark.skipif(os.name != "posix", reason="It needs the files of POSIX.")
ROWS = "".join(f"{row},{0 if row % 1000 == 7 else row}\n" for row in range(1, 150_000))
KEPT = "t,v\n" + "".join(row for row in ROWS.splitlines(True) if not row.endswith(",0\n"))


def clean_during(command, change):
    """Changes the file after the search, while the output waits on a full pipe."""
    path = command.folder / command.file("t,v\n" + ROWS, "log.csv")
    arguments = [command.path, "clean", path, "--column", "v"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        first = os.read(process.stdout.fileno(), 1)
        change(path)
        rest, notes = process.communicate()
    return process.returncode, (first + rest).decode(), notes.decode()


def append(path):
    with path.open("a") as file:
        file.write("150000,3\n")


def replace(path):
    path.with_name("new").write_text("t,v\n" + "1,5\n" * 600_000)
    path.with_name("new").replace(path)


@posix
@pytest.mark.parametrize("change", [append, replace])
def test_the_rows_that_were_read_come_out(command, change):
    assert clean_during(command, change)[:2] == (0, KEPT)


@posix
@pytest.mark.parametrize("new", ["t,v\n", "t,v\n" + ROWS.replace("140001\n", "000001\n")], ids=len)
def test_a_file_changed_in_place_stops_the_output(command, new):
    status, output, notes = clean_during(command, lambda path: path.write_text(new))
    assert status == 2
    assert "log.csv: the file was changed" in notes
    assert KEPT.startswith(output)


@posix
@pytest.mark.parametrize(
    "words",
    [
        "clean log",
        "clean -",
        "log",
        "log other",
        "order other log",
        "moves log other",
        "inspect log",
    ],
)
def test_an_input_is_never_the_output(command, words):
    path = command.folder / command.file("1\n3\n2\n", "log")
    command.file("1\n2\n", "other")
    with path.open("a") as output, path.open() as source:
        done = subprocess.run(
            [command.path, *words.split()],
            cwd=command.folder,
            stdin=source,
            stdout=output,
            stderr=subprocess.PIPE,
            check=False,
        )
    assert done.returncode == 2
    assert b"the input is also the output" in done.stderr
    assert path.read_text() == "1\n3\n2\n"


@posix
def test_no_note_lands_in_the_picture(command):
    name = command.file("v\n1\nNA\n9\n2\n3\n")
    script = f'"$0" clean {name} --plot p.svg 2>&-'
    subprocess.run(["sh", "-c", script, command.path], cwd=command.folder, check=True)
    assert ElementTree.parse(command.folder / "p.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(
    ("encoding", "word"),
    [("ISO-2022-JP", "東京"), ("CP1255", "שלום"), ("CP1258", "Hà"), ("UTF-7", "Hà")],
)
@pytest.mark.parametrize("records", [False, True])
def test_encodings_with_a_state_come_out_right_or_are_refused(command, encoding, word, records):
    rows = [{"v": str(value), "name": word} for value in (1, 9, 2, 3)]
    lines = map(json.JSONEncoder(ensure_ascii=False).encode, rows)
    text = "\n".join(lines if records else ["v,name", *(f"{row['v']},{word}" for row in rows)])
    name = command.file((text + "\n").encode(encoding))
    done = subprocess.run(
        [command.path, "clean", name, "--column", "v", "--encoding", encoding, "--show", "all"],
        cwd=command.folder,
        capture_output=True,
        check=False,
    )
    if done.returncode == 2 and (b"written back" in done.stderr or b"is not known" in done.stderr):
        assert done.stdout == b""
        return
    output = done.stdout.decode(encoding).splitlines()
    assert list(map(json.loads, output) if records else csv.DictReader(output)) == [
        {**row, "status": "dropped" if row["v"] == "9" else "kept"} for row in rows
    ]


@pytest.mark.parametrize("own", ['"late"', '{"code":7}', "[]", "null"])
def test_the_added_key_hides_none(command, own):
    records = "".join(f'{{"v":{v}}}\n' for v in range(5000)) + f'{{"v":5000,"status":{own}}}\n'
    output = command("clean", command.file(records), "--column", "v", "--show", "all")
    last = json.loads(output.splitlines()[-1])
    assert last == {"v": 5000, "status": json.loads(own), "status_2": "kept"}


def test_the_added_column_keeps_clear_of_marks_for_thousands(command):
    name = command.file("v\n998\n1,000\n1,002.5\n")
    output = command("clean", name, "--column", "v", "--delimiter", "none", "--show", "all")
    assert list(csv.reader(io.StringIO(output), delimiter=";")) == [
        ["v", "status"],
        *([value, "kept"] for value in ("998", "1,000", "1,002.5")),
    ]


def test_dropped_rows_are_only_those_within_the_lines(command):
    name = command.file("k,v\na,50\nb,1\nc,8\nd,2\ne,3\nf,0\n")
    assert command("clean", name, "--column", "v", "--lines", "3:6", "--show", "dropped") == (
        "k,v\nc,8\n"
    )
