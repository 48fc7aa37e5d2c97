"""Stopping, failing and running out of room."""

import gzip
import os
import pty
import random
import select
import signal
import subprocess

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
    with subprocess.Popen([command.path, *slow], cwd=command.folder, stderr=terminal) as process:
        shown = b""
        while b"left" not in shown and select.select([screen], [], [], 30)[0]:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130
    os.close(screen)
    os.close(terminal)
    assert b"%, about " in shown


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
        (lambda: "9" * 1001, ["--round", "3"], "1,000 characters"),
        (lambda: "[" * 100_000, [], "nested"),
        (lambda: gzip.compress(b"#" * 2**24) * 20, [], "unpacks"),
        (lambda: "1 2 " * 500_000, ["--memory-limit", "1M"], "memory limit"),
    ],
)
def test_past_a_limit(command, make, flags, words):
    assert words in command.error(command.file(make()), *flags, status=3)


@pytest.mark.skipif(
    "LCIS_COMMAND" in os.environ, reason="sanitizers reserve terabytes of addresses"
)
def test_under_a_limit_on_address_space(command):
    command.file("1 2 " * 10_000_000, "big")
    done = shell(command, "ulimit -v 100000; lcis big big")
    assert (done.returncode, "out of memory" in done.stderr) == (3, True)
    done = shell(command, "ulimit -v 60000; lcis --length - -s '2 1 2 3' --weak < big")
    assert (done.returncode, done.stdout) == (0, "2\n")
