import shutil

import pytest
from hypothesis import settings
from projects import new_project, snakemake, write_files

# Seeded, and without a deadline because a first call compiles.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


SMALL_STUDY = """\
seeds: 6
batch_size: 3
generations: 30
problems: [zdt1]
indicators: [hypervolume]
report: ../reports/brief.py
variants:
  GDE3: {algorithm: gde3, F: 0.5, CR: 0.3, population_size: 20}
  NSGA-II: {algorithm: nsga2, population_size: 20}
  Mine: {algorithm: ../variants/self_adaptive.py:self_adaptive_gde3, population_size: 20}
"""
# The standard report would take most of these tests' time.
BRIEF = """\
from frontmark import plots, tables
from frontmark.reports import figure, table

curves = figure("Over time.", name="curves")(plots.curves)
summary = table("At the end.", name="summary")(tables.summary)
"""


def small_project(folder):
    return write_files(new_project(folder, SMALL_STUDY), {"workflow/reports/brief.py": BRIEF})


@pytest.fixture(scope="session")
def finished_project(tmp_path_factory):
    """Run once and never changed."""
    folder = small_project(tmp_path_factory.mktemp("finished") / "a project")
    snakemake(folder)
    return folder


@pytest.fixture
def project(finished_project, tmp_path):
    """A copy of the finished project, to change."""
    return shutil.copytree(finished_project, tmp_path / "a project")


@pytest.fixture
def fresh_project(tmp_path):
    return small_project(tmp_path / "fresh")
