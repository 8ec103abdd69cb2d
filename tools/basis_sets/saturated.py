"""Solves a training system once, with so many shells on its first atom that any free shell is nearly a sum of them."""
from dataclasses import dataclass

import h5py
import numpy as np

import elements
from program import Program, System
from radial import Array, Contraction, Shell, energy_form

# A candidate counts as spanned when no more than this share of its squared length in the energy form is left out.
LEFT_OUT = 1e-3


@dataclass(frozen=True)
class Solution:
    """
    What the model needs of a Hartree-Fock solution. `functions` holds each basis function as a column over each spin's orbitals.
    `pairs` holds (ia|jb) of the valence alpha orbitals as [i, j, a, b], if correlation counts.
    """
    functions: list[Array]
    energies: list[Array]
    electrons: list[int]
    pairs: Array | None


class Saturated:
    """An element's orbitals, and further shells that span all the candidates."""

    def __init__(self, symbol: str, contractions: list[Contraction]) -> None:
        self.symbol, self.contractions = symbol, contractions
        self.largest_l = 2 if elements.period(symbol) == 1 else 3
        self.shells = [self.spanning(ell) for ell in range(self.largest_l + 1)]

    def radii(self, ell: int) -> tuple[float, float]:
        """The range of a free shell's mean radius: from inside the outer core, which bonds polarise, to beyond the valence shell."""
        s_radii = self.contractions[0].radii()
        valence = max(own.radii()[-1] for own in self.contractions)
        period, block = elements.period(self.symbol), elements.block(self.symbol)
        if period == 1:
            return 0.4 * valence, (2.2 if ell == 0 else 1.7) * valence
        if block == "d":
            return 0.45 * self.contractions[2].radii()[0], (1.5, 1.5, 1.1, 0.8)[ell] * valence
        if block == "s":
            return 0.8 * s_radii[-2] if ell < 2 or period > 2 else 0.3 * valence, (1.4, 1.4, 1.2, 1)[ell] * valence
        return (0.3, 0.3, 0.28, 0.4)[ell] * valence, (2, 2, 1.6, 1.3)[ell] * valence

    def powers(self, ell: int) -> tuple[int, int]:
        """The range of a free shell's n."""
        return ell + 1, max(ell + 2, elements.period(self.symbol) + 1)

    def orbitals(self, ell: int) -> Array:
        """The atom's orbitals of one l, in the energy form."""
        own = self.contractions[min(ell, len(self.contractions) - 1)]
        columns = energy_form(own.shells) @ own.rows.T
        norms = np.sqrt(np.diag(own.rows @ own.overlap() @ own.rows.T))
        return np.asarray(columns / norms)[:, :None if ell < len(self.contractions) else 0]

    def spanning(self, ell: int) -> list[Shell]:
        """A pivoted Gram-Schmidt pass over the candidates."""
        (least, most), radii = self.powers(ell), np.geomspace(*self.radii(ell), 40)
        candidates = [Shell.at(n, ell, radius).rounded() for n in range(least, most + 1) for radius in radii]
        rest = energy_form(candidates)
        rest /= np.linalg.norm(rest, axis=0)
        taken = np.linalg.qr(self.orbitals(ell))[0]
        rest -= taken @ (taken.T @ rest)
        chosen = []
        while (sizes := (rest ** 2).sum(axis=0)).max() > LEFT_OUT:
            best = int(sizes.argmax())
            chosen.append(candidates[best])
            rest -= np.outer(rest[:, best], rest[:, best] @ rest) / sizes[best]
        return sorted(chosen, key=lambda shell: shell.radius)

    def entry(self) -> str:
        """The shells by l, each with its orbitals first."""
        parts = [part for ell, shells in enumerate(self.shells) for part in [*self.contractions[ell:ell + 1], *shells]]
        return f"[{', '.join(map(str, parts))}]"

    def solve(self, program: Program, system: System, correlated: bool) -> Solution:
        text = system.text(f"{{default: vb2, {system.atoms[0].split()[0]}: {self.entry()}}}", "rhf" if system.multiplicity == 1 else "uhf",
                           f"integrals: {{tolerance: 1e-8}}\noutput: {{eri: {str(correlated).lower()}}}\n")
        frozen = sum(elements.core(atom.split()[0].rstrip("1")) for atom in system.atoms) // 2 if correlated else None

        def solution() -> Solution:
            with program.run(text) as file:
                vectors, energies, filling = (file["scf"][key][()] for key in ("coefficients", "orbital_energies", "occupations"))
                electrons = [int(np.count_nonzero(spin)) for spin in filling]
                pairs = None if frozen is None else exchange_integrals(
                    file["integrals/eri"], vectors[0][:, frozen:electrons[0]], vectors[0][:, electrons[0]:])
                return Solution([spin.T @ file["integrals/overlap"][()] for spin in vectors], list(energies), electrons, pairs)

        return program.kept(text, solution)


def exchange_integrals(packed: h5py.Dataset, occupied: Array, empty: Array) -> Array:
    """(ia|jb) as [i, j, a, b]. The stored triangle, with its diagonal halved, and its transpose add up to the whole."""
    size = len(occupied)
    rows, columns = np.tril_indices(size)
    square = np.zeros((size, size), dtype=int)
    square[rows, columns] = square[columns, rows] = np.arange(len(rows))
    half, line = np.zeros((len(rows), occupied.shape[1], empty.shape[1])), np.zeros(len(rows))
    for pair in range(len(rows)):
        start = pair * (pair + 1) // 2
        line[:pair + 1] = packed[start:start + pair + 1]
        line[pair] /= 2
        half[pair] = occupied.T @ line[square] @ empty
    whole = np.stack([np.einsum("pqb,pi,qa->iab", half[:, j][square], occupied, empty, optimize=True)
                      for j in range(half.shape[1])], axis=1)
    return np.asarray(whole + whole.transpose(1, 0, 3, 2))
