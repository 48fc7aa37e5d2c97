"""The package's description has no link that would break on PyPI."""

import re
import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
description = runpy.run_path(ROOT / "packaging/description.py")["description"]


@pytest.mark.parametrize("repository", [None, "https://example.org/lcis"])
def test_the_readme_keeps_no_relative_link(repository):
    text = description((ROOT / "README.md").read_text(encoding="utf-8"), repository, "1.2.3")
    prose = re.sub(r"^```.*?^```", "", text, flags=re.M | re.S)
    assert not re.findall(r"""(?:\]\(|^\[.*\]: |(?:src|href)=["'])(?!https:|#).*""", prose, re.M)


def test_links_lead_to_the_tag_or_become_paths():
    readme = "[`a`](docs/a.md#b) ![c](c.png)"
    assert description(readme, None, "1.2.3").startswith("`a` (`docs/a.md`) \n")
    assert description(readme, "https://example.org/lcis/", "1.2.3") == (
        "[`a`](https://example.org/lcis/blob/v1.2.3/docs/a.md#b) "
        "![c](https://example.org/lcis/raw/v1.2.3/c.png)"
    )


def test_code_and_other_links_stay():
    readme = "`f[0](x)` [a](https://example.org) [b](#b)\n```\nf[0](x)\n```\n"
    assert description(readme, None, "1.2.3").startswith(readme)
