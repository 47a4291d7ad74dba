"""Parashar, Patro and Srinivas, "Multi-Objective Optimization Using Differential Evolution" (E-MODE)."""
