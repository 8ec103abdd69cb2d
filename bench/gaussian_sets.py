"""
Fills in, with PySCF and exact integrals, the figures that molecules/gaussian-sets.jsonl lacks.

    python3 bench/gaussian_sets.py
"""
import json
from pathlib import Path
from typing import Any

from pyscf import gto, mp, scf

FIGURES = Path(__file__).resolve().parent / "molecules" / "gaussian-sets.jsonl"

# Potassium has no cc sets in PySCF, and takes the def2 set of like size.
SETS = {"cc-pvdz": "def2-svp", "cc-pvtz": "def2-tzvpp", "cc-pvqz": "def2-qzvpp"}


def solved(molecule: Any, density: Any) -> Any:
    solution = scf.HF(molecule).run(density, max_cycle=40)
    return solution if solution.converged else solution.newton().run(max_cycle=100)


def open_shell_start(molecule: Any) -> Any:
    """The density of the lowest stable state that three guesses reach in cc-pVDZ. A metal's default guess often misses it."""
    small, states = molecule.copy().build(basis="cc-pvdz"), []
    for guess in ("minao", "vsap", "atom"):
        state = solved(small, scf.HF(small).get_init_guess(key=guess))
        for _ in range(3):
            state = solved(small, state.make_rdm1(state.stability()[0], state.mo_occ))
        states.append(state)
    return scf.addons.project_dm_nr2nr(small, min(states, key=lambda state: state.e_tot).make_rdm1(), molecule)


def figures(entry: dict[str, Any], name: str) -> dict[str, float]:
    """The SCF energy, and below cc-pVQZ a closed shell's MP2 correlation energy without the noble-gas cores."""
    molecule = gto.M(atom=entry["atoms"], basis={"default": name, "K": SETS[name]}, charge=entry.get("charge", 0),
                     spin=entry.get("multiplicity", 1) - 1, max_memory=6000, verbose=0)
    solution = solved(molecule, open_shell_start(molecule) if molecule.spin else None)
    if not solution.converged:
        raise RuntimeError(f"{entry['molecule']} did not converge in {name}.")
    result = {"functions": int(molecule.nao), "energy": round(float(solution.e_tot), 8)}
    if molecule.spin == 0 and name != "cc-pvqz":
        frozen = sum(max(gas for gas in (0, 2, 10, 18) if gas < charge) for charge in molecule.atom_charges()) // 2
        result["mp2"] = round(float(mp.MP2(solution, frozen=frozen).run().e_corr), 8)
    return result


def main() -> None:
    entries = [json.loads(line) for line in FIGURES.read_text().splitlines()]
    for entry in entries:
        for name in (name for name in SETS if name not in entry):
            entry[name] = figures(entry, name)
            FIGURES.write_text("".join(json.dumps(row) + "\n" for row in entries))
            print(entry["molecule"], name, entry[name], flush=True)


if __name__ == "__main__":
    main()
