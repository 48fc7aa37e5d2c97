import json
import sys
from random import Random

import pytest


def lines(items):
    return "".join(f"{item}\n" for item in items)


@pytest.mark.parametrize("repeats", ["error", "all"])
def test_the_json_can_be_replayed(command, repeats):
    random = Random(1)
    draw = random.choices if repeats == "all" else random.sample
    for _ in range(20):
        items, wanted = (draw([f"w{i}" for i in range(30)], k=random.randint(2, 25)) for _ in "ab")
        files = command.file(lines(items)), command.file(lines(wanted))
        found = command.json("moves", *files, "--repeats", repeats)
        for step in found["steps"]:
            item = items.pop(step["from"]) if "from" in step else step["id"]
            assert item == step["id"]
            if "to" in step:
                items.insert(step["to"], item)
                assert step["after"] == (items[step["to"] - 1] if step["to"] else None)
        assert items == wanted
        assert len(wanted) == found["length"] + found["moved"] + found["inserted"]


def test_the_steps_in_words_and_as_csv(command):
    lists = ("-s", "a b c d", "-s", "x b c a")
    assert command("moves", *lists).splitlines() == [
        "1 moved, 1 inserted, 1 removed; 2 items stay",
        "remove d",
        "insert x at the start",
        "move a after c",
    ]
    assert command("moves", *lists, "--format", "csv").splitlines()[-1] == "move,a,1,3,c"


def test_what_moves_cannot_tell_is_refused(command):
    assert "--repeats all" in command.error("moves", "-s", "a b a", "-s", "a b")
    table = command.file("id,at\na,1\nb,NA\n")
    assert ":3: 'b' has no 'at'" in command.error(
        "moves", table, table, "--id", "id", "--sort-by", "at"
    )
    assert "two lists" in command.error("blocks", "-s", "a", "-s", "a", "--repeats", "all")


def test_any_points_to_all_for_texts(command):
    text = command.file(lines(f"w{i // 3}" for i in range(300)))
    assert "use --repeats all" in command.run("order", text, text, "--repeats", "any").stderr


def test_every_letter_matches_its_other_case(command):
    letters = [c for c in map(chr, range(min(sys.maxunicode, 0x2C00))) if c.isupper()]
    letters = [c for c in letters if len(c.lower()) == 1 and c.lower() != c]
    upper = command.file(lines(f"n{i}{c}" for i, c in enumerate(letters)) + "STRASSE\n")
    lower = command.file(lines(f"N{i}{c.lower()}" for i, c in enumerate(letters)) + "straße\n")
    assert command.json("order", upper, lower, "--ignore-case")["length"] == len(letters) + 1
    assert command("-s", "a B", "-s", "A b", "--type", "text", "--ignore-case") == "2\na B\n"


def test_the_names_of_lists_match_their_other_case(command):
    table = command.file("judge,id\nAnn,a\nANN,b\nann,c\nBo,a\nbo,c\nBO,b\n")
    found = command.json("order", table, "--id", "id", "--lists-by", "judge", "--ignore-case")
    assert (found["length"], found["shared"]) == (2, 3)


def test_records_under_a_key(command):
    chart = {"id": "chart", "page": {"tags": ["x"], "songs": [{"id": "a"}, {"id": "b"}]}}
    path = command.file(json.dumps(chart))
    for name in ("id", "page.songs.id"):
        assert command.json("order", path, path, "--id", name)["length"] == 2
    charts = command.file(lines(json.dumps(chart | {"id": name}) for name in "xyz"))
    assert command.json("order", charts, charts, "--id", "id")["length"] == 3
