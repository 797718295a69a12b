"""What a simulation raises. Kept apart so that catching it imports nothing heavy."""

from pathlib import Path


class SimulationFailed(Exception):
    """The RTL did not build, broke a rule, or differed from the model.

    `folder` keeps the run's log and what `runner.replay` needs, if the simulator got that far.
    """

    def __init__(self, message: str, folder: Path | None = None) -> None:
        super().__init__(message)
        self.folder = folder
