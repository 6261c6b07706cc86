"""Trials of what was built. They need only the standard library, apart from `tour` and `screenshot`."""
