"""The double-zeta set with n free, and its twin with integer n."""
import re
import subprocess

import elements
from program import System
from radial import LETTERS, Shell
from rule import Element

# As in most of stoscf-2z.
CORRELATION_SHARE = 0.02


def double_zeta(element: Element, integer_n: bool) -> list[Shell]:
    """Two shells for each of the atom's subshells, and from training the valence p shells that it lacks and one polarisation shell."""
    if element.symbol == "H":
        return [*element.orbitals[0].shells, *element.trained((1, 1), CORRELATION_SHARE, integer_n)]
    counts, least_l = ((1, 1), 1) if element.symbol == "He" else ((1, 2, 1), 1) if elements.block(element.symbol) == "s" else ((1, 1, 1), 2)
    further = [shell for shell in element.trained(counts, CORRELATION_SHARE, integer_n) if shell.ell >= least_l]
    return sorted(for_the_atom(element, integer_n) + further, key=lambda shell: (shell.ell, shell.radius))


def for_the_atom(element: Element, integer_n: bool) -> list[Shell]:
    """The occupied shells of stoscf-dzp, optimised for the ROHF energy of the ground term."""
    program, symbol = element.program, element.symbol
    listing = subprocess.run([program.stoscf, "basis", "stoscf-dzp", symbol], capture_output=True, text=True, check=True).stdout
    start = [shell for ell, own in enumerate(element.orbitals)
             for shell in [shell for shell in shells_in(listing, symbol) if shell.ell == ell][:2 * len(own.rows)]]

    def optimised(shells: list[Shell], varied: str) -> list[Shell]:
        text = System.atom(symbol, elements.ground(symbol)).text(f"{{{symbol}: [{', '.join(map(str, shells))}]}}", "rohf")

        def answer() -> list[Shell]:
            with program.command(text, "best.yaml", "optimize", "--vary", varied, "--max-steps", "2000") as best:
                return [shell.rounded() for shell in shells_in(best.read_text(), symbol)]

        return program.kept(f"{text} {varied}", answer)

    whole = optimised(start, "zeta")
    return whole if integer_n else optimised(whole, "zeta,n")


def shells_in(text: str, symbol: str) -> list[Shell]:
    line = re.findall(rf"^  {symbol}: \[(.*)\]", text, re.MULTILINE)[0]
    return [Shell(float(n), LETTERS.index(letter), float(zeta)) for n, letter, zeta in re.findall(r"([\d.]+)([a-z]) ([\d.]+)", line)]
