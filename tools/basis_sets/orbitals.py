"""An atom's Hartree-Fock orbitals, as short sums of shells with exponents of our own."""
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import minimize

import elements
from program import Program, System
from radial import R, Array, Contraction, Shell, cusp_defects, energy_form

# Shells are added until the orbitals of one l cost no more than this, in hartree: a hundredth of the sets' errors in molecules.
ENERGY_ERROR = 1e-5

# The price of a squared coefficient, in hartree. It keeps shells from merging, which would cost the integrals digits.
RIDGE = 1e-7


class Orbital(NamedTuple):
    """An orbital at the Hartree-Fock limit."""
    shells: list[Shell]
    coefficients: Array
    electrons: float
    binding: float


def contractions(program: Program, symbol: str) -> list[Contraction]:
    """The occupied orbitals of the ground term, one contraction for each l."""
    if symbol == "H":
        return [Contraction([Shell(1, 0, 1.0)], np.ones((1, 1)))]
    text = System.atom(symbol, elements.ground(symbol)).text("koga1999", "rohf")
    return program.kept(f"{text} {ENERGY_ERROR} {RIDGE}", lambda: [fitted(symbol, own) for own in at_the_limit(program, text)])


def at_the_limit(program: Program, text: str) -> list[list[Orbital]]:
    """The radial orbitals of each l, averaged over m."""
    with program.run(text) as file:
        n, ell, m, zeta = (file["basis"][key][()] for key in ("n", "l", "m", "zeta"))
        vectors, energies, filling = (file["scf"][key][0] for key in ("coefficients", "orbital_energies", "occupations"))
        overlap = file["integrals/overlap"][()]
    result = []
    for momentum in np.unique(ell):
        places = [np.flatnonzero((ell == momentum) & (m == order)) for order in range(-momentum, momentum + 1)]
        metric = overlap[np.ix_(places[0], places[0])]
        density, weighted = (sum(metric @ (vectors[own] * weights) @ vectors[own].T @ metric for own in places)
                             for weights in (filling, filling * energies))
        electrons, natural = eigh(density, metric)
        occupied = natural[:, electrons > 0.5]
        levels, mixing = eigh(occupied.T @ weighted @ occupied, occupied.T @ density @ occupied)
        shells = [Shell(float(n[i]), int(momentum), float(zeta[i])) for i in places[0]]
        unit = [column / np.sqrt(column @ metric @ column) for column in (occupied @ mixing).T]
        result.append([Orbital(shells, column, column @ density @ column, -level) for column, level in zip(unit, levels)])
    return result


class Fit:
    """Least squares in the energy form, with Kato's condition on s orbitals."""

    def __init__(self, symbol: str, orbitals: list[Orbital]) -> None:
        self.charge, self.orbitals = elements.charge(symbol), orbitals
        self.targets = [energy_form(orbital.shells, orbital.binding) @ orbital.coefficients for orbital in orbitals]

    def columns(self, shells: list[Shell], orbital: Orbital) -> Array:
        # The last row weighs the cusp's defect so that it all but vanishes.
        return np.vstack([energy_form(shells, orbital.binding), 10 * cusp_defects(shells, self.charge) / self.charge ** 1.5])

    def solve(self, shells: list[Shell]) -> tuple[float, Array, Array]:
        """The energy error with the ridge's price, its derivatives by ln zeta, and the coefficients."""
        n, _, zeta = np.array(shells).T
        raised = [shell._replace(n=shell.n + 1) for shell in shells]
        cost, slopes, rows = 0.0, np.zeros(len(shells)), []
        for orbital, target in zip(self.orbitals, self.targets):
            matrix, wanted = self.columns(shells, orbital), np.append(target, 0)
            row = np.linalg.solve(matrix.T @ matrix + RIDGE * np.eye(len(shells)), matrix.T @ wanted)
            residual = matrix @ row - wanted
            derived = (n + 0.5) * matrix - np.sqrt((n + 0.5) * (n + 1)) * self.columns(raised, orbital)
            cost += orbital.electrons * (residual @ residual + RIDGE * row @ row)
            slopes += 2 * orbital.electrons * row * (residual @ derived)
            rows.append(row)
        return cost, slopes, np.array(rows)

    def optimised(self, shells: list[Shell], steps: int) -> tuple[float, list[Shell]]:
        def at(logarithms: Array) -> list[Shell]:
            return [shell._replace(zeta=zeta) for shell, zeta in zip(shells, np.exp(logarithms))]

        def objective(logarithms: Array) -> tuple[float, Array]:
            cost, slopes, _ = self.solve(at(logarithms))
            return np.log(cost), slopes / cost

        # No shell reaches farther than the outermost orbital's own decay, exp(-sqrt(2 binding) r), but for a tenth.
        least = np.log(0.9 * np.sqrt(2 * self.orbitals[-1].binding))
        best = minimize(objective, np.log([shell.zeta for shell in shells]), jac=True, method="L-BFGS-B",
                        bounds=[(least, np.log(2 * self.charge))] * len(shells), options={"maxiter": steps, "ftol": 1e-6, "maxcor": 30})
        return float(np.exp(best.fun)), at(best.x)


def fitted(symbol: str, orbitals: list[Orbital]) -> Contraction:
    """Starts from one shell for each orbital, and adds the most helpful shell until the error is small enough."""
    fit, ell = Fit(symbol, orbitals), orbitals[0].shells[0].ell
    radii = [Contraction(orbital.shells, orbital.coefficients[None]).radii()[0] for orbital in orbitals]
    cost, shells = fit.optimised([Shell.at(ell + 1 + k, ell, radius) for k, radius in enumerate(radii)], 50)
    trial_radii = R[(R > radii[0] / 2.5) & (R < 2 * radii[-1])][::2]
    while cost > ENERGY_ERROR + RIDGE * 10 * sum(orbital.electrons for orbital in orbitals):
        trials = []
        for n in range(ell + 1, ell + 2 + len(orbitals)):
            ranked = sorted(([*shells, Shell.at(n, ell, radius)] for radius in trial_radii), key=lambda trial: fit.solve(trial)[0])
            trials += [fit.optimised(trial, 15) for trial in ranked[:2]]
        cost, shells = fit.optimised(min(trials)[1], 150)
    shells = sorted((shell.rounded() for shell in shells), key=lambda shell: shell.radius)
    rows = fit.solve(shells)[2]
    return Contraction(shells, rows * np.sign(rows[np.arange(len(rows)), np.abs(rows).argmax(axis=1)])[:, None])
