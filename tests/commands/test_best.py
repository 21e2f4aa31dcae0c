"""`catalog best` is evaluated at that very point, and lies between the simple codes and the capacity."""

import itertools
import math
import os
import random

import numpy as np
import pytest

from catalog import Catalog, Channel, Code, InputError, evaluate
from catalog.records import atlas


@pytest.fixture
def best(tmp_path):
    with Catalog(tmp_path / "absent.db") as catalogue:
        yield lambda channel, p: catalogue.best(channel=channel, p=p, kind="stabilizer")[0]
    assert not os.listdir(tmp_path)


def random_point(seed):
    """Mostly near the hashing bound's zero, where the codes compete."""
    draw = random.Random(seed)
    weights = [draw.choice([0, 1, round(10 ** draw.uniform(-2, 2), 3)]) for _ in range(2)] + [
        draw.randint(1, 9)
    ]
    draw.shuffle(weights)
    independent = f"skewed:{10 ** draw.uniform(-2, 2):.3f}"
    channel = Channel.parse(independent if seed % 4 == 3 else "pauli:{},{},{}".format(*weights))
    near = channel.hashing_zeros[0] * draw.uniform(0.95, 1.06)
    return channel, round(draw.random() if seed % 5 == 4 else near, 6)


def repetition_rate(n, quiet, unseen, first, second):
    """From the textbook sum over the number of flips, which is far quicker than 117 plans."""

    def parities(w):
        total, excess = ((quiet + s * unseen) ** (n - w) * (first + s * second) ** w for s in (1, -1))
        return [(total + excess) / 2, (total - excess) / 2]

    entropy = 0
    for w in range(n + 1):
        syndrome = sum(parities(w) + parities(n - w))
        entropy -= math.comb(n, w) * sum(x * math.log2(x / syndrome) for x in parities(w) if x > 0)
    return (1 - entropy) / n


def test_the_sum_that_the_checks_use_is_the_engines():
    expected = evaluate("rep-y:6", "pauli:5,1,2", 0.24).rate[0]
    assert repetition_rate(6, 0.76, 0.03, 0.15, 0.06) == pytest.approx(expected, abs=1e-13)


def check_point(best, seed):
    channel, p = random_point(seed)
    row = best(channel, p)
    assert row["hashing"] == channel.hashing(p)[0]
    assert row["hashing"] - 1e-15 <= row["rate"] <= row["upper"] + row["error"]
    quiet, *errors = channel.probabilities(p)[0].tolist()
    for n, letter in itertools.product(range(2, 41), range(3)):
        rival = repetition_rate(n, quiet, errors[letter], errors[letter - 1], errors[letter - 2])
        assert row["rate"] + row["error"] + 1e-13 >= rival, (channel, p, n, letter)
    if row["construction"]:
        assert Code.parse(row["construction"]).label == row["label"]


@pytest.mark.parametrize("seed", range(1, 5))
def test_it_lies_between_the_simple_codes_and_the_upper_bound(best, seed):
    check_point(best, seed)


@pytest.mark.parametrize(
    "start",
    [pytest.param(at, marks=pytest.mark.long if at else pytest.mark.slow) for at in range(0, 200, 25)],
)
def test_it_does_so_at_200_random_points(best, start):
    for seed in range(start, start + 25):
        check_point(best, seed)


@pytest.mark.parametrize(("channel", "p"), [("depolarizing", 0.25), ("independent", 0.28)])
def test_no_rate_is_positive_where_the_channel_can_be_cloned(best, channel, p):
    row = best(channel, p)
    assert (row["upper"], row["rate"], row["label"], row["source"]) == (0, 0, None, "none")
    assert row["upper_source"].startswith("no-cloning (Cerf")


def test_hashing_is_the_answer_until_a_code_is_proven_to_beat_it(best):
    row = best("bit-flip", 0.11)
    assert (row["source"], row["construction"], row["gain"], row["rate"]) == (
        "hashing",
        "I",
        0,
        row["hashing"],
    )
    row = best("depolarizing", 0.188)
    assert row["error"] < row["gain"] and row["gain"] > 3e-15


def test_a_holder_of_the_atlas_is_found_in_another_relabelling(best):
    holder = next(
        each
        for each in atlas.holdings()
        if (each.channel, each.record) == ("skewed:9", "envelope") and set(each.code) == set("IZ ")
    )
    row, theirs = best("skewed:1/9", holder.p_from), evaluate(holder.code, "skewed:9", holder.p_from)
    assert row["gain"] + row["error"] >= theirs.gain[0] - theirs.error[0]
    again = evaluate(row["construction"], "skewed:1/9", row["p"]).gain[0]
    assert row["gain"] == pytest.approx(again, abs=1e-13)


def test_a_costly_tower_gives_a_bound_that_is_marked(tmp_path):
    table = Catalog(tmp_path / "absent.db").best(channel="skewed:9", p=0.295, kind="stabilizer")
    assert table[0]["is_lower_bound"] and table[0]["rate"] > 5e-6 and str(table).count("≥") == 2


@pytest.mark.slow
def test_a_deep_tower_holds_its_threshold_and_a_shorter_one_wins_below_it(best):
    records = (
        each for each in atlas.holdings() if (each.channel, each.record) == ("depolarizing", "threshold")
    )
    record = max(records, key=lambda each: each.p_from or 0)
    at, below = best("depolarizing", record.p_from), best("depolarizing", 0.1913)
    assert at["is_lower_bound"] and at["rate"] > at["error"]
    assert below["rate"] > 3e-10 and below["n"] < at["n"]


def test_the_users_codes_are_weighed_at_any_p_and_relabelled(tmp_path, monkeypatch):
    for candidates in ("holders", "shortened_holders"):
        monkeypatch.setattr(f"catalog.records.candidates.{candidates}", list)
    mine = "ZZIIIIIIIZZIIIIIIIZZ IIZZIIIIIIZZIZZZZIZZ IIIIZZIIIIIIIZIIZZZI"
    mine += " IIIIIIZZIIIIIIZZIZZI IIIIIIIIZZZZIIIZZIZZ IIIIIIIIIIIIZZZZZZZZ"
    with Catalog(tmp_path / "own.db") as catalogue:
        catalogue.add(mine, name="mine")
        before = {file: file.read_bytes() for file in tmp_path.iterdir()}
        own, mirrored = (
            catalogue.best(channel=channel, p=0.25357)[0] for channel in ("skewed:9", "skewed:1/9")
        )
        assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
        assert (own["name"], own["source"], own["gain"]) == (
            "mine",
            "catalogue",
            pytest.approx(mirrored["gain"]),
        )
        assert (mirrored["name"], set(mirrored["construction"])) == (None, set("IX "))
        catalogue.add("steane")
        catalogue.evaluate("mine", channel="skewed:9", p=0.25357)
        thrifty = catalogue.best(channel="skewed:9", p=0.25357, max_cost=1)
    assert thrifty[0]["name"] == "mine" and "of the catalogue could win" in thrifty.notes[-1]


def test_the_command_prints_its_columns_and_writes_no_file(cli):
    (row,) = cli("best", "--channel", "bb84", "--p", "0.28", "--format", "json").rows
    assert " ".join(row).startswith("p hashing rate gain error upper label name n k construction source")
    assert cli("best", "--channel", "bb84").status == 2 and not os.listdir()


def test_the_atlas_has_an_envelope_in_an_empty_folder(cli):
    holder = next(
        each for each in atlas.holdings() if (each.channel, each.record) == ("skewed:9", "envelope")
    )
    (row,) = cli(
        "envelope", "atlas", "--channel", "skewed:9", "--p", str(holder.p_from), "--format", "json"
    ).rows
    assert (
        row["gain"] >= evaluate(holder.code, "skewed:9", holder.p_from).gain[0] - 1e-12 and not os.listdir()
    )
    assert "Give --p" in cli("envelope", "atlas", "--channel", "pauli:7,1,3").err


@pytest.mark.parametrize("by", ["p", "size", "interval"])
def test_an_envelope_at_a_p_without_rates_names_the_nearest(tmp_path, by):
    with Catalog(tmp_path / "own.db") as catalogue:
        catalogue.evaluate("ZZ", channel="skewed:9", p=[0.25, 0.26])
        for p in (0.258, [0.25, 0.258]):
            table = catalogue.envelope(channel="skewed:9", p=p, by=by)
            assert len(table) == np.size(p) - 1
            assert (
                "p = 0.258: no rates are stored there. The nearest p with rates is 0.26." in table.notes[-1]
            )


@pytest.mark.parametrize(
    ("channel", "p", "rival"),
    [
        ("pauli:3,1,6", 0.202, " ".join(["X" * 18 + "I" * 9, "I" * 9 + "X" * 18])),
        *(
            pytest.param(*case, marks=pytest.mark.slow)
            for case in [
                ("pauli:3,1,6", 0.213, "rep-x:7 in ZZZIII IIZZZI ZIIIZZ"),
                (
                    "biased:3",
                    0.215,
                    " ".join("XXXXX" + "IIIII" * i + "XXXXX" + "IIIII" * (3 - i) for i in range(4)),
                ),
                ("pauli:3,1,6", 0.2139, "rep-x:11 in rep-z:300 in rep-x:20 in rep-z:2"),
            ]
        ),
    ],
)
def test_it_matches_what_a_user_found_by_hand(best, channel, p, rival):
    theirs = evaluate(rival, channel, p, atoms=1000 if Code.parse(rival).n > 1000 else None)
    row = best(channel, p)
    assert row["gain"] + row["error"] >= theirs.gain[0] - theirs.error[0] > 0


def test_a_code_that_could_win_is_not_passed_over_in_silence(tmp_path):
    table = Catalog(tmp_path / "absent.db").best(channel="biased:3", p=0.215, kind="stabilizer", max_cost=1)
    assert table[0]["gain"] < 1.45e-6 and "of the atlas could win, but went unevaluated" in table.notes[0]


def test_the_runners_up_are_distinct_in_order_and_short_enough(tmp_path):
    table = Catalog(tmp_path / "absent.db").best(
        channel="depolarizing", p=0.19, kind="stabilizer", max_n=12, top=3
    )
    assert table["rank"] == [1, 2, 3] and table["gain"] == sorted(table["gain"], reverse=True)
    assert len(set(table["gain"])) == 3 and max(table["n"]) <= 12
    assert table[0]["gain"] >= evaluate("rep-z:5", "depolarizing", 0.19).gain[0] - 1e-13
    assert (table[0]["p_x"], table[0]["kind"], table[0]["channel"]) == (
        pytest.approx(0.19 / 3),
        "stabilizer",
        "depolarizing",
    )


@pytest.mark.parametrize("options", [{"top": 0}, {"top": 101}, {"max_n": 0}, {"kind": "css"}, {"workers": 0}])
def test_a_bad_option_is_refused(tmp_path, options):
    with pytest.raises(InputError, match="--" + next(iter(options)).replace("_", "-")):
        Catalog(tmp_path / "absent.db").best(channel="bb84", p=0.1, **options)


@pytest.mark.slow
def test_several_processes_give_the_answer_of_one(tmp_path):
    asked = {"channel": "pauli:3,1,6", "p": [0.1, 0.202, 0.206], "max_n": 30}
    alone, shared = (Catalog(tmp_path / "absent.db").best(**asked, workers=count) for count in (1, 2))
    assert (alone["gain"], alone.notes) == (pytest.approx(shared["gain"], rel=1e-6), shared.notes)


def test_a_terminal_gets_a_short_list_and_a_pipe_the_table(cli, monkeypatch):
    words = "best", "--channel", "px=0.01,py=0.02,pz=0.07"
    assert cli(*words).out.split()[:3] == ["p", "hashing", "rate"]
    monkeypatch.setattr("catalog.cli.running._is_terminal", lambda: True)
    lines = cli(*words).out.splitlines()
    assert max(map(len, lines)) <= 80 and "0.01, 0.02, 0.07" in lines[1]
    assert cli(*words, "--format", "csv").out.startswith("p,hashing")


@pytest.mark.slow
def test_it_says_where_the_literature_claims_what_we_do_not_hold(tmp_path):
    table = Catalog(tmp_path / "absent.db").best(channel="depolarizing", p=0.2028)
    assert (
        table[0]["rate"] == 0 and "up to p = 0.2029161" in table.notes[-1] and "2609.39747" in table.notes[-1]
    )


@pytest.mark.parametrize("longest", [3, 30, 700])
def test_a_limit_of_length_holds_where_only_long_towers_reach(tmp_path, longest):
    asked = {"channel": "pauli:8,2,11", "p": 0.21, "kind": "stabilizer", "max_n": longest}
    assert all(n is None or n <= longest for n in Catalog(tmp_path / "absent.db").best(**asked)["n"])
