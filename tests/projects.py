"""Small projects in temporary folders, driven as a user drives them."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd

from frontmark.cli.main import main

CHECKOUT = Path(__file__).parents[1]
SNAKEMAKE = [sys.executable, "-m", "snakemake"]


def new_project(folder, study=None):
    """What `frontmark init` writes; given a study, with that one and no paper."""
    assert main(["init", str(folder)]) == 0
    if study:
        shutil.rmtree(folder / "paper")
        (folder / "workflow/studies/example.yaml").write_text(study, encoding="utf-8")
    return folder


def snakemake(project, *arguments, cores=2, succeeds=True, **environment):
    done = subprocess.run(
        [*SNAKEMAKE, *arguments, "--cores", str(cores)],
        cwd=project,
        env=os.environ | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert (done.returncode == 0) == succeeds, done.stdout[-6000:]
    assert "Traceback" not in done.stdout, done.stdout[-6000:]
    return done.stdout


def stale_jobs(project, *arguments, **environment):
    """What a call would do, as the jobs' messages without the study's name."""
    return set(
        re.findall(r"^Job \d+: (?:\S+: )?(.*)", snakemake(project, "--dry-run", *arguments, **environment), re.M)
    )


def stale_runs(project, **environment):
    return set(re.findall(r"^runs of (.*), seeds", "\n".join(stale_jobs(project, **environment)), re.M))


def command(project, *words, succeeds=True, typed="", **environment):
    """The `frontmark` command, in a process of its own."""
    program = [sys.executable, "-c", "import sys; from frontmark.cli.main import main; sys.exit(main())"]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "input": typed}
    done = subprocess.run([*program, *map(str, words)], cwd=project, env=os.environ | environment, **options)
    assert (done.returncode == 0) == succeeds and "Traceback" not in done.stdout, done.stdout[-6000:]
    return done.stdout


def write_files(project, files):
    for name, text in files.items():
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text(text, encoding="utf-8")
    return project


def edited_frontmark(folder, file, old, new):
    """Edits a copy of frontmark, and returns the environment that uses it."""
    if not folder.exists():
        for part in ("src", "workflow"):
            shutil.copytree(CHECKOUT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(CHECKOUT / "environment.yml", folder)
    replace_in(folder / "src/frontmark" / file, old, new)
    return {"PYTHONPATH": str(folder / "src")}


def record_times(project):
    """Of the records in the studies' own folders."""
    return {str(p.relative_to(project)): p.stat().st_mtime_ns for p in project.glob("**/raw/[!_]*/*/*/seed-*.npz")}


def outputs(project):
    files = [path for folder in ("data/results", "figures") for path in (project / folder).rglob("*") if path.is_file()]
    assert files
    return {str(path.relative_to(project)): path.read_bytes() for path in files}


def results(project, name, study="example"):
    return pd.read_csv(project / "data/results" / study / f"{name}.csv")


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
