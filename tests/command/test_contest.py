"""lcis judge and lcis verify."""

import pytest


@pytest.mark.parametrize(
    ("flags", "text", "reply"),
    [
        ([], "3\n2 3 1\n4\n2 1 3 0\n", "2\n2 3\n"),
        ([], "1\n1\n1\n2\n", "0\n\n"),
        (["--layout", "one-count"], "3\n2 3 1\n2 1 3\n", "2\n2 3\n"),
        (["--layout", "counts-first"], "3 2\n2 3 1\n2 3\n", "2\n2 3\n"),
        (["--layout", "one-input"], "5\n7 1 9 2 3\n", "3\n1 2 3\n"),
        (["--layout", "one-input", "--cases", "--length"], "2\n0\n2\n4 5\n", "0\n\n2\n"),
        (["--cases"], "2\n\n2\n-1 4\n2\n-1 4\n\n1\n5\n1\n5\n", "2\n-1 4\n\n1\n5\n"),
        (["--cases", "--length"], "2 1 5 1 5 1 5 0", "1\n\n0\n"),
    ],
)
def test_judge(command, flags, text, reply):
    assert command("judge", *flags, stdin=text) == reply
    assert command("judge", command.file(text), *flags) == reply


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("3\n7 8 9\n7 8 9\n", ":3: the count is 7, but the input ends after 2 values"),
        ("3\n7 8 9\n7 8 9\n", "fits --layout one-count"),
        ("3 2\n7 8 9\n7 8\n", "fits --layout one-count or --layout counts-first"),
        ("1\n2\n7 8\n1\n7\n", "fits --layout two-counts --cases"),
        ("3\n7 8 9\n", "fits --layout one-input"),
        ("1 5 1 5 9 9 9 9", "4 numbers left over"),
        ("-1 5", "cannot be '-1'"),
        ("999999999999 1", "no other layout"),
        ("", "ends where the length of X should be"),
    ],
)
def test_counts_that_do_not_fit(command, text, words):
    assert words in command.error("judge", stdin=text)


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        ("3\n1 5 7\n", 0, "accepted"),
        ("3\r\n2 5.0 7", 0, "accepted"),
        ("3\n5 3 7\n", 1, "not increasing: value 2 (3) follows value 1 (5)"),
        ("4\n1 2 5 7\n", 1, "not a subsequence of input 2 (y): value 2 (2) is not there after"),
        ("2\n3 5\n", 1, "shorter than the longest, 3: "),
        ("(3,5,7)", 0, "accepted"),
        ("Z = (3, 5, 7)\n", 0, "accepted"),
        ("[1 5\n 7]\n", 0, "accepted"),
        ("3\n[2, 5, 7]\n", 0, "accepted"),
        ("2\n{2, 5, 7}\n", 1, "given as 2, but the answer has 3 values"),
        ("3 [3, 5, 7]", 0, "accepted"),
        ("3\nZ = (3,5,7)\n", 0, "accepted"),
        ("3\n3,5,7\n", 0, "accepted"),
        ("1\n[5]\n", 1, "1 is shorter"),
        ("(1,5)", 1, "2 is shorter"),
        ("(5)", 1, "1 is shorter"),
        ("()", 1, "0 is shorter"),
        ("0\n\n", 1, "shorter"),
        ("3\n3 5\n", 1, "given as 3, but the answer has 2 values"),
    ],
)
def test_verify(command, answer, status, words):
    inputs = command.file("3 5 1 2 7 5 7", "x"), command.file("3 5 2 1 5 7", "y")
    assert words in command("verify", "--answer", "-", *inputs, stdin=answer, status=status)


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ('#1\nMary Ann\nb"c\nz,z\n', ["--type", "text"]),
        ("1/2/2024 10:00\n1/3/2024 10:00\n13/1/2020\n", ["--type", "date"]),
        ("2,5\n2,5\n1,125\n", ["--decimal", ",", "--weak", "--decreasing"]),
    ],
)
def test_verify_accepts_our_own_output(command, text, flags):
    inputs = [command.file(text), command.file(text), *flags]
    assert "accepted" in command("verify", "--answer", command.file(command(*inputs)), *inputs)


def test_an_unreadable_answer_is_bad_input(command):
    assert "starts with its length" in command.error("verify", "--answer", "-", "-s", "1")
    assert ":2: 'x'" in command.error("verify", "--answer", "-", "-s", "1", stdin="1\nx\n")


@pytest.mark.parametrize("text", ["4\n7 1 9 8\n", "4\n7\n1\n9\n8\n", "3\n2 3 1\n3\n2 1 3\n"])
def test_the_judge_that_the_bare_command_advises_reads_the_file(command, text):
    path = command.file(text)
    advice = command.run(path).stderr.partition("lcis judge")[2].split()
    assert command("judge", path, *advice, "--length") == "2\n"


@pytest.mark.parametrize(
    ("values", "flags"),
    [
        ("{a1} {b2} {c3}", ["--type", "text"]),
        ("(a)", ["--type", "text"]),
        ("(5.00) (3.00) 2.00", []),
        ("(5.00)", []),
    ],
)
def test_brackets_may_be_part_of_an_answers_values(command, values, flags):
    table = command.file("n,v\n" + "".join(f"1,{value}\n" for value in values.split()))
    answer = f"{len(values.split())}\n{values}\n"
    arguments = ("verify", "--answer", "-", table, "--column", "v", *flags)
    assert "accepted" in command(*arguments, stdin=answer)
