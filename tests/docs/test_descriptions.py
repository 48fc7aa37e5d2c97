"""The man page and the completions follow the table of options."""

import os
import subprocess
from pathlib import Path

import pytest

PACKAGING = Path(__file__).resolve().parents[2] / "packaging"


def test_the_man_page_is_current(command):
    assert (PACKAGING / "lcis.1").read_text() == command("--manual"), "run `make manual`"


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("mov", ["moves"]),
        ("moves --repeats ", ["error", "all"]),
        ("clean --format ", ["text", "json"]),
        ("clean --show=d", ["--show=dropped"]),
        ("clean --max", ["--max-rate"]),
    ],
)
def test_each_shell_offers_what_the_job_takes(command, typed, offered):
    words = " ".join(f"'{word}'" for word in f"lcis {typed}".split(" "))
    count = typed.count(" ") + 1
    scripts = {
        "bash": f". lcis.bash; COMP_WORDS=({words}); COMP_CWORD={count}; _lcis lcis; "
        'printf "%s\\n" "${COMPREPLY[@]}"',
        "fish": f"source lcis.fish; complete -C 'lcis {typed}' | cut -f 1",
        "zsh": "_describe() { print -l -- ${offers%%:*} }; _files() { : }; "
        f"words=({words}); CURRENT={count + 1}; () {{ . ./lcis.zsh }}",
    }
    path = {"PATH": f"{command.path.parent}:{os.environ['PATH']}", "HOME": str(command.folder)}
    for shell, script in scripts.items():
        lines = subprocess.check_output([shell, "-c", script], cwd=PACKAGING, env=path, text=True)
        assert sorted(lines.split()) == sorted(offered), shell
