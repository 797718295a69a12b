"""The cores that can be exported."""
