"""Stopping, failing and running out of room."""

import contextlib
import gzip
import os
import pty
import random
import re
import select
import signal
import subprocess
import sys

import pytest


@pytest.fixture
def slow(command):
    """The arguments of a run that would take minutes."""
    rng = random.Random(1)
    name = command.file("\n".join(str(rng.randrange(1000)) for _ in range(400_000)))
    return [name, name, "--weak", "--algorithm", "paper"]


def shell(command, script):
    return subprocess.run(
        ["bash", "-o", "pipefail", "-c", script.replace("lcis", str(command.path))],
        cwd=command.folder,
        capture_output=True,
        text=True,
        check=False,
    )


def test_timeout_leaves_the_old_plot(command, slow):
    command.file("old", "p.svg")
    message = command.error(*slow, "--timeout", "0.3", "--plot", "p.svg", status=3)
    assert message == "lcis: stopped by the timeout of 0.3 s; raise --timeout to go on longer\n"
    assert [path.read_text() for path in command.folder.glob("p.svg*")] == ["old"]


def test_a_terminal_gets_a_progress_bar_and_ctrl_c_stops(command, slow):
    screen, terminal = pty.openpty()
    words = ["env", "--default-signal", command.path, *slow]  # The tests may run in the background.
    with subprocess.Popen(words, cwd=command.folder, stderr=terminal) as process:
        shown = b""
        while b"left" not in shown and select.select([screen], [], [], 30)[0]:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130
    os.close(screen)
    os.close(terminal)
    assert b"%, about " in shown


def test_an_ignored_interrupt_stays_ignored(command):
    words = ["env", "--ignore-signal=INT", command.path, "-", "--length"]
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b"1\n" * 2**20)  # More than a pipe holds, so lcis has started by now.
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert (process.communicate(b"2\n", 30)[0], process.returncode) == (b"2\n", 0)


def test_the_timeout_fires_though_its_signal_was_blocked(command, slow):
    words = ["env", "--block-signal=ALRM", command.path, *slow, "--timeout", "0.2"]
    assert subprocess.run(words, cwd=command.folder, timeout=30, check=False).returncode == 3


def on_a_terminal(command, *arguments):
    """Starts lcis with a terminal of its own, and returns it and the other end."""
    screen, terminal = pty.openpty()
    ends = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    launcher = ["env", "--default-signal", "setsid", "-c"]  # The tests may run under nohup.
    process = subprocess.Popen(
        [*launcher, command.path, *arguments, "--timeout", "60"], cwd=command.folder, **ends
    )
    os.close(terminal)
    return process, screen


def read_until(screen, words):
    shown = b""
    with contextlib.suppress(OSError):  # The terminal closes when lcis ends.
        while words not in shown and select.select([screen], [], [], 30)[0]:
            shown += os.read(screen, 1000)
    return shown


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGHUP])
def test_a_terminal_kills_by_its_signal_and_no_draft_is_left(command, slow, number):
    process, screen = on_a_terminal(command, *slow, "--plot", "p.svg")
    with process:
        assert b"searching" in read_until(screen, b"searching")
        assert len(list(command.folder.glob("p.svg*"))) == 1
        os.write(screen, b"\x03") if number == signal.SIGINT else process.send_signal(number)
        assert process.wait(30) == -number
    os.close(screen)
    assert list(command.folder.glob("p.svg*")) == []


@pytest.mark.parametrize(
    "words",
    [
        "f --type text",
        "f --type text --format csv",
        "f --type text --format json",
        "order f f --format csv",
        "f",
        "inspect f",
    ],
)
def test_text_stays_text_on_a_terminal(command, words):
    command.file("\x1b]0;title\x07\nb\x9b2J\x7f\u202ex\u2067y\n", "f")
    process, screen = on_a_terminal(command, *words.split())
    with process:
        shown = read_until(screen, b"the end").decode()
    os.close(screen)
    assert "1b]0" in shown
    assert not set(shown) & set("\x1b\x07\x9b\x7f\u202e\u2067")


def test_text_is_unchanged_in_a_pipe(command):
    assert command(command.file("a\x1bb\nc\n"), "--type", "text") == "2\na\x1bb c\n"


def test_a_plot_replaces_no_data(command):
    command.file("1,2\n", "data.csv")
    (command.folder / "link.svg").symlink_to("data.csv")
    command.file("1 2", "in.svg")
    assert "no SVG" in command.error("-s", "1", "--plot", "data.csv")
    assert "no SVG" in command.error("-s", "1", "--plot", "link.svg")
    assert "overwrite the input" in shell(command, "lcis - --plot in.svg < in.svg").stderr
    assert [(command.folder / name).read_text() for name in ("data.csv", "in.svg")] == [
        "1,2\n",
        "1 2",
    ]
    for name, old in {
        "a": "",
        "b": '<?xml version="1.0"?>\n<!-- > -->\n<svg/>',
        "c.SVG": "x",
    }.items():
        command("-s", "1", "--plot", command.file(old, name))
        assert (command.folder / name).read_text().startswith("<svg xmlns")


def test_a_rejection_survives_a_closed_pipe(command):
    name = command.file(" ".join(map(str, range(400_000))))
    assert shell(command, f"echo 0 | lcis verify --answer - {name} | head -c 20").returncode == 1


def test_a_refusal_quotes_the_limit_as_given(command):
    name = command.file("\n".join(str(v * 7919 % 100_003) for v in range(100_000)))
    assert "limit of 2 MiB" in command.error(name, name, "--memory-limit", "2M", status=3)


def test_a_failed_write_is_an_error_and_leaves_the_old_plot(command):
    command.file("old", "p.svg")
    done = shell(command, "lcis -s '1 2' --plot p.svg > /dev/full")
    assert (done.returncode, "No space left" in done.stderr) == (2, True)
    assert "not a number" in command.error("-s", "1 x", "--plot", "p.svg")
    assert "overwrite" in command.error("p.svg", "--plot", "p.svg")
    assert [path.read_text() for path in command.folder.glob("p.svg*")] == ["old"]
    assert "cannot write" in command.error("-s", "1", "--plot", "no/p.svg")


def test_a_closed_pipe_is_quiet(command):
    name = command.file(" ".join(str(v ^ 1) for v in range(400)))
    done = shell(command, f"lcis {name} {name} --all | head -c 6")
    assert (done.returncode, done.stdout, done.stderr) == (0, "0 2 4 ", "")


@pytest.mark.parametrize(
    ("make", "flags", "words"),
    [
        (lambda: "1\n" + "9" * 3_000_000, [], "1 MiB"),
        (lambda: 'a,b\n1,"' + "x" * 2_000_000 + '"\n', ["--column", "a"], "1 MiB"),
        (lambda: "a,b\n1,2\n" + "," * 40_000_000 + "\n", ["--column", "a"], ":3: a row is over"),
        (lambda: "a,b\n" + "1,2\n" * 50_000 + "," * 34_000_000, ["--column", "a"], "32 MiB"),
        (
            lambda: "a,b\n1,2\n" + "," * 9_000_000 + "\n",
            ["--column=a", "--memory-limit=50M"],
            "memory",
        ),
        (lambda: "9" * 1001, ["--round", "3"], "1,000 characters"),
        (lambda: "[" * 100_000, [], "nested"),
        (lambda: gzip.compress(b"#" * 2**24) * 20, [], "unpacks"),
        (lambda: "1 2 " * 500_000, ["--memory-limit", "1M"], "memory limit"),
    ],
)
def test_past_a_limit(command, make, flags, words):
    assert words in command.error(command.file(make()), *flags, status=3)


def test_inspect_keeps_nothing_for_a_missing_cell(command):
    name = command.file("".join(f'{{"key{i}": {i}}}\n' for i in range(10_000)))
    assert "10000 rows" in command("inspect", name, "--memory-limit", "5M")


@pytest.mark.skipif(
    "LCIS_COMMAND" in os.environ, reason="sanitizers reserve terabytes of addresses"
)
def test_under_a_limit_on_address_space(command):
    command.file("1 2 " * 10_000_000, "big")
    done = shell(command, "ulimit -v 100000; lcis big big")
    assert (done.returncode, "out of memory" in done.stderr) == (3, True)
    done = shell(command, "ulimit -v 60000; lcis --length - -s '2 1 2 3' --weak < big")
    assert (done.returncode, done.stdout) == (0, "2\n")


def test_a_timeout_on_many_inputs_gives_the_bounds(command):
    values = (
        " ".join(str(i * i * (s + 3) % 10_007 % 500) for i in range(20_000)) for s in range(8)
    )
    error = command.error(*map(command.file, values), "--timeout", "1", status=3)
    assert "values, and none has more than" in error


@pytest.mark.skipif(sys.platform != "linux", reason="It reads the peak as Linux counts it.")
@pytest.mark.parametrize(
    "job",
    [
        "blocks a b --min-size 2",
        "blocks a b --min-size 2 --plot p.svg",
        "order a b --format json",
        "moves a b --plot p.svg",
        "clean b --show all --plot p.svg",
    ],
)
def test_results_and_pictures_count_against_the_memory_limit(command, job):
    pairs = list(range(100_000))
    random.Random(1).shuffle(pairs)
    command.file("".join(f"{item}\n" for item in range(200_000)), "a")
    command.file("".join(f"{2 * pair}\n{2 * pair + 1}\n" for pair in pairs), "b")
    done = shell(command, f"lcis {job} --memory-limit 28M --stats > /dev/null")
    if done.returncode == 3:
        assert "memory limit" in done.stderr
    else:
        assert float(re.search(r"([\d.]+) MiB", done.stderr)[1]) <= 28 + 11
