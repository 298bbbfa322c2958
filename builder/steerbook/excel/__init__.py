"""What spreadsheets are made of: addresses, formulas, values and formats; reading a package; the formula engine."""
