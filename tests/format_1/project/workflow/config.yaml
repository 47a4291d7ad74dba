# Which studies the default target runs: all (every file in workflow/studies/), or a list of their names.
studies: all

# true runs everything at a small size, into quick/.
quick: false
