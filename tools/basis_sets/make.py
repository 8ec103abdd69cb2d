"""
Makes StoScf's own sets, by the rule in docs/basis-sets.md, and writes their tables.

    python3 tools/basis_sets/make.py STOSCF [WORK]

Each finished piece of work is kept in the folder WORK, by default artifacts/basis-sets, so the same command resumes after an interruption.
Empty that folder after a change to the method.
"""
import os
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import elements
from program import Program
from rule import Element
from uncontracted import double_zeta

ROOT = Path(__file__).resolve().parents[2]

TABLES = {
    "src/Basis/Sets/stoscf-orbitals.yaml": "Each atom's Hartree-Fock orbitals, with which stoscf-2z and stoscf-3z begin.",
    "src/Basis/Sets/stoscf-2z-free.yaml": "The free shells of stoscf-2z.",
    "src/Basis/Sets/stoscf-3z-free.yaml": "The free shells of stoscf-3z.",
    "src/Basis/Sets/stoscf-2z-diffuse.yaml": "The shells that aug-stoscf-2z adds.",
    "src/Basis/Sets/stoscf-3z-diffuse.yaml": "The shells that aug-stoscf-3z adds.",
    "src/Basis/Sets/stoscf-nsto-2z.yaml": "Double zeta with polarisation and non-integer n.",
    "bench/molecules/integer-2z.yaml": "The twin of stoscf-nsto-2z with integer n.",
}


def lines(program: Program, symbol: str) -> list[str]:
    """The element's line in each table, or an empty one."""
    element = Element(program, symbol)
    uncontracted = [double_zeta(element, integer_n) if elements.period(symbol) <= 3 else [] for integer_n in (False, True)]
    entries: list[Sequence[object]]
    entries = [element.orbitals, element.free(2), element.free(3), element.diffuse(2), element.diffuse(3), *uncontracted]
    print(symbol, end=" ", flush=True)
    return [f"{symbol}: [{', '.join(map(str, entry))}]\n" if entry else "" for entry in entries]


def main(stoscf: str, work: Path) -> None:
    work.mkdir(parents=True, exist_ok=True)

    # Each core takes an element. The new processes read this when they load NumPy.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        by_element = list(pool.map(partial(lines, Program(stoscf, work)), elements.SYMBOLS))
    for (name, description), table in zip(TABLES.items(), zip(*by_element)):
        (ROOT / name).write_text(f"# {description}\n# StoScf's own, unpublished. Written by tools/basis_sets/make.py.\n" + "".join(table))
    print(f"\nWrote {len(TABLES)} tables.")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]) if len(sys.argv) > 2 else ROOT / "artifacts" / "basis-sets")
