"""Slater radial functions on one grid, and the norm in which they are fitted."""
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

Array = NDArray[np.float64]
LETTERS = "spdfg"

# The trapezoidal rule in ln r. Its error is below 1e-10 for n up to 8 and mean radii from 0.01 to 20 bohr.
STEP = 0.1
R = np.exp(np.arange(-16, 5.6, STEP))


class Shell(NamedTuple):
    n: float
    ell: int
    zeta: float

    @staticmethod
    def at(n: float, ell: int, radius: float) -> "Shell":
        return Shell(n, ell, (n + 0.5) / radius)

    @property
    def radius(self) -> float:
        """The mean distance of the density from the centre."""
        return (self.n + 0.5) / self.zeta

    def rounded(self) -> "Shell":
        return Shell(float(f"{self.n:.6g}"), self.ell, float(f"{self.zeta:.6g}"))

    def __str__(self) -> str:
        return f"{self.n:.6g}{LETTERS[self.ell]} {self.zeta:.6g}"


class Contraction(NamedTuple):
    """The orbitals of one l: a row of coefficients for each."""
    shells: list[Shell]
    rows: Array

    def overlap(self) -> Array:
        return np.asarray(values(self.shells).T @ values(self.shells))

    def radii(self) -> Array:
        return np.asarray(R @ (values(self.shells) @ self.rows.T) ** 2)

    def __str__(self) -> str:
        if len(self.shells) == 1:
            return str(self.shells[0])
        rows = ", ".join("[" + ", ".join(f"{c:.8f}".rstrip("0").rstrip(".") for c in row) + "]" for row in self.rows)
        return f"{{shells: [{', '.join(map(str, self.shells))}], coefficients: [{rows}]}}"


def values(shells: list[Shell]) -> Array:
    """[point, shell], weighted so that the product of two columns is their overlap."""
    n, _, zeta = np.array(shells, dtype=float).T
    r = R[:, None]
    return np.asarray(np.sqrt(STEP) * np.exp((n + 0.5) * np.log(2 * zeta * r) - zeta * r - gammaln(2 * n + 1) / 2))


def energy_form(shells: list[Shell], binding: float = 1.0) -> Array:
    """
    Columns whose products are the matrix of T + binding. A small error in an orbital that is bound by that much costs about its
    squared length, in hartree an electron.
    """
    n, ell, zeta = np.array(shells, dtype=float).T
    plain, r = values(shells), R[:, None]
    return np.vstack([plain * ((n - 1) / r - zeta) / np.sqrt(2), plain * np.sqrt(ell * (ell + 1) / (2 * r * r) + binding)])


def cusp_defects(shells: list[Shell], charge: int) -> Array:
    """R'(0) + Z R(0) of shells with integer n, which Kato's condition makes zero."""
    n, ell, zeta = np.array(shells, dtype=float).T
    norm = np.exp((n + 0.5) * np.log(2 * zeta) - gammaln(2 * n + 1) / 2)
    return np.asarray(norm * (ell == 0) * ((n == 1) * (charge - zeta) + (n == 2)))
