"""`make coverage`: how much of the RTL, and of its uses, the regression reaches."""
