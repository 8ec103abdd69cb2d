"""The calculator under ASE's own algorithms."""
import numpy as np
import pytest
from ase import Atoms, units
from ase.calculators.calculator import PropertyNotImplementedError
from ase.optimize import BFGS
from ase.vibrations import Vibrations

import stoscf
from stoscf.ase import StoScf


def lithium_hydride(**parameters):
    return Atoms("LiH", [(0, 0, 0), np.array([2, -1, 2]) / 3 * 3.015 * units.Bohr], calculator=StoScf(basis="slater", **parameters))


def test_the_units_and_signs_are_ases():
    """The energy is that of tests/data/reference/lih.ref.h5. Forces and dipole are differences of energies."""
    atoms, step = lithium_hydride(), 1e-3
    assert atoms.get_potential_energy() / units.Hartree == pytest.approx(-7.9666651142, abs=1e-8)

    def moved(distance):
        other = lithium_hydride()
        other.positions[1, 0] += distance
        return other.get_potential_energy()

    def in_field(strength):
        return lithium_hydride(scf={"field": [strength * units.Bohr / units.Hartree, 0, 0]}).get_potential_energy()

    assert atoms.get_forces()[1, 0] == pytest.approx((moved(-step) - moved(step)) / (2 * step), abs=1e-5)
    assert atoms.get_dipole_moment()[0] == pytest.approx((in_field(-step) - in_field(step)) / (2 * step), abs=1e-5)


def test_an_optimiser_and_the_vibrations_agree_with_the_programs_own(tmp_path):
    atoms = Atoms("H2", [(0, 0, 0), (0, 0, 0.8)], calculator=StoScf(integrals={"tolerance": 1e-8}))
    assert BFGS(atoms, logfile=None).run(fmax=1e-3, steps=10)
    vibrations = Vibrations(atoms, name=str(tmp_path / "vibrations"), delta=0.005)
    vibrations.run()
    own = stoscf.run(atoms, basis="stoscf-2z", properties=["frequencies"])
    assert np.abs(own.gradient).max() < 3e-5

    # ASE has the mean mass of hydrogen, and the program that of its main isotope.
    assert vibrations.get_frequencies()[-1].real == pytest.approx(own["properties/frequencies"][0], abs=1.5)


def test_a_changed_parameter_is_computed_again():
    atoms = Atoms("He", calculator=StoScf(basis={"He": ["1s 2"]}))
    assert atoms.get_potential_energy() / units.Hartree == pytest.approx(-2.75)
    atoms.calc.set(charge=1)
    assert atoms.get_potential_energy() / units.Hartree == pytest.approx(-2)


def test_mp2_gives_its_energy_and_no_forces():
    atoms = lithium_hydride(scf={"mp2": True})
    assert atoms.get_potential_energy() / units.Hartree < -7.97
    with pytest.raises(PropertyNotImplementedError):
        atoms.get_forces()
