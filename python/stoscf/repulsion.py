"""Two-electron integrals that stay in their file until they are asked for."""
from typing import Any

import h5py
import numpy as np
from numpy.typing import DTypeLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

# The numbers that are read from the file at once.
PIECE = 1 << 20


def pack(a: Indices, b: Indices) -> Indices:
    """The place of the unordered pair a, b."""
    high = np.maximum(a, b)
    return np.asarray(high * (high + 1) // 2 + np.minimum(a, b))


class Repulsion:
    """
    Chemists' (ij|kl), whether the file has packed integrals or Cholesky vectors. `eri[i, j, k, l]` takes an integer or a slice in each
    place, and holds no more than that block in memory.
    """

    def __init__(self, dataset: h5py.Dataset, functions: int) -> None:
        self._dataset = dataset
        self.shape = (functions,) * 4

    @property
    def vectors(self) -> h5py.Dataset | None:
        """The file's Cholesky vectors, [vector, packed pair], or None if it has packed integrals."""
        return self._dataset if self._dataset.ndim == 2 else None

    def __getitem__(self, key: int | slice | tuple[int | slice, ...]) -> Any:
        places = key if isinstance(key, tuple) else (key,)
        if len(places) > 4 or not all(isinstance(place, (int, np.integer, slice)) for place in places):
            raise IndexError("Give up to four integers or slices. For other indexing, call unpacked() first.")
        chosen = [np.arange(self.shape[0], dtype=np.int64)[place] for place in (*places, *[slice(None)] * (4 - len(places)))]
        bra, ket = (pack(np.reshape(a, (-1, 1)), np.ravel(b)).ravel() for a, b in (chosen[:2], chosen[2:]))
        block = self._rebuilt(bra, ket) if self._dataset.ndim == 2 else self._read(pack(bra[:, None], ket))
        return block.reshape([len(indices) for indices in chosen if np.ndim(indices)])[()]

    def packed(self) -> Array:
        """The unique integrals, at pack(pack(i, j), pack(k, l)): PySCF's 8-fold order."""
        if self._dataset.ndim == 1:
            return np.asarray(self._dataset[()])
        vectors = self._dataset[()]
        pairs = vectors.shape[1]
        packed, step = np.empty(pairs * (pairs + 1) // 2), max(1, PIECE // pairs)
        for first in range(0, pairs, step):
            for pair, row in enumerate(vectors[:, first:first + step].T @ vectors[:, :first + step], first):
                packed[pair * (pair + 1) // 2:][:pair + 1] = row[:pair + 1]
        return packed

    def unpacked(self) -> Array:
        """All the integrals, as [N, N, N, N]. They take 8 N^4 bytes."""
        functions = np.arange(self.shape[0], dtype=np.int64)
        pairs, packed, whole = pack(functions[:, None], functions), self.packed(), np.empty(self.shape)
        for i in functions:
            whole[i] = packed[pack(pairs[i][:, None, None], pairs)]
        return whole

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.unpacked(), dtype=dtype)

    def _read(self, places: Indices) -> Array:
        """Reads, of each piece of the dataset, the span that holds the wanted places."""
        wanted, back = np.unique(places.ravel(), return_inverse=True)
        runs = np.split(wanted, np.flatnonzero(np.diff(wanted // PIECE)) + 1) if len(wanted) else []
        return np.asarray(np.concatenate([np.empty(0), *(self._dataset[run[0]:run[-1] + 1][run - run[0]] for run in runs)])[back])

    def _rebuilt(self, bra: Indices, ket: Indices) -> Array:
        block, step = np.zeros((len(bra), len(ket))), max(1, PIECE // self._dataset.shape[1])
        if block.size == 1:
            block[0, 0] = self._dataset[:, bra[0]] @ self._dataset[:, ket[0]]
            return block
        for first in range(0, len(self._dataset), step):
            vectors = self._dataset[first:first + step]
            block += vectors[:, bra].T @ vectors[:, ket]
        return block
