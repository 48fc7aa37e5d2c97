"""What each release pickled opens whole. make_pickles.py made the files, under each release."""

import dataclasses
import pickle
import runpy
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

FOLDER = Path(__file__).parent
CALLS = runpy.run_path(str(FOLDER / "make_pickles.py"))["CALLS"]
# The number of results of each release, and whether they hold a sketch for their picture.
RELEASES = {
    "24648b0": (7, False),
    "cd78b7c": (8, False),
    "c8c48f5": (11, True),
    "1.0.0": (13, True),
}

pytestmark = pytest.mark.filterwarnings("error")


def stored(release):
    return pickle.loads((FOLDER / "pickles" / f"{release}.pickle").read_bytes())


def plain(value):
    """Every field, with its type, in a form that compares as a whole."""
    if dataclasses.is_dataclass(value):
        return type(value), [plain(getattr(value, f.name)) for f in dataclasses.fields(value)]
    if isinstance(value, (list, tuple, np.ndarray)):
        return type(value), [plain(part) for part in value]
    return "NaN" if value != value else value


def marks(result):
    """The colour of each path of its picture, and how many strokes that has."""
    paths = ElementTree.fromstring(result.plot().svg).findall("{*}path")
    return [(path.get("stroke"), path.get("d").count("M")) for path in paths]


@pytest.mark.parametrize("release", RELEASES)
def test_stored_results_equal_new_ones(release):
    results = stored(release)
    assert len(results) == RELEASES[release][0]
    for name, old in results.items():
        new = CALLS[name][1]()
        assert plain(old) == plain(new) == plain(pickle.loads(pickle.dumps(old))), name
        assert (repr(old), old.length) == (repr(new), len(new))
        assert bool(old.notes) == (release == "1.0.0" and bool(new.notes)), name


def test_stored_results_keep_their_notes_values_and_genes():
    results = stored("1.0.0")
    assert str(results["clean in groups"].notes[0]).startswith("dropped 1 of 6 rows")
    assert plain(results["clean"].filled()) == plain(CALLS["clean"][1]().filled())
    assert list(results["synteny"].table()[0].values()) == ["a0", "b5"]


@pytest.mark.parametrize("release", RELEASES)
def test_stored_results_are_drawn_or_say_why_not(release):
    for name, old in stored(release).items():
        if RELEASES[release][1]:
            assert ElementTree.fromstring(old.plot().svg).tag.endswith("svg")
            assert marks(old) == marks(CALLS[name][1]()), name
            assert pickle.loads(pickle.dumps(old)).plot().svg == old.plot().svg
        else:
            with pytest.raises(ValueError, match="run the search again"):
                old.plot()
