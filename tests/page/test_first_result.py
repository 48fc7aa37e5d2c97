"""What someone sees who only drops files: the chosen job, its doubts, and a phone's view."""

import json

import pytest

DROP = """(files) => {
  const data = new DataTransfer();
  for (const [name, text] of files) data.items.add(new File([text], name));
  const event = new Event("drop", { bubbles: true, cancelable: true });
  document.body.dispatchEvent(Object.assign(event, { dataTransfer: data }));
}"""
FOCUSED = "document.activeElement.id"


def drop(page, *names):
    page.evaluate(DROP, [[name, (page.command.folder / name).read_text()] for name in names])
    page.settle()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    page.settle()


def log(heading, cells):
    """A table with a row for each day, from the first of March."""
    rows = [f"2025-03-{day + 1:02},{cell}\n" for day, cell in enumerate(cells)]
    return "".join([f"day,{heading}\n", *rows])


def newest_first(page):
    heading, *rows = log("kwh,spare", [f"{100 + 7 * d},0" for d in range(28)]).splitlines(True)
    return page.command.file("".join([heading, *reversed(rows)]), "newest.csv")


@pytest.mark.parametrize(
    ("names", "title", "words"),
    [
        (["house.csv"], "Read a meter", "meter house.csv"),
        (["counts.txt"], "Read a meter", "meter counts.txt"),
        (["league-2022.txt", "league-2023.txt"], "Order and moves", "order league-2022.txt"),
        (["moth.tsv", "skipper.tsv"], "Order and moves", "--sort-by start --group-by chromosome"),
        (["a.csv", "b.csv"], "Common subsequence", "a.csv b.csv --column level"),
        (["hits.tsv", "fern", "moss"], "Synteny", "synteny fern moss --hits hits.tsv"),
    ],
)
def test_dropped_files_go_to_the_job_that_suits_them(page, names, title, words):
    page.command.file("".join(f"{n * n}\n" for n in range(30)), "counts.txt")
    page.command.file(log("level", [3, 5, 1, 2, 7]), "a.csv")
    page.command.file(log("level", [3, 5, 2, 1, 7]), "b.csv")
    for genome in ("fern", "moss"):
        page.command.file((page.command.folder / f"{genome}.bed").read_text(), genome)
    drop(page, *names)
    assert page.text_content('[aria-current="page"]') == title
    assert page.text_content("#choice p").startswith(f"The page chose “{title}”, since ")
    assert words in page.text_content("#command")
    page.assert_same_as_command()


def rows(heading, line, count=20):
    return "".join(f"{text}\n" for text in [heading, *map(line, range(count))] if text)


COUNTER = log("kwh", [100 + d * d for d in range(28)])


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ([COUNTER] * 2, "“Read a meter”, since each file has a counter"),
        ([rows("year,level,unit", lambda t: f"{2000 + t},{t * 7 % 9},m")] * 2, "2 series"),
        (["month,level\nJan,3\nFeb,1\nMar,4\n"] * 2, "2 series"),
        ([rows("song,released", lambda t: f"s{t},2020-01-{t + 1:02}")] * 2, "2 lists"),
        ([rows("day,team,points", lambda t: f"2020-01-13,t{t},{90 - 3 * t}")] * 2, "2 lists"),
        ([rows("", lambda t: f"{1700000000 + 900 * t}\t{t * t}\t200\tOK")], "“Read a meter”"),
        ([rows("team,points", lambda t: f"{chr(65 + t)}ton,{90 - 3 * t - t % 2}")], "a ranking"),
    ],
)
def test_a_column_of_words_or_dates_does_not_mislead_the_choice(page, texts, words):
    drop(page, *map(page.command.file, texts))
    assert words in page.text_content("#choice p")


def test_of_several_logs_each_is_one_click_away(page):
    drop(page, page.command.file(COUNTER, "gas.csv"), page.command.file(COUNTER, "water.csv"))
    press(page, "Read water.csv")
    assert page.text_content("#command").startswith("lcis meter water.csv")


def test_later_files_join_the_earlier_ones_unless_they_are_a_whole_job(page):
    drop(page, "fern.bed", "moss.bed")
    drop(page, "hits.tsv")
    assert "synteny fern.bed moss.bed --hits hits.tsv" in page.text_content("#command")
    assert page.locator("#choice").is_visible()
    drop(page, "house.csv")
    assert page.text_content("#command").startswith("lcis meter house.csv")
    page.go("The paper")
    drop(page, "league-2022.txt", "league-2023.txt")
    page.wait_for_selector('[aria-current="page"]:text-is("Order and moves")')


def test_nothing_is_saved_while_the_settings_are_newer_than_the_result(page):
    inert = page.evaluate("""() => {
      document.querySelector('[data-flag="--decreasing"]').click();
      return document.querySelector("#saves").inert;
    }""")
    page.settle()
    assert (inert, page.evaluate('document.querySelector("#saves").inert')) == (True, False)


def test_a_table_without_a_counter_gets_the_reason_and_one_click_changes_the_job(page):
    drop(page, "reservoirs.csv")
    assert page.text_content('[aria-current="page"]') == "Read a meter"
    assert "no column behaves as a counter" in page.messages()[-1]
    assert "name it with “Counter”" in page.messages()[-1]
    press(page, "Common subsequence")
    assert page.text_content("#command").startswith("lcis reservoirs.csv --column North")
    assert page.locator("#figure").is_visible()


def test_a_job_that_the_user_chose_keeps_what_is_dropped_on_it(page):
    page.go("Clean a column")
    drop(page, newest_first(page))
    assert "clean newest.csv --column kwh --sort-by day" in page.text_content("#command")
    assert page.messages() == ["dropped 0 of 28 rows"]


def test_each_use_stands_in_words_whatever_the_output(page):
    page.go("Read a meter")
    words = (
        "kwh counted 203.8 from 2025-03-03 to 2025-03-23, about 9.76 a day. "
        "That allows for 5 bad readings and 1 reset."
    )
    assert page.text_content("#headlines") == words
    totals = page.run_shown_command("--show", "all").stdout
    assert page.saved("Save the readings with totals") == ("house-totals.csv", totals)
    page.set("Use in each", "week")
    assert page.text_content("#headlines") == words
    page.assert_same_as_command()
    assert page.saved("Save the output")[0] == "meter.csv"
    page.set("Use in each", "The whole time")
    page.give("fleet.csv")
    meters = json.loads(page.run_shown_command("--format", "json").stdout)["meters"]
    assert page.locator("#headlines strong").all_text_contents() == [
        f"km, {meter['names'][0]} counted {meter['use']}" for meter in meters
    ]
    page.set("Counter", "km")
    page.set("A meter for each", "None")
    assert "--within ''" in page.text_content("#command")
    page.assert_same_as_command()


def test_the_meter_has_a_control_for_every_flag(page):
    page.go("Read a meter")
    own = page.eval_on_selector_all("[data-flag]", "all => all.map(e => e.dataset.flag)")
    flags = {word for word in page.command("meter", "--help").split() if word.startswith("--")}
    general = {"--plot", "--stats", "--threads", "--timeout", "--memory-limit", "--version"}
    assert flags - set(own) <= general
    assert "--wraps-at" in flags


def test_cleaning_can_keep_the_ends_and_replace_values(page):
    page.give(page.command.file(log("kwh", [5, 1, 2, 3, 6, 7]), "ends.csv"))
    page.set("The first row must stay", True)
    page.set("A bad value", "Repeat the last good one")
    assert page.text_content("#output") == log("kwh", [5, 5, 5, 5, 6, 7])
    page.set("The last row must stay", True)
    assert "--keep first --keep last --replace previous" in page.text_content("#command")
    page.assert_same_as_command("Save the cleaned file")


def test_a_doubt_stands_out_and_its_advice_can_be_followed_and_undone(page):
    page.give(newest_first(page))
    page.set("In order of", "The rows")
    colour = "box => getComputedStyle(box).backgroundColor"
    doubt, count = page.locator("#messages .doubt"), page.locator("#messages .note")
    assert doubt.evaluate(colour) != count.evaluate(colour)
    saver = page.locator("#saves button").first
    assert saver.text_content() == "Save the cleaned file, without 27 of its 28 rows"
    press(page, "Set “In order of” to “day”")
    assert page.messages() == ["dropped 0 of 28 rows"]
    assert saver.text_content() == "Save the cleaned file"
    assert page.evaluate(FOCUSED) == "undo"
    press(page, "Undo")
    assert page.messages()[0] == "dropped 27 of 28 rows"
    assert page.locator("#followed").is_hidden()


def test_advice_to_read_a_meter_moves_the_file_and_can_be_undone(page):
    page.give("house.csv")
    before = page.text_content("#command")
    press(page, "Move the files to “Read a meter”")
    assert page.text_content("#headlines").startswith("kwh counted 203.8")
    press(page, "Undo")
    assert page.text_content("#command") == before


def test_a_plain_file_of_two_columns_has_a_menu_of_them(page):
    page.give(page.command.file("1,10\n2,20\n3,5\n4,40\n"))
    assert "“Values” for a table" in page.messages()[-1]
    assert "--" not in page.messages()[-1]
    page.set("Values", "Column 2")
    assert page.text_content("#output") == "1,10\n2,20\n4,40\n"
    page.set("In order of", "Column 1")
    page.set("Values", "None")
    assert page.messages() == [
        "“In order of”, “Separately for each” and “Weighted by” need “Values” to name the values"
    ]


def test_the_keyboard_goes_from_fault_to_fault(page):
    page.go("Read a meter")
    page.focus("#picture")
    lines = []
    for key in ["ArrowRight"] * 4 + ["ArrowLeft"]:
        page.keyboard.press(key)
        lines.append(page.text_content("#pointed").split(":")[0])
    assert lines == ["line 32", "line 73", "line 106", "line 32", "line 106"]
    press(page, "Previous fault")
    assert page.text_content("#pointed").startswith("line 73:")


def test_removing_and_pasting_keep_the_focus(page):
    press(page, "Remove: fleet.csv")
    assert page.evaluate(FOCUSED) == "slot0-choose"
    page.get_by_role("button", name="Paste text").click()
    page.fill("#pasted", "1\n2\n")
    press(page, "Use it")
    page.wait_for_selector("#slot0-paste:focus")


def test_a_file_is_read_once_however_often_the_job_runs(page):
    page.evaluate("""() => {
      window.reads = 0;
      File.prototype.arrayBuffer = function () {
        reads++;
        return Blob.prototype.arrayBuffer.call(this);
      };
    }""")
    drop(page, "house.csv")
    page.set("Use in each", "day")
    press(page, "Clean a column")
    assert page.evaluate("reads") == 1


def test_on_a_phone_the_result_is_in_view_and_every_picture_can_be_read(page):
    page.set_viewport_size({"width": 390, "height": 844})
    drop(page, "house.csv")
    for part in ("#choice", "#headlines", "#picture"):
        assert 0 <= page.locator(part).bounding_box()["y"] < 600
    sizes = """all => all.map(text => {
      const { left, right } = text.getBoundingClientRect();
      const frame = text.ownerSVGElement.getBoundingClientRect();
      const fits = left >= frame.left - 1 && right <= frame.right + 1;
      const size = text.getAttribute("font-size") * text.ownerSVGElement.getScreenCTM().a;
      return [text.textContent, size, fits];
    })"""
    for title in page.locator("#tabs a").all_text_contents()[:-1]:
        page.go(title)
        texts = page.eval_on_selector_all("#picture text", sizes)
        assert len(texts) > 5
        assert [words for words, size, fits in texts if size < 9.5 or not fits] == []
