"""Full CI energies.

full_ci.py result RESULT.h5 [FROZEN ACTIVE]   from the arrays of a result
full_ci.py chemps2 FCIDUMP GROUP              by CheMPS2's reader and PyFCI
full_ci.py unrestricted FCIDUMP               from the five blocks of UHF
full_ci.py spin-orbitals FCIDUMP              from alternating spin orbitals

FROZEN and ACTIVE are lists of orbitals from 1, such as 1,2.
"""
import itertools
import re
import sys
from pathlib import Path

import h5py
import numpy as np
import PyCheMPS2

from common import Array, fill, say, transform, unpack

# CheMPS2's number of a group, and Molpro's number of each of its irreps.
CHEMPS2_GROUPS = {"C1": (0, [1]), "C2v": (5, [1, 4, 2, 3]), "D2h": (7, [1, 4, 6, 7, 8, 5, 3, 2])}


def one_spin(h: Array, eri: Array, electrons: int, frozen: set[int],
             active: set[int]) -> tuple[Array, Array]:
    """One spin's Hamiltonian and operators E_pq, over its allowed strings.

    The core is not folded in: determinants that lack it are struck out.
    """
    count = len(h)
    strings = [frozenset(chosen)
               for chosen in itertools.combinations(range(count), electrons)]
    e = np.zeros((count, count, len(strings), len(strings)))
    for column, string in enumerate(strings):
        for q in string:
            rest = string - {q}
            for p in set(range(count)) - rest:
                passed = sum(min(p, q) < k < max(p, q) for k in rest)
                e[p, q, strings.index(rest | {p}), column] = (-1) ** passed
    matrix = np.einsum("pq,pqab", h - np.einsum("prrq", eri) / 2, e)
    matrix += np.einsum("pqrs,pqab,rsbc", eri, e, e, optimize=True) / 2
    keep = [frozen <= string <= frozen | active for string in strings]
    return matrix[keep][:, keep], e[:, :, keep][:, :, :, keep]


def lowest(h: list[Array], eri: list[Array], electrons: list[int],
           frozen: set[int], active: set[int]) -> float:
    """The lowest eigenvalue, from h (a, b) and eri (aa, bb, ab)."""
    (alpha, e_alpha), (beta, e_beta) = (
        one_spin(h[s], eri[s], electrons[s], frozen, active) for s in (0, 1))
    mixed = np.einsum("pqrs,pqab,rscd->acbd", eri[2], e_alpha, e_beta,
                      optimize=True)
    matrix = np.kron(alpha, np.eye(len(beta)))
    matrix += np.kron(np.eye(len(alpha)), beta) + mixed.reshape(matrix.shape)
    return float(np.linalg.eigvalsh(matrix)[0])


def from_result(path: str, frozen: str = "", active: str = "") -> float:
    def indices(numbers: str) -> set[int]:
        return {int(number) - 1 for number in numbers.split(",") if number}

    with h5py.File(path, "r") as file:
        a, b = file["scf/coefficients"][0], file["scf/coefficients"][-1]
        core = file["integrals/kinetic"][()] + file["integrals/nuclear"][()]
        vectors = file.get("integrals/cholesky")
        packed = file["integrals/eri"][()] if vectors is None else (vectors[()].T @ vectors[()])[np.tril_indices(vectors.shape[1])]
        eri = unpack(packed, len(core))
        return float(file["scf/nuclear_repulsion"][()]) + lowest(
            [c.T @ core @ c for c in (a, b)],
            [transform(eri, *sets) for sets in ((a, a), (b, b), (a, b))],
            list(file["molecule/electrons"]),
            indices(frozen), indices(active) or set(range(a.shape[1])))


def header(path: str) -> tuple[int, list[int]]:
    """The number of orbitals, and of alpha and beta electrons."""
    fields = dict(re.findall(r"(\w+)=(\d+)", Path(path).read_text()))
    total, excess = int(fields["NELEC"]), int(fields["MS2"])
    return int(fields["NORB"]), [(total + excess) // 2, (total - excess) // 2]


def by_chemps2(path: str, group: str) -> float:
    count, (alpha, beta) = header(path)
    number, molpro = CHEMPS2_GROUPS[group]
    state = molpro.index(int(re.findall(r"ISYM=(\d)", Path(path).read_text())[0]))
    PyCheMPS2.PyInitialize().Init()
    hamiltonian = PyCheMPS2.PyHamiltonian(
        count, number, np.zeros(count, dtype=np.int32), path.encode())
    solver = PyCheMPS2.PyFCI(hamiltonian, alpha, beta, state, 100.0, 0)
    vector = np.zeros(solver.getVecLength())
    vector[solver.LowestEnergyDeterminant()] = 1
    return float(solver.GSDavidson(vector))


def from_unrestricted(path: str) -> float:
    count, electrons = header(path)
    if "IUHF=1" not in Path(path).read_text():
        sys.exit("The header does not say IUHF=1.")
    lines = np.loadtxt(path, skiprows=4)
    eri = [np.zeros((count,) * 4) for _ in range(3)]
    h = [np.zeros((count, count)) for _ in range(2)]
    block = 0
    for value, *numbers in lines[:-1]:
        p, q, r, s = (int(number) - 1 for number in numbers)
        if p < 0:
            block += 1
        elif block >= 3:
            h[block - 3][p, q] = h[block - 3][q, p] = value
        else:
            for bra, ket in itertools.product([(p, q), (q, p)],
                                              [(r, s), (s, r)]):
                eri[block][bra + ket] = value
                if block < 2:
                    eri[block][ket + bra] = value
    everything = set(range(count))
    return float(lines[-1, 0]) + lowest(h, eri, electrons, set(), everything)


def from_spin_orbitals(path: str) -> float:
    count, electrons = header(path)
    if "UHF=.TRUE." not in Path(path).read_text():
        sys.exit("The header does not say UHF=.TRUE.")
    lines = np.loadtxt(path, skiprows=4)
    values, indices = lines[:, 0], lines[:, 1:].astype(np.int64) - 1
    used = (indices >= 0).sum(axis=1)
    eri, h = np.zeros((count,) * 4), np.zeros((count, count))
    fill(eri, indices[used == 4], values[used == 4])
    p, q = indices[used == 2, :2].T
    h[p, q] = h[q, p] = values[used == 2]

    # Each orbital energy of RHF and UHF is a diagonal element of the first determinant's Fock matrix.
    held = [2 * k + spin for spin in (0, 1) for k in range(electrons[spin])]
    fock = np.diag(h) + (np.einsum("ppqq->pq", eri) - np.einsum("pqqp->pq", eri))[:, held].sum(axis=1)
    say("orbital energy error", np.abs(fock[indices[used == 1, 0]] - values[used == 1]).max())
    a, b = slice(0, None, 2), slice(1, None, 2)
    blocks = [eri[a, a, a, a], eri[b, b, b, b], eri[a, a, b, b]]
    return values[used == 0].item() + lowest([h[a, a], h[b, b]], blocks, electrons, set(), set(range(count // 2)))


if __name__ == "__main__":
    if sys.argv[1] == "result":
        say("energy", from_result(*sys.argv[2:]))
    elif sys.argv[1] == "chemps2":
        say("energy", by_chemps2(*sys.argv[2:]))
    elif sys.argv[1] == "spin-orbitals":
        say("energy", from_spin_orbitals(sys.argv[2]))
    else:
        say("energy", from_unrestricted(sys.argv[2]))
