"""Tries the wheel that is installed for this Python. It needs no other package, on any system."""

import os
import re
import signal
import subprocess
import sysconfig
from importlib import metadata
from pathlib import Path

import lcis

COMMAND = Path(sysconfig.get_path("scripts"), "lcis.exe" if os.name == "nt" else "lcis")


def printed(*arguments):
    return subprocess.check_output([COMMAND, *arguments], text=True).split()


def check_answers():
    assert lcis.length([2, 3, 1], [2, 1, 3]) == 2
    assert printed("-s", "2 3 1", "-s", "2 1 3") == ["2", "2", "3"]


def check_versions():
    assert printed("--version") == ["lcis", lcis.__version__]
    assert metadata.version("lcis") == lcis.__version__


def check_no_runtime_is_needed():
    """A machine that builds has Microsoft's runtime, so a run there would not miss it."""
    for binary in [COMMAND, Path(lcis._native.__file__)]:
        needed = re.findall(rb"(?:vcruntime|msvcp)\d[\w-]*\.dll", binary.read_bytes(), re.I)
        assert not needed, f"{binary} needs {needed}"


def check_ctrl_c_ends_a_loop():
    """A shell leaves its loop only if the command dies of the signal."""
    keyboard, terminal = os.openpty()

    def take_terminal():
        import fcntl  # noqa: PLC0415 (Windows has neither module.)
        import termios  # noqa: PLC0415

        os.setsid()
        fcntl.ioctl(terminal, termios.TIOCSCTTY, 0)
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        [COMMAND, "-", "--timeout", "30"],
        stdin=subprocess.PIPE,
        pass_fds=[terminal],
        preexec_fn=take_terminal,  # noqa: PLW1509 (It takes no lock that a thread could hold.)
    ) as process:
        process.stdin.write(b"1\n" * 2**20)  # More than a pipe holds, so lcis has started by now.
        process.stdin.flush()
        os.write(keyboard, b"\x03")
        assert process.wait() == -signal.SIGINT


if __name__ == "__main__":
    check_answers()
    check_versions()
    if os.name == "nt":
        check_no_runtime_is_needed()
    else:
        check_ctrl_c_ends_a_loop()
