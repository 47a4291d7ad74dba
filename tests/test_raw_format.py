"""The raw format. The files in format_1/ were stored with version 1, and every release must open them."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest

import frontmark
from frontmark.studies.load import load_study
from frontmark.studies.store.reading import final_fronts

STORED = Path(__file__).with_name("format_1")


def arrays_of(path):
    with np.load(path) as archive:
        return dict(archive)


def test_a_record_of_version_1_opens_whole():
    record, expected = frontmark.read_record(STORED / "run.npz"), json.loads((STORED / "run.json").read_text())
    assert record.settings == expected["settings"]
    assert (record.evaluations, record.invalid, record.calls) == (expected["evaluations"], 0, expected["calls"])
    assert record.generations.tolist() == expected["generations"]
    assert record.evaluation_counts.tolist() == expected["evaluation_counts"]
    assert [front.tolist() for front in record.fronts()] == expected["fronts"]
    for name in "XFG":
        assert getattr(record.population, name).tolist() == expected[name]
    assert record.population.data["CR"].tolist() == expected["CR"]
    assert record.provenance["frontmark"] == "0.1.0"


def test_a_study_file_of_version_1_opens_whole():
    study = load_study(STORED / "study.yaml")
    assert [variant.label for variant in study.variants] == ["GDE3", "Grid (F=0.3)", "Grid (F=0.6)", "Theirs"]
    assert (study.baseline, study.axis, study.target, len(study.seeds)) == ("GDE3", "evaluations", 0.9, 3)
    assert (study.batch_size, study.seconds_per_run, study.memory_mb) == (2, 1, 500)
    settings = {(cell.variant.label, cell.problem.label): cell.source for cell in study.cells}
    large = settings["GDE3", "large"].settings(1)
    assert (large["parameters"]["CR"], large["parameters"]["population_size"]) == (0.1, 20)
    assert (large["evaluations"], large["problem_parameters"]["n_variables"], large["record"]) == (400, 9, "all")
    assert settings["Grid (F=0.6)", "zdt1"].settings(1)["parameters"]["mutation"] == "best/1"
    assert [front.tolist() for front in final_fronts(study, study.cells[-1])] == [[[0, 1], [1, 0.5]]]


def test_a_run_comes_back_as_it_was_written(tmp_path):
    record = frontmark.run("gde3", "srn", generations=300, population_size=10)
    frontmark.write_record(record, tmp_path / "run.npz")
    again = frontmark.read_record(tmp_path / "run.npz")
    assert all(map(np.array_equal, again.fronts(), record.fronts())) and len(again.fronts()) == 301
    assert again.settings == record.settings


def test_any_cut_or_flipped_byte_is_noticed_or_harmless(tmp_path):
    whole, path = (STORED / "run.npz").read_bytes(), tmp_path / "run.npz"
    good = frontmark.read_record(STORED / "run.npz")
    flipped = [whole[:k] + bytes([whole[k] ^ 1]) + whole[k + 1 :] for k in range(0, len(whole), 13)]
    noticed = 0
    for damaged in [whole[:k] for k in range(0, len(whole), 211)] + flipped:
        path.write_bytes(damaged)
        try:
            record = frontmark.read_record(path)
        except frontmark.FrontmarkError as error:
            assert str(path) in str(error)
            noticed += 1
        else:  # a zip file has dates and other fields that hold no data
            assert all(map(np.array_equal, record.fronts(), good.fronts()))
            assert np.array_equal(record.population.X, good.population.X) and record.settings == good.settings
    assert noticed > len(flipped) / 2


def test_a_foreign_file_is_named(tmp_path):
    np.savez(tmp_path / "other.npz", points=np.ones((3, 2)))
    with pytest.raises(frontmark.FrontmarkError, match=r"other\.npz .*not a frontmark record"):
        frontmark.read_record(tmp_path / "other.npz")


def test_a_newer_version_says_so(tmp_path):
    header = np.frombuffer(json.dumps({"format": "frontmark-run", "version": 99}).encode(), np.uint8)
    np.savez(tmp_path / "new.npz", header=header)
    with pytest.raises(frontmark.FrontmarkError, match=r"version 99.*upgrade frontmark"):
        frontmark.read_record(tmp_path / "new.npz")


class Touches:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


def test_reading_never_executes_code(tmp_path):
    payload = Touches(tmp_path / "executed")
    np.savez(tmp_path / "run.npz", **arrays_of(STORED / "run.npz"), data_x=np.array([payload]))
    with pytest.raises(frontmark.FrontmarkError):
        frontmark.read_record(tmp_path / "run.npz")
    assert not payload.path.exists()
    pickle.loads(pickle.dumps(payload))
    assert payload.path.exists()
