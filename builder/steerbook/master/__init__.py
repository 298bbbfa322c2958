"""The master workbook of defaults: reading, checking, exporting and comparing it."""
