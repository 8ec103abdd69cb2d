"""
The errors that a choice of free shells makes in a training system, without new integrals.

A free shell is replaced by its nearest sum of the saturated shells. The Hartree-Fock error is then, to second order and without the
field's response, the rise of the occupied eigenvalues of the saturated Fock matrix. The empty eigenvectors give an MP2 energy.
"""
import numpy as np
from scipy.linalg import eigh

from radial import Array, Shell, energy_form
from saturated import Saturated, Solution

# Added to the free shells' overlap. If a trial step merges two of them, their difference becomes a level at 100 hartree.
RIDGE = 1e-12


class Model:
    def __init__(self, saturated: Saturated, solutions: list[Solution]) -> None:
        self.saturated, self.solutions = saturated, solutions
        spans = [np.hstack([saturated.orbitals(ell), energy_form(shells)]) for ell, shells in enumerate(saturated.shells)]
        self.projectors = [np.linalg.pinv(span) for span in spans]
        ends = np.cumsum([0] + [span.shape[1] * (2 * ell + 1) for ell, span in enumerate(spans)])
        self.places = [np.arange(start, end).reshape(-1, 2 * ell + 1) for ell, (start, end) in enumerate(zip(ends, ends[1:]))]
        self.own = int(ends[-1])
        self.fixed = np.concatenate([places[:saturated.orbitals(ell).shape[1]].ravel() for ell, places in enumerate(self.places)])

    def expansion(self, shell: Shell) -> Array:
        """The shell's functions, as columns over the first atom's saturated ones."""
        columns, places = np.zeros((self.own, 2 * shell.ell + 1)), self.places[shell.ell]
        columns[places, np.arange(places.shape[1])] = self.projectors[shell.ell] @ energy_form([shell])
        return columns

    def errors(self, free: Array, correlation_weight: float) -> tuple[list[float], float, Array]:
        """The Hartree-Fock error of each system, the correlation energy, and the derivative of their weighted sum by `free`."""
        errors, correlation, slope = [], 0.0, np.zeros_like(free)
        for solution in self.solutions:
            errors.append(0.0)
            filling = 2 / len(solution.functions)
            for spin, (functions, energies, count) in enumerate(zip(solution.functions, solution.energies, solution.electrons)):
                basis = np.hstack([functions[:, :self.own] @ free, functions[:, self.fixed], functions[:, self.own:]])
                ridge = np.diag(RIDGE * (np.arange(basis.shape[1]) < free.shape[1]))
                levels, vectors = eigh(basis.T * energies @ basis + 100 * ridge, basis.T @ basis + ridge)
                orbitals = basis @ vectors
                errors[-1] += filling * (levels[:count] - energies[:count]).sum()
                by_orbitals = np.zeros_like(orbitals)
                by_orbitals[:, :count] = 2 * filling * (energies[:, None] - levels[:count]) * orbitals[:, :count]
                if spin == 0 and solution.pairs is not None:
                    correlation, by_empty = second_order(solution.pairs, energies, count, orbitals[count:, count:], levels[count:])
                    by_orbitals[count:, count:] = correlation_weight * by_empty
                slope += functions[:, :self.own].T @ (by_orbitals @ vectors[:free.shape[1]].T)
        return errors, correlation, slope


def second_order(pairs: Array, energies: Array, count: int, empty: Array, levels: Array) -> tuple[float, Array]:
    """
    The closed-shell MP2 energy within the orbitals `empty`, and its derivative by them. Hylleraas' functional is stationary in the
    amplitudes, so that is their product with the residual. An open shell's alpha orbitals count as if they were full.
    """
    occupied = energies[count - len(pairs):count]
    binding = (occupied[:, None] + occupied)[:, :, None, None]
    half = pairs @ empty
    integrals = empty.T @ half
    amplitudes = integrals / (binding - levels[:, None] - levels)
    adapted = 2 * amplitudes - amplitudes.swapaxes(2, 3)
    residual = half + (empty @ amplitudes) * (energies[count:, None] + levels - binding)
    return float((adapted * integrals).sum()), np.asarray(4.0 * np.tensordot(residual, adapted, axes=([0, 1, 3], [0, 1, 3])))
