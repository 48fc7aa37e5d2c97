"""The matrix of lengths for many pairs, in this process or on a Dask cluster."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import members, read
from ._keys import Keys, keys_of
from ._options import Options, choice, native_options, positive


def _matrix(
    rows: Sequence[Keys], columns: Sequence[Keys] | None, options: Options
) -> NDArray[np.int64]:
    lengths = _native.pairwise(rows, columns, native_options(options), options.get("progress"))
    return lengths.astype(np.int64, copy=False).reshape(
        len(rows), len(rows if columns is None else columns)
    )


def _matrix_on_cluster(
    rows: Sequence[Keys], columns: Sequence[Keys] | None, options: Options, client: Any, size: int
) -> NDArray[np.int64]:
    from distributed import as_completed  # noqa: PLC0415  (an optional extra)

    remote = options.copy()
    progress = remote.pop("progress", None)
    remote.pop("key", None)
    remote["threads"] = options.get("threads") or 1  # Dask runs a task on each core.
    others = rows if columns is None else columns
    # A task holds its data, so Dask can run it again if its worker is lost.
    corners = {
        client.submit(
            _matrix,
            rows[r : r + size],
            None if columns is None and r == c else others[c : c + size],
            remote,
            pure=False,
        ): (r, c)
        for r in range(0, len(rows), size)
        for c in range(r if columns is None else 0, len(others), size)
    }
    matrix = np.empty((len(rows), len(others)), np.int64)
    try:
        for done, future in enumerate(as_completed(list(corners), loop=client.loop), 1):
            r, c = corners[future]
            block = matrix[r : r + size, c : c + size] = future.result()
            if columns is None:
                matrix[c : c + size, r : r + size] = block.T
            future.release()
            if progress is not None:
                progress(done / len(corners))
    except BaseException:
        client.cancel(list(corners))
        raise
    return matrix


def pairwise(
    sequences: Iterable[Any],
    /,
    others: Iterable[Any] | None = None,
    *,
    metric: Literal["length", "similarity", "distance"] = "length",
    condensed: bool = False,
    client: Any = None,
    block_size: int = 256,
    **options: Unpack[Options],
) -> NDArray[Any]:
    """A matrix for every pair within `sequences`, or for each against each of `others`.

    metric: "length", "similarity" (see `similarity`), or "distance", which is 1 - similarity.
    condensed: give only what is above the diagonal, row by row, as SciPy's `linkage` takes it.
    client: a `distributed.Client`, whose cluster computes the matrix in blocks of `block_size`
        rows and columns. Its workers need lcis installed.

    Takes the keywords of `Options` too. A mapping's values are its sequences.

    >>> pairwise([[1, 2, 3], [3, 1, 2]]).tolist()
    [[3, 2], [2, 2]]
    """
    native = native_options(options)
    choice("metric", metric)
    if condensed and others is not None:
        raise ValueError("only a matrix within one collection can be condensed")
    first = members(sequences, "sequences")
    everything = first if others is None else first + members(others, "others")
    keys = keys_of([read(one, f"input {s}", options) for s, one in enumerate(everything)])
    rows, columns = keys[: len(first)], None if others is None else keys[len(first) :]
    matrix: NDArray[Any]
    if client is None:
        matrix = _matrix(rows, columns, options)
    else:
        size = positive("block_size", block_size, 2**31)
        matrix = _matrix_on_cluster(rows, columns, options, client, size)
    if metric != "length":
        lengths, across = matrix.ravel().astype(np.uintp), rows if columns is None else columns
        matrix = _native.similarities(lengths, rows, across, native).reshape(matrix.shape)
    if metric == "distance":
        matrix = 1 - matrix
    return matrix[np.triu(np.ones(matrix.shape, bool), 1)] if condensed else matrix
