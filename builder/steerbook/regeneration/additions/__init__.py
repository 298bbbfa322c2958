"""What the author put on the template's own sheets, moved from each old sheet to today's."""
