"""Building a filled workbook anew, with all that its author put in."""
