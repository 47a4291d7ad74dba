# Which studies the default target runs: all (every file in workflow/studies/), or a list of their names.
studies: all

# true runs everything at a small size, into quick/.
quick: false

# How figures and tables look. A study's own `style:` overrides these keys.
style:
  width: 16 cm
