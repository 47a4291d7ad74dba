"""Jobs that the fork server starts behave as new processes do."""

import os
import subprocess
import sys

import psutil
import pytest
from projects import edited_frontmark, outputs, replace_in, snakemake, write_files

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the fork server")]

VARIANT = "workflow/variants/self_adaptive.py"
# Each job that loads the variant notes its command, what earlier jobs left in NumPy, and an unseeded number.
WITNESS = """
import os, sys, numpy, psutil
if "frontmark/workflow" in sys.argv[0] and ".snakemake/frontmark/run/example/Mine" in sys.argv[1]:
    with open("seen", "a") as file:
        print(psutil.Process().cmdline()[2], hasattr(numpy, "mark"), numpy.random.random(), file=file)
    numpy.mark = True
"""


def seen(project, *arguments):
    write_files(project, {VARIANT: (project / VARIANT).read_text() + WITNESS})
    snakemake(project, *arguments)
    return list(zip(*map(str.split, (project / "seen").read_text().splitlines()), strict=True))


def test_jobs_are_forks_that_share_nothing_and_none_outlives_snakemake(fresh_project):
    modules, marks, draws = seen(fresh_project)
    assert modules == ("frontmark.workflow.fork_server",) * 2
    assert marks == ("False", "False") and draws[0] != draws[1]
    assert not [process for process in psutil.process_iter(["cwd"]) if process.info["cwd"] == str(fresh_project)]


@pytest.mark.parametrize("arguments", [("--no-hooks",), ("--set-threads", "run=2")])
def test_jobs_in_new_processes_give_the_same_bytes(fresh_project, finished_project, arguments):
    assert seen(fresh_project, *arguments)[0] == ("frontmark.workflow",) * 2
    assert outputs(fresh_project) == outputs(finished_project)


LEFT_FOR_THE_EXIT = {
    "an open file": "left = open('left', 'a'); left.write('kept')",
    "a handler": "atexit.register(Path('left').write_text, 'kept')",
    "a thread": "threading.Timer(2, Path('left').write_text, ['kept']).start()",
}


@pytest.mark.parametrize("line", LEFT_FOR_THE_EXIT.values(), ids=LEFT_FOR_THE_EXIT)
def test_what_users_code_leaves_for_the_exit_is_done(project, line):
    code = "\nimport atexit, sys, threading\nfrom pathlib import Path\n"
    code += f"if '.snakemake/frontmark/run/example/Mine' in sys.argv[1]:\n    {line}\n"
    write_files(project, {VARIANT: (project / VARIANT).read_text() + code})
    snakemake(project)
    assert (project / "left").read_text().startswith("kept")


def test_a_later_job_finds_the_kernels_that_an_earlier_one_loaded(fresh_project):
    code = """
import sys
from frontmark.runs.history import _advance
if ".snakemake/frontmark/" in sys.argv[1]:
    with open("loaded", "a") as file:
        print(len(_advance.overloads), file=file)
"""
    write_files(fresh_project, {VARIANT: (fresh_project / VARIANT).read_text() + code})
    snakemake(fresh_project)
    loaded = (fresh_project / "loaded").read_text().split()
    assert (loaded[0], loaded[-1]) == ("0", "1")


def test_a_job_that_crashes_fails_and_names_the_signal(project):
    crash = "    n = population_size\n    import os\n    os.kill(os.getpid(), 9)\n"
    replace_in(project / VARIANT, "    n = population_size\n", crash)
    assert "the job was ended by a signal (Killed)" in snakemake(project, succeeds=False)


def test_the_compile_cache_follows_the_code_and_not_its_place(tmp_path):
    def compiles(**environment):
        program = "import frontmark, frontmark.workflow.console as c; c.speak_plainly(); "
        program += "print(frontmark.get_problem('zdt1', n_variables=2).evaluate([[0, 1]]).F[0, 1])"
        environment |= {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        done = subprocess.run([sys.executable, "-c", program], env=os.environ | environment, capture_output=True)
        return b"Compiling" in done.stderr, float(done.stdout)

    assert compiles() == (True, 10)
    assert compiles(**edited_frontmark(tmp_path / "copy", "problems/zdt.py", "1 + 9", "1 + 9")) == (False, 10)
    assert compiles(**edited_frontmark(tmp_path / "copy", "problems/zdt.py", "1 + 9", "1 + 8")) == (True, 9)


@pytest.mark.parametrize("place", ["before", "after"])
def test_a_users_own_onstart_runs_wherever_it_stands(project, place):
    ours, theirs = (project / "Snakefile").read_text(), "\nonstart:\n    print('my own start')\n\n"
    (project / "Snakefile").write_text(theirs + ours if place == "before" else ours + theirs)
    assert "my own start" in snakemake(project, "--forcerun", "gallery")


@pytest.mark.parametrize(("flags", "scheduler"), [((), "greedy"), (("--scheduler", "ilp"), "milp")])
def test_local_jobs_are_chosen_greedily_unless_a_flag_says_otherwise(project, flags, scheduler):
    with (project / "Snakefile").open("a") as file:
        file.write("\nonstart:\n    print('chosen by', workflow.scheduler._job_selector.__module__)\n")
    assert f"chosen by snakemake.scheduling.{scheduler}" in snakemake(project, *flags, "--forcerun", "gallery")
