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
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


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
    for picture in command.folder.glob("*.svg"):
        assert picture.read_text() == (ROOT / "docs" / picture.name).read_text()


def run_doctest(text, names):
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    )
    assert (results.failed, results.attempted > 0) == (0, True)


@pages_with("pycon")
def test_python(page):
    run_doctest("\n".join(blocks(page, "pycon")), {})


def test_docstrings():
    documented = [lcis, *(getattr(lcis, name) for name in lcis.__all__)]
    run_doctest("\n".join(thing.__doc__ for thing in documented), vars(lcis).copy())


def test_cpp(tmp_path):
    code = "".join(f"{{\n{block}}}\n" for page in PAGES for block in blocks(page, "cpp"))
    includes = "".join(re.findall(r"^#include.*\n", code, re.M))
    body = re.sub(r"^#include.*\n", "", code, flags=re.M)
    source = tmp_path / "examples.cpp"
    source.write_text(f"#include <cassert>\n{includes}int main() {{\n{body}}}\n")
    library = [ROOT / "build/src/liblcis_core.a", "-pthread"]
    flags = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-I", ROOT / "include"]
    subprocess.run(["c++", *flags, source, *library, "-o", tmp_path / "examples"], check=True)
    assert subprocess.run([tmp_path / "examples"], check=False).returncode == 0


@pytest.mark.parametrize(
    "words",
    [[], ["inspect"], ["order"], ["blocks"], ["pairwise"], ["judge"], ["verify"], ["table"]],
)
def test_the_man_page_and_completion_know_every_flag(command, words):
    flags = set(re.findall(r"^  (?:-.,)?(--[a-z-]+)", command(*words, "--help"), re.M))
    manual = (ROOT / "packaging/lcis.1").read_text().replace("\\-", "-")
    assert len(flags) > 8
    assert [flag for flag in flags if flag not in manual] == []
    typed = " ".join(["lcis", *words, "--"])
    script = f"COMP_WORDS=({typed}); COMP_CWORD={len(words) + 1}; _lcis {command.path}"
    offered = subprocess.check_output(
        ["bash", "-c", f". {ROOT}/packaging/lcis.bash; {script}; echo ${{COMPREPLY[@]}}"], text=True
    )
    assert set(offered.split()) == flags
