"""Kukkonen and Lampinen, "GDE3: The third Evolution Step of Generalized Differential Evolution" (2005)."""
