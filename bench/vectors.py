"""vectors.py STOSCF SECTION [MOLECULE...]: Cholesky vectors against Psi4 (psi4), on alkanes (alkanes), or on two MPI ranks (ranks)."""
import os
import re
import sys
import tempfile
from pathlib import Path

import numpy as np

from timing import Run, best, row, table, timed

MOLECULES = Path(__file__).resolve().parent / "molecules"

# Each molecule's Slater set, the Gaussian set of like energy, and its energy from packed integrals at a tolerance of 1e-10.
# What follows a colon in a name only tells the cases apart.
CASES = {
    "uracil": ("vb1", "cc-pVTZ", -412.6165345379),
    "adenine": ("vb1", "cc-pVTZ", -464.6748895636),
    "ethanol": ("vb2", "cc-pVQZ", -154.1549611610),
    "adenine-thymine": ("vb1", "cc-pVTZ", None),
    "uracil:2z": ("stoscf-2z", "cc-pVTZ", None),
    "thiophene": ("stoscf-2z", "cc-pVTZ", None),
    "tetrachlorosilane": ("stoscf-2z", "cc-pVTZ", None),
    "ethanol:3z": ("stoscf-3z", "cc-pVQZ", None),
}
SETTINGS = "integrals: {cholesky: 1e-5}\noutput: {eri: false}\n"
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def number(pattern: str, text: str) -> float:
    return float(re.findall(pattern + r" *(-?[0-9.]+)", text)[-1])


def geometry(name: str) -> Path:
    return MOLECULES / f"{name.split(':')[0]}.xyz"


def ours(program: str, folder: Path, name: str, *launcher: str) -> Run:
    source = folder / "case.yaml"
    source.write_text(f"molecule: {{xyz: '{geometry(name)}'}}\nbasis: {CASES[name][0]}\nscf: {{stability: false}}\n{SETTINGS}")
    return timed(*launcher, program, source, "--threads", "1", *(["--mpi"] if launcher else []))


def psi4(folder: Path, name: str, job: str = "energy") -> Run:
    atoms = "\n".join(geometry(name).read_text().splitlines()[2:])
    (folder / "psi4.in").write_text(
        f"memory 8 GB\nmolecule {{\n{atoms}\nsymmetry c1\n}}\nset basis {CASES[name][1]}\nset scf_type df\n{job}('scf')\n")
    return timed("psi4", "-n", "1", "psi4.in", "stdout", environment=ONE_THREAD, folder=folder)


def size(output: str) -> tuple[int, int, float]:
    """The functions, the vectors, and their megabytes without screening."""
    functions, vectors = int(number("Basis:", output)), int(number("Cholesky vectors  ", output))
    return functions, vectors, 4e-6 * vectors * functions * (functions + 1)


def against_psi4(program: str, folder: Path, names: list[str]) -> None:
    table("Molecule", "Basis", "Functions", "Vectors", "Energy", "Its error", "Time", "Psi4's basis", "Energy", "Time", "Ratio",
          "Vectors' size", "Peak memory")
    for name in names or CASES:
        basis, gaussian, exact = CASES[name]
        mine, theirs = best(1 if name == "adenine-thymine" else 3, lambda: ours(program, folder, name), lambda: psi4(folder, name))
        energy, (functions, vectors, megabytes) = number("total energy", mine.output), size(mine.output)
        row(name, basis, functions, vectors, f"{energy:.6f}", f"{energy - exact:.0e}" if exact else "", f"{mine.seconds:.1f} s",
            gaussian, f"{number('Final Energy:', theirs.output):.6f}", f"{theirs.seconds:.1f} s", f"{mine.seconds / theirs.seconds:.2f}",
            f"{megabytes:.0f} MB", f"{mine.megabytes:.0f} MB")


def alkane(carbons: int) -> list[str]:
    """The all-trans chain with tetrahedral angles, and bonds of 1.53 and 1.09 angstrom."""
    along, across = np.sqrt(2 / 3), np.sqrt(1 / 3)
    atoms = []
    for k in range(carbons):
        side = 1 if k % 2 else -1
        carbon = 1.53 * np.array([k * along, side * across / 2, 0])
        bonds = [(0, side * across, along), (0, side * across, -along)]
        bonds += [(end * along, -side * across, 0) for end, last in ((-1, 0), (1, carbons - 1)) if k == last]
        atoms += [("C", carbon)] + [("H", carbon + 1.09 * np.array(bond)) for bond in bonds]
    return [f"{symbol} {x:.6f} {y:.6f} {z:.6f}" for symbol, (x, y, z) in atoms]


def alkanes(program: str, folder: Path, _: list[str]) -> None:
    table("Alkane", "Atoms", "Functions", "Vectors", "Time", "Vectors' size", "Peak memory")
    points = []
    for carbons in (4, 8, 13, 19):
        atoms, source = alkane(carbons), folder / "case.yaml"
        source.write_text(f"molecule: {{units: angstrom, atoms: [{', '.join(atoms)}]}}\nbasis: vb1\nscf: {{method: none}}\n{SETTINGS}")
        done = timed(program, source, "--threads", "1")
        functions, vectors, megabytes = size(done.output)
        points.append((functions, done.seconds))
        row(f"C{carbons}H{2 * carbons + 2}", len(atoms), functions, vectors, f"{done.seconds:.1f} s", f"{megabytes:.0f} MB",
            f"{done.megabytes:.0f} MB")
    sizes, times = np.log(points).T
    print(f"\nThe time grows as N^{np.polyfit(sizes, times, 1)[0]:.2f}.")


def ranks(program: str, folder: Path, names: list[str]) -> None:
    table("Molecule", "One process", "Two ranks", "Ratio", "Peak memory of one process", "Of a rank")
    launcher = "mpirun.openmpi --oversubscribe --bind-to none --allow-run-as-root -n 2".split()
    for name in names or ["adenine-thymine"]:
        one, two = best(1, lambda: ours(program, folder, name), lambda: ours(program, folder, name, *launcher))
        if number("total energy", one.output) != number("total energy", two.output):
            sys.exit("The energies differ.")
        row(name, f"{one.seconds:.0f} s", f"{two.seconds:.0f} s", f"{one.seconds / two.seconds:.2f}", f"{one.megabytes:.0f} MB",
            f"{two.megabytes:.0f} MB")


if __name__ == "__main__":
    # Psi4's BLAS must be free to choose the kernels of this processor.
    os.environ.pop("OPENBLAS_CORETYPE", None)
    with tempfile.TemporaryDirectory() as scratch:
        section = {"psi4": against_psi4, "alkanes": alkanes, "ranks": ranks}[sys.argv[2]]
        section(str(Path(sys.argv[1]).resolve()), Path(scratch), sys.argv[3:])
