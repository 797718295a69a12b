"""The cores that `--core` offers, in two files each.

CORE_options.py lists OPTIONS, and imports nothing heavy. CORE.py has
`design(pair, lanes, target, **options) -> Design`, whose refusals name the user's flags.
"""
