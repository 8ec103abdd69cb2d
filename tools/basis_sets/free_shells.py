"""Optimises the n and the exponents of an element's free shells in the model."""
import numpy as np
from scipy.optimize import minimize

from model import Model
from radial import Array, Shell, values

# The price, in hartree, of each unit in the trace of the atom's inverse overlap. It keeps the atom's eigenvalues near 1e-3 or above.
DEPENDENCE = 1e-7

DIFFERENCE = 1e-5


class Objective:
    """The mean Hartree-Fock error of the training systems, plus a share of the correlation energy."""

    def __init__(self, model: Model, correlation_share: float) -> None:
        self.model, self.share = model, correlation_share
        self.orbitals = [values(own.shells) @ own.rows.T for own in model.saturated.contractions]

    def dependence(self, shells: list[Shell], ell: int) -> float:
        columns = np.hstack([*self.orbitals[ell:ell + 1], values([shell for shell in shells if shell.ell == ell])])
        return DEPENDENCE * float(np.trace(np.linalg.inv(columns.T @ columns + 1e-12 * np.eye(columns.shape[1]))))

    def __call__(self, shells: list[Shell]) -> tuple[float, Array]:
        """The value, and its derivatives by each shell's ln radius and n."""
        count, columns = len(self.model.solutions), [self.model.expansion(shell) for shell in shells]
        errors, correlation, slope = self.model.errors(np.hstack(columns), self.share * count)
        prices = {ell: self.dependence(shells, ell) for ell in {shell.ell for shell in shells}}
        by_shell = np.split(slope / count, np.cumsum([column.shape[1] for column in columns])[:-1], axis=1)

        def change(k: int, moved: Shell) -> float:
            price = self.dependence([*shells[:k], moved, *shells[k + 1:]], moved.ell) - prices[moved.ell]
            return float(((self.model.expansion(moved) - columns[k]) * by_shell[k]).sum()) + price

        slopes = [[change(k, Shell.at(shell.n, shell.ell, shell.radius * (1 + DIFFERENCE))),
                   change(k, Shell.at(shell.n + DIFFERENCE, shell.ell, shell.radius))] for k, shell in enumerate(shells)]
        return sum(errors) / count + self.share * correlation + sum(prices.values()), np.array(slopes) / DIFFERENCE

    def minimum(self, shells: list[Shell], vary_n: bool, steps: int = 40) -> tuple[float, list[Shell]]:
        # Millihartree, and n in units of 3, make the curvatures roughly 1.
        unit, saturated = np.array([1, 3]), self.model.saturated

        def at(point: Array) -> list[Shell]:
            return [Shell.at(n, shell.ell, np.exp(size)) for shell, (size, n) in zip(shells, point.reshape(-1, 2) * unit)]

        def scaled(point: Array) -> tuple[float, Array]:
            value, slopes = self(at(point))
            return 1e3 * value, 1e3 * (slopes * unit).ravel()

        bounds = [pair for shell in shells for pair in (
            np.log(saturated.radii(shell.ell)), np.array(saturated.powers(shell.ell) if vary_n else [shell.n] * 2) / unit[1])]
        start = (np.array([[np.log(shell.radius), shell.n] for shell in shells]) / unit).ravel()
        best = minimize(scaled, np.clip(start, *np.array(bounds).T), jac=True, method="L-BFGS-B", bounds=bounds,
                        options={"maxiter": steps, "maxfun": 2 * steps, "gtol": 3e-3, "ftol": 1e-6, "maxcor": 20})
        return best.fun / 1e3, at(best.x)


def trained(objective: Objective, counts: tuple[int, ...], integer_n: bool = True) -> list[Shell]:
    """
    So many shells of each l. They start evenly spread, with n free. Each is then tried at other radii, since the shells of one l can
    share their work in several ways. Last, n is rounded.
    """
    saturated = objective.model.saturated

    def spread(ell: int, count: int) -> list[Shell]:
        radii = np.geomspace(*saturated.radii(ell), 2 * count + 1)[1::2]
        return [Shell.at(sum(saturated.powers(ell)) / 2, ell, radius) for radius in radii]

    value, shells = objective.minimum([shell for ell, count in enumerate(counts) for shell in spread(ell, count)], True)
    for k in range(len(shells)):
        others = [shell for shell in spread(shells[k].ell, 5) if abs(np.log(shell.radius / shells[k].radius)) > 0.35]
        moved = min(([*shells[:k], other, *shells[k + 1:]] for other in others), key=lambda trial: objective(trial)[0])
        value, shells = min((value, shells), objective.minimum(moved, True, 10))
    shells = objective.minimum(shells, True)[1]
    if integer_n:
        shells = objective.minimum([Shell.at(round(shell.n), shell.ell, shell.radius) for shell in shells], False)[1]
    return sorted((shell.rounded() for shell in shells), key=lambda shell: (shell.ell, shell.radius))
