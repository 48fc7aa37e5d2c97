"""The paper's tab: its notation, its two tracebacks, and what a student can do there."""

from random import Random


def press(page, name, within="#paper"):
    page.locator(within).get_by_role("button", name=name, exact=True).click()
    page.settle()


def words_of_each_step(page, method):
    """Goes through a traceback from its first step to its last."""
    within = f"#traceback-{method}"
    words = [page.text_content(f"{within} .step-words")]
    for _ in range(int(page.get_attribute(f"#{method}-step", "max"))):
        press(page, "Go on", within)
        words.append(page.text_content(f"{within} .step-words"))
    return words


def test_a_step_has_the_papers_notation_and_arrows_to_what_it_reads(page):
    page.go("The paper")
    assert "Daxin Zhu" in page.text_content("#paper .summary")
    page.fill("#step", "20")
    assert page.text_content("#step-formula") == "f(4, 5) = 1 + θ = 1 + f(3, 3) = 3."
    assert page.locator("#step-table .read").all_text_contents() == ["1", "1", "2", "0"]
    arrow = page.locator("#step-best-arrow").bounding_box()
    source = page.locator("#step-table .read").nth(2).bounding_box()
    assert source["x"] < arrow["x"] < source["x"] + source["width"]
    assert source["y"] < arrow["y"] < source["y"] + source["height"]


def test_the_tracebacks_are_hidden_until_an_answer_is_checked(page):
    page.go("The paper")
    assert page.locator("#tracebacks").is_hidden()
    assert page.locator("#reveal-checked").is_disabled()
    page.fill("#answer", "2 5")
    page.settle()
    assert page.locator("#tracebacks").is_hidden()
    assert page.text_content("#verdict") == "rejected: 2 is shorter than the longest, 3"
    press(page, "Check it, and show the tracebacks")
    assert page.text_content("#verdict").endswith("3: 2 5 7")
    clash = "7 earned its length in row 4, but 4 earned its own only in row 5"
    assert clash in words_of_each_step(page, "next")[-1]
    assert page.locator("#traceback-next .error").is_visible()
    press(page, "A shorter one")
    assert page.locator("#tracebacks").is_hidden()


def test_a_verdict_counts_as_the_table_does_and_names_no_flag_or_file(page):
    page.go("The paper")
    for answer, ending in [("2 4 7", "at place 5"), ("abc", "'abc' is not a number")]:
        page.fill("#answer", answer)
        page.settle()
        assert page.text_content("#verdict").endswith(ending)
        assert "answer.txt" not in page.text_content("#verdict")


def test_our_traceback_takes_the_steps_of_the_docs(page):
    page.go("The paper")
    press(page, "The paper's example")
    press(page, "I give up")
    press(page, "Go on", "#traceback-ours")
    rows = page.locator("#traceback-ours tr").all_text_contents()
    assert rows[-3:] == ["L400000", "F121120", "B020021"]
    words = words_of_each_step(page, "ours")
    assert "F(1) + B(2) = 3" in words[0]
    assert "F(2) + B(6) = 2" in words[2]
    assert "F(6) = 1 alone" in words[4]


def test_both_tracebacks_on_random_inputs(page):
    random = Random(3)
    page.go("The paper")
    for _ in range(25):
        x, y = (" ".join(str(random.randrange(7)) for _ in range(size)) for size in (10, 8))
        page.fill("#paper-x", x)
        page.fill("#paper-y", y)
        page.settle()
        values = page.command("-s", x, "-s", y, "--algorithm", "paper").split("\n")[1]
        assert f"It gives {values}.accepted" in page.text_content("#traceback-ours")
        page.dispatch_event("#next-step-end", "click")
        ending = page.text_content("#traceback-next")
        assert ("X does not have these values" in ending) == ("rejected" in ending)


def test_random_inputs_go_into_a_link(page):
    page.go("The paper")
    press(page, "Random inputs")
    inputs = [page.input_value(f"#paper-{name}") for name in "xy"]
    assert [len(values.split()) for values in inputs] == [7, 7]
    link = page.evaluate("location.href")
    press(page, "A shorter one")
    page.evaluate("link => location.assign(link)", link)
    page.reload()
    page.settle()
    assert [page.input_value(f"#paper-{name}") for name in "xy"] == inputs


def test_it_plays_and_pauses(page):
    page.go("The paper")
    press(page, "Play")
    page.wait_for_selector('label:text-is("Step 2 of 25")')
    press(page, "Pause")
    step = page.input_value("#step")
    page.wait_for_timeout(1500)
    assert page.input_value("#step") == step
