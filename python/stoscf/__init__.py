"""Reads StoScf's result files, and runs the stoscf program. The ASE calculator is stoscf.ase.StoScf."""
from .errors import InputError, Interrupted, NotConverged, ProgramNotFound, ResultFileError, RunError, StoScfError, StoScfWarning
from .repulsion import Repulsion
from .result import Result, load
from .running import run

__all__ = [
    "InputError", "Interrupted", "NotConverged", "ProgramNotFound", "Repulsion", "Result", "ResultFileError", "RunError", "StoScfError",
    "StoScfWarning", "load", "run",
]
