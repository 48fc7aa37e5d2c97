"""Columns of text, notes, and the command by way of Python."""

import logging
import os
import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import lcis

HOLDERS = [list, np.array, pd.Series, pd.Categorical, pl.Series, pa.array]


def dropped(values, **keywords):
    return lcis.clean(values, **keywords).dropped.tolist()


@pytest.mark.parametrize("holder", HOLDERS)
def test_text_is_read_as_the_command_reads_it(holder):
    assert dropped(holder(["9", "10", "11"])) == []
    assert dropped(holder(["9", "10", "11"]), type="text") == [0]
    assert dropped([1, 2, 3], positions=holder(["30-05-2020", "31-05-2020", "01-06-2020"])) == []
    order = lcis.common_order(["abc", "abc"], positions=[holder(["9", "10", "11th"]), [1, 2, 3]])
    assert order.length == 3


def test_the_keywords_of_text():
    assert dropped(["1,5", "1,25", "1,3"], decimal=",") == [0]
    assert dropped(["01/02/24", "02/01/24", "03/01/24"], date_order="mdy") == []
    assert dropped(["100", "200"], positions=["2h01", "1h59"], date_format="%Hh%M") != []
    for values in (["1", "-1", None, "2"], [1, -1, None, 2], np.array([1, -1, np.nan, 2])):
        assert lcis.clean(values, missing=-1).missing.tolist() == [1, 2]
    assert dropped([1, 2], positions=["9", "10"], type=(None, "text")) != []


def test_marks_of_any_type():
    assert lcis.clean(np.array([1, -99.99, 2], "f4"), missing=-99.99).missing.tolist() == [1]
    assert lcis.clean([Decimal(1), Decimal(-999)], missing=-999).missing.tolist() == [1]
    assert lcis.clean([2**53, 2**53 + 1], missing=2**53 + 1).missing.tolist() == [1]


def test_text_that_compared_rightly_goes_on_doing_so():
    assert dropped(["1.2.10", "1.3.10", "1.4.11"]) == dropped(["1%", "2", "3"]) == []
    assert (
        lcis.common_order(["abc"] * 2, positions=[["12-31", "12-30", "12-29"], [1, 2, 3]]).length
        == 1
    )
    assert lcis.clean(["9 kg", "10 kg"]).notes[0].doubts
    assert dropped([311223, 101224], type="date", date_format="%d%m%y") == []
    assert dropped([0, 2], positions=["0:00:00", "1:00:00"], max_rate=(1, "1/2h")) == []


def test_a_stray_word_is_doubted_aloud(caplog):
    with caplog.at_level(logging.WARNING, "lcis"):
        found = lcis.clean(["9", "10", "oops", "11"])
    assert found.notes[0].doubts
    assert "'oops' at index 2" in str(found.notes[0])
    assert str(found.notes[0]) in caplog.text
    assert "dropped" not in caplog.text


@pytest.mark.parametrize(
    ("values", "keywords", "words"),
    [
        (["1", "oops", "2"], {"type": "number"}, "'oops' at index 1 is not a number"),
        (["01/02/2024", "02/01/2024"], {}, r'values\[0\]: .* date_order="dmy"'),
        (["1"], {"date_format": "%Q"}, "date_format"),
        (["1"], {"type": "word"}, "type must be"),
        ([1], {"memory_limit": "lots"}, "memory_limit"),
    ],
)
def test_what_cannot_be_read_is_refused(values, keywords, words):
    with pytest.raises(ValueError, match=words):
        lcis.clean(values, **keywords)


def test_bounds_and_sizes_are_those_of_the_command():
    assert dropped([0, 1, 2], positions=[0, 3, 6], max_rate=Fraction(1, 3)) == []
    assert dropped([1, 2], positions=np.full(2, np.datetime64("NaT", "s")), max_rate="1/h") == []
    assert dropped([1, 2], min_rate="0/h", max_rate=0.1 + 0.2 + 1, memory_limit="500M") == []
    with pytest.raises(MemoryError):
        lcis.length(range(10**5), range(10**5), memory_limit="1K")


def test_notes_are_pickled_and_change_no_comparison():
    found = lcis.common_order(["abcx", "abc"])
    again = pickle.loads(pickle.dumps(found))
    made = lcis.CommonOrder(**vars(found))
    assert again.notes == found.notes == [lcis.Note("left out 1 item absent from some list", False)]
    assert (made, repr(made), made.notes) == (found, repr(found), [])


def test_the_package_runs_the_command():
    path = {"PYTHONPATH": str(Path(lcis.__file__).parents[1])}
    line = [sys.executable, "-m", "lcis", "-s", "2 3 1", "-s", "2 1 3"]
    assert subprocess.check_output(line, env=os.environ | path, text=True) == "2\n2 3\n"
