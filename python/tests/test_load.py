"""The files of tests/data, whose packed order these tests list for themselves."""
import itertools
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

import stoscf

DATA = Path(__file__).resolve().parents[2] / "tests" / "data"
WITH_INTEGRALS = ["format-1/rhf.h5", "format-1/uhf.h5", "format-2/cholesky.h5", "format-2/contracted.h5"]


@pytest.mark.parametrize("name", WITH_INTEGRALS)
def test_the_unpacked_integrals_give_the_stored_energy(name):
    with stoscf.load(DATA / name) as result:
        eri, total = result.eri.unpacked(), result.density.sum(axis=0)
        exchange = sum(np.einsum("ikjl,ij,kl", eri, spin, spin) for spin in result.density)
        energy = np.sum(total * result.core_hamiltonian) + (np.einsum("ijkl,ij,kl", eri, total, total) - exchange) / 2
        assert energy + result["molecule/nuclear_repulsion"] == pytest.approx(result.energy, abs=1e-10)
        assert result.format_version == int(name[7])


@pytest.mark.parametrize("name", WITH_INTEGRALS)
def test_lazy_blocks_are_those_of_the_whole_array(name, monkeypatch):
    monkeypatch.setattr("stoscf.repulsion.PIECE", 50)
    random = np.random.default_rng(1)
    with stoscf.load(DATA / name) as result:
        whole, size = np.asarray(result.eri), len(result.labels)
        pairs = [(i, j) for i in range(size) for j in range(i + 1)]
        listed = [whole[bra + ket] for k, bra in enumerate(pairs) for ket in pairs[:k + 1]]
        np.testing.assert_array_equal(result.eri.packed(), listed)
        for places in itertools.islice(itertools.cycle([1, 2, 4, 4, 4]), 60):
            ends = random.integers(-size, size, (places, 2))
            key = tuple(a if random.random() < 0.5 else slice(a, b, random.choice([1, -2])) for a, b in ends)
            assert np.shape(result.eri[key]) == whole[key].shape
            np.testing.assert_allclose(result.eri[key], whole[key], rtol=0, atol=1e-14)
        with pytest.raises(IndexError):
            result.eri[size, 0, 0, 0]


def test_what_a_file_lacks_is_named_with_its_cure():
    with stoscf.load(DATA / "format-2/no-eri.h5") as result, pytest.raises(stoscf.ResultFileError, match="eri: true"):
        result.eri
    with stoscf.load(DATA / "format-1/integrals.h5") as result, pytest.raises(stoscf.ResultFileError, match="an SCF method"):
        result.energy
    with pytest.raises(stoscf.ResultFileError, match="closed"):
        result.overlap


def test_a_foreign_or_newer_file_is_refused(tmp_path):
    newer = shutil.copyfile(DATA / "format-1/rhf.h5", tmp_path / "newer.h5")
    with h5py.File(newer, "r+") as file:
        file.attrs["format_version"] = 3
    for path, message in [(newer, "version 3"), (DATA / "reference/lih.ref.h5", "not a StoScf"), (DATA / "reference/lih.yaml", "cannot be"),
                          (tmp_path / "absent.h5", "cannot be")]:
        with pytest.raises(stoscf.ResultFileError, match=message):
            stoscf.load(path)
