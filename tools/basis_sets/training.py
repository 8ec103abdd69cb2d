"""The atoms and molecules on which each element's free shells are trained."""
import math

import elements
from program import System

# Bond lengths to H, O and F in angstrom. They are rough estimates: a set must serve other lengths anyway.
LENGTHS = {
    "H": (0.74, 0.97, 0.92), "He": (0.77, 0, 0),
    "Li": (1.60, 1.60, 1.56), "Be": (1.33, 1.33, 1.33), "B": (1.19, 1.20, 1.26), "C": (1.09, 1.16, 1.35), "N": (1.01, 1.13, 1.32),
    "O": (0.97, 1.21, 1.42), "F": (0.92, 1.42, 1.41), "Ne": (0.99, 0, 0),
    "Na": (1.89, 1.95, 1.93), "Mg": (1.70, 1.75, 1.69), "Al": (1.58, 1.60, 1.65), "Si": (1.48, 1.51, 1.59), "P": (1.42, 1.44, 1.58),
    "S": (1.34, 1.45, 1.60), "Cl": (1.28, 1.43, 1.63), "Ar": (1.28, 0, 1.62),
    "K": (2.24, 2.20, 2.17), "Ca": (2.04, 1.82, 1.89), "Sc": (1.78, 1.65, 1.79), "Ti": (1.75, 1.60, 1.80), "V": (1.70, 1.57, 1.78),
    "Cr": (1.66, 1.58, 1.78), "Mn": (1.73, 1.58, 1.83), "Fe": (1.59, 1.62, 1.78), "Co": (1.53, 1.63, 1.74), "Ni": (1.48, 1.63, 1.74),
    "Cu": (1.46, 1.72, 1.75), "Zn": (1.59, 1.70, 1.76), "Ga": (1.56, 1.68, 1.77), "Ge": (1.53, 1.63, 1.73), "As": (1.51, 1.60, 1.74),
    "Se": (1.46, 1.61, 1.74), "Br": (1.41, 1.60, 1.76), "Kr": (1.42, 0, 1.74),
}

# The spin of the monofluoride and the hydride of Sc to Zn, and the charge and spin of an oxide in a high oxidation state.
METALS = {
    "Sc": (1, 1, 1), "Ti": (4, 2, 1), "V": (5, 3, 1), "Cr": (6, 0, 5), "Mn": (7, 0, 6),
    "Fe": (4, 1, 6), "Co": (3, 1, 5), "Ni": (2, 0, 3), "Cu": (1, 0, 2), "Zn": (2, 0, 1),
}


def systems(symbol: str) -> list[System]:
    """The first is also the one whose correlation energy counts."""
    hydrogen, oxygen, fluorine = LENGTHS[symbol]
    lithium = hydrogen + 0.7

    def line(*partners: tuple[str, float], charge: int = 0, multiplicity: int = 1) -> System:
        return molecule(symbol, [(name, 0, 0, z) for name, z in partners], charge, multiplicity)

    def cone(count: int, length: float, degrees: float, *axial: tuple[str, float]) -> System:
        """Hydrogens around the z axis, at an angle to it."""
        across, z = length * math.sin(math.radians(degrees)), length * math.cos(math.radians(degrees))
        ring = [("H", across * math.cos(2 * math.pi * k / count), across * math.sin(2 * math.pi * k / count), z) for k in range(count)]
        return molecule(symbol, [*ring, *((name, 0, 0, z) for name, z in axial)], 0, 1)

    atom = System.atom(symbol, elements.ground(symbol))
    hydride, oxide, fluoride, lithide = line(("H", hydrogen)), line(("O", oxygen)), line(("F", fluorine)), line(("Li", lithium))
    dioxide_cation, carbon = line(("O", oxygen), ("O", -oxygen), charge=1), line(("C", oxygen - 0.05 if symbol == "O" else oxygen + 0.08))
    if symbol == "H":
        return [hydride, fluoride, line(("Li", 1.6)), line(("C", 1.07), ("N", 2.22)), line(("B", 1.23))]
    if elements.block(symbol) == "d":
        spin, oxide_charge, oxide_spin = METALS[symbol]
        covalent = line(("B", 1.9)) if symbol == "Cu" else line(("H", hydrogen), multiplicity=spin)
        return [*metal_states(symbol), covalent, line(("F", fluorine), multiplicity=spin),
                line(("O", oxygen), charge=oxide_charge, multiplicity=oxide_spin)]
    match 8 if symbol == "He" else elements.charge(symbol) - elements.core(symbol):
        case 1:
            return [line(("Li", hydrogen + 1.08)), hydride, fluoride]
        case 2:
            return [atom, line(("H", hydrogen), ("H", -hydrogen)), oxide, line(("F", fluorine), charge=1)]
        case 3:
            return [cone(3, hydrogen, 90), fluoride, line(("O", oxygen), ("H", -hydrogen))]
        case 4:
            single = cone(3, hydrogen, 109.47, ("H", hydrogen)) if symbol != "Si" else cone(3, hydrogen, 108.3, ("F", fluorine))
            return [single, oxide, line(("N", oxygen + 0.04), ("H", -hydrogen))]
        case 5:
            return [cone(3, hydrogen, 112 if symbol == "N" else 123), dioxide_cation, line(("C", oxygen + 0.06), ("H", oxygen + 1.13))]
        case 6 if symbol == "O":
            return [atom, carbon, line(("H", hydrogen), ("Li", -1.6)), cone(1, hydrogen, 98, ("F", fluorine))]
        case 6:
            return [atom, carbon, cone(1, hydrogen, 95, ("Li", lithium + 0.1)), cone(2, hydrogen, 110, ("O", oxygen)),
                    line(("O", oxygen), multiplicity=3)]
        case 7:
            other = hydride if symbol == "F" else line(("O", oxygen), charge=1, multiplicity=3)
            return [atom, fluoride, lithide, line(("B", hydrogen + 0.4)), other]
    return [atom, line(("H", hydrogen), charge=1), *([line(("F", fluorine), charge=1)] if fluorine else [])]


def metal_states(symbol: str) -> list[System]:
    """s2 dn, s1 dn+1, and the cations s1 dn and dn+1. Zinc has only those with n = 10."""
    d = elements.charge(symbol) - 20
    return [System.atom(symbol, [6 + s, 12, d + more]) for s, more in ((2, 0), (1, 1), (1, 0), (0, 1)) if d + more <= 10]


def molecule(symbol: str, partners: list[tuple[str, float, float, float]], charge: int, multiplicity: int) -> System:
    name = symbol + "".join(partner[0] for partner in partners) + "+" * charge
    return System(name, (f"{symbol}1 0 0 0", *(f"{p} {x:.8f} {y:.8f} {z:.8f}" for p, x, y, z in partners)), charge, multiplicity)
