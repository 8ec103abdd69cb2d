"""The plot of error against functions in docs/basis-sets.md."""
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure

GAUSSIAN = {"cc-pvdz": "cc-pVDZ", "cc-pvtz": "cc-pVTZ", "cc-pvqz": "cc-pVQZ"}
SLATER = {"stoscf-2z": "stoscf-2z", "stoscf-3z": "stoscf-3z"}


def limit(entry: dict[str, Any]) -> float:
    """An estimate: the lower of the two largest sets, less a quarter of the step from cc-pVTZ to cc-pVQZ."""
    triple, quadruple, slater = (entry[name]["energy"] for name in ("cc-pvtz", "cc-pvqz", "stoscf-3z"))
    return float(min(quadruple, slater) - (triple - quadruple) / 4)


def draw(entries: list[dict[str, Any]], path: Path) -> None:
    figure = Figure(figsize=(6.4, 4.2), layout="constrained")
    axes = figure.subplots()
    for family, colour, marker in ((GAUSSIAN, "#777777", "s"), (SLATER, "#c0392b", "o")):
        medians = []
        for name, label in family.items():
            points = np.array([[entry[name]["functions"], 1e3 * (entry[name]["energy"] - limit(entry))] for entry in entries])
            points /= np.array([[len(entry["atoms"])] for entry in entries])
            axes.plot(*points.T, marker, color=colour, markersize=2.5, alpha=0.4)
            medians.append(np.median(points, axis=0))
            axes.annotate(label, medians[-1], (7, 5), textcoords="offset points", color=colour, weight="bold")
        axes.plot(*np.array(medians).T, marker + "-", color=colour, markersize=7)
    axes.set(yscale="log", xlabel="Functions an atom", ylabel="Hartree-Fock error, millihartree an atom")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "stoscf"}):
        figure.savefig(path, metadata={"Date": None})
