"""All that a pymoo algorithm or problem says is honoured or refused."""

import importlib
import socket

import moocore
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pymoo.algorithms.moo.gde3 import GDE3
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.mopso_cd import MOPSO_CD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.pinsga2 import PINSGA2
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.core.mixed import MixedVariableGA
from pymoo.core.mutation import Mutation
from pymoo.core.problem import ElementwiseProblem, Problem
from pymoo.core.repair import Repair
from pymoo.core.variable import Binary, Choice, Integer, Real
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair
from pymoo.operators.sampling.lhs import LHS
from pymoo.operators.sampling.rnd import BinaryRandomSampling, IntegerRandomSampling
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pymoo.problems.functional import FunctionalProblem
from pymoo.problems.multi.zdt import ZDT1
from pymoo.util.archive import MultiObjectiveArchive
from pymoo.util.ref_dirs import get_reference_directions
from pymoo.util.remote import Remote
from scipy.spatial import KDTree

import frontmark
from frontmark._errors import FrontmarkError, FrontmarkWarning, NotApplicable
from frontmark.interop import pymoo_bridge

DIRECTIONS = get_reference_directions("das-dennis", 2, n_partitions=23)
INTEGER_FRONT = [[0, 18], [1, 13], [2, 8], [3, 5], [4, 2], [5, 1], [6, 0]]


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    def fail(*args, **kwargs):
        pytest.fail("something tried to use the network")

    monkeypatch.setattr(socket, "getaddrinfo", fail)
    monkeypatch.setattr(socket.socket, "connect", fail)
    monkeypatch.setattr(Remote, "load", fail)


def bridged(theirs):
    return pymoo_bridge.problem(theirs)()


class Grid(Problem):
    """Remembers the points that it was asked for."""

    def __init__(self, **options):
        super().__init__(**{"n_var": 2, "n_obj": 2, "xl": 0, "xu": 3} | options)
        self.seen = []

    def _evaluate(self, x, out, *args, **kwargs):
        self.seen += x.tolist()
        out["F"] = np.column_stack([x.sum(axis=1), ((3 - x) ** 2).sum(axis=1)])


ALGORITHMS = (  # noqa: SIM905
    "age.AGEMOEA age2.AGEMOEA2 cmopso.CMOPSO ctaea.CTAEA dnsga2.DNSGA2 gde3.GDE3 gde3.GDE3MNN gde3.GDE32NN "
    "gde3.GDE3PCD moead.MOEAD moead.ParallelMOEAD mopso_cd.MOPSO_CD nsde.NSDE nsder.NSDER nsga2.NSGA2 nsga3.NSGA3 "
    "omni.OmniOptimizer rnsga2.RNSGA2 rnsga3.RNSGA3 rvea.RVEA sms.SMSEMOA spea2.SPEA2 unsga3.UNSGA3"
).split()


@pytest.mark.parametrize("path", ALGORITHMS)
def test_class_and_instance_agree_and_share_our_initial_population(path):
    module, name = path.split(".")
    kind = getattr(importlib.import_module(f"pymoo.algorithms.moo.{module}"), name)
    options = {"ref_points": np.array([[2.0, 8.0]])} if name.startswith("RNSGA") else {}
    if name == "RNSGA3":
        options["pop_per_ref_point"], size = 22, {}
    else:
        directed = module in ("ctaea", "moead", "nsder", "nsga3", "rvea", "unsga3")
        size = {"ref_dirs": DIRECTIONS} if directed else {"pop_size": 24}
    ours, first, second = Grid(), Grid(), Grid()
    frontmark.run("gde3", ours, generations=0, population_size=24)
    by_class = frontmark.run(kind, first, generations=3, population_size=24, **options)
    by_instance = frontmark.run(kind(**options, **size), second, generations=3)
    assert first.seen[:24] == ours.seen
    assert by_class.evaluation_counts[0] == 24
    assert by_class.evaluations == len(first.seen) == (105 if name == "DNSGA2" else 96)
    assert_allclose(by_instance.front(), by_class.front())


@pytest.mark.parametrize(("kind", "options"), [(NSGA2, {}), (SPEA2, {}), (RVEA, {"ref_dirs": DIRECTIONS})])
def test_a_run_is_what_pymoo_itself_computes(kind, options):
    X = np.random.default_rng(5).random((24, 4))
    rng = np.random.default_rng(1)
    rng.random(X.shape)
    seed = int(rng.integers(2**31))
    theirs = minimize(ZDT1(4), kind(pop_size=24, sampling=X, **options), ("n_gen", 11), seed=seed)
    ours = frontmark.run(kind(pop_size=24, sampling=X, **options), ZDT1(4), generations=10)
    assert_array_equal(ours.population.F, theirs.pop.get("F"))


@pytest.mark.parametrize(
    ("budget", "spent"),
    [({"evaluations": 100}, 100), ({"evaluations": 20}, 20), ({"evaluations": 999, "generations": 2}, 60)],
)
def test_rvea_takes_any_budget(budget, spent):
    assert frontmark.run(RVEA, "zdt1", population_size=20, **budget).evaluations == spent


def test_mopso_is_scored_on_its_archive_and_repeats_when_that_overflows():
    assert len(frontmark.run(MOPSO_CD, Grid(), generations=12, population_size=10, archive_size=30).front()) > 20
    first, second = (frontmark.run(MOPSO_CD(pop_size=40, archive_size=110), Grid(), generations=8) for _ in range(2))
    assert_array_equal(first.front(), second.front())


def test_a_run_leaves_no_trace_in_the_next():
    instance = SPEA2(pop_size=12)
    for algorithm in SPEA2, instance:
        problems = "zdt1", "srn", "dtlz2", "zdt1"
        records = [frontmark.run(algorithm, name, generations=5, population_size=12) for name in problems]
        assert_array_equal(records[0].population.X, records[-1].population.X)


def test_operators_that_draw_from_the_global_stream_are_seeded():
    class Jump(Mutation):
        def _do(self, problem, X, **kwargs):
            return np.random.random(X.shape)

    before = np.random.get_state()[1].copy()
    fronts = [frontmark.run(NSGA2(10, mutation=Jump()), "zdt1", generations=3).front() for _ in range(2)]
    assert_array_equal(*fronts)
    assert_array_equal(np.random.get_state()[1], before)


def test_a_chosen_sampling_is_used():
    X = [[0.5, 1.0], [2.0, 2.5], [1.0, 1.0], [0.0, 3.0]]
    problem = Grid()
    frontmark.run(NSGA2, problem, generations=0, population_size=4, sampling=X)
    assert problem.seen == X
    for algorithm, options in (NSGA2(12, sampling=LHS()), {}), (GDE3, {"sampling": LHS(), "population_size": 12}):
        strata = np.floor(frontmark.run(algorithm, Grid(), generations=0, **options).population.X * 4)
        assert_array_equal(np.sort(strata, axis=0).T, [np.arange(12)] * 2)


def test_a_repair_reaches_the_initial_population_and_the_users_problem():
    class Cap(Repair):
        def _do(self, problem, X, **kwargs):
            return np.column_stack([np.minimum(X[:, 0], problem.cap), X[:, 1]])

    problem = Grid()
    problem.cap = 1.0
    frontmark.run(NSGA2(20, repair=Cap()), problem, generations=2)
    assert max(x[0] for x in problem.seen) == 1


def test_a_callback_sees_every_generation_and_may_end_the_run():
    class Tagged(Grid):
        def _evaluate(self, x, out, *args, **kwargs):
            super()._evaluate(x, out)
            out["tag"] = x[:, 0]

    seen = []

    def callback(algorithm):
        assert_array_equal(algorithm.pop.get("tag"), algorithm.pop.get("X")[:, 0])
        seen.append(algorithm.evaluator.n_eval)
        if algorithm.n_gen == 3:
            algorithm.termination.terminate()

    with pytest.warns(FrontmarkWarning, match="stopped before its budget"):
        record = frontmark.run(NSGA2(10, callback=callback), Tagged(), generations=9)
    assert seen == record.evaluation_counts.tolist() == [10, 20, 30]


@pytest.mark.parametrize("size", [12, 120])
def test_reference_directions_decide_the_size_of_moead(size):
    directions = [[w, 1 - w] for w in np.linspace(0, 1, size)]
    assert frontmark.run(MOEAD, "zdt1", generations=1, ref_dirs=directions).evaluations == 2 * size


@pytest.mark.parametrize(
    ("algorithm", "options", "message"),
    [
        (NSGA2(seed=3), {}, "own seed"),
        (NSGA2, {"termination": ("n_gen", 5)}, "own termination"),
        (NSGA3(DIRECTIONS, termination=("n_gen", 5)), {}, "own termination"),
        (NSGA2(archive=MultiObjectiveArchive()), {}, "own archive"),
        (NSGA2(40), {"population_size": 20}, "built with pop_size=40"),
        (MOEAD, {"ref_dirs": DIRECTIONS, "population_size": 20}, "sets its own to 24"),
        (MOEAD, {"n_offsprings": 5}, "no use of n_offsprings"),
        (MOEAD, {"eliminate_duplicates": True}, "does not let eliminate_duplicates be set"),
        (MOEAD, {"n_neighbors": "ten"}, "must be a number"),
        (GDE3, {"mutation": PM()}, "no use of mutation"),
        (NSGA2, {"crossover": "sbx"}, "must be a Python object"),
        (NSGA2, {"eliminate_duplicates": "no"}, "true or false"),
        (NSGA3, {"ref_dirs": [[1, 0], [1]]}, "rows of equal length"),
        ("pymoo.algorithms.moo.rnsga2.RNSGA2", {}, "ref_points"),
        (PINSGA2, {}, "automated_dm"),
        (ZDT1, {}, "not a pymoo algorithm"),
    ],
)
def test_refused_algorithms(algorithm, options, message):
    with pytest.raises(FrontmarkError, match=message):
        frontmark.run(algorithm, "zdt1", generations=1, **options)


def test_an_instance_that_has_run_is_refused():
    used = minimize(ZDT1(), NSGA2(10), ("n_gen", 2)).algorithm
    with pytest.raises(FrontmarkError, match="already run"):
        frontmark.run(used, "zdt1", generations=1)


@pytest.mark.parametrize(("algorithm", "problem"), [(MOEAD, "srn"), (MOEAD(DIRECTIONS), "dtlz2"), (DE, "zdt1")])
def test_a_problem_that_an_algorithm_cannot_take(algorithm, problem):
    with pytest.raises(NotApplicable):
        frontmark.run(algorithm, problem, generations=1)


@pytest.mark.parametrize("algorithm", ["gde3", NSGA2])
@pytest.mark.parametrize("options", [{"vtype": int}, {"vtype": np.int32}, {"type_var": int}])
def test_integers(algorithm, options):
    problem = Grid(**options)
    assert frontmark.run(algorithm, problem, generations=30, population_size=20).front().tolist() == INTEGER_FRONT
    assert {type(value) for x in problem.seen for value in x} == {int}


def test_pymoos_integer_operators_run_until_the_grid_is_exhausted():
    rounded = {"vtype": float, "repair": RoundingRepair(), "eta": 3}
    algorithm = NSGA2(20, sampling=IntegerRandomSampling(), crossover=SBX(**rounded), mutation=PM(**rounded))
    with pytest.warns(FrontmarkWarning, match="no new offspring"):
        assert frontmark.run(algorithm, Grid(vtype=int), generations=50).front().tolist() == INTEGER_FRONT


@pytest.mark.parametrize(
    "algorithm",
    [
        "gde3",
        NSGA2(10, sampling=BinaryRandomSampling(), crossover=TwoPointCrossover(), mutation=BitflipMutation()),
    ],
)
def test_bits(algorithm):
    problem = FunctionalProblem(6, [lambda x: x.sum(), lambda x: (~x).sum()], vtype=bool)
    record = frontmark.run(algorithm, problem, generations=30, population_size=10)
    assert record.front().tolist() == [[ones, 6 - ones] for ones in range(7)]


class Mixed(ElementwiseProblem):
    def __init__(self):
        variables = {
            "a": Integer(bounds=(0, 3)),
            "b": Choice(options=[3, 0, 2, 1]),
            "heavy": Binary(),
            "metal": Choice(options=["lead", "tin"]),
            "unused": Real(bounds=(0, 1)),
        }
        super().__init__(vars=variables, n_obj=2)

    def _evaluate(self, x, out, *args, **kwargs):
        penalty = 9 * x["heavy"] + {"lead": 9, "tin": 0}[x["metal"]]
        out["F"] = [x["a"] + x["b"] + penalty, (3 - x["a"]) ** 2 + (3 - x["b"]) ** 2 + penalty]


@pytest.mark.parametrize("algorithm", ["gde3", NSGA2, MixedVariableGA(80, survival=RankAndCrowding())])
def test_mixed_variables(algorithm):
    assert frontmark.run(algorithm, Mixed(), generations=20, population_size=80).front().tolist() == INTEGER_FRONT


def test_constraints_missing_values_and_bounds():
    calls = []
    theirs = FunctionalProblem(
        2,
        [lambda x: x[0], lambda x: np.nan],
        constr_ieq=[lambda x: x[0] - 1],
        constr_eq=[lambda x: x[0] - x[1]],
        replace_nan_values_by=7,
        callback=lambda X, out: calls.append(len(X)),
    )
    theirs.xl, theirs.xu = 0, 3
    problem = bridged(theirs)
    assert (problem._n_objectives, problem.upper.tolist(), calls) == (2, [3, 3], [])
    for _ in range(2):
        found = problem.evaluate([[0.5, 0.5], [0.5, 1], [2, 2]])
    assert found.F.tolist() == [[0.5, 7], [0.5, 7], [2, 7]]
    assert found.feasible.tolist() == [True, False, False]
    assert calls == [3, 3]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"xu": None}, "no bounds"),
        ({"n_var": -1}, "n_var=-1"),
        ({"vtype": object}, "vtype="),
        ({"vtype": bool}, r"outside \[0, 1\]"),
        ({"requires_kwargs": True}, "requires_kwargs"),
        ({"vars": {"a": Real(), "b": Real()}}, "'a' of Grid has no bounds"),
        ({"vars": {"a": Real(bounds=(0, 1)), "b": Real(bounds=(0, 3))}}, "differ from the bounds"),
    ],
)
def test_refused_problems(options, message):
    with pytest.raises(FrontmarkError, match=message):
        frontmark.run("gde3", Grid(**options), generations=1)


@pytest.mark.parametrize("M", [2, 3, 5])
@pytest.mark.parametrize("number", range(4, 10))
def test_concave_wfg_fronts_lie_on_their_ellipsoid(number, M):
    front = bridged(get_problem(f"wfg{number}", n_var=12, n_obj=M)).pareto_front(200)
    assert_allclose(((front / (2 * np.arange(1, M + 1))) ** 2).sum(axis=1), 1)
    assert_allclose(front.max(axis=0), 2 * np.arange(1, M + 1))


@pytest.mark.parametrize(("name", "M"), [("wfg1", 2), ("wfg1", 3), ("wfg2", 2), ("wfg2", 3), ("wfg3", 2)])
def test_other_wfg_fronts_are_the_image_of_the_optimal_set(name, M):
    theirs = get_problem(name, n_var=6, n_obj=M)
    theirs.xu = np.ones(6)  # so that 0.35 is not rounded, which WFG1 would magnify
    positions = np.repeat(np.random.default_rng(1).random((20_000, M - 1)), 4 // (M - 1), axis=1)
    X = np.column_stack([positions ** (50 if name == "wfg1" else 1), np.full((len(positions), 2), 0.35)])
    image = theirs.evaluate(X)
    front = bridged(get_problem(name, n_var=6, n_obj=M)).pareto_front(5000)
    assert KDTree(image).query(front)[0].max() < 0.25  # the sample is sparse where the front is steep
    assert np.median(KDTree(front).query(moocore.filter_dominated(image))[0]) < 0.03
    assert moocore.is_nondominated(np.vstack([front, image + 1e-3]))[: len(front)].all()


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, {}) for name in ("bnh", "srn", "truss2d")),
        *((name, {"n_var": 2}) for name in ("zdt1", "zdt3", "mw2", "mw3", "mw6")),
        *((name, {"n_var": 2, "n_obj": 2}) for name in ("dtlz2", "c2dtlz2", "convex_dtlz2", "mw8")),
    ],
)
def test_library_fronts_agree_with_a_search(name, options):
    problem = bridged(get_problem(name, **options))
    front, found = problem.pareto_front(), frontmark.run("gde3", problem, generations=200).front()
    front, found = front / np.ptp(front, axis=0), found / np.ptp(front, axis=0)
    assert KDTree(found).query(front)[0].max() < 0.05
    assert max((front - point).max(axis=1).min() for point in found) < 0.005


def test_fronts_that_need_a_download_or_are_wrong_are_not_used():
    class Shifted(ZDT1):
        def _evaluate(self, x, out, *args, **kwargs):
            out["F"] = x[:, :2] + 1

    narrowed = ZDT1()
    narrowed.xu = narrowed.xu / 2
    named = [get_problem(name) for name in ("tnk", "osy", "kursawe", "ctp1", "mw5", "dtlz7", "dc1dtlz1", "zdt5")]
    for theirs in *named, get_problem("wfg3", n_var=12, n_obj=3), Shifted(), narrowed, Grid():
        assert bridged(theirs)._front is None


def test_a_users_front_is_lazy_and_repeatable():
    class Sampled(Grid):
        calls = 0

        def _calc_pareto_front(self, n_pareto_points=10):
            self.calls += 1
            t = 3 * np.random.random(n_pareto_points)
            return np.column_stack([2 * t, 2 * (3 - t) ** 2])

    theirs = Sampled()
    problem = bridged(theirs)
    assert problem._front is not None and not theirs.calls
    assert problem.pareto_front(50).shape == (50, 2)
    assert_array_equal(problem.pareto_front(), bridged(Sampled()).pareto_front())


def test_a_users_front_may_neither_evaluate_nor_download():
    class Evaluating(Grid):
        def _calc_pareto_front(self):
            return self.diagonal()

        def diagonal(self):
            return self.evaluate(np.ones((1, 2)))

    class Downloading(Grid):
        def _calc_pareto_front(self):
            return Remote.get_instance().load("mine.pf")

    class Indirect(Grid):
        def _calc_pareto_front(self):
            return self.do(np.ones((1, 2)), ["F"])["F"]

    for kind, reason in (Evaluating, "evaluate the problem"), (Downloading, "downloaded"):
        with pytest.warns(FrontmarkWarning, match=reason):
            assert bridged(kind()).pareto_front() is None
    theirs = Indirect()
    with pytest.raises(FrontmarkError, match="an evaluation of the problem"):
        bridged(theirs).pareto_front()
    assert not theirs.seen
