"""How much an algorithm's result depends on its parameters, for a study whose entries are grids."""
