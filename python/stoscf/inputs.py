"""Turns a dictionary or an ASE Atoms into the text of an input."""
import json
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from .errors import InputError


def input_text(job: Any, sections: Mapping[str, Any]) -> str:
    """JSON, which is also YAML. Each of the sections adds to the job's own of that name, or replaces it if either is no dictionary."""
    if not isinstance(job, Mapping) and not hasattr(job, "get_chemical_symbols"):
        raise InputError(f"Give a dictionary with the keys of an input, or an ASE Atoms, and not a {type(job).__name__}.")
    document = dict(job) if isinstance(job, Mapping) else {"molecule": molecule_of(job)}
    for name, section in sections.items():
        own = document.get(name)
        document[name] = {**own, **section} if isinstance(own, Mapping) and isinstance(section, Mapping) else section
    return json.dumps(plain(document), ensure_ascii=False, indent=1) + "\n"


def molecule_of(atoms: Any) -> dict[str, Any]:
    """The charge and the spin are the sums of the initial charges and magnetic moments. Without moments, the lowest spin that fits."""
    if atoms.pbc.any():
        raise InputError("These atoms are periodic, and StoScf treats molecules. Set pbc=False.")
    molecule: dict[str, Any] = {"units": "angstrom", "atoms": list(zip(atoms.get_chemical_symbols(), atoms.positions))}
    charges, moments = atoms.get_initial_charges(), atoms.get_initial_magnetic_moments()
    if charges.any():
        molecule["charge"] = whole(charges.sum(), "charges")
    if moments.any():
        molecule["multiplicity"] = 1 + whole(np.linalg.norm(moments.sum(axis=0)), "magnetic moments")
    return molecule


def whole(total: Any, name: str) -> int:
    if abs(total - round(total)) > 0.01:
        raise InputError(f"The initial {name} of the atoms add up to {total:g}, which is not a whole number. Correct or clear them.")
    return int(round(total))


def plain(value: Any, key: str = "") -> Any:
    """The value in JSON's types. Files become absolute, since the input is written elsewhere, and None leaves a key out."""
    if isinstance(value, Mapping):
        return {str(name): plain(item, str(name)) for name, item in value.items() if item is not None}
    if key in ("xyz", "file") and isinstance(value, (str, os.PathLike)):
        return os.path.abspath(value)
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist(), key)
    if isinstance(value, (list, tuple)):
        return [line(plain(item)) if key == "atoms" else plain(item) for item in value]
    if value is None or isinstance(value, (str, int, float)):
        return value
    raise InputError(f"An input cannot hold a {type(value).__name__}{f', as {key} does' if key else ''}.")


def line(atom: Any) -> str:
    """An atom's line, from a string or from nested lists such as ["H", [0, 0, 1]]."""
    return " ".join(map(line, atom)) if isinstance(atom, list) else str(atom)
