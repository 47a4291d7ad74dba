"""From the sources in paper/ and the results to a PDF (docs/paper.md)."""
