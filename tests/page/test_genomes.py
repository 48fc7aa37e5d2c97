"""The controls that name genomes, choose their picture, and export their blocks."""

import io
import zipfile


def test_a_quota_names_and_regions(page):
    page.go("Synteny")
    page.set("Quota of pairs", "1:1")
    page.set("Name", "Fern", 0)
    page.set("Sequences to draw", "LG1", 1)
    page.set("Kind of picture", "Ribbons")
    page.set("Output", "A row for each gene")
    assert "--label Fern --label '' --draw '' --draw LG1" in page.text_content("#command")
    assert page.text_content("#output").startswith("Fern\tmoss")
    page.assert_same_as_command()
    assert page.saved("Save the output")[0] == "synteny.tsv"


def test_blocks_of_markers_take_a_name_and_a_style(page):
    page.go("Order and moves")
    page.give("moth.tsv", "skipper.tsv")
    page.set("Find", "Blocks")
    page.set("Name", "Silk moth", 0)
    page.set("Kind of picture", "Ribbons")
    assert "Silk moth" in page.text_content("#picture")
    page.assert_same_as_command()


def test_the_exported_files_come_as_one_archive(page):
    page.go("Synteny")
    name, content = page.saved("Save the files for other tools")
    assert page.run_shown_command("--export", "folder").returncode == 0
    written = {path.name: path.read_bytes() for path in (page.command.folder / "folder").iterdir()}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == written
    assert name == "synteny.zip"
    assert len(written) >= 5
