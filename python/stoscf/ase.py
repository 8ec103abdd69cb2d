"""StoScf as a calculator of the Atomic Simulation Environment. Only this module needs ASE."""
from collections.abc import Sequence

from ase import Atoms, units
from ase.calculators.calculator import Calculator, PropertyNotImplementedError, all_changes

from .running import run


class StoScf(Calculator):
    """
    The energy, forces, dipole moment and Mulliken charges, in eV and angstrom.

    `charge` and `multiplicity` default to what the atoms' initial charges and magnetic moments add up to. The other parameters are those
    of stoscf.run, such as basis, scf, integrals and threads. With MP2 the energy is MP2's, and there are no other properties.
    """

    implemented_properties = ["energy", "free_energy", "forces", "dipole", "charges"]
    default_parameters = {"basis": "stoscf-2z"}
    discard_results_on_any_change = True

    def calculate(
        self, atoms: Atoms | None = None, properties: Sequence[str] = ("energy",), system_changes: Sequence[str] = all_changes
    ) -> None:
        super().calculate(atoms, properties, system_changes)
        sections = dict(self.parameters)
        has_mp2 = bool((sections.get("scf") or {}).get("mp2"))
        if has_mp2 and not set(properties) <= {"energy", "free_energy"}:
            raise PropertyNotImplementedError("With MP2 there is only the energy.")
        state = {name: value for name in ("charge", "multiplicity") if (value := sections.pop(name, None)) is not None}
        sections["molecule"] = {**sections.get("molecule", {}), **state}
        sections["output"] = {"eri": False, **sections.get("output", {})}
        if "forces" in properties:
            asked = sections.get("properties") or []
            sections["properties"] = ["gradient", *([asked] if isinstance(asked, str) else asked)]
        with run(self.atoms, **sections) as result:
            energy = units.Hartree * (result.energy + (result["scf/mp2_correlation"] if has_mp2 else 0))
            self.results = {"energy": energy, "free_energy": energy}
            if not has_mp2:
                self.results |= {"dipole": units.Bohr * result.dipole_moment, "charges": result["scf/mulliken_charges"]}
            if "forces" in properties:
                self.results["forces"] = -units.Hartree / units.Bohr * result.gradient
