"""EXTRACT: from paths to files, to rows, to fields, to typed columns."""
