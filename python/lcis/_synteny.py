"""Blocks of genes that keep their order, from gene files and the raw hits of BLAST or DIAMOND."""

import json
import os
import re
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from . import _native
from ._columns import as_list, columns_of, is_frame, is_missing, members
from ._options import Progress, drawing_keywords, native_options
from ._results import Explained, Record, explained

_PATH = (str, bytes, os.PathLike)
_GENE_COLUMNS = (
    ("sequence", "chrom", "chromosome", "chr", "seqid", "seqname", "contig", "scaffold"),
    ("start", "chromstart"),
    ("end", "chromend", "stop"),
    ("id", "gene", "geneid", "name"),
)


@dataclass(frozen=True, repr=False)
class Synteny(Explained):
    """The result of `synteny`. It has the fields of the command's JSON."""

    length: int
    """Pairs of genes in blocks."""
    blocks: list[Record]
    """The best comes first. Each has `genomes`, `names`, `starts`, `ends`, `reversed`, `score`,
    `expect` and `pairs`, as keys and as attributes."""
    depth: list[Record]
    """For each two `genomes`, `genes` has how many on each side lie under 0, 1, 2 ... blocks."""

    def table(self) -> list[dict[str, str]]:
        """A row for each gene of the first genome, with its partners in each other one."""
        if not hasattr(self, "_table"):
            raise ValueError("this result holds no genes; run the search again for its table")
        header, *rows = zlib.decompress(self._table).decode().split("\n")[:-1]
        return [dict(zip(header.split("\t"), row.split("\t"), strict=True)) for row in rows]

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        return f"Synteny(length={self.length}, count={len(self.blocks)})"


class _Source(NamedTuple):
    name: object
    path: bytes = b""
    content: bytes | None = None


def _cell(value: Any) -> str:
    if is_missing(value):
        return "."
    is_whole = isinstance(value, float) and value.is_integer()
    text = str(int(value) if is_whole else value)
    if "\t" in text or "\n" in text:
        raise ValueError(f"a cell of a frame may hold no tab or line end, as {text!r} does")
    return text


def _lines(first: str, columns: list[Any]) -> bytes:
    rows = zip(*(map(_cell, as_list(column)) for column in columns), strict=True)
    lines = ["\t".join(row) for row in rows]
    for index, line in enumerate(lines):
        if line.startswith((".\t", "#")):
            raise ValueError(
                f"row {index} of a frame has no sequence or id, or one that starts with #"
            )
    return "\n".join([first, *lines, ""]).encode()


def _genes_as_text(frame: Any) -> bytes:
    """BED, if the names of the columns say which is which, and else the columns as they are."""
    columns = columns_of(frame)
    named = {re.sub("[^a-z]", "", str(name).lower()): column for name, column in columns}
    bed = [next((named[name] for name in names if name in named), None) for names in _GENE_COLUMNS]
    if len(columns) < 4:
        raise ValueError("a frame of genes needs four columns, such as chrom, start, end and id")
    if any(column is None for column in bed):
        return _lines("#", [column for _, column in columns])
    blank = [None] * len(frame)
    return _lines("#", [*bed, blank, named.get("strand", blank)])


def _hits_as_text(frame: Any) -> bytes:
    """Under a header if it names a figure, which the reader then finds by its name."""
    columns = columns_of(frame)
    header = "\t".join(str(name) for name, _ in columns)
    has_figure = re.search(r"(value|eval|score|bits)(\t|$)", header, re.IGNORECASE)
    return _lines(header if has_figure else "#", [column for _, column in columns])


def _sources(given: Any, name: str, as_text: Any) -> list[_Source]:
    is_one = isinstance(given, _PATH) or is_frame(given)
    labels = list(given) if isinstance(given, Mapping) else None
    sources = []
    for number, one in enumerate([given] if is_one else members(given, name)):
        label = None if labels is None else labels[number]
        if hasattr(type(one), "collect") or not (is_frame(one) or isinstance(one, _PATH)):
            raise TypeError(f"{name} takes paths and frames in memory, not {type(one).__name__}")
        if is_frame(one):
            sources.append(_Source(label or f"{name}[{number}]", content=as_text(one)))
        else:
            path = os.path.abspath(os.fsdecode(one))
            os.stat(path)  # So that a missing file raises what it does elsewhere.
            sources.append(_Source(label or os.fsdecode(one), os.fsencode(path)))
    if not sources:
        raise ValueError(f"{name} must hold at least one path or frame")
    return sources


def _write_files(folder: Path, files: dict[str, str], inputs: list[_Source]) -> None:
    for path in filter(Path.exists, (folder / name for name in files)):
        if any(source.path and os.path.samefile(source.path, path) for source in inputs):
            raise ValueError(f"export would overwrite the input {path}; choose another folder")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())


def synteny(
    genomes: Any,
    hits: Any,
    *,
    evalue: float | str | None = None,
    max_gap: int | None = None,
    min_size: int | None = None,
    expect: float | None = None,
    self: bool = False,
    common: bool = False,
    quota: str | tuple[int, int] | None = None,
    export: str | os.PathLike[str] | None = None,
    label: Iterable[str] | None = None,
    style: Literal["dots", "ribbons"] | None = None,
    draw: Iterable[Any] | None = None,
    encoding: str | None = None,
    threads: int | None = None,
    memory_limit: float | str | None = None,
    progress: Progress | None = None,
) -> Synteny:
    """Blocks of genes that keep their order. One genome is compared with itself, more pair by pair.

    genomes: a path or a frame, or a list or mapping of them. A frame has columns named `chrom`,
        `start`, `end`, `id` and perhaps `strand`, or else those of a gene file in their order.
    hits: a path or a frame, or a list of them, with the columns of BLAST's table.
    evalue, max_gap, min_size, expect, self, common, encoding: as the command's flags.
    quota: such as "1:1" or (1, 1), which gives orthologs.
    export: a folder for the files that jcvi, JBrowse and SynVisio need.
    label, draw: for each genome, its name, and what the picture shows of it, such as "chr2,chr1-".
    style: of the picture.
    threads, memory_limit, progress: as in `Options`.
    """
    keywords = {
        "evalue": evalue,
        "max_gap": max_gap,
        "min_size": min_size,
        "expect": expect,
        "self": self or None,
        "common": common or None,
        "encoding": encoding,
        "quota": ":".join(map(str, quota)) if isinstance(quota, (tuple, list)) else quota,
        "export": export,
    }
    sources = _sources(genomes, "genomes", _genes_as_text), _sources(hits, "hits", _hits_as_text)
    found = _native.synteny(
        *sources,
        {name: [str(value)] for name, value in keywords.items() if value is not None}
        | drawing_keywords(label, style, draw),
        native_options({"threads": threads, "memory_limit": memory_limit}),
        progress,
    )
    if export is not None:
        _write_files(Path(export), found["files"], [*sources[0], *sources[1]])
    result = Synteny(**json.loads(found["json"], object_hook=Record))
    object.__setattr__(result, "_table", zlib.compress(found["table"].encode(), 1))
    return explained(result, found, [])
