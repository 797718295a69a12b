"""Writes a core for one pair as a folder that stands alone."""
