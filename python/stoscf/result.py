"""A result file, read on demand."""
import os
import warnings
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from .errors import ResultFileError, StoScfWarning
from .repulsion import Array, Repulsion

NEWEST_FORMAT = 2

# What an input needs for the datasets whose paths start so.
CURES = {
    "scf/mp2": "scf: {mp2: true}", "scf/cusp_cost": "scf: {cusp: true}", "scf/energy": "an SCF method", "properties/": "it in properties",
    "integrals/eri_long_range": "integrals.omega", "integrals/eri": "output: {eri: true}", "mo_integrals/": "output: {mo_integrals: true}",
}


class Result:
    """
    An open result file, in atomic units. `result["scf/energy"]` reads any dataset by its path, and the properties name the usual ones.
    Close it, or use it in a `with` statement.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        try:
            self.file = h5py.File(self.path, "r")
        except OSError as error:
            raise ResultFileError(f"{path} cannot be opened as a StoScf result: {error}") from error
        version = self.file.attrs.get("format_version")
        if not isinstance(version, np.integer) or version < 1 or "program_version" not in self.file.attrs:
            self.close()
            raise ResultFileError(f"{path} is an HDF5 file, but not a StoScf result.")
        if version > NEWEST_FORMAT:
            self.close()
            raise ResultFileError(f"{path} has format version {version}, and this package reads up to {NEWEST_FORMAT}. Update it.")
        self.format_version = int(version)

    def __enter__(self) -> "Result":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.file.close()

    def __contains__(self, name: str) -> bool:
        if not self.file:
            raise ResultFileError(f"{self.path} has been closed.")
        return name in self.file

    def __getitem__(self, name: str) -> Any:
        """A dataset as a number, a string or an array."""
        dataset = self._dataset(name)
        return (dataset.asstr() if h5py.check_string_dtype(dataset.dtype) else dataset)[()]

    @property
    def doubts(self) -> list[str]:
        """The promises that the run broke, and its warnings."""
        flags = {"integrals/tolerance_met": "Some integrals missed the tolerance.", "scf/converged": "The SCF did not converge.",
                 "properties/converged": "Some properties did not converge."}
        return [*(text for name, text in flags.items() if name in self and not self[name]),
                *(line for name in ("scf/warnings", "properties/warnings") if name in self for line in self[name])]

    @property
    def symbols(self) -> list[str]:
        return list(self["molecule/symbols"])

    @property
    def coordinates(self) -> Array:
        """[atom, 3], in bohr."""
        return self._array("molecule/coordinates")

    @property
    def labels(self) -> list[str]:
        """A name for each basis function."""
        return list(self["basis/labels"])

    @property
    def overlap(self) -> Array:
        return self._array("integrals/overlap")

    @property
    def kinetic(self) -> Array:
        return self._array("integrals/kinetic")

    @property
    def nuclear(self) -> Array:
        return self._array("integrals/nuclear")

    @property
    def core_hamiltonian(self) -> Array:
        """The kinetic energy and the nuclear attraction, and any field."""
        field = self["scf/field"] if "scf/field" in self else np.zeros(3)
        return np.asarray(self.kinetic + self.nuclear + np.tensordot(field, self["integrals/dipole"], 1))

    @property
    def eri(self) -> Repulsion:
        """The two-electron integrals, from packed ones or from Cholesky vectors."""
        return self._repulsion("integrals/cholesky" if "integrals/cholesky" in self else "integrals/eri")

    @property
    def eri_long_range(self) -> Repulsion:
        """Those of erf(omega r)/r."""
        return self._repulsion("integrals/eri_long_range")

    @property
    def energy(self) -> float:
        """The SCF energy, with the repulsion of the nuclei."""
        return float(self["scf/energy"])

    @property
    def coefficients(self) -> Array:
        """[spin, function, orbital], with two spins for UHF and otherwise one."""
        return self._array("scf/coefficients")

    @property
    def orbital_energies(self) -> Array:
        return self._array("scf/orbital_energies")

    @property
    def occupations(self) -> Array:
        return self._array("scf/occupations")

    @property
    def density(self) -> Array:
        """The alpha and the beta density matrix."""
        return self._array("scf/density")

    @property
    def dipole_moment(self) -> Array:
        return self._array("scf/dipole_moment")

    @property
    def gradient(self) -> Array:
        """dE/dR, as [atom, 3]."""
        return self._array("properties/gradient")

    def _dataset(self, name: str) -> h5py.Dataset:
        if name not in self or not isinstance(self.file[name], h5py.Dataset):
            cures = [f" The input needs {cure}." for start, cure in CURES.items() if name.lstrip("/").startswith(start)]
            raise ResultFileError(f"{self.path} has no dataset {name}.{''.join(cures[:1])}")
        return self.file[name]

    def _array(self, name: str) -> Array:
        return np.asarray(self[name])

    def _repulsion(self, name: str) -> Repulsion:
        dataset, functions = self._dataset(name), len(self._dataset("basis/l"))
        pairs = functions * (functions + 1) // 2
        if dataset.shape not in ((pairs * (pairs + 1) // 2,), (*dataset.shape[:1], pairs)):
            raise ResultFileError(f"{self.path} is damaged: {name} does not fit {functions} functions.")
        return Repulsion(dataset, functions)


def load(path: str | os.PathLike[str]) -> Result:
    """Opens a result of any format version up to this release's. Each of its doubts is issued as a StoScfWarning."""
    result = Result(path)
    for doubt in result.doubts:
        warnings.warn(f"{path}: {doubt}", StoScfWarning, stacklevel=2)
    return result
