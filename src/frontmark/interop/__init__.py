"""Other tools: their front files, and pymoo's algorithms and problems."""
