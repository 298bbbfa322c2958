"""Editing a workbook as the package of parts that it is, so that whatever we do not understand stays as it was."""
