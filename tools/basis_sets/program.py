"""Runs StoScf, and keeps each finished piece of work so that the command can resume."""
import hashlib
import pickle
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import h5py

import elements

T = TypeVar("T")


@dataclass(frozen=True)
class System:
    """A molecule or an atom. The first atom is the one whose shells are sought."""
    name: str
    atoms: tuple[str, ...]
    charge: int = 0
    multiplicity: int = 1
    occupations: str = ""

    @staticmethod
    def atom(symbol: str, electrons: list[int]) -> "System":
        spins = elements.high_spin(electrons)
        held = ", ".join(f"{letter}: [{alpha}, {beta}]" for letter, (alpha, beta) in zip("spd", spins) if alpha)
        return System(f"{symbol} {electrons}", (f"{symbol} 0 0 0",), elements.charge(symbol) - sum(electrons),
                      1 + sum(alpha - beta for alpha, beta in spins), held)

    def text(self, basis: str, method: str, more: str = "") -> str:
        held = f", occupations: {{{self.occupations}}}" if self.occupations else ""
        return (f"molecule: {{units: angstrom, charge: {self.charge}, multiplicity: {self.multiplicity}, "
                f"atoms: [{', '.join(self.atoms)}]}}\nbasis: {basis}\n"
                f"scf: {{method: {method}, stability: false, max_iterations: 300{held}}}\n{more}")


@dataclass(frozen=True)
class Program:
    stoscf: str
    work: Path

    def kept(self, question: str, answer: Callable[[], T]) -> T:
        """The stored answer to a question, or else a new one. A question holds all that its answer depends on."""
        file = self.work / (hashlib.sha256(question.encode()).hexdigest()[:24] + ".pickle")
        if not file.exists():
            partial = file.with_suffix(".partial")
            partial.write_bytes(pickle.dumps(answer()))
            partial.replace(file)
        stored: T = pickle.loads(file.read_bytes())
        return stored

    @contextmanager
    def run(self, text: str) -> Iterator[h5py.File]:
        with self.command(text, "out.h5") as result, h5py.File(result) as file:
            yield file

    @contextmanager
    def command(self, text: str, output: str, *words: str) -> Iterator[Path]:
        with tempfile.TemporaryDirectory(dir=self.work) as folder:
            source, result = Path(folder, "in.yaml"), Path(folder, output)
            source.write_text(text)
            done = subprocess.run([self.stoscf, *words, str(source), "-o", str(result), "--quiet", "--threads", "1"],
                                  capture_output=True, text=True)
            if done.returncode != 0:
                raise RuntimeError(f"StoScf ended with code {done.returncode}:\n{done.stderr}\nIts input:\n{text}")
            yield result
