"""Longest common increasing subsequences, exactly and in linear memory.

>>> import lcis
>>> lcis.find([3, 5, 1, 2, 7, 5, 7], [3, 5, 2, 1, 5, 7]).values
[3, 5, 7]

See `Options` for the keywords that the functions share.
"""

from . import _native
from ._blocks import Block, Blocks, blocks
from ._clean import Cleaned, CleanedGroup, clean
from ._lists import ListOptions
from ._meter import Metered, meter
from ._moves import Moves, Step, moves
from ._options import Options
from ._order import CommonOrder, OrderGroup, common_order
from ._pairwise import pairwise
from ._results import Note, Picture, Record
from ._search import Result, count, find, find_all, length, similarity
from ._stream import Stream
from ._synteny import Synteny, synteny
from ._text import TextOptions

__version__: str = _native.version
__all__ = [
    "Block",
    "Blocks",
    "Cleaned",
    "CleanedGroup",
    "CommonOrder",
    "ListOptions",
    "Metered",
    "Moves",
    "Note",
    "Options",
    "OrderGroup",
    "Picture",
    "Record",
    "Result",
    "Step",
    "Stream",
    "Synteny",
    "TextOptions",
    "blocks",
    "clean",
    "common_order",
    "count",
    "find",
    "find_all",
    "length",
    "meter",
    "moves",
    "pairwise",
    "similarity",
    "synteny",
]

# Pickles then name the public module, so private ones are free to change.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
