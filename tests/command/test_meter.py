"""What `meter` finds with no flag, and what it writes."""

import json
from datetime import datetime, timedelta
from random import Random
from xml.etree import ElementTree

import pytest

RISING = [4000 + 7 * row + row % 3 for row in range(60)]
USE = RISING[-1] - RISING[0]


def hours(count=60, step=1, shape="%Y-%m-%d %H:%M"):
    return [f"{datetime(2025, 5, 13) + timedelta(hours=step * h):{shape}}" for h in range(count)]


def table(**columns):
    rows = zip(*columns.values(), strict=True)
    return "".join(",".join(map(str, row)) + "\n" for row in [list(columns), *rows])


def meters(command, text, *flags):
    return command.json("meter", command.file(text), *flags)["meters"]


def changed(first, end, change):
    return [change(value) if first <= row < end else value for row, value in enumerate(RISING)]


@pytest.mark.parametrize(
    ("values", "use", "dropped", "kinds"),
    [
        (RISING, USE, [], []),
        (changed(10, 45, lambda _: 0), USE, range(12, 47), []),
        (changed(20, 30, lambda value: value * 10), USE, range(22, 32), []),
        (changed(30, 60, lambda value: value - RISING[29]), USE, [], ["reset"]),
        ([(value + 5800) % 10_000 for value in RISING], USE, [], ["wrap"]),
        (changed(30, 60, lambda value: value - 900), USE - 5, [], ["step"]),
        (changed(30, 60, lambda value: value + 70_000), USE - 5, [], ["step"]),
        ([9000 - value for value in RISING], USE, [], []),
    ],
)
def test_each_kind_of_fault(command, values, use, dropped, kinds):
    (meter,) = meters(command, table(time=hours(), kwh=values))
    assert (meter["use"], meter["dropped"]) == (use, list(dropped))
    assert [event["kind"] for event in meter["events"]] == kinds
    assert meter["direction"] == ("down" if values[1] < values[0] else "up")


def test_a_glitch_on_a_small_step_is_no_reset(command):
    values = changed(30, 60, lambda value: value - 60)
    values[30] = 3
    (meter,) = meters(command, table(time=hours(), kwh=values))
    assert 32 in meter["dropped"]
    assert USE - 70 <= meter["use"] <= USE


def test_a_change_of_unit_gives_the_use_either_way(command):
    path = command.file(table(time=hours(), kwh=changed(30, 60, lambda value: value * 1000)))
    assert f"in the first unit, the use is {USE} and not" in command.run("meter", path).stderr


@pytest.mark.parametrize(
    ("text", "taken"),
    [
        (table(n=range(60), t=hours(), w=[5, 90, 31] * 20, v=RISING, c=[1] * 60), "v --sort-by t"),
        (
            table(d=hours(shape="%d/%m/%Y"), at=hours(shape="%H:%M"), v=RISING),
            "v --sort-by 'd+at'",
        ),
        (table(day=hours(step=24, shape="%Y%m%d"), v=RISING), "v --sort-by day"),
        (table(v=RISING, ts=range(17 * 10**11, 17 * 10**11 + 60_000, 1000)), "v --sort-by ts"),
        ("".join(f"{17 * 10**8 + 60 * t},{v}\n" for t, v in enumerate(RISING)), "2 --sort-by 1"),
        (table(t=hours(), v=RISING) + "Made by an app,\nThank you,\n", "v --sort-by t"),
        (
            table(
                t=hours(),
                v=changed(9, 12, lambda _: 0),
                state=["ok"] * 9 + ["off"] * 3 + ["ok"] * 48,
            ),
            "v --sort-by t",
        ),
    ],
)
def test_it_finds_the_counter_and_its_times(command, text, taken):
    done = command.run("meter", command.file(text))
    assert f"took --column {taken}\n" in done.stderr
    assert f": use {USE}, " in done.stdout


def test_it_finds_a_key_of_two_columns(command):
    keys = [(hall, door) for hall in "NS" for door in "ABC"]
    rows = (
        f"{hall},{door},{time},{value * (k + 1)}\n"
        for time, value in zip(hours(), RISING, strict=True)
        for k, (hall, door) in enumerate(keys)
    )
    found = meters(command, "hall,door,t,n\n" + "".join(rows))
    assert [(tuple(m["names"]), m["use"]) for m in found] == [
        (key, USE * (k + 1)) for k, key in enumerate(keys)
    ]


def test_it_finds_meters_that_follow_one_another_past_the_start_of_the_file(command):
    rows = (
        f"{name},{v + row},{17 * 10**8 + 60 * row + v}\n"
        for name, v in [("gas", 7), ("heat", 9000)]
        for row in range(110_000)
    )
    found = meters(command, "entity_id,state,last_changed\n" + "".join(rows))
    assert [(m["names"], m["use"]) for m in found] == [(["gas"], 109_999), (["heat"], 109_999)]


def test_periods_go_by_the_clock_as_it_is_written(command):
    times = [time + ("+02:00" if time < "2025-05-14 05" else "+01:00") for time in hours(49)]
    path = command.file(table(t=times, v=range(100, 345, 5)))
    assert command("meter", path, "--per", "day") == (
        "start,use,covered\n2025-05-13,120,1\n2025-05-14,120,1\n"
    )


def test_a_gap_is_not_covered(command):
    text = table(t=hours(96)[:24] + hours(96)[72:], v=[*range(24), *range(72, 96)])
    (meter,) = meters(command, text, "--column", "v", "--per", "day")
    assert [(p["use"], round(p["covered"])) for p in meter["periods"]] == [
        (24, 1),
        (24, 0),
        (24, 0),
        (23, 1),
    ]


def test_totals_are_spelled_as_the_file_is(command):
    path = command.file("t;total\n1;7,5\n2;0\n3;8,5\n4;\n5;9,25\n6;9,5\n")
    assert command("meter", path, "--column", "total", "--show", "all").splitlines()[:5] == [
        "t;total;total_2;status",
        "1;7,5;7,5;kept",
        "2;0;8;dropped",
        "3;8,5;8,5;kept",
        "4;;;missing",
    ]
    records = json.dumps([{"a": value, "b": 2 * value} for value in RISING])
    last = json.loads(command("meter", command.file(records), "--show", "all"))[-1]
    assert (last["a_total"], last["b_status"]) == (RISING[-1], "kept")


def test_the_largest_fault_comes_first_and_is_drawn(command):
    values = changed(40, 42, lambda value: value * 100)
    values[5] = 0
    lines = command(
        "meter", command.file(table(t=hours(), v=values)), "--plot", "v.svg"
    ).splitlines()
    assert [line.split(" (")[0] for line in lines[1:]] == ["  line 42 to line 43", "  line 7"]
    texts = list(ElementTree.parse(command.folder / "v.svg").getroot().itertext())
    assert {"use per hour", f"v: use {USE}, 3 bad readings, 0 events"} <= set(texts)


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        (table(t=hours(), kwh=[3, 0, 8, 2, 5, 1] * 10), "", "looks like the use in each interval"),
        (table(t=hours(), hdd=[9, 1, 7] * 20, kwh=[3, 1, 8] * 20), "", "'kwh' looks like the use"),
        (table(t=hours(), n=range(60), c=[4] * 60), "", "no column behaves as a counter"),
        (table(t=hours(2), v=[1, 5]), "", "too few readings"),
        (table(t=hours(2), v=[1, 5]), "--column v", "too few readings"),
        (table(v=RISING), "--per day", "per period needs the readings' times"),
        (table(t=hours(), v=RISING), "--per day --show all", "neither"),
        (table(t=hours(), v=RISING), "--column t", "no counter"),
        (table(t=hours(), v=RISING), "--max-rate 5", "15/h"),
        (table(t=hours(), v=RISING), "--wraps-at 0", "positive"),
    ],
)
def test_bad_input_is_refused_before_any_output(command, text, flags, words):
    assert words in command.error("meter", command.file(text), *flags.split())


def test_amounts_that_go_up_and_down_are_no_counter_that_wraps(command):
    miles = [170, 205, 211, 173, 174, 179, 145, 190, 230, 96, 188, 201, 164, 215, 182] * 3
    odometer = [1000 + sum(miles[: t + 1]) for t in range(45)]
    sun = [f"{(t * 37 % 41 if t % 3 else 5 * t % 7) + t / 2 + 0.001:.3f}" for t in range(45)]
    name = command.file(table(t=hours(45), odometer=odometer, miles=miles, sun=sun))
    assert [meter["column"] for meter in command.json("meter", name)["meters"]] == ["odometer"]


def test_a_tank_is_refilled_and_its_use_goes_on(command):
    levels = [*range(82, 28, -9), *range(85, 35, -6), *range(64, 37, -2), *range(82, 45, -1)]
    (meter,) = command.json("meter", command.file(table(t=hours(len(levels)), v=levels)))["meters"]
    assert (meter["use"], meter["dropped"], len(meter["events"])) == (45 + 48 + 26 + 36, [], 3)


def test_two_odometers_in_one_column_are_doubted(command):
    is_second_car = [12 <= t < 18 or (t > 20 and t % 2 == 0) for t in range(40)]
    km = [(65_000 if second else 150_000) + 300 * t for t, second in enumerate(is_second_car)]
    done = command.run("meter", command.file(table(t=hours(40), km=km)))
    assert "was taken for a reset; if it is a step" in done.stderr


def test_a_bad_first_row_stands_beside_a_reading_of_the_file(command):
    km = [99_999, *range(900, 100, -20)]
    name = command.file(table(t=hours(41)[::-1], km=km))
    assert "beside 900\n" in command("meter", name, "--column", "km")


def test_a_meter_that_is_read_twice_on_some_days_is_still_one(command):
    days = [hours(30)[t - (t % 6 == 1)] for t in range(30)]
    fuel = ["E5" if t % 6 == 1 else "E10" for t in range(30)]
    name = command.file(table(t=days, km=range(9000, 18000, 300), fuel=fuel))
    assert [meter["use"] for meter in command.json("meter", name)["meters"]] == [8700]


def test_a_stray_cell_is_skipped_with_a_doubt_only_if_the_columns_were_guessed(command):
    values = [f"{7 * t} # refilled" if t == 30 else 7 * t for t in range(60)]
    name = command.file(table(t=hours(), v=values))
    done = command.run("meter", name)
    assert ":32: left out a cell that could not be read" in done.stderr
    assert done.stdout.startswith("v: use 413,")
    assert ":32: '210 # refilled' is not a number" in command.error("meter", name, "--column", "v")
    values[10] = values[20] = "away"
    assert ":12: 'away'" in command.error("meter", command.file(table(t=hours(), v=values)))


def test_one_date_for_all_rows_is_no_time(command):
    name = command.file(table(t=["2025-03-14"] * 60, v=RISING))
    assert "found no times" in command.run("meter", name).stderr


def test_bad_cells_in_the_same_few_rows_are_not_called_most_rows(command):
    a, b, c = ([f"x{t}" if t % 3 == 1 else k * t * t for t in range(60)] for k in (2, 3, 5))
    assert "--skip-invalid" in command.error("meter", command.file(table(t=hours(), a=a, b=b, c=c)))


def test_a_heading_may_call_a_reading_an_index(command):
    name = command.file(table(t=hours(), index=range(60), Index_HP=RISING))
    assert [meter["column"] for meter in command.json("meter", name)["meters"]] == ["Index_HP"]


def test_two_meters_whose_times_overlap_a_little_are_told_apart(command):
    is_old = [t < 30 or t in (33, 37, 41) for t in range(60)]
    km = [5000 + 20 * t if old else 30 * (t - 30) for t, old in enumerate(is_old)]
    name = command.file(table(bike=["red" if old else "blue" for old in is_old], t=hours(), km=km))
    assert [meter["use"] for meter in command.json("meter", name)["meters"]] == [820, 870]


SOLAR = [20297, 21612, 22111, 21997, 22002, 22000, 21994, 22050, 21900, 21950]


def test_a_meter_that_also_runs_backward_is_named_and_never_summed(command):
    refusal = command.error("meter", command.file(table(t=hours(10), kwh=SOLAR)))
    assert "--column kwh" in refusal
    assert "sum" not in refusal
    name = command.file(table(t=hours(10), gas=range(50, 80, 3), kwh=SOLAR))
    assert "left out 'kwh'" in command.run("meter", name).stderr


def test_the_use_in_each_interval_is_summed_in_the_refusal(command):
    name = command.file(table(t=hours(), kwh=[0.3, "NA", 0.8, 0.2, 0.5, 0.1] * 10))
    assert "its sum, 19, is the use" in command.error("meter", name)


def months(count):
    return [f"{2022 + month // 12}-{month % 12 + 1:02}-01" for month in range(count)]


@pytest.mark.parametrize(
    ("values", "use"),
    [
        ([4509, 4610, 4715, 4819, 4900, 5002, 2000, 2100, 2200, 2300, 2400, 2500], 993),
        ([4509, 4610, 4715, *range(2000, 2900, 100)], 1006),
        ([450, *range(4610, 5700, 100)], 1000),
    ],
)
def test_a_short_log(command, values, use):
    assert meters(command, table(t=months(12), gas=values))[0]["use"] == use


def test_a_counter_is_found_among_other_sensors(command):
    noise = [20 + row * 37 % 11 for row in range(60)]
    times = [f"{time}:{second}" for second in (10, 20, 30, 40) for time in hours()]
    names = [name for name in ("a", "b", "c", "energy") for _ in range(60)]
    found = meters(command, table(entity_id=names, state=noise * 3 + RISING, t=times))
    assert [(m["names"], m["use"]) for m in found if m["is_counter"]] == [(["energy"], USE)]


def test_noise_is_no_counter_that_wraps(command):
    random = Random(1)
    text = table(t=hours(500), use=[f"{random.random():.6f}" for _ in range(500)])
    assert "use in each interval" in command.error("meter", command.file(text))


def test_empty_columns_are_refused(command):
    path = command.file(table(t=hours(3), b=[""] * 3, c=[""] * 3))
    assert "too few" in command.error("meter", path, "--column=b", "--column=c", "--plot=x.svg")
