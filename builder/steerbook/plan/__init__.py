"""Laying a template out as cells. The builder writes a plan, and the auditor compares a file with one.

Stored workbooks are compared with this layout, so any change to a planned cell needs a new FORMAT. Where the formats
differ, the code asks for `template.format`.
"""
