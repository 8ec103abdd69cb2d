"""These need the program: on the PATH, or named in $STOSCF."""
import gc
import pickle
import subprocess
import sys
from importlib.metadata import version

import numpy as np
import pytest
from ase import Atoms

import stoscf

LIH = {"molecule": {"units": "bohr", "atoms": ["Li 0 0 0", ("H", np.array([0, 0, 3.015]))]}, "basis": "slater"}

# From tests/data/reference/lih.ref.h5.
LIH_ENERGY = -7.9666651142


def test_a_dictionary_runs_and_its_temporary_file_goes_with_the_result():
    result = stoscf.run(LIH, threads=1, memory="1GB", title="Li\u2013H: \"a\"\\", integrals={"tolerance": np.float64(1e-11), "omega": 1000})
    assert result.energy == pytest.approx(LIH_ENERGY, abs=1e-9)
    assert result.file.attrs["title"] == "Li\u2013H: \"a\"\\"

    # (1s 1s|1s 1s) is 5 zeta / 8, and a large omega takes pi / omega^2 times the integral of the density squared from it.
    assert result.eri[5, 5, 5, 5] == pytest.approx(0.625, abs=1e-11)
    assert result.eri_long_range[5, 5, 5, 5] == pytest.approx(0.625 - 1e-6 / 8, abs=1e-11)
    path = result.path
    del result
    gc.collect()
    assert not path.parent.exists()


def test_files_are_relative_to_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "h.xyz").write_text("1\n\nH 0 0 0\n")
    stoscf.run({"molecule": {"xyz": "h.xyz"}, "basis": {"H": ["1s 1"]}}, "h.h5").close()
    assert stoscf.load("h.h5").energy == pytest.approx(-0.5)


def test_atoms_bring_their_charge_and_spin():
    """One electron in its exact orbital has the energy -Z^2 / 2."""
    assert stoscf.run(Atoms("He", charges=[1]), basis={"He": ["1s 2"]}).energy == pytest.approx(-2)
    assert stoscf.run(Atoms("O", magmoms=[2]), basis="slater")["molecule/multiplicity"] == 3
    assert stoscf.run(Atoms("O", magmoms=[2]), basis="slater", molecule={"multiplicity": 1})["molecule/multiplicity"] == 1


@pytest.mark.parametrize("job, sections, message", [
    (LIH, {"basis": "vb7"}, "not a built-in basis"),
    (LIH, {"scf": {"maxiter": 3}}, "max_iterations"),
    (LIH, {"threads": 0}, "--threads"),
    (LIH, {"title": object()}, "cannot hold"),
    ("lih.yaml", {}, "Give a dictionary"),
    (Atoms("H", pbc=True), {}, "periodic"),
    (Atoms("H", charges=[0.4]), {}, "whole number"),
])
def test_bad_input_raises_the_cause(job, sections, message):
    with pytest.raises(stoscf.InputError, match=message):
        stoscf.run(job, **sections)


def test_an_unconverged_run_raises_and_its_file_warns(tmp_path):
    with pytest.warns(stoscf.StoScfWarning), pytest.raises(stoscf.NotConverged, match="did not converge") as caught:
        stoscf.run(LIH, tmp_path / "lih.h5", scf={"max_iterations": 1})
    assert caught.value.result.energy > LIH_ENERGY
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    with pytest.warns(stoscf.StoScfWarning, match="did not converge"):
        stoscf.load(tmp_path / "lih.h5")


@pytest.mark.parametrize("script, error, message", [
    ("import sys; sys.exit('error: The disk is full.')", stoscf.RunError, "^The disk is full"),
    ("import sys; sys.exit(130)", stoscf.Interrupted, "130"),
    ("import os; os.kill(os.getpid(), 9)", stoscf.RunError, "signal 9"),
])
def test_each_other_ending_has_its_exception(script, error, message):
    with pytest.raises(error, match=message):
        stoscf.run(LIH, program=[sys.executable, "-c", script])


def test_a_missing_program_is_named(tmp_path):
    with pytest.raises(stoscf.ProgramNotFound, match="STOSCF"):
        stoscf.run(LIH, program=tmp_path / "absent")


def test_the_package_has_the_programs_version_and_does_not_need_ase():
    assert stoscf.run(LIH).file.attrs["program_version"] == version("stoscf")
    assert subprocess.run([sys.executable, "-c", "import sys; sys.modules['ase'] = None; import stoscf"]).returncode == 0
