"""Writing .xlsx files with XlsxWriter."""
