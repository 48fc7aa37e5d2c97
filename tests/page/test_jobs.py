"""Each job, through the page's own controls, against the command that the page shows."""

import gzip
import json
import re
from random import Random

import pytest

CLEANED = "Save the cleaned file"


def lines(items):
    return "".join(f"{item}\n" for item in items)


def test_it_opens_on_a_cleaned_example(page):
    assert "dropped 3 of 59 rows, from 2 of 2 groups" in page.messages()
    page.assert_same_as_command(CLEANED)
    table = page.run_shown_command("--show", "all").stdout
    assert page.saved("Save the table") == ("fleet-status.csv", table)
    page.set("Output", "The dropped rows")
    assert page.text_content("#output") == page.run_shown_command().stdout.decode()
    assert page.saved(CLEANED)[1].count(b"\n") == 58


@pytest.mark.parametrize("title", ["Common subsequence", "Order and moves", "Synteny"])
def test_the_other_examples(page, title):
    page.go(title)
    page.assert_same_as_command()
    assert page.saved("Save the table")[1] == page.run_shown_command("--format", "csv").stdout
    page.set("Output", "JSON")
    page.assert_same_as_command()


def test_random_meters(page):
    random = Random(1)
    for number, (rows, label, value) in enumerate(
        [
            (30, "Values must differ", True),
            (20_000, "Greatest rate", "90/h"),
            (3000, "Least rate", "-5/h"),
            (500, "Cost of a reset, in rows", "4"),
        ]
    ):
        table = ["time;site;kWh"] + [
            f"2025-01-{1 + t // 1440:02} {t // 60 % 24:02}:{t % 60:02};Å{t % 3};"
            f"{t % 9000 if random.random() > 0.03 else random.randrange(rows)},"
            f"{random.randrange(99)}"
            for t in range(rows)
        ]
        text = lines(table)
        content = [text.encode("utf-16"), gzip.compress(text.encode()), text.encode("cp1252"), text]
        page.give(page.command.file(content[number], f"meter{number}.csv"))
        assert page.control("Values").input_value() == "kWh"
        page.set("In order of", "time")
        page.set("Separately for each", "site")
        page.set(label, value)
        page.assert_same_as_command(CLEANED)
        assert "Å0" in page.text_content("#output")
        page.set("Values must differ", False)


@pytest.mark.parametrize(
    ("count", "size", "distinct"),
    [(1, 50_000, 10**15), (2, 60, 20), (2, 30_000, 300), (2, 100_000, 10**5), (4, 2000, 200)],
)
def test_random_series(page, count, size, distinct):
    random = Random(size)
    page.go("Common subsequence")
    texts = [lines(random.randrange(distinct) for _ in range(size)) for _ in range(count)]
    page.give(*map(page.command.file, texts))
    page.set("Output", "JSON")
    page.assert_same_as_command()
    page.set("Allow equal neighbours", True)
    page.set("Go down instead of up", True)
    page.assert_same_as_command()


@pytest.mark.parametrize("size", [12, 5000])
def test_random_lists(page, size):
    random = Random(size)
    items = [f"item{i}" for i in range(size)]
    other = [*items[2:], "new"]
    for _ in range(size // 40 + 2):
        first = random.randrange(size)
        other[first : first + 9] = reversed(other[first : first + 9])
    page.go("Order and moves")
    page.give(page.command.file(lines(items)), page.command.file(lines(other)))
    for question in ("The common order", "The fewest moves", "Blocks"):
        page.set("Find", question)
        page.assert_same_as_command()


def test_tables_of_markers(page):
    page.go("Order and moves")
    page.give("busco-blue.tsv", "busco-copper.tsv", "busco-white.tsv")
    page.set("Find", "Blocks")
    for file in range(3):
        page.set("In order of", "Gene Start", file)
        page.set("Groups", "Sequence", file)
    page.set("Fewest items in a chain", "3")
    page.assert_same_as_command()
    page.focus("#picture")
    page.keyboard.press("ArrowRight")
    assert re.fullmatch(
        r"block 1, \d+ items.*: from \w+ \(chr\d\) .*", page.text_content("#pointed")
    )


def test_random_genomes(page):
    random = Random(2)
    genes = range(3000)
    places = [g if g // 200 % 2 else g // 200 * 200 + 199 - g % 200 for g in genes]
    for name, order in (("a", genes), ("b", places)):
        bed = lines(
            f"c{p // 1000}\t{p * 90}\t{p * 90 + 50}\t{name}{g}" for g, p in enumerate(order)
        )
        page.command.file(bed, f"{name}.bed")
    pairs = [(g, g if random.random() < 0.6 else random.choice(genes)) for g in [*genes] * 2]
    page.command.file(lines(f"a{a}\tb{b}\t1e-{random.randint(6, 90)}" for a, b in pairs), "ab.tsv")
    page.go("Synteny")
    page.give("a.bed", "b.bed")
    assert page.messages() == ["Add a file under “Hits”."]
    page.give("ab.tsv", slot=1)
    for output in ("Text", "MCScanX's collinearity", "JSON"):
        page.set("Output", output)
        page.assert_same_as_command()


def test_a_number_past_32_bits_does_not_wrap(page):
    page.go("Order and moves")
    page.set("Fewest items in a chain", str(2**32 + 1))
    assert page.text_content("#output").startswith("0 of 7")


def test_the_paper_step_by_step(page):
    page.go("The paper")
    page.get_by_role("button", name="The paper's example").click()
    page.settle()
    for _ in range(8):
        page.get_by_role("button", name="Next step").click()
    assert page.text_content("#step-words") == "x₂ = 5 equals y₂ = 5, so L(2) becomes 1 + L(0) = 2."
    assert page.locator("#step-row td").all_text_contents() == list("1120000")
    page.get_by_role("button", name="End").click()
    table = json.loads(
        page.command("table", "-s", "3 5 1 2 7 5 7", "-s", "3 5 2 1 5 7", "--format=json")
    )
    assert page.locator("#step-table td").all_text_contents() == [
        str(n) for row in table["table"] for n in row
    ]

    page.fill("#paper-x", "2 3 1")
    page.fill("#paper-y", "2 1 3")
    page.settle()
    assert "It gives 1 3.rejected: not a subsequence of X" in page.text_content("#traceback-next")
    assert "It gives 2 3.accepted" in page.text_content("#traceback-ours")
    for answer, verdict in [
        ("2 3", "accepted"),
        ("2\n2 3", "accepted"),
        ("1 3", "rejected"),
        ("3", "rejected"),
    ]:
        page.fill("#answer", answer)
        page.settle()
        assert page.text_content("#verdict").startswith(verdict)
    page.fill("#paper-x", "2 3 " * 9)
    page.fill("#answer", "2 3")
    page.settle()
    assert page.text_content("#paper-messages") == "X: give from 1 to 16 values"
    assert page.text_content("#verdict").startswith("accepted")
