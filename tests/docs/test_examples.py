"""Every example in the README, the docs and the docstrings runs, and prints what it shows."""

import doctest
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import lcis

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    assert pages
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pages_with("console")
def test_commands(page, command):
    shutil.copytree(ROOT / "examples", command.folder, dirs_exist_ok=True)
    path = f"{command.path.parent}:{os.environ['PATH']}"
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        line, shown = example.split("\n", 1)
        done = subprocess.run(
            f"exec 2>&1; {line}",
            shell=True,
            cwd=command.folder,
            env={"PATH": path},
            stdout=subprocess.PIPE,
            text=True,
            check=False,
        )
        assert done.stdout == shown, line
        for name in re.findall(r"--plot (\S+)", line):
            assert (command.folder / name).read_text() == (ROOT / "docs" / name).read_text()


def run_doctest(text, names):
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    )
    assert (results.failed, results.attempted > 0) == (0, True)


@pages_with("pycon")
def test_python(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_doctest("\n".join(blocks(page, "pycon")), {})


def test_docstrings():
    documented = [lcis, *(getattr(lcis, name) for name in lcis.__all__)]
    run_doctest("\n".join(thing.__doc__ for thing in documented), vars(lcis).copy())


def test_cpp(tmp_path):
    code = "".join(f"{{\n{block}}}\n" for page in PAGES for block in blocks(page, "cpp"))
    includes = "".join(re.findall(r"^#include.*\n", code, re.M))
    body = re.sub(r"^#include.*\n", "", code, flags=re.M)
    assert body.count("assert(") > 10
    source = tmp_path / "examples.cpp"
    source.write_text(f"#include <cassert>\n{includes}int main() {{\n{body}}}\n")
    library = [ROOT / "build/src/liblcis_core.a", "-pthread"]
    flags = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-I", ROOT / "include"]
    subprocess.run(["c++", *flags, source, *library, "-o", tmp_path / "examples"], check=True)
    assert subprocess.run([tmp_path / "examples"], check=False).returncode == 0


SUBCOMMANDS = [
    [],
    ["inspect"],
    ["clean"],
    ["meter"],
    ["moves"],
    ["synteny"],
    ["order"],
    ["blocks"],
    ["pairwise"],
    ["judge"],
    ["verify"],
    ["table"],
]


def flags_of(command, words):
    return set(re.findall(r"^  (?:-.,)?(--[a-z-]+)", command(*words, "--help"), re.M))


def test_every_option_that_a_message_names_is_a_flag(command):
    source = "".join(path.read_text() for path in (ROOT / "src").rglob("*.[ch]pp"))
    named = {name.replace("_", "-") for name in re.findall(r'\boption\("(\w+)"', source)} - {"job"}
    flags = set().union(*(flags_of(command, words) for words in SUBCOMMANDS))
    assert len(named) > 15
    assert {f"--{name}" for name in named} - flags == set()


@pytest.mark.parametrize("words", SUBCOMMANDS)
def test_the_man_page_and_completion_know_every_flag(command, words):
    flags = flags_of(command, words)
    manual = (ROOT / "packaging/lcis.1").read_text().replace("\\-", "-")
    assert len(flags) > 8
    assert flags - set(re.findall(r"--[a-z-]+", manual)) == set()
    typed = " ".join(["lcis", *words, "--"])
    script = f"COMP_WORDS=({typed}); COMP_CWORD={len(words) + 1}; _lcis {command.path}"
    offered = subprocess.check_output(
        ["bash", "-c", f". {ROOT}/packaging/lcis.bash; {script}; echo ${{COMPREPLY[@]}}"], text=True
    )
    assert set(offered.split()) == flags
