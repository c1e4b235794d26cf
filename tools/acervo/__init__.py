"""Ask an acervo corpus index for counts, triples and attachment decisions."""
