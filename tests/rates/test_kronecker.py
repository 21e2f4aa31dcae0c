"""The kernel for large cosets, against a table that is made one site at a time in exact arithmetic."""

import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import Channel, Code, CostError, evaluate, reference_rate
from catalog.jit import compiled
from catalog.rates.dense import cosets, costs, direct, kronecker
from catalog.rates.dense.accuracy import entropy_error
from catalog.rates.planner import choose
from catalog.rates.request import Effort
from catalog.rates.structured import doubles, plans, terms
from tests.strategies import CHANNELS, random_code, rngs

NO_SPACE = np.empty(0)


@pytest.fixture(autouse=True)
def _compiled(monkeypatch):
    monkeypatch.setattr(compiled, "PYTHON_STEPS", 0)


def random_sites(rng, rank, count, points, most_outcomes):
    """Columns may be zero or dependent, and an outcome's probabilities need not sum to 1."""
    bits, sizes = rng.integers(1, 3, count), np.ones(count, np.int64)
    sizes[rng.integers(count, size=2)] = rng.integers(1, most_outcomes + 1, 2)
    starts = [np.cumsum(each) - each for each in (bits, sizes, sizes << bits)]
    sites = np.column_stack([bits, starts[0], sizes, starts[1], starts[2]])
    counts = rng.integers(1, 4, sizes.sum()).astype(float)
    entries = rng.random(((sizes << bits).sum(), points)) ** 4
    entries[1::7] *= rng.integers(2)
    for own, _, size, first, row in sites:
        weights = np.repeat(counts[first : first + size], 1 << own)
        entries[row : row + len(weights)] /= weights @ entries[row : row + len(weights)]
    return sites, rng.integers(1 << rank, size=bits.sum()), entries, counts


def exact_entropy(sites, columns, entries, counts):
    tables = [(1, {0: Fraction(1)})]
    for bits, column, size, first, row in sites.tolist():
        shifts = [
            0,
            columns[column],
            columns[column + bits - 1],
            columns[column] ^ columns[column + bits - 1],
        ]
        grown = []
        for count, table in tables:
            for outcome in range(size):
                new = {}
                for value, shift in enumerate(shifts[: 1 << bits]):
                    weight = Fraction(entries[row + (outcome << bits) + value])
                    for cell, probability in table.items():
                        new[cell ^ shift] = new.get(cell ^ shift, 0) + weight * probability
                grown.append((count * int(counts[first + outcome]), new))
        tables = grown
    cells = [
        (count, mpmath.mpf(x.numerator) / x.denominator) for count, each in tables for x in each.values()
    ]
    return -sum(count * x * mpmath.log(x, 2) for count, x in cells if x)


@settings(max_examples=40)
@given(rngs, st.integers(1, 6), st.integers(1, 6), st.integers(1, 6), st.sampled_from([1, 9]))
def test_an_entropy_lies_within_its_error(rng, rank, count, most_bits, points):
    sites, columns, entries, counts = random_sites(rng, rank, count, points, 2)
    found = kronecker.entropy(sites, columns, entries, counts, 0, 1, most_bits, NO_SPACE)[-1]
    roundings = sum((1 << sites[:, 0]) + 1) + kronecker.shape(sites, columns, most_bits)[1]
    with mpmath.workdps(40):
        wanted = exact_entropy(sites, columns.tolist(), entries[:, -1], counts)
        assert abs(float(found) - wanted) <= entropy_error(abs(found), roundings)


@settings(max_examples=60)
@given(rngs, st.integers(7, 17), st.integers(-3, 4), st.integers(0, 3), st.integers(1, 9), st.integers(1, 3))
def test_any_limit_and_any_shares_give_what_the_tree_of_cosets_gives(rng, rank, extra, cut, points, shares):
    arrays = random_sites(rng, rank, rank + extra, points if rank < 14 else 1, 2)
    most_bits = min(rank, max(1, len(arrays[1]) - rank)) - cut
    most_bits = rank if kronecker.shape(*arrays[:2], most_bits)[1] > 80 else most_bits
    found = sum(kronecker.entropy(*arrays, share, shares, most_bits, NO_SPACE) for share in range(shares))
    np.testing.assert_allclose(found, cosets.entropy(*arrays, 0, 1), rtol=1e-13)


@pytest.mark.parametrize("channel", CHANNELS)
@pytest.mark.parametrize("text", ["surface:3", "toric:2", "rep-z:2 in five-qubit", "tree:2,1,2"])
def test_a_plan_in_small_parts_agrees_with_the_plain_sum(text, channel, monkeypatch):
    monkeypatch.setattr(terms, "_LARGE_COSET", 2)
    monkeypatch.setattr(terms, "_MANY_STEPS", 0)
    monkeypatch.setattr(costs, "MOST_HELD_BITS", 5)
    monkeypatch.setattr(doubles, "_TASK_CELLS", 64)
    code, channel, p = Code.parse(text), Channel.parse(channel), np.array([0.02, 0.2])
    plan = plans._plan_of.__wrapped__(code.letters.tobytes(), code.letters.shape, channel, False, 0)
    np.testing.assert_allclose(doubles.run(plan, channel, p)[0], reference_rate(code, channel, p), atol=1e-11)


@pytest.mark.parametrize("k", [1, 2])
def test_a_long_code_has_one_rate_by_either_kernel(k, monkeypatch):
    code, channel, p = (
        random_code(np.random.default_rng(k), 17, k),
        Channel.parse("pauli:3,1,6"),
        np.array([0.2]),
    )
    found = evaluate(code, channel, p)
    monkeypatch.setattr(terms, "_LARGE_COSET", math.inf)
    plan = plans._plan_of.__wrapped__(code.letters.tobytes(), code.letters.shape, channel, False, 0)
    assert abs(found.gain - doubles.run(plan, channel, p)[1]) <= found.error


def test_memory_no_longer_bars_the_toric_code_of_distance_four():
    code, channel = Code.parse("toric:4"), Channel.parse("depolarizing")
    assert 2**36 < choose(code, channel, Effort(2**40)).cost < 2**38
    with pytest.raises(CostError, match="Raise it with --max-cost"):
        evaluate(code, channel, 0.19)


def test_the_limit_counts_a_cell_at_its_true_cost():
    code = random_code(np.random.default_rng(0), 18, 1)
    assert code.n <= direct.MAX_QUBITS
    with pytest.raises(CostError, match=r"2\^22 steps"):
        evaluate(code, "depolarizing", 0.19, max_cost=2**20)


@pytest.mark.long
def test_the_whole_table_of_the_toric_code_agrees_with_its_two_halves():
    """At p = 0.19 these ratios are independent flips of 0.1, but only the second channel is summed so."""
    whole = evaluate("toric:4", "pauli:9,1,9", 0.19, max_cost=2**38)
    halves = evaluate("toric:4", "independent", 0.19)
    assert (whole.method, halves.method) == ("table", "css")
    assert abs(whole.rate - halves.rate) <= whole.error + halves.error
