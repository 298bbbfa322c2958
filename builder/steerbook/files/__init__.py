"""Paths, text, YAML and safe writing. Nothing here knows of spreadsheets."""
