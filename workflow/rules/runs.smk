_RECORD = _layout.raw / "{study}/{variant}/{problem}/seed-{seed}.npz"


rule run:
    """Runs one variant on all its problems, for one batch of seeds.

    The output lists the records. They are not outputs themselves, which Snakemake would delete before a rerun:
    a run that is stored already is kept, and one that is superseded is set aside.
    """
    input:
        data=plan.inputs("run"),
        settings=plan.settings("run"),
    output:
        _layout.batches / "{study}/{entry}/batch-{batch}.csv",
    log:
        _layout.logs / "{study}/run.{entry}.{batch}.log",
    conda:
        "../../environment.yml"
    resources:
        mem_mb=plan.memory("run"),
        runtime=plan.minutes("run"),
    params:
        python=sys.executable,
        message=plan.message("run"),
    message:
        "{params.message}"
    shell:
        _JOB


rule stored_record:
    """Lets one record be a target, or the input of your own rule. Its batch has stored it already."""
    input:
        plan.maker_of(_RECORD),
    output:
        update(_RECORD),
    localrule: True
    message:
        "{output}"
