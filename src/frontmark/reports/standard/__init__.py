"""The report that suits any study."""
