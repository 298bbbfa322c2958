"""Comparing a submitted workbook with the one that its template, the master and its inputs give."""
