"""
Runs StoScf's exports through other programs' own code, and writes what they return to returned.json.

    python record.py STOSCF ADF2STOWF LIBQMCKL IPIE HANDE

ADF2STOWF and IPIE are checkouts, LIBQMCKL is the shared library, and HANDE is the program.
"""
import ctypes
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
STOSCF, ADF2STOWF, LIBQMCKL, IPIE, HANDE = sys.argv[1:]
sys.path += [f"{ADF2STOWF}/adf2stowf", IPIE]
POINTS = np.random.default_rng(1).uniform(-2, 2, (4, 3)).round(3)

# A reference input, more lines for it, and the export's options.
HAMILTONIANS = [("lih", "", ""), ("h2o", "", "--frozen-core 1"), ("ch2-rohf", "", "--frozen-core 1"), ("h2o-cation", "", ""),
                ("lih", "integrals: {cholesky: 1e-10}", "")]


def stoscf(*words):
    return subprocess.run([STOSCF, *map(str, words)], capture_output=True, text=True, check=True).stdout


def export(form, result, options=""):
    path = WORK / f"exported.{form}"
    summary = stoscf("export", form, result, "-o", path, *options.split())
    return path, summary


def by_stowfn(result):
    from stowfn import StoWfn
    orbitals = StoWfn(export("casino", result)[0])
    return np.hstack([orbitals.eval_molorbs(POINTS.T, spin) for spin in range(1 + orbitals.spin_unrestricted)])


def by_qmckl(result):
    library, size, name = ctypes.CDLL(LIBQMCKL), ctypes.c_int64, bytes(export("trexio", result, "--cartesian")[0])
    library.qmckl_context_create.restype = size
    context, count = size(library.qmckl_context_create()), size()
    assert library.qmckl_trexio_read(context, name, size(len(name))) == 0
    assert library.qmckl_get_mo_basis_mo_num(context, ctypes.byref(count)) == 0
    assert library.qmckl_set_numprec_precision(context, 53) == 0
    assert library.qmckl_set_point(context, ctypes.c_char(b"N"), size(len(POINTS)), POINTS.ctypes, size(POINTS.size)) == 0
    values = np.zeros((len(POINTS), count.value))
    assert library.qmckl_get_mo_basis_mo_value(context, values.ctypes, size(values.size)) == 0
    return values


def by_ipie(result, options):
    """The trial function's energy."""
    from ipie.qmc.afqmc import AFQMC
    path, summary = export("afqmc", result, options)
    electrons = tuple(map(int, re.findall(r"(\d+) alpha, (\d+) beta", summary)[0]))
    run = AFQMC.build_from_hdf5(electrons, str(path), str(path), num_walkers=1, verbose=False)
    run.trial.calculate_energy(run.system, run.hamiltonian)
    return float(np.real(run.trial.energy))


def by_hande(result, options):
    """The full CI energy."""
    path = export("fcidump", result, f"{options} --spin-orbitals")[0]
    (WORK / "fci.lua").write_text(f'fci {{sys = read_in {{int_file = "{path.name}"}}}}\n')
    output = subprocess.run([HANDE, "fci.lua"], cwd=WORK, capture_output=True, text=True, check=True).stdout
    return float(re.findall(r"State +Energy\s+1 +(\S+)", output)[0])


with tempfile.TemporaryDirectory() as folder:
    WORK = Path(folder)
    returned = {"points": POINTS.tolist(), "casino": {}, "trexio": {}, "afqmc": [], "fcidump": []}
    for case in ("restricted", "unrestricted"):
        returned["casino"][case], returned["trexio"][case] = (by(HERE / f"{case}.h5").tolist() for by in (by_stowfn, by_qmckl))
    for case, more, chosen in HAMILTONIANS:
        (WORK / "run.yaml").write_text((HERE.parent / "reference" / f"{case}.yaml").read_text() + more)
        stoscf(WORK / "run.yaml")
        for key, by in (("afqmc", by_ipie), ("fcidump", by_hande)):
            returned[key].append({"input": case, "more": more, "options": chosen, "energy": by(WORK / "run.h5", chosen)})
(HERE / "returned.json").write_text("{\n" + ",\n".join(f'"{key}": {json.dumps(value)}' for key, value in returned.items()) + "\n}\n")
