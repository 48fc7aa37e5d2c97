"""File names, arguments and output outside ASCII, which each system passes in its own way."""

import gzip


def test_names_and_values_outside_ascii(command):
    table = "größe;имя\n1;é\n2;雪\n"
    first = command.file(table, "données 雪.csv")
    second = command.file(gzip.compress(table.encode("utf-16")), "Ωμέγα.gz")
    printed = command(first, second, "--column", "имя", "--type", "text", "--plot", "图.svg")
    assert printed == "2\né 雪\n"
    assert "données 雪.csv" in (command.folder / "图.svg").read_text(encoding="utf-8")
    assert "would overwrite" in command.error(first, "--column", "größe", "--plot", first)
    assert "нет.txt" in command.error("нет.txt")
    assert command("-", "--type", "text", stdin="ä\r\nö\r\n") == "2\nä ö\n"
