"""Runs the stoscf program."""
import os
import shutil
import subprocess
import tempfile
import warnings
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .errors import InputError, Interrupted, NotConverged, ProgramNotFound, RunError, StoScfError, StoScfWarning
from .inputs import input_text
from .result import Result

Program = str | os.PathLike[str] | Sequence[str]

DONE, NOT_MET = 0, 3
ERRORS: dict[int, type[StoScfError]] = {2: InputError, 130: Interrupted}


def run(
    job: Any,
    path: str | os.PathLike[str] | None = None,
    *,
    program: Program | None = None,
    threads: int | None = None,
    memory: str | None = None,
    **sections: Any,
) -> Result:
    """
    Runs a calculation and opens its result. The program's warnings are issued as StoScfWarning, and its exit codes as exceptions.

    job: a dictionary with the keys of an input, or an ASE Atoms.
    path: the result file. By default it is temporary, and lasts as long as the result.
    program: the executable, or a command as a list. By default $STOSCF, or else stoscf on the PATH.
    threads, memory: as --threads and --memory, such as 4 and "2GB".
    sections: further parts of the input, such as basis="stoscf-2z" or molecule={"charge": 1}.
    """
    text, folder = input_text(job, sections), Path(tempfile.mkdtemp(prefix="stoscf-"))
    try:
        output = folder / "result.h5" if path is None else Path(path).absolute()
        (folder / "input").write_text(text, encoding="utf-8")
        options = [f"--{name}={value}" for name, value in (("threads", threads), ("memory", memory)) if value is not None]
        code, lines = execute(program, ["run", str(folder / "input"), "-o", str(output), "--quiet", *options])
        lines = [line.replace(f"{folder}{os.sep}", "") for line in lines]
        for line in lines:
            if line.startswith("warning: "):
                warnings.warn(line.removeprefix("warning: "), StoScfWarning, stacklevel=2)
        errors = "\n".join(line.removeprefix("error: ") for line in lines if not line.startswith("warning: "))
        if code not in (DONE, NOT_MET):
            ending = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code}"
            raise ERRORS.get(code, RunError)(errors or f"stoscf {ending}.")
        result = Result(output)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    weakref.finalize(result, shutil.rmtree, folder, ignore_errors=True)
    if code == NOT_MET:
        raise NotConverged(" ".join(result.doubts), result)
    return result


def execute(program: Program | None, arguments: list[str]) -> tuple[int, list[str]]:
    """The exit code, and the lines of the standard error."""
    program = program or os.environ.get("STOSCF") or "stoscf"
    command = [os.fspath(program)] if isinstance(program, (str, os.PathLike)) else list(program)
    try:
        process = subprocess.Popen([*command, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8")
    except OSError as error:
        raise ProgramNotFound(
            f"{command[0]} cannot be started: {error.strerror}. Put stoscf on the PATH, or name it in $STOSCF or with program=.") from error
    with process:
        try:
            lines = process.communicate()[1].splitlines()
        except BaseException:
            # Unlike a kill, this lets the program tidy up and keep its finished integrals.
            process.terminate()
            process.wait()
            raise
    return process.returncode, lines
