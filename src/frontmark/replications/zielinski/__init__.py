"""Zielinski and Laur, "Variants of Differential Evolution for Multi-Objective Optimization"."""
