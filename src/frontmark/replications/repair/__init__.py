"""The effect of bound repair beside that of the algorithm, for a study whose entries list repairs."""
