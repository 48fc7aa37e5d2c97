"""Stamps, marks and headers as loggers write them."""

import pytest


def dropped(command, values, *more):
    name = command.file("n;t\n" + "".join(f"{n};{value}\n" for n, value in enumerate(values)))
    return command.json("clean", name, "--column", "t", "--strict", *more)["dropped"]


@pytest.mark.parametrize(
    "rising",
    [
        ["2015-06-30 23:59:59.9", "2015-06-30 23:59:60", "2015-06-30 23:59:60.9", "2015-07-01"],
        ["2024-10-27 02:40:00 +0200 CEST", "2024-10-27 02:10:00 +0100 CET"],
        ["2024-10-27T02:40+02:00[Europe/Rome]", "2024-10-27T02:10+01:00[Europe/Rome]"],
        ["2024-01-01T00:00:00.123456789012Z", "2024-01-01T00:00:00.123456789013Z"],
        ["-1 days +23:00:00", "0 days 00:00:01.500000", "1 day, 0:00:00", "10 days 00:00:00"],
        ["PT0.5S", "PT59M", "PT1H", "P1D", "P1W", "P7DT1S"],
    ],
)
def test_stamps_and_durations_keep_their_order(command, rising):
    assert dropped(command, rising) == []
    assert len(dropped(command, rising[::-1])) == len(rising) - 1


def test_an_offset_counts_once_beside_its_name(command):
    rising = ["27 02:40 +0200 CEST", "27 02:10 +0100 CET", "27 01:20 +0000 UTC"]
    assert dropped(command, rising, "--date-format", "%d %H:%M %z %Z") == []


def test_an_unknown_directive_is_refused_with_the_known_ones(command):
    message = command.error(command.file("1\n"), "--type", "date", "--date-format", "%U")
    assert "%Y %y %m" in message


def test_a_time_of_day_under_a_rate_is_doubted(command):
    name = command.file("t,v\n06:00,10\n07:00,12\n08:00,14\n")
    words = ["clean", name, "--column", "v", "--sort-by", "t", "--max-rate", "2/h"]
    assert "--date-format '%H:%M'" in command.run(*words).stderr.replace("t %H:%M", "t '%H:%M'")
    assert command.json(*words, "--date-format", "%H:%M")["dropped"] == []


def test_thousands_beside_another_columns_decimals_are_doubted(command):
    name = command.file("price;sold\n0.5;998\n0.5;999\n0.7;1.004\n")
    assert "if it marks thousands" in command.run("clean", name, "--column", "sold").stderr


@pytest.mark.parametrize(
    "text",
    [
        "v\n1\nunavailable\nUnknown\n2\n",
        '\n{"v": 1}\n{"v": NaN}\n{"v": null, "w": -Infinity}\n{"v": 2}\n',
    ],
)
def test_missing_readings(command, text):
    assert command.json("clean", command.file(text), "--column", "v")["missing"] == [3, 4]


@pytest.mark.parametrize(
    "flags", [["--column", "Energy"], ["--column", "2"], ["--column", "Energy", "--sort-by", "Day"]]
)
def test_a_header_of_several_lines(command, flags):
    head = ",Roof,Roof\n,SN-a,SN-a\n,Energy,Power\n,Counter,Analog\n,Mean,Mean\nDay,kWh,kW\n"
    rows = "".join(f"2024-05-0{day},{v},3\n" for day, v in enumerate((5, 7, 0, 8, 9), 1))
    assert command.json("clean", command.file(head + rows), *flags)["dropped"] == [9]


def test_a_reading_that_looks_like_a_year_is_no_header(command):
    name = command.file("site,v,w\np,900,12\np,950,14\n\nq,1990,13\nq,2010,12\n")
    assert command.json("clean", name, "--column", "v")["length"] == 4


def test_a_bed_with_quoted_cells(command):
    name = command.file("".join(f'"c1"\t{n}0\t{n}5\t"g{n}"\n' for n in (1, 2, 3)), "q.bed")
    kept = command.json("order", name, command.file("g1\ng3\n"), "--id", "name", "--id", "")
    assert kept["groups"][0]["kept"] == ["g1", "g3"]


@pytest.mark.parametrize("head", ["", "n,late\n"])
def test_a_table_whose_column_starts_blank_is_no_list(command, head):
    rows = "".join(f"{n},{n if n > 1500 else ''}\n" for n in range(1600))
    assert "--column" in command.error(command.file(head + rows))


def test_a_stated_delimiter_makes_even_rows_a_table(command):
    even = command.file("".join(f"{n},{100 + n}\n" for n in range(1, 30)))
    assert "--column" in command.error(even, "--delimiter", ",")
    for text in ("1,2,3,4\n", "1,2\n3\n4\n"):
        assert command(command.file(text), "--delimiter", ",", "--length") == "4\n"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("WEBVTT\n\n00:01.000 --> 00:02.000\nHello\n", "subtitles"),
        ("1\n00:00:01,000 --> 00:00:02,000\nHello\n", "subtitles"),
        ('<?xml version="1.0"?>\n<log>\n<v>1</v>\n</log>\n', "XML"),
        ("1\nnorth\nsouth\neast\nwest\n", "not a number"),
    ],
)
def test_no_advice_would_skip_nearly_every_row(command, text, name):
    message = command.error(command.file(text))
    assert name in message
    assert "--skip-invalid" not in message


def test_digits_near_two_to_the_64_choose_the_row(command):
    values = [2**64 - step for step in (900, 890, 400, 880, 870, 1)]
    values[2:4] = values[4] - 1, values[1] + 10
    name = command.file("".join(f"{value}\n" for value in values))
    small = command.file("".join(f"{value - 2**64 + 900}\n" for value in values))
    assert command.json("clean", name)["dropped"] == command.json("clean", small)["dropped"] == [3]


@pytest.mark.parametrize("later", ["{0},{0} kWh\n", "{0},7,{0}\n"])
def test_skipping_is_advised_only_if_it_keeps_most_rows(command, later):
    good = "n,v\n" + "".join(f"{n},{n}\n" for n in range(3000))
    for rows, is_advised in [(3, True), (9000, False)]:
        name = command.file(good + "".join(map(later.format, range(rows))) + "1,1\n")
        assert ("--skip-invalid" in command.error("clean", name, "--column", "v")) == is_advised


def test_numbers_with_units_are_not_sent_to_the_order_of_text(command):
    name = command.file("n,v\n1,9 kWh\n2,10 kWh\n")
    assert "--type text" not in command.error("clean", name, "--column", "v")


@pytest.mark.parametrize("word", ["whatever", "-0500"])
def test_only_a_zone_may_follow_an_offset(command, word):
    assert dropped(command, ["2024-01-01 10:00 +0300 +03", "2024-01-01 11:00 +0300 MSK"]) == []
    name = command.file(f"2024-01-01 10:00 +0100 {word}\n")
    assert "not a date" in command.error(name, "--type", "date")
