"""`catalog records`, the published results, and when one channel's proof holds on another."""

import os

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import Catalog, Channel, Code, evaluate
from catalog.codes.symmetric import SymmetricCode
from catalog.records import atlas, symmetric
from catalog.records.degradation import degrading
from catalog.records.letters import RELABELLINGS, order, relabelled

CHANNELS = st.sampled_from(
    ["depolarizing", "bb84", "two-pauli", "skewed:9", "skewed:1/8", "pauli:3,1,6", "pauli:6,3,1"]
)
P = st.integers(1, 40).map(lambda i: i / 100)


def test_the_records_stand_beside_the_published_ones_with_no_catalogue(cli):
    rows = {(row["channel"], row["kind"]): row for row in cli("records", "--format", "json").rows}
    ours = rows["depolarizing", "stabilizer"]
    assert (ours["threshold"], ours["published"], ours["zero_capacity"]) == (0.1913242, 0.1913025, 0.25)
    assert ours["hashing_zero"] == 0.1892896 and "second-hand" in ours["published_status"]
    assert rows["two-pauli", "symmetric"]["zero_capacity"] == 0.3333334
    assert rows["skewed:9", "stabilizer"]["published"] is None
    for row in rows.values():
        assert row["threshold"] is None or row["hashing_zero"] < row["threshold"] < row["zero_capacity"]
    shown = cli("records", "--channel", "two-pauli")
    assert "≥ 0.2286198" in shown.out and "for that p alone" in shown.err and not os.listdir()
    assert "alone" not in cli("records", "--channel", "depolarizing").err


def test_a_record_is_relabelled_for_a_mirrored_channel(tmp_path):
    ask = Catalog(tmp_path / "absent.db").records
    (own,), (mirrored,) = (ask(channel=name, kind="stabilizer") for name in ("skewed:9", "skewed:1/9"))
    assert own["threshold"] == mirrored["threshold"] and own["label"] != mirrored["label"]
    rates = [
        evaluate(row["construction"], row["channel"], 0.295, atoms=200).rate[0] for row in (own, mirrored)
    ]
    assert rates[0] > 0 and rates[1] == pytest.approx(rates[0], rel=1e-3)


@pytest.mark.slow
def test_a_channel_outside_the_atlas_gets_a_tuned_tower_with_a_proof(tmp_path):
    (row,) = Catalog(tmp_path / "absent.db").records(channel="pauli:3,1,6", kind="stabilizer")
    found = evaluate(row["construction"], "pauli:3,1,6", row["threshold"], atoms=row["atoms"])
    assert row["threshold"] > 0.2139 and row["source"] == "search" and found.rate[0] > found.error[0]


def test_the_atlas_and_the_literature_can_be_queried_with_no_catalogue(cli):
    query = "SELECT max(p) AS ours, max(threshold) AS theirs FROM atlas JOIN published USING (channel, kind)"
    (row,) = cli(
        "sql", f"{query} WHERE channel = 'depolarizing' AND kind = 'stabilizer'", "--format", "json"
    ).rows
    assert row == {"ours": 0.1913242, "theirs": 0.1913025} and not os.listdir()
    assert "no catalogue" in cli("sql", "FROM atlas JOIN codes USING (label)").err
    cli("add", "rep-z:3")
    assert cli(
        "sql", "SELECT DISTINCT name FROM atlas JOIN codes USING (label)", "--format", "json"
    ).rows == [{"name": "rep-z:3"}]


def test_a_label_of_the_atlas_is_a_code_with_no_catalogue(cli):
    deep = max(atlas.all_rows(), key=lambda row: row.n)
    short = next(row for row in atlas.rows() if row.code == "rep-z:3")
    assert Code.parse(deep.code).label == deep.label
    for text, n in ((deep.label, deep.n), (short.label[:10], 3), (f"{short.label} in rep-x:3", 9)):
        assert cli("show", text, "--format", "json").rows[0]["n"] == n
    assert cli("show", "3.1.0123").status == 2 and not os.listdir()


@settings(max_examples=25, derandomize=True, deadline=None)
@given(CHANNELS, P, CHANNELS, P)
def test_no_code_does_better_on_a_degraded_channel(name, p, held, held_p):
    if images := degrading(Channel.parse(name), p, Channel.parse(held), held_p):
        for code in map(Code.parse, ("I", "ZZI IZZ", "XZ", "YYY")):
            assert (
                evaluate(relabelled(code, images), name, p).rate[0]
                >= evaluate(code, held, held_p).rate[0] - 1e-13
            )


def test_two_pauli_degrades_only_to_itself_at_the_same_p():
    two, even = Channel.parse("two-pauli"), Channel.parse("depolarizing")
    assert [bool(degrading(two, p, two, 0.25)) for p in (0.2499999, 0.25, 0.2500001)] == [False, True, False]
    assert [bool(degrading(even, p, even, 0.2)) for p in (0.1, 0.2, 0.200000000000001)] == [True, True, False]


@pytest.mark.parametrize("images", RELABELLINGS)
def test_a_relabelled_code_has_the_rate_on_the_permuted_channel(images):
    _, x, z, y = np.array([0, 1, 6, 3])[order(images)]
    for code in (SymmetricCode([[1, 0, 0.5, 0.2], [0, 1, 0.1, 0.4]], "ZXY"), Code.parse("XZI IZZ")):
        found = evaluate(relabelled(code, images), "pauli:1,3,6", 0.1).rate[0]
        assert found == pytest.approx(evaluate(code, f"pauli:{x},{y},{z}", 0.1).rate[0], abs=1e-10)


@pytest.mark.parametrize(
    ("channel", "p"),
    [
        ("depolarizing", 0.2),
        ("independent", 0.236),
        ("two-pauli", 0.25),
        ("skewed:3", 0.249),
        ("skewed:9", 0.303),
    ],
)
def test_best_gives_a_symmetric_code_far_past_every_tower(tmp_path, channel, p):
    (row,) = Catalog(tmp_path / "absent.db").best(channel=channel, p=p, kind="symmetric")
    assert row["source"] == "atlas" and row["error"] < row["rate"] < row["upper"]


def symmetric_rows():
    for row in symmetric.holders():
        marks = [] if row.n <= 30 else pytest.mark.slow if row.n <= 130 else pytest.mark.long
        yield pytest.param(row, marks=marks, id=f"{row.channel} {row.p}")


@pytest.mark.parametrize("row", list(symmetric_rows()))
def test_a_shipped_symmetric_code_has_its_label_and_its_gain(row):
    """`best` may quote these."""
    code = SymmetricCode.parse(row.code)
    found = evaluate(code, row.channel, row.p, max_cost=2.0**42)
    assert (code.label, code.n) == (row.label, row.n) and found.gain[0] > found.error[0]
    assert abs(found.gain[0] - row.gain) < row.error / 10 < row.gain / 10


@pytest.mark.parametrize(
    ("channel", "p", "least"),
    [
        ("two-pauli", 0.2271, 5e-4),
        pytest.param("pauli:4,1,5", 0.207, 7e-4, marks=pytest.mark.slow),
        pytest.param("pauli:3,1,6", 0.222, 3e-5, marks=pytest.mark.slow),
        # A family that leads only at its own best length, and the bell of period 4 with equal signs.
        pytest.param("pauli:19,11,28", 0.19844, 3.45e-4, marks=pytest.mark.slow),
        pytest.param("pauli:47,20,11", 0.21327, 1.34e-4, marks=pytest.mark.slow),
        # The rate still rises at the longest length that is climbed.
        pytest.param("pauli:172,39,95", 0.22655, 1.68e-7, marks=pytest.mark.slow),
    ],
)
def test_best_climbs_at_a_point_that_the_atlas_lacks(tmp_path, channel, p, least):
    (row,) = Catalog(tmp_path / "absent.db").best(channel=channel, p=p)
    assert row["kind"] == "symmetric" and row["gain"] > least
    assert evaluate(row["construction"], channel, p).gain[0] == pytest.approx(row["gain"], abs=1e-13)


def test_a_quoted_rate_is_marked_and_is_no_more_than_the_true_one(tmp_path):
    table = Catalog(tmp_path / "absent.db").best(channel="two-pauli", p=0.235, kind="symmetric", max_cost=1)
    assert table[0]["is_lower_bound"] and "is quoted from the atlas" in table.notes[-1]
    assert (
        evaluate(table[0]["construction"], "two-pauli", 0.235).rate[0] > table[0]["rate"] - table[0]["error"]
    )
