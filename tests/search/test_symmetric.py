"""The search over symmetric codes finds its own way, stores only what is better, and resumes."""

import numpy as np
import pytest

from catalog import Catalog, Channel, InputError, evaluate
from catalog.records import symmetric
from catalog.search.symmetric import nearby, shapes
from catalog.search.symmetric.continuation import Walker

SHORT = {"method": "symmetric", "channel": "two-pauli", "p": 0.2275, "n": "2..9", "fresh": True, "workers": 1}


@pytest.fixture
def catalogue(tmp_path):
    with Catalog(tmp_path / "own.db") as opened:
        yield opened


def test_nine_qubits_reach_the_reference_and_a_second_run_adds_nothing(catalogue, monkeypatch):
    (row,) = catalogue.search(**SHORT)
    assert row["new"] and row["n"] == 9 and row["rate"] > 4.0127e-4
    assert row["rate"] == pytest.approx(evaluate(catalogue.code(row["label"]), "two-pauli", 0.2275).rate[0])
    (again,) = catalogue.search(**SHORT, seed=1)
    assert (again["label"], again["new"], len(catalogue.list())) == (row["label"], False, 1)


@pytest.mark.slow
def test_an_interrupted_search_does_not_repeat_its_climbs(catalogue, monkeypatch):
    from catalog.search.symmetric.climbing import Climb

    climbed, climb = [], Climb._climb

    def counted(self):
        if len(climbed) == 8:
            climbed.append(None)
            raise KeyboardInterrupt
        climbed.append(self.key)
        return climb(self)

    monkeypatch.setattr(Climb, "_climb", counted)
    with pytest.raises(KeyboardInterrupt):
        catalogue.search(**SHORT)
    assert catalogue.search(**SHORT)[0]["rate"] > 4.0127e-4
    assert not set(climbed[:7]) & set(climbed[9:])


@pytest.mark.slow
def test_the_threshold_that_it_stores_is_proven_and_past_every_tower(catalogue):
    (row,) = catalogue.search(**SHORT | {"p": None, "n": "2..24", "objective": "threshold"})
    found = evaluate(catalogue.code(row["label"]), "two-pauli", row["p"])
    assert row["p"] > 0.23 and found.rate[0] > found.error[0]
    assert catalogue.threshold(channel="two-pauli")[0]["p"] >= row["p"]


def test_where_it_finds_nothing_it_says_so_and_stores_nothing(catalogue):
    table = catalogue.search(**SHORT | {"p": 0.3, "n": "2..4"})
    assert not len(table) and "No positive rate was found" in table.notes[0] and not len(catalogue.list())


@pytest.mark.parametrize("wrong", [{"k": 1}, {"objective": "threshold"}, {"n": "2..5000"}, {"atoms": 100}])
def test_a_bad_option_is_refused(catalogue, wrong):
    with pytest.raises(InputError, match="--" + next(iter(wrong))):
        catalogue.search(**SHORT | wrong)


@pytest.mark.slow
@pytest.mark.parametrize(("channel", "p", "least"), [("independent", 0.22, 1.1e-4), ("skewed:9", 0.296, 0)])
def test_with_no_start_it_escapes_the_product_states(catalogue, channel, p, least):
    (row,) = catalogue.search(**SHORT | {"channel": channel, "p": p, "n": "20..100"})
    assert row["rate"] - row["error"] > least


@pytest.mark.needs("distributed")
def test_a_cluster_finds_the_same(catalogue):
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=1, processes=False, protocol="tcp://", host="127.0.0.1", dashboard_address=None
    ) as cluster:
        (row,) = catalogue.search(**SHORT | {"workers": None}, scheduler=cluster.scheduler_address)
    assert row["rate"] > 4.0127e-4


def test_a_code_carries_over_to_a_mirrored_channel():
    own, mirrored = map(Channel.parse, ("skewed:3", "skewed:1/3"))
    code = shapes.bell(own, 0.23, 20).code
    moved = shapes.Start(code, own, 0.23).shape_for(mirrored, 0.23).code
    assert evaluate(moved, mirrored, 0.23).rate[0] == pytest.approx(
        evaluate(code, own, 0.23).rate[0], abs=1e-8
    )


def test_a_counted_walk_ends_and_repeats_itself():
    channel, found = Channel.parse("pauli:4,1,5"), []
    for _ in range(2):
        walker = Walker(channel, range(2, 31), work=3e8)
        found.append(walker.run(nearby.walk_long(walker, symmetric.starts(), 0.207)).shape.code)
        assert walker.work > -3e8
    assert found[0] == found[1] and evaluate(found[0], channel, 0.207).rate[0] > 1e-4


def test_a_short_climb_knows_its_rate_however_far_it_goes():
    channel, p = Channel.parse("skewed:2"), 0.211829
    repetition = shapes.Shape(np.array([[0.55843623, 0, -0.43376151], [0, 0.70710673, 0]]), "XZY", 0.25)
    peak = Walker(channel, range(2, 3)).climb(repetition, p, 5e-4)()
    assert peak.rate == pytest.approx(evaluate(peak.shape.code, channel, p).rate[0], abs=1e-7)


@pytest.mark.parametrize(
    "name, p, n",
    [("depolarizing", 0.194, 70), pytest.param("pauli:30,42,35", 0.19685, 83, marks=pytest.mark.slow)],
)
def test_a_climb_knows_its_rate_near_the_depolarizing_channel(name, p, n):
    channel = Channel.parse(name)
    walker = Walker(channel, range(2, n + 1))
    (start,) = nearby.nearest(symmetric.starts(), channel, p, 1)
    shape = start.shape_for(channel, p) if start.channel == channel else shapes.bell(channel, p, n)
    peak = walker.climb(shape, p, 2e-3)()
    assert peak.rate == pytest.approx(evaluate(peak.shape.code, channel, p).rate[0], rel=0.02)
