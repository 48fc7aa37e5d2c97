"""The matrix of lengths for many pairs, in this process or on a Dask cluster."""

from collections.abc import Iterable, Sequence
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._inputs import read_all
from ._keys import Keys, keys_of
from ._options import Options, native_options, positive


def _matrix(
    rows: Sequence[Keys], columns: Sequence[Keys] | None, options: Options
) -> NDArray[np.int64]:
    keys, split = (rows, None) if columns is None else ([*rows, *columns], len(rows))
    lengths = _native.pairwise(keys, split, native_options(options), options.get("progress"))
    return lengths.view(np.int64).reshape(len(rows), len(rows if columns is None else columns))


def _matrix_on_cluster(
    rows: Sequence[Keys], columns: Sequence[Keys] | None, options: Options, client: Any, size: int
) -> NDArray[np.int64]:
    from distributed import as_completed  # noqa: PLC0415  (an optional extra)

    remote = options.copy()
    progress = remote.pop("progress", None)
    remote.pop("key", None)
    remote["threads"] = options.get("threads") or 1  # Dask runs a task on each core.
    others = rows if columns is None else columns
    # A task holds its own data, so Dask can run it again if its worker is lost.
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
    sequences: Iterable[Iterable[Any]],
    others: Iterable[Iterable[Any]] | None = None,
    /,
    *,
    client: Any = None,
    block_size: int = 256,
    **options: Unpack[Options],
) -> NDArray[np.int64]:
    """The length for every pair within `sequences`, or for each against each of `others`.

    Takes the keywords of `Options`. With a `distributed.Client` as `client`, the cluster computes
    the matrix in blocks of `block_size` rows and columns; its workers need lcis installed.

    >>> pairwise([[1, 2, 3], [3, 1, 2]]).tolist()
    [[3, 2], [2, 2]]
    """
    native_options(options)
    if any(hasattr(collection, "columns") for collection in (sequences, others)):
        raise TypeError(
            "pass a DataFrame's rows as df.to_numpy(), or its columns as df.T.to_numpy()"
        )
    first = list(sequences)
    inputs = read_all([*first, *(() if others is None else others)], options)
    keys = keys_of([one.values for one in inputs])
    rows, columns = keys[: len(first)], None if others is None else keys[len(first) :]
    if client is None:
        return _matrix(rows, columns, options)
    return _matrix_on_cluster(
        rows, columns, options, client, positive("block_size", block_size, 2**31)
    )
