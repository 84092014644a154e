"""OUTPUT: from typed columns to parts written in parallel, to files at their exact paths."""
