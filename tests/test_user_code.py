"""Users' files get their own imports, wherever they run, and all that they import is seen."""

import shutil

import pytest
from projects import command, write_files

import frontmark
from frontmark import user_code

PROBLEM = """
import frontmark
{top}

def problem():
    def objectives(X):
        {inner}
        return X * 0 + K
    return frontmark.Problem(objectives=objectives, lower=[0], upper=[1])
"""
BY_PATH = """import importlib.util, pathlib
spec = importlib.util.spec_from_file_location("by_path", pathlib.Path(__file__).with_name("utils.py"))
spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
K = module.K"""
IMPORTS = {
    "plain": ("from utils import K", "", "utils.py"),
    "starred": ("from utils import *", "", "utils.py"),
    "late": ("", "from utils import K", "utils.py"),
    "no __init__": ("from lib.ops import K", "", "lib/consts.py"),
    "submodule": ("from lib import consts\nK = consts.K", "", "lib/consts.py"),
    "relative": ("import package\nK = package.K", "", "package/inner.py"),
    "importlib": ("import importlib\nK = importlib.import_module('utils').K", "", "utils.py"),
    "sys.path": ("import os, sys\nsys.path.insert(0, os.path.dirname(__file__))\nfrom utils import K", "", "utils.py"),
    "subfolder": (
        "import os, sys\nsys.path.append(os.path.dirname(__file__) + '/lib')\nfrom consts import K",
        "",
        "lib/consts.py",
    ),
    "by path": (BY_PATH, "", "utils.py"),
}


def folder_with(folder, K, top, inner):
    helpers = dict.fromkeys(("utils.py", "lib/consts.py", "package/inner.py"), f"K = {K}")
    helpers |= {"lib/ops.py": "from lib.consts import K", "package/__init__.py": "from .inner import K"}
    return write_files(folder, helpers | {"mine.py": PROBLEM.format(top=top, inner=inner)})


@pytest.mark.parametrize(("top", "inner", "helper"), IMPORTS.values(), ids=IMPORTS)
def test_two_folders_each_get_their_own_helper_and_it_is_observed(tmp_path, monkeypatch, top, inner, helper):
    monkeypatch.syspath_prepend(tmp_path)  # so that the path is put back
    folders = {K: folder_with(tmp_path / name, K, top, inner) for name, K in (("a", 1), ("b", 2))}
    problems = {K: frontmark.get_problem(f"{folder}/mine.py:problem") for K, folder in folders.items()}
    for K in (1, 2, 1):
        assert problems[K].evaluate([[0.5]]).F.item() == K
        assert folders[K] / helper in user_code.files_behind([folders[K] / "mine.py"])


def test_a_helper_that_two_files_share_is_one_module_and_counts_for_both_but_no_third(tmp_path):
    texts = {
        "a.py": "import shared",
        "b.py": "import importlib\nshared = importlib.import_module('shared')",
        "c.py": "",
        "shared.py": "",
    }
    a, b, _ = (user_code.module_of_file(write_files(tmp_path, texts) / name) for name in ("a.py", "b.py", "c.py"))
    assert a.shared is b.shared
    assert [tmp_path / "shared.py" in user_code.files_behind([tmp_path / f"{n}.py"]) for n in "abc"] == [
        True,
        True,
        False,
    ]


def test_an_edited_helper_takes_effect_in_the_same_process(tmp_path):
    folder_with(tmp_path, 1, "from utils import K", "")
    for K in (1, 2):
        (tmp_path / "utils.py").write_text(f"K = {K}")
        assert frontmark.get_problem(f"{tmp_path}/mine.py:problem").evaluate([[0.5]]).F.item() == K


POOLED = """
import multiprocessing
import frontmark
from utils import K

def one(x):
    return x[0] + K

def problem():
    def objectives(X):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            return pool.map_async(one, X).get(60)
    return frontmark.Problem(objectives=objectives, lower=[0], upper=[0])
"""


@pytest.mark.parametrize("name", ["pooled", "random"])
def test_a_problem_can_use_a_pool_of_spawned_processes(tmp_path, name):
    variant = "from utils import K\nfrom frontmark.operators import uniform\ndef de(problem, rng):\n"
    variant += "    while True:\n        yield problem.evaluate(uniform(problem, K, rng))\n"
    files = {f"b/{name}.py": POOLED, "b/utils.py": "K = 7", "a/de.py": variant, "a/utils.py": "K = 3"}
    output = command(write_files(tmp_path, files), "run", "a/de.py:de", f"b/{name}.py:problem", "--generations", 0)
    assert "Least objectives    7\n" in output and "Evaluations         3\n" in output


def test_numbas_cache_of_a_users_kernel_survives_a_copy_of_the_project(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    kernel = "import numba\n@numba.njit(cache=True)\ndef first():\n    return [4.0][0]\nK = first()"
    write_files(tmp_path / "a", {"mine.py": PROBLEM.format(top=kernel, inner="")})
    words = ("run", "gde3", "mine.py:problem", "--generations", 0)
    assert "Least objectives    4\n" in command(tmp_path / "a", *words)
    assert list(tmp_path.glob("a/__pycache__/*.nbi"))
    assert "Least objectives    4\n" in command(shutil.copytree(tmp_path / "a", tmp_path / "b"), *words)
