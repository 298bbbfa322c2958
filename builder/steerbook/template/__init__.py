"""Templates: from YAML files to one checked list of named equations. No module here knows a method."""
