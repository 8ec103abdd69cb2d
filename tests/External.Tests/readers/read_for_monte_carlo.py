"""
Readers of the Monte Carlo exports. The tests hold them to what the real readers returned, so that a change of an export shows.

read_for_monte_carlo.py casino|trexio FILE CASE   the orbitals of a case of tests/data/consumers
read_for_monte_carlo.py afqmc FILE                the trial function's energy
"""
import itertools
import json
import math
import re
import sys
from pathlib import Path

import h5py
import numpy as np

from common import functions_at, harmonic, say

DATA = Path(__file__).resolve().parents[2] / "data" / "consumers"
RETURNED = json.loads((DATA / "returned.json").read_text())
POINTS = np.array(RETURNED["points"])
CASINO_SHELLS = {1: [0], 3: [1, -1, 0], 4: [-2, -1, 1, 0, 2], 5: [0, 1, -1, 2, -2, 3, -3], 6: [0, 1, -1, 2, -2, 3, -3, 4, -4]}


def casino(path):
    text = Path(path).read_text()

    def fields(heading, width, kind):
        lines = re.findall(rf"^{re.escape(heading)}.*\n(?:-+\n)?((?:[ -]+\d.*\n)+)", text, re.MULTILINE)[0].splitlines()
        return np.array([kind(line[at:at + width]) for line in lines for at in range(0, len(line), width)])

    centres, firsts = fields("Position of each centre", 20, float).reshape(-1, 3), fields("Sequence number", 10, int)
    shells = zip(fields("Code for shell", 10, int), fields("Order of radial", 10, int), fields("Exponent in", 20, float))
    functions = []
    for number, (code, power, zeta) in enumerate(shells, 1):
        offsets, ell = POINTS - centres[np.searchsorted(firsts, number, "right") - 1], max(CASINO_SHELLS[code])
        r, n = np.linalg.norm(offsets, axis=1), power + ell + 1
        radial = (2 * zeta) ** (n + 0.5) / math.sqrt(math.factorial(2 * n)) * r ** (n - 1) * np.exp(-zeta * r)
        functions += [radial * harmonic(ell, m, offsets) for m in CASINO_SHELLS[code]]
    return (fields("ORBITAL COEFFICIENTS", 20, float).reshape(-1, len(functions)) @ functions).T


def trexio(path):
    with h5py.File(path) as file:
        basis = {name.removeprefix("basis_"): dataset[()] for name, dataset in file["basis"].items()}
        functions = []
        for shell, (nucleus, ell, power) in enumerate(zip(basis["nucleus_index"], basis["shell_ang_mom"], basis["r_power"])):
            offsets, own = POINTS - file["nucleus/nucleus_coord"][nucleus], basis["shell_index"] == shell
            r = np.linalg.norm(offsets, axis=1)
            radial = r ** power * (np.exp(-np.outer(r, basis["exponent"][own])) @ (basis["coefficient"] * basis["prim_factor"])[own])
            functions += [radial * offsets[:, list(axes)].prod(axis=1) for axes in itertools.combinations_with_replacement(range(3), ell)]
        say("cartesian", file["ao"].attrs["ao_cartesian"])
        return ((file["mo/mo_coefficient"][()] * file["ao/ao_normalization"][()]) @ functions).T


def afqmc(path):
    with h5py.File(path) as file:
        vectors, spins = file["LXmn"][()], [file[f"psi_T_{spin}"][()] @ file[f"psi_T_{spin}"][()].T for spin in ("alpha", "beta")]
        coulomb = np.sum(np.einsum("vpq,pq->v", vectors, sum(spins)) ** 2)
        exchange = sum(np.einsum("vpq,vqp", vectors @ spin, vectors @ spin) for spin in spins)
        say("energy", file["e0"][()] + np.sum(file["hcore"][()] * sum(spins)) + (coulomb - exchange) / 2)


if sys.argv[1] == "afqmc":
    afqmc(sys.argv[2])
else:
    form, exported, case = sys.argv[1:]
    with h5py.File(DATA / f"{case}.h5") as result:
        ours = np.hstack(functions_at(result, POINTS) @ result["scf/coefficients"][()])
    say("returned less ours", np.abs(RETURNED[form][case] - ours).max())
    say("returned less exported", np.abs(RETURNED[form][case] - {"casino": casino, "trexio": trexio}[form](exported)).max())
