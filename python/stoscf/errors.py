"""What can go wrong."""
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .result import Result


class StoScfWarning(UserWarning):
    """A reason to doubt an input or a result."""


class StoScfError(Exception):
    """The base of this package's exceptions."""


class ProgramNotFound(StoScfError):
    """The stoscf program cannot be started."""


class RunError(StoScfError):
    """The run failed, as on a full disk: exit code 1, or a crash."""


class InputError(StoScfError, ValueError):
    """The input is wrong: exit code 2."""


class NotConverged(StoScfError):
    """The SCF or a property did not converge, or a tolerance was missed: exit code 3. `result` holds what was written."""

    def __init__(self, message: str, result: "Result | None" = None) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """An open file cannot pass to another process, so the message goes alone."""
        return type(self), self.args


class Interrupted(StoScfError):
    """The program was stopped by Ctrl-C or SIGTERM: exit code 130."""


class ResultFileError(StoScfError):
    """A file is not a StoScf result, is of a newer format, or lacks what was asked for."""
