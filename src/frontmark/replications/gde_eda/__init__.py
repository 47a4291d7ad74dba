"""Chen, Shi and Teng's GDE-EDA: Generalized Differential Evolution with an estimated distribution."""
