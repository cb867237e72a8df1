"""Rebuilds the bundled models and measures them, through the program's own code."""
