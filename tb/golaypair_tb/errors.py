"""What a simulation raises. Kept apart so that catching it imports nothing heavy."""


class SimulationFailed(Exception):
    """The RTL did not build, broke a rule, or differed from the model."""
