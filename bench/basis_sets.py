"""
Measures StoScf's own basis sets, and prints the tables of docs/basis-sets.md.

    python3 bench/basis_sets.py STOSCF molecules|limits|atoms|response|benzene|noninteger [NAME...]

Without names, `molecules` also draws docs/basis-sets.svg. Results are kept by their input, their shells and the build, so a run resumes.
"""
import hashlib
import json
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from os import cpu_count
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import h5py
import numpy as np

from atoms import PUBLISHED, held
from basis_plot import draw
from timing import row, table, timed

T = TypeVar("T")
U = TypeVar("U")
ROOT = Path(__file__).resolve().parent.parent
MOLECULES = [json.loads(line) for line in (ROOT / "bench/molecules/gaussian-sets.jsonl").read_text().splitlines()]
LIMITS = json.loads((ROOT / "tests/data/published/hartree-fock-limits.json").read_text())
ATOMS = dict(list(json.loads(PUBLISHED.read_text())["atoms"].items())[:36])
ELECTRONVOLTS = 27.211386


class Result(NamedTuple):
    functions: int
    orbitals: int
    energy: float
    mp2: float
    polarizability: float
    electrons: list[int]


def parallel(work: Callable[[T], U], items: Iterable[T]) -> Iterator[U]:
    with ThreadPoolExecutor(cpu_count()) as pool:
        yield from pool.map(work, items)


def saturated(symbol: str) -> str:
    """Koga's shells for the atom, and a run of looser ones for its ions and other configurations."""
    loose = {"1s": 0.9, "2p": 0.9} | ({"3d": 1.8} if ATOMS[symbol]["electrons"][2] else {})
    return f"{{{symbol}: [koga1999, {', '.join(f'{name} {zeta / 1.6 ** k:.3f}' for name, zeta in loose.items() for k in range(3))}]}}"


class Bench:
    def __init__(self, stoscf: str, names: list[str]) -> None:
        self.stoscf, self.names = stoscf, names
        build = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(Path(stoscf).resolve().parent.glob("StoScf*.dll"))))
        self.kept = ROOT / "artifacts" / "bench" / "basis-sets" / build.hexdigest()[:12]
        self.kept.mkdir(parents=True, exist_ok=True)

    @cache
    def shells(self, name: str) -> dict[str, str]:
        return dict(re.findall(r"^  (\w+): (.*)$", timed(self.stoscf, "basis", name).output, re.MULTILINE))

    def run(self, atoms: list[str], basis: str, state: str = "", scf: str = "", more: str = "", units: str = "angstrom") -> Result:
        if not basis.startswith("{"):
            basis = "{" + ", ".join(f"{symbol}: {self.shells(basis)[symbol]}" for symbol in sorted({a.split()[0] for a in atoms})) + "}"
        text = (f"molecule: {{units: {units}, atoms: [{', '.join(atoms)}], {state}}}\nbasis: {basis}\nscf: {{{scf}}}\n"
                f"output: {{eri: false}}\n{more or 'integrals: {tolerance: 1e-7}'}\n")
        file = self.kept / hashlib.sha256(text.encode()).hexdigest()[:24]
        if not file.exists():
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "in.yaml").write_text(text)
                subprocess.run([self.stoscf, f"{folder}/in.yaml", "--quiet", "--threads", "1"], stdout=subprocess.DEVNULL, check=True)
                with h5py.File(Path(folder, "in.h5")) as result:
                    tensor = result.get("properties/polarizability", np.zeros((3, 3)))
                    mp2 = result.get("scf/mp2_correlation", np.zeros(()))
                    file.write_text(json.dumps([*result["scf/coefficients"].shape[1:], result["scf/energy"][()], mp2[()], tensor[2, 2],
                                                [round(count) for count in result["scf/shell_populations"][0, :4]]]))
        return Result(*json.loads(file.read_text()))

    def molecule(self, entry: dict[str, Any], basis: str) -> Result:
        multiplicity = entry.get("multiplicity", 1)
        return self.run(entry["atoms"], basis, f"charge: {entry.get('charge', 0)}, multiplicity: {multiplicity}",
                        "stability: false, mp2: true, frozen_core: true" if multiplicity == 1 else "")

    def atom(self, symbol: str, basis: str, electrons: list[int]) -> float:
        """The ROHF energy of a configuration, in eV."""
        unpaired = sum(min(count % (4 * ell + 2), -count % (4 * ell + 2)) for ell, count in enumerate(electrons))
        state = f"charge: {sum(ATOMS[symbol]['electrons']) - sum(electrons)}, multiplicity: {unpaired + 1}"
        return ELECTRONVOLTS * self.run([f"{symbol} 0 0 0"], basis, state, "method: rohf" + held(electrons[:3])).energy

    def chosen(self) -> list[dict[str, Any]]:
        return [entry for entry in MOLECULES if not self.names or entry["molecule"] in self.names or entry["role"] in self.names]

    def molecules(self) -> None:
        table("Molecule", "Role", "2z less cc-pVTZ", "Functions", "MP2 / cc-pVDZ", "3z less cc-pVQZ", "Functions", "MP2 / cc-pVTZ")
        entries = self.chosen()
        for entry, results in zip(entries, parallel(lambda e: [self.molecule(e, f"stoscf-{k}z") for k in (2, 3)], entries)):
            cells = []
            for name, ours, smaller, rival in zip(("stoscf-2z", "stoscf-3z"), results, ("cc-pvdz", "cc-pvtz"), ("cc-pvtz", "cc-pvqz")):
                entry[name] = ours._asdict()
                cells += [f"{1e3 * (ours.energy - entry[rival]['energy']):+.1f}", f"{ours.functions / entry[rival]['functions']:.2f}",
                          f"{ours.mp2 / entry[smaller]['mp2']:.2f}" if "mp2" in entry[smaller] else ""]
            row(entry["molecule"], entry["role"], *cells)
        if not self.names:
            draw(entries, ROOT / "docs" / "basis-sets.svg")

    def limits(self) -> None:
        sets = self.names or ["stoscf-2z", "stoscf-3z", "stoscf-nsto-2z", "stoscf-dzp", "vb1", "vb2", "vb3", "cvb1", "cvb2", "cvb3"]

        def errors(limit: dict[str, Any]) -> list[str]:
            symbols = re.findall("[A-Z][a-z]?", limit["molecule"])
            atoms = [f"{symbols[0]} 0 0 0", f"{symbols[-1]} 0 0 {limit['R']}"]
            return [f"{1e3 * (self.run(atoms, name, scf='stability: false', units='bohr').energy - limit['energy']):.2f}"
                    if set(symbols) <= set(self.shells(name)) else "" for name in sets]

        table("Molecule", "R / bohr", "Limit / hartree", *sets)
        for limit, cells in zip(LIMITS["rows"], parallel(errors, LIMITS["rows"])):
            row(limit["molecule"], limit["R"], f"{limit['energy']:.7f}", *cells)

    def atoms(self) -> None:
        sets = ["stoscf-2z", "stoscf-3z", "aug-stoscf-2z", "aug-stoscf-3z"]

        def ground(symbol: str) -> list[str]:
            known = ATOMS[symbol]
            found = [self.run([f"{symbol} 0 0 0"], name, f"multiplicity: {known['multiplicity']}", "method: rohf") for name in sets]
            return [symbol, *(f"{1e3 * (result.energy - known['energy']):.3f}"
                              + f" {result.electrons}" * (result.electrons != known["electrons"]) for result in found)]

        def steps(symbol: str, basis: str) -> list[float]:
            """From s2 dn to s1 dn+1, and to the cations s1 dn and dn+1."""
            d = sum(ATOMS[symbol]["electrons"]) - 20
            start, *others = (self.atom(symbol, basis, [6 + s, 12, d + more]) for s, more in ((2, 0), (1, 1), (1, 0), (0, 1)))
            return [energy - start for energy in others]

        def metal(symbol: str) -> list[str]:
            exact = np.array(steps(symbol, saturated(symbol)))
            columns = [exact, *(steps(symbol, name) - exact for name in sets[:2])]
            return [symbol, *(", ".join(f"{step:.3f}" for step in column) for column in columns)]

        def affinity(symbol: str) -> list[str]:
            s, p = ATOMS[symbol]["electrons"][:2]
            return [symbol, *(f"{self.atom(symbol, name, [s, p]) - self.atom(symbol, name, [s, p + 1]):.3f}"
                              for name in (saturated(symbol), *sets))]

        for work, symbols, headings in (
                (ground, list(ATOMS), ["Millihartree above Koga's, and any other configuration", *sets]),
                (metal, list(ATOMS)[20:29], ["eV above s2 dn: s1 dn+1, s1 dn, dn+1", "Saturated", "Error of 2z", "Error of 3z"]),
                (affinity, ["O", "F", "S", "Cl"], ["Electron affinity in eV", "Saturated", *sets])):
            table(*headings)
            for cells in parallel(work, [symbol for symbol in symbols if not self.names or symbol in self.names]):
                row(*cells)

    def response(self) -> None:
        sets = ["stoscf-2z", "aug-stoscf-2z", "aug-stoscf-3z"]

        def errors(limit: dict[str, Any]) -> list[str]:
            *charges, distance = map(float, limit["nuclei"].split())
            atoms = [f"{list(ATOMS)[int(charge) - 1]} 0 0 {z}" for charge, z in zip(charges, (0, distance)) if charge]
            found = [self.run(atoms, name, "", "stability: false", "properties: polarizability", "bohr").polarizability for name in sets]
            return ["".join(atom.split()[0] for atom in atoms), f"{limit['polarizability_zz']:.3f}",
                    *(f"{value / limit['polarizability_zz'] - 1:+.1%}" for value in found)]

        table("Polarizability zz", "Limit", *sets)
        for cells in parallel(errors, LIMITS["properties"]):
            row(*cells)

    def benzene(self) -> None:
        atoms = [f"{symbol} {r * math.cos(k * math.pi / 3):.10f} {r * math.sin(k * math.pi / 3):.10f} 0"
                 for symbol, r in (("C", 1.395), ("H", 2.482)) for k in range(6)]
        sets = self.names or ["stoscf-3z", "aug-stoscf-2z"]
        table("Benzene", "Functions", "Orbitals", "Energy")
        for name, result in zip(sets, parallel(lambda n: self.run(atoms, n, "", "stability: false", "integrals: {cholesky: 1e-5}"), sets)):
            row(name, result.functions, result.orbitals, f"{result.energy:.6f}")

    def noninteger(self) -> None:
        twin = dict(re.findall(r"^(\w+): (.*)$", (ROOT / "bench/molecules/integer-2z.yaml").read_text(), re.MULTILINE))

        def errors(entry: dict[str, Any]) -> list[object]:
            symbols = [atom.split()[0] for atom in entry["atoms"]]
            integer = "{" + ", ".join(f"{symbol}: {twin[symbol]}" for symbol in sorted(set(symbols))) + "}"
            whole, free, contracted = (self.molecule(entry, basis) for basis in (integer, "stoscf-nsto-2z", "stoscf-2z"))
            in_atoms = sum(sign * self.atom(symbol, basis, ATOMS[symbol]["electrons"])
                           for symbol in symbols for sign, basis in ((1, integer), (-1, "stoscf-nsto-2z"))) / ELECTRONVOLTS
            whole_error, free_error, contracted_error = (1e3 * (r.energy - entry["cc-pvqz"]["energy"]) for r in (whole, free, contracted))
            return [entry["molecule"], free.functions, f"{whole_error:.1f}", f"{free_error:.1f}", f"{whole_error - free_error:.1f}",
                    f"{1e3 * in_atoms:.1f}", f"{contracted_error:.1f} ({contracted.functions})"]

        table("Molecule", "Functions", "Integer n", "n free", "Gain", "Gain in its atoms", "stoscf-2z (functions)")
        for cells in parallel(errors, [entry for entry in self.chosen() if all(atom.split()[0] in twin for atom in entry["atoms"])]):
            row(*cells)


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[2] not in ("molecules", "limits", "atoms", "response", "benzene", "noninteger"):
        sys.exit(__doc__)
    getattr(Bench(sys.argv[1], sys.argv[3:]), sys.argv[2])()
