"""`make mutants`: breaks the RTL in small ways, and sees whether the regression notices."""
