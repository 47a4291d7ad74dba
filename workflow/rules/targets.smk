# `everything` (the studies that the config selects, with ledger, gallery and paper), and each study by its name.
for target, files in plan.targets.items():

    rule:
        name:
            target
        input:
            files,


rule paper:
    input:
        rules.typeset.output,
