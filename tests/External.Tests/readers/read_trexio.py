"""read_trexio.py FILE RESULT.h5: what libtrexio gives, against the result."""
import ctypes
import sys
from typing import Any

import h5py
import numpy as np
from scipy.special import roots_legendre

from common import Array, fill, functions_at, harmonic, say, transform

HDF5_BACK_END, END_OF_DATA = 0, 6


class Trexio:
    """A file, through the C library."""

    def __init__(self, path: str, mode: bytes = b"r") -> None:
        self.library = ctypes.CDLL("libtrexio.so.0")
        self.library.trexio_open.restype = ctypes.c_void_p
        code = ctypes.c_int32()
        self.file = ctypes.c_void_p(self.library.trexio_open(
            path.encode(), ctypes.c_char(mode), HDF5_BACK_END,
            ctypes.byref(code)))
        if code.value != 0:
            sys.exit(f"trexio_open gave {code.value}")

    def call(self, name: str, *arguments: Any) -> None:
        code = getattr(self.library, f"trexio_{name}")(self.file, *arguments)
        if code not in (0, END_OF_DATA):
            sys.exit(f"trexio_{name} gave {code}")

    def array(self, name: str, *shape: int, kind: type = np.float64) -> Any:
        values: Any = np.zeros(shape, dtype=kind)
        self.call(f"read_{name}_64", values.ctypes)
        return values[()]

    def integers(self, name: str, *shape: int) -> Any:
        return self.array(name, *shape, kind=np.int64)

    def text(self, name: str) -> bytes:
        buffer = ctypes.create_string_buffer(4096)
        self.call(f"read_{name}", buffer, len(buffer))
        return buffer.value

    def texts(self, name: str, count: int) -> list[bytes]:
        buffers = [ctypes.create_string_buffer(64) for _ in range(count)]
        pointers = (ctypes.c_void_p * count)(*map(ctypes.addressof, buffers))
        self.call(f"read_{name}", pointers, 32)
        return [buffer.value for buffer in buffers]

    def determinant(self, orbitals: int) -> Array:
        """The first determinant's occupations, [spin, orbital], times its coefficient."""
        count, words, coefficient = ctypes.c_int64(self.integers("determinant_num")), np.zeros((2, -(-orbitals // 64)), "<i8"), np.zeros(1)
        self.call("read_determinant_list", ctypes.c_int64(0), ctypes.byref(count), words.ctypes)
        self.call("read_determinant_coefficient", ctypes.c_int64(0), ctypes.byref(count), coefficient.ctypes)
        return np.asarray(coefficient * np.unpackbits(words.view(np.uint8), axis=1, bitorder="little")[:, :orbitals])

    def repulsion(self, section: str, count: int) -> Array:
        """Chemists' [i, j, k, l], from the list of physicists' <ik|jl>."""
        size = ctypes.c_int64()
        self.call(f"read_{section}_eri_size", ctypes.byref(size))
        indices = np.zeros((size.value, 4), dtype=np.int32)
        values = np.zeros(size.value)
        self.call(f"read_{section}_eri", ctypes.c_int64(0), ctypes.byref(size),
                  indices.ctypes, values.ctypes)
        eri = np.zeros((count,) * 4)
        fill(eri, indices[:, [0, 2, 1, 3]].astype(np.int64), values)
        return eri


def vector_repulsion(path: str, section: str, count: int) -> Array | None:
    """The same from Cholesky vectors, which libtrexio 2.2 predates."""
    with h5py.File(path, "r") as raw:
        group, name = raw[section], f"{section}_eri_cholesky"
        if f"{name}_num" not in group.attrs:
            return None
        vectors = np.zeros((count, count, group.attrs[f"{name}_num"]))
        indices = group[f"{name}_indices"][()].reshape(-1, 3)
        vectors[tuple(indices.T)] = group[f"{name}_values"]
    return np.asarray(np.einsum("ijv,klv->ijkl", vectors, vectors))


def basis_at(file: Trexio, powers: Array, points: Array, index: int) -> Array:
    """One function from the basis fields, by the specification's formula."""
    shells = file.integers("basis_shell_num")
    primitives = file.integers("basis_prim_num")
    count = file.integers("ao_num")
    shell_of = list(file.integers("ao_shell", count))
    shell = shell_of[index]
    place = index - shell_of.index(shell)
    m = (place + 1) // 2 * (1 if place % 2 else -1)
    ell = file.integers("basis_shell_ang_mom", shells)[shell]
    centres = file.array("nucleus_coord", file.integers("nucleus_num"), 3)
    atom = file.integers("basis_nucleus_index", shells)[shell]
    r = np.linalg.norm(points - centres[atom], axis=1)
    own = file.integers("basis_shell_index", primitives) == shell
    exponent, coefficient, factor = (
        file.array(f"basis_{name}", primitives)[own]
        for name in ("exponent", "coefficient", "prim_factor"))
    radial = np.exp(-np.outer(r, exponent)) @ (coefficient * factor)
    solid = np.sqrt(4 * np.pi / (2 * ell + 1)) * r ** ell
    return np.asarray(
        file.array("ao_normalization", count)[index] * r ** powers[shell]
        * file.array("basis_shell_factor", shells)[shell] * radial
        * solid * harmonic(ell, m, points - centres[atom]))


def ball() -> tuple[Array, Array]:
    """Points and weights about the origin: exact in angle up to l = 5."""
    logarithm = np.arange(-30, 5, 0.1)
    cosine, polar_weight = roots_legendre(6)
    r, z, angle = np.meshgrid(
        np.exp(logarithm), cosine, np.arange(12) * np.pi / 6, indexing="ij")
    side = r * np.sqrt(1 - z * z)
    points = np.stack([side * np.cos(angle), side * np.sin(angle), r * z], -1)
    weights = 0.1 * r ** 3 * polar_weight[:, None] * np.pi / 6
    return points.reshape(-1, 3), weights.ravel()


def check_basis(file: Trexio, raw: h5py.File, result: h5py.File,
                orbitals: Array) -> None:
    # libtrexio 2.2 predates r_power and the dipoles, so h5py reads those.
    powers = raw["basis/basis_r_power"][()]
    centres = result["molecule/coordinates"][()][result["basis/atom"][()]]
    points, weights = ball()
    norms = [weights @ basis_at(file, powers, points + centre, index) ** 2
             for index, centre in enumerate(centres)]
    say("norm error", np.max(np.abs(np.array(norms) - 1)))

    points = np.random.default_rng(1).normal(size=(50, 3))
    theirs = np.array([basis_at(file, powers, points, index)
                       for index in range(len(centres))]).T @ orbitals
    ours = functions_at(result, points) @ np.hstack(result["scf/coefficients"])
    say("orbital error", np.max(np.abs(theirs - ours)))


def main(path: str, result_path: str) -> None:
    def repulsion(section: str, count: int) -> Array:
        rebuilt = vector_repulsion(path, section, count)
        return file.repulsion(section, count) if rebuilt is None else rebuilt

    file = Trexio(path)
    n, m = file.integers("ao_num"), file.integers("mo_num")
    atoms = file.integers("nucleus_num")
    orbitals = file.array("mo_coefficient", m, n).T
    filled, spin = file.array("mo_occupation", m), file.integers("mo_spin", m)
    by_spin = ([filled * (spin == 0), filled * (spin == 1)] if spin.any()
               else [filled > 0, filled > 1])
    say("determinant agrees", np.array_equal(file.determinant(m), by_spin))
    alpha, beta = (orbitals * weights @ orbitals.T for weights in by_spin)
    core = file.array("ao_1e_int_core_hamiltonian", n, n)
    eri = repulsion("ao_2e_int", n)
    total = alpha + beta
    say("energy", file.array("nucleus_repulsion") + np.sum(total * core) + (
        np.einsum("ijkl,ij,kl", eri, total, total)
        - sum(np.einsum("ikjl,ij,kl", eri, d, d) for d in (alpha, beta))) / 2)
    overlap = file.array("ao_1e_int_overlap", n, n)
    say("electron error", abs(np.sum(alpha * overlap) - file.integers(
        "electron_up_num")) + abs(np.sum(beta * overlap) - file.integers(
            "electron_dn_num")))
    say("mo core error", np.max(np.abs(
        file.array("mo_1e_int_core_hamiltonian", m, m)
        - orbitals.T @ core @ orbitals)))
    say("mo eri error", np.max(np.abs(
        repulsion("mo_2e_int", m) - transform(eri, orbitals, orbitals))))
    say("is slater", file.text("basis_type") == b"Slater")
    say("description lines", len(file.text("metadata_description")
                                 .splitlines()))

    with h5py.File(path, "r") as raw, h5py.File(result_path, "r") as result:
        check_basis(file, raw, result, orbitals)
        charges = file.array("nucleus_charge", atoms)
        symbols = np.where(charges > 0, result["molecule/symbols"], b"X")
        say("labels agree", file.texts("nucleus_label", atoms) == [*symbols])
        dipole = charges @ file.array("nucleus_coord", atoms, 3) + [
            np.sum(total * raw[f"ao_1e_int/ao_1e_int_dipole_{axis}"])
            for axis in "xyz"]
        say("dipole error", np.max(abs(dipole - result["scf/dipole_moment"])))
    file.call("close")

    # Programs add their own sections to the file that they are given.
    file = Trexio(path, b"w")
    file.call("write_rdm_1e", np.diag(filled).ctypes)
    say("added trace", np.trace(file.array("rdm_1e", m, m)))
    file.call("close")


if __name__ == "__main__":
    main(*sys.argv[1:])
