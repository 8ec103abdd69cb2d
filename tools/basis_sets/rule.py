"""The rule of each set: how many free shells an element gets, and which shells are added without training."""
from functools import cached_property

import elements
import orbitals
import training
from free_shells import Objective, trained
from model import Model
from program import Program
from radial import Contraction, Shell
from saturated import Saturated

# For stoscf-2z and stoscf-3z, from each named element up to the next: the numbers of free s, p, d and f shells, and the weight of the MP2
# correlation energy beside the Hartree-Fock error. The shapes keep an atom within 0.7 of the functions of cc-pVTZ and cc-pVQZ. They and the
# weights were chosen on the development molecules of bench/molecules/gaussian-sets.jsonl; few valence electrons need a larger weight.
SHAPES = {
    "H": (((2, 1), 0.02), ((2, 2, 1), 0.3)),
    "Li": (((2, 3, 1), 0.3), ((3, 4, 2, 1), 0.1)),
    "Be": (((2, 3, 1), 0.02), ((3, 4, 2, 1), 0.1)),
    "B": (((2, 2, 1), 0.02), ((2, 3, 3, 1), 0.1)),
    "Na": (((1, 2, 2), 0.1), ((3, 3, 3, 1), 0.3)),
    "Al": (((1, 1, 2), 0.02), ((3, 2, 3, 1), 0.1)),
    "K": (((2, 2, 2), 0.1), ((3, 4, 3, 1), 0.3)),
    "Sc": (((2, 2, 2, 2), 0.02), ((3, 3, 3, 3), 0.1)),
    "Ga": (((1, 2, 1), 0.01), ((3, 3, 2, 1), 0.1)),
}

# A diffuse shell's mean radius is the larger of these multiples: of the widest shell of its l, and of the atom's widest orbital.
# The second is about that of the orbital's response to a field.
BEYOND_SHELLS, BEYOND_ORBITALS = 1.8, 2.4


class Element:
    """The shells of one element in each set."""

    def __init__(self, program: Program, symbol: str) -> None:
        self.program, self.symbol = program, symbol
        self.orbitals: list[Contraction] = orbitals.contractions(program, symbol)

    @cached_property
    def model(self) -> Model:
        saturated = Saturated(self.symbol, self.orbitals)
        solutions = [saturated.solve(self.program, system, correlated=k == 0) for k, system in enumerate(training.systems(self.symbol))]
        return Model(saturated, solutions)

    def trained(self, counts: tuple[int, ...], share: float, integer_n: bool = True) -> list[Shell]:
        question = f"{list(map(str, self.orbitals))} {training.systems(self.symbol)} {share} {counts} {integer_n}"
        return self.program.kept(question, lambda: trained(Objective(self.model, share), counts, integer_n))

    def free(self, zetas: int) -> list[Shell]:
        """The shells that stoscf-2z or stoscf-3z has beside the orbitals. A metal's g shell correlates the 3d shell, at its radius."""
        first = max((name for name in SHAPES if elements.charge(name) <= elements.charge(self.symbol)), key=elements.charge)
        has_g = elements.block(self.symbol) == "d" and zetas == 3
        return self.trained(*SHAPES[first][zetas - 2]) + ([Shell.at(5, 4, self.orbitals[2].radii()[0]).rounded()] if has_g else [])

    def diffuse(self, zetas: int) -> list[Shell]:
        """One shell for each l up to f. Only those that a field couples to the outer shell need to lie far beyond it."""
        free, coupled = self.free(zetas), 2 if elements.block(self.symbol) == "p" else 1
        outermost = max(own.radii()[-1] for own in self.orbitals)

        def beyond(ell: int) -> Shell:
            widest = max(shell.radius for shell in free if shell.ell == ell)
            radius = max(BEYOND_SHELLS * widest, BEYOND_ORBITALS * outermost * (ell <= coupled))
            return Shell.at(max(ell + 1, elements.period(self.symbol) + 1), ell, radius).rounded()

        return [beyond(ell) for ell in sorted({shell.ell for shell in free if shell.ell <= 3})]
