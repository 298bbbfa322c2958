"""Inputs files, as people really save them."""
