"""The three lists of packages agree."""

import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from projects import CHECKOUT

PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]


def pinned(lines):
    return {
        canonicalize_name(name): version for name, _, version in (line.partition("==") for line in lines) if version
    }


PINS = pinned((CHECKOUT / "pins.txt").read_text().splitlines())


def test_every_requirement_is_pinned_to_a_version_that_meets_it():
    for requirement in map(Requirement, [*PROJECT["dependencies"], *(r for extra in EXTRAS.values() for r in extra)]):
        assert PINS[canonicalize_name(requirement.name)] in requirement.specifier


def test_the_conda_environment_is_what_run_installs():
    *from_conda, from_pip = yaml.safe_load((CHECKOUT / "environment.yml").read_text())["dependencies"]
    names = {canonicalize_name(Requirement(r).name) for r in PROJECT["dependencies"] + EXTRAS["test"]}
    assert pinned(from_pip["pip"]) == {name: PINS[name] for name in names}
    assert {f"python{PROJECT['requires-python']},<3.14", "tectonic"} <= set(from_conda)
    assert "--editable ." in from_pip["pip"]


def test_the_citation_is_of_this_version():
    assert yaml.safe_load((CHECKOUT / "CITATION.cff").read_text())["version"] == PROJECT["version"]
