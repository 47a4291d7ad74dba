"""The built-in reports other than the standard one, one folder each. They use only frontmark's public names."""
