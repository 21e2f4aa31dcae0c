"""The engine for symmetric codes, against the full density matrix, stabilizer codes and ball arithmetic."""

import csv
import json
import math
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from flint import acb, acb_mat, arb
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog import Channel, Code, CostError, SymmetricCode, evaluate
from catalog.rates.certificates import Certifier
from catalog.rates.precision import working_precision
from catalog.rates.symmetric.gradient import Landscape
from catalog.rates.symmetric.route import route
from tests.strategies import symmetric_codes

DATA = Path(__file__).parents[1] / "data" / "symmetric"
NAMES = "depolarizing independent two-pauli skewed:9 skewed:1/3 biased:10 pauli:3,1,6 pauli:0,1,4 bit-flip"
CHANNELS = st.sampled_from(NAMES.split()).map(Channel.parse)
P = st.sampled_from([0.0, 1e-9, 0.5, 0.75, 1.0]) | st.integers(1, 999).map(lambda i: i / 1000)


def output_state(code, errors, rows, sqrt):
    """The state of R and B as [i, string, j, string], from every Kraus operator on every qubit."""
    strings = np.arange(2**code.n)
    ones = np.bitwise_count(strings)
    vector = rows[:, ones] / np.array([sqrt(math.comb(code.n, int(a))) for a in ones])
    state = vector[:, :, None, None] * np.conj(vector)
    state = state / np.trace(state.reshape(vector.size, -1))
    x, y, z = (errors["XYZ".index(letter)] for letter in code.letters)
    for qubit in range(code.n):
        sign, flip = np.where(strings >> qubit & 1, -1, 1), strings ^ 1 << qubit
        dephased = state * (sign[:, None, None] * sign)
        state = state * (1 - x - y - z) + dephased * z + (state * x + dephased * y)[:, flip][..., flip]
    return state.reshape(vector.size, -1), sum(state[i, :, i] for i in range(len(rows)))


def plain_rate(code, channel, p):
    joint, alone = map(
        np.linalg.eigvalsh, output_state(code, channel.probabilities(p)[0, 1:], code.rows, np.sqrt)
    )
    return (
        sum(sign * x * math.log2(x) for sign, xs in ((1, joint), (-1, alone)) for x in xs if x > 0) / code.n
    )


def ball_entropy(matrix):
    """Arb cannot isolate equal eigenvalues, so they are moved apart by under 1e-38, which Weyl's inequality
    adds to their radii."""
    apart = np.diag([acb(10) ** -40 * arb(i).sqrt() for i in range(len(matrix))])
    values = [x.real + arb(0, 1e-38) for x in acb_mat((matrix + apart).tolist()).eig(multiple=True)]
    assert all(x.rad() < 1e-28 for x in values)
    return sum(-x * x.log() if x > 1e-25 else arb(0, 1e-23) for x in values) / arb(2).log()


@settings(max_examples=120)
@given(symmetric_codes(6), CHANNELS, P)
def test_it_gives_the_rate_of_the_full_density_matrix(code, channel, p):
    found = evaluate(code, channel, p)
    assert found.rate[0] == pytest.approx(plain_rate(code, channel, p), abs=2e-13)
    assert found.gain[0] == pytest.approx(found.rate[0] - channel.hashing(p)[0], abs=1e-15)
    assert found.error[0] < 1e-10


@settings(max_examples=15)
@given(symmetric_codes(3), CHANNELS, st.integers(1, 45))
def test_ball_arithmetic_on_the_full_matrix_lies_within_the_error(code, channel, percent):
    found = evaluate(code, channel, percent / 100)
    with working_precision(400):
        errors = channel.family.errors(arb(percent) / 100, arb)
        rows = np.array(
            [[acb(arb(repr(a.real)), arb(repr(a.imag))) for a in row] for row in code.rows.tolist()]
        )
        joint, alone = map(ball_entropy, output_state(code, errors, rows, lambda x: arb(x).sqrt()))
        assert abs((alone - joint) / code.n - float(found.rate[0])) < float(found.error[0])


def repetition(n, letters="XYZ"):
    return SymmetricCode(np.eye(n + 1)[[0, n]], letters)


@settings(max_examples=30)
@given(st.integers(1, 40), st.sampled_from(["XYZ", "YZX", "ZXY"]), CHANNELS, P)
def test_two_ends_of_the_ladder_are_the_repetition_code(n, letters, channel, p):
    ours, theirs = (
        evaluate(code, channel, p) for code in (repetition(n, letters), f"rep-{letters[2].lower()}:{n}")
    )
    assert abs(ours.gain[0] - theirs.gain[0]) <= ours.error[0] + theirs.error[0] < 1e-9


@pytest.mark.parametrize(
    ("n", "channel", "p"),
    [
        (90, "skewed:9", 0.26),
        pytest.param(256, "pauli:6,1,0.3", 0.2, marks=pytest.mark.slow),
        pytest.param(300, "pauli:1,1,0.02", 0.1, marks=pytest.mark.slow),
        pytest.param(1000, "pauli:1,1,0.002", 0.1, marks=pytest.mark.long),
    ],
)
def test_a_long_code_lies_within_its_error_of_a_certificate(n, channel, p):
    found = evaluate(repetition(n), channel, p, max_cost=2.0**42)
    ends = Certifier(Code.parse(f"rep-z:{n}"), Channel.parse(channel), 2.0**36).at(p)
    assert found.gain[0] - found.error[0] <= ends.gain_low <= ends.gain_high <= found.gain[0] + found.error[0]
    assert n * found.error[0] < 1e-8


@pytest.mark.parametrize(
    "row", list(csv.DictReader((DATA / "rates.csv").read_text().splitlines())), ids=lambda row: row["file"]
)
def test_the_reference_rates(row):
    code = SymmetricCode.from_document(json.loads((DATA / row["file"]).read_text()))
    found = evaluate(code, row["channel"], float(row["p"]))
    assert code.n == int(row["n"]) and found.error[0] < 1e-11
    assert abs(Decimal(found.rate[0]) - Decimal(row["rate"])) < Decimal("6e-14")


@given(symmetric_codes(9), CHANNELS, st.integers(1, 40), st.integers(0, 2**32))
def test_the_gradient_is_the_slope_of_the_value(code, channel, percent, seed):
    noise = np.random.default_rng(seed).normal(size=(2, *code.rows.shape, 2))
    offset, way = noise.view(complex)[..., 0] if np.iscomplexobj(code.rows) else noise[..., 0]
    rows = code.rows + offset / 10
    landscape = Landscape(rows, route(channel, percent / 100, code.letters))
    value, gradient = landscape(rows)
    moved = SymmetricCode(rows, code.letters)
    assert value == pytest.approx(code.n * evaluate(moved, channel, percent / 100).rate[0], abs=1e-9)
    slope = (landscape(rows + 1e-5 * way)[0] - landscape(rows - 1e-5 * way)[0]) / 2e-5
    assert np.vdot(gradient, way).real == pytest.approx(slope, abs=2e-6)


@given(symmetric_codes(7), CHANNELS, st.integers(5, 40), st.integers(0, 2**32))
def test_the_hessian_is_the_slope_of_the_gradient(code, channel, percent, seed):
    noise = np.random.default_rng(seed).normal(size=(2, *code.rows.shape, 2))
    offset, way = noise.view(complex)[..., 0] if np.iscomplexobj(code.rows) else noise[..., 0]
    rows = code.rows + offset / 3
    rows /= np.linalg.norm(rows)
    landscape = Landscape(rows, route(channel, percent / 100, code.letters))

    def slope(step):
        moved = rows + step * way
        value, gradient = landscape(moved)
        return np.vdot(np.vdot(moved, moved) * gradient + 2 * value * moved, way).real

    vectors = np.kron(np.eye(code.n + 1), [[1], [1j]] if np.iscomplexobj(rows) else [[1]])
    hessian = landscape.hessian(rows, vectors, np.ones((len(rows), len(vectors)), bool))
    along = np.ascontiguousarray(way).view(float).ravel()
    assert along @ hessian @ along == pytest.approx((slope(1e-5) - slope(-1e-5)) / 2e-5, rel=1e-3, abs=1e-3)


@pytest.mark.parametrize(("n", "channel"), [(641, "skewed:9"), (1021, "depolarizing")])
def test_a_code_that_would_not_fit_is_refused(n, channel):
    with pytest.raises(CostError, match="Give a shorter code"):
        evaluate(repetition(n), channel, 0.1, max_cost=2.0**60)
