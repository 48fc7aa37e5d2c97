"""How the page takes files, points at things, and stands up to long work and hostile names."""

import re
from random import Random

import pytest

MARKUP = "<img src=x onerror=alert(1)><i class=hostile>"


def send(page, kind, fill):
    """Sends a drop or a paste, whose data the script `fill` puts into `data`."""
    page.evaluate(
        f"""() => {{
          const data = new DataTransfer();
          {fill};
          const event = new Event("{kind}", {{ bubbles: true, cancelable: true }});
          Object.assign(event, {{ dataTransfer: data, clipboardData: data }});
          document.body.dispatchEvent(event);
        }}"""
    )
    page.settle()


def test_dropped_and_pasted_files_replace_the_example(page):
    send(page, "drop", r'data.items.add(new File(["n,v\na,1\nb,9\nc,2\nd,3\n"], "mine.csv"))')
    assert page.text_content("#output") == "n,v\na,1\nc,2\nd,3\n"
    assert page.control("Values").locator("option").all_text_contents() == ["None", "n", "v"]
    page.get_by_text("Read as a table of 2 columns").click()
    assert "--delimiter , " in page.inner_text(".file details")
    send(page, "paste", r'data.setData("text/plain", "5\n6\n0\n7\n")')
    assert page.text_content("#output") == "5\n6\n7\n"
    page.get_by_role("button", name="Paste text").click()
    page.fill("#pasted", "1\n8\n2\n3\n")
    page.get_by_role("button", name="Use it").click()
    page.settle()
    assert page.text_content("#output") == "1\n2\n3\n"
    page.get_by_role("button", name="Show the example").click()
    page.settle()
    assert "fleet.csv" in page.text_content("#command")


def test_lists_can_be_swapped_and_a_table_used_twice(page):
    page.go("Order and moves")
    page.get_by_role("button", name="Move up").click()
    page.settle()
    assert "league-2023.txt league-2022.txt" in page.text_content("#command")
    page.go("Common subsequence")
    page.give("reservoirs.csv")
    page.get_by_role("button", name="Use again").click()
    page.settle()
    page.set("Values", "South", 1)
    assert page.text_content("#output").startswith("12\n")


def test_a_note_and_an_error_lead_to_their_controls(page):
    page.set("Separately for each", "None")
    page.locator("#messages").get_by_role("button", name="--within").click()
    assert page.evaluate("document.activeElement.labels[0].textContent") == "Separately for each"
    page.give(page.command.file("t,v\n1,5\n2,6\n3,oops\n4,7\n5,8\n6,9\n"))
    page.set("Values", "v")
    assert "'oops' is not a number" in page.messages()[-1]
    assert page.locator("#figure").is_hidden()
    page.locator("#messages").get_by_role("button", name="--skip-invalid").click()
    page.keyboard.press("Space")
    page.settle()
    assert page.locator("#figure").is_visible()


@pytest.mark.parametrize(
    ("title", "subcommands"),
    [
        ("Clean a column", ["clean"]),
        ("Order and moves", ["order", "moves", "blocks"]),
        ("Synteny", ["synteny"]),
    ],
)
def test_every_flag_that_a_note_may_name_has_a_control(page, title, subcommands):
    page.go(title)
    if "order" in subcommands:
        page.give("moth.tsv", "skipper.tsv")
    offered = ["--help", "--version", "--sequence", "--length", "--plot", "--format", "--stats"]
    offered += ["--threads", "--timeout", "--memory-limit"]
    for subcommand in subcommands:
        if "order" in subcommands:
            page.control("Find").select_option(value=subcommand.replace("order", ""))
            page.settle()
        own = page.eval_on_selector_all("[data-flag]", "all => all.map(e => e.dataset.flag)")
        flags = re.findall(
            r"^  (?:-\w,)?(--[a-z-]+)", page.command(subcommand, "--help"), re.MULTILINE
        )
        assert set(flags) - set(offered) - set(own) == set()


def test_pointing_names_a_row_or_a_block_and_zooming_keeps_it(page):
    label = page.locator("#picture text", has_text="line 47").last.bounding_box()
    x, y = label["x"] - 7, label["y"] + label["height"] / 2
    page.mouse.move(x, y)
    assert re.fullmatch(r"line 47: \d+ at 2025-03-23, dropped", page.text_content("#pointed"))
    page.mouse.click(x, y)
    page.mouse.wheel(0, -100)
    page.mouse.move(x + 1, y)
    page.wait_for_selector('#zoom:text-is("125%")')
    assert page.text_content("#pointed").startswith("line 47:")
    page.go("Synteny")
    page.focus("#picture")
    for key in ("ArrowRight", "+", "+", "-"):
        page.keyboard.press(key)
    assert page.text_content("#pointed") == "fern1 (chr1) and moss1 (LG1): block 1, 47 pairs"
    assert page.text_content("#zoom") == "200%"


def test_long_work_shows_progress_and_is_cancelled(page):
    random = Random(1)
    page.go("Common subsequence")
    texts = ["".join(f"{random.randrange(3000)}\n" for _ in range(100_000)) for _ in range(3)]
    page.give(*map(page.command.file, texts), wait=False)
    page.wait_for_selector('#status:text-is("Searching")')
    assert page.locator("#progress").is_visible()
    page.wait_for_selector("#progress[value]")
    page.get_by_role("button", name="Cancel").click()
    page.wait_for_selector('#status:text-is("The work was cancelled.")')
    for _ in range(2):
        page.get_by_role("button", name="Remove").last.click()
    page.settle()
    assert page.text_content("#output").startswith(page.run_shown_command().stdout.decode()[:9])


def test_a_large_file_is_inspected_by_its_start_and_cleaned_whole(page):
    rows = "".join(f"A7,{0 if v == 190_000 else v}\n" for v in range(200_000))
    page.give(page.command.file("site,kwh\n" + rows))
    assert page.text_content(".file details code").endswith("--lines 2:")
    assert page.messages() == ["dropped 1 of 200000 rows"]
    page.assert_same_as_command("Save the cleaned file")


def test_a_file_that_is_too_big_is_refused(page):
    with (page.command.folder / "huge.csv").open("wb") as file:
        file.truncate(3 * 10**9)
    page.give("huge.csv")
    assert page.inner_text("#refusals").startswith("huge.csv has 3000 MB, which is too big")


@pytest.mark.parametrize("name", [MARKUP + ".csv", "-x 'y' $(z).csv", "order"])
def test_names_stay_text(page, name):
    rows = "".join(f"{MARKUP}{i},{MARKUP},{v}\n" for i, v in enumerate([1, 2, 0, 3]))
    page.command.file(f"{MARKUP}a,{MARKUP}b,--</script>&amp;\n{rows}", name)
    for title, output in [
        ("Clean a column", "Save the cleaned file"),
        ("Common subsequence", "Save the output"),
        ("Order and moves", "Save the output"),
    ]:
        page.go(title)
        page.give(name)
        if title == "Order and moves":
            page.get_by_role("button", name="Use again").click()
            page.settle()
        elif title == "Clean a column":
            page.set("Separately for each", MARKUP + "b")
        page.assert_same_as_command(output)
        page.focus("#picture")
        page.keyboard.press("ArrowRight")
        assert page.locator("img, .hostile").count() == 0
        assert page.text_content(".file h3") == name
    assert page.text_content("#pointed") == f"{MARKUP}0: kept"


def test_the_page_may_not_connect(page):
    policy = page.get_attribute('meta[http-equiv="Content-Security-Policy"]', "content")
    assert policy.startswith("default-src 'none';")
    assert "connect-src" not in policy


def test_it_fits_a_phone_and_every_control_has_a_name(page):
    page.set_viewport_size({"width": 340, "height": 700})
    for title in page.locator("#tabs a").all_text_contents():
        page.go(title)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        unnamed = "all => all.filter(e => !e.hidden && e.labels.length === 0).map(e => e.id)"
        assert page.eval_on_selector_all("input, select, textarea", unnamed) == []


def test_typing_keeps_the_focus_while_the_job_runs_again(page):
    page.control("Greatest rate").focus()
    for keys in ("30", "0/d"):
        page.keyboard.type(keys)
        page.settle()
    assert "--max-rate 300/d" in page.text_content("#command")
