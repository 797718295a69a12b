"""`make diagrams`: the manual's timing diagrams, each drawn from a simulation."""
