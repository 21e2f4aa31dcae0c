"""Give the best known rate, its code, and an upper bound on the capacity. It needs no catalogue."""

from __future__ import annotations

from typing import Any, get_args

from catalog import arguments
from catalog.arguments import ChannelLike, Grid, Kind
from catalog.connection import Connection
from catalog.errors import InputError
from catalog.jobs.workers import Workers
from catalog.rates.request import parse_cost
from catalog.tables.lists import as_list, texts
from catalog.tables.table import Table

_MOST_PLACES = 100
_MOST_LISTS = 2


def best(
    catalogue: Connection,
    *,
    channel: ChannelLike,
    p: Grid | None = None,
    qx: Grid | None = None,
    kind: Kind | None = None,
    max_n: int | str | None = None,
    top: int = 1,
    max_cost: float | str | None = None,
    workers: int | None = None,
) -> Table:
    """Give the best known rate at each p, and an upper bound on the capacity. Nothing is written.

    Args:
        channel: The channel, such as depolarizing, skewed:9 or pauli:3,1,6.
        p: The probability of an error, 1 - p_I: 0.25, or 0.25,0.26, or START:STOP:COUNT.
        qx: In place of p, for independent flips: the probability of an X flip.
        kind: Only stabilizer or only symmetric codes.
        max_n: Only codes of at most this many qubits.
        top: List so many codes at each p: the best, and then the runners-up.
        max_cost: Steps to spend on the atlas at each point; by default, 2^28. Stored codes get 4 times as
            many, and the climbs over symmetric codes up to 330 times. More also makes those climbs thorough.
        workers: Use this many cores for several values of p; by default, all.

    Columns:
        p: The probability of an error.
        hashing: The hashing bound, or 0 where that is negative.
        rate, gain, error: The rate, its excess over `hashing`, and a bound on the gain's numerical error.
        upper, upper_source: An upper bound on the quantum capacity, and where it comes from.
        label, name, n, k: The code's label, its main name, its qubits and its logical qubits.
        construction: How the code was built, as text that every command takes as a code.
        source: `family`, `atlas`, `catalogue`, `search` for a symmetric code that was climbed to just now,
            `hashing`, or `none` if no positive rate is known.
        is_lower_bound: Whether the true rate is only known to be at least `rate - error`.
        kind, rank: Whether the code is `stabilizer` or `symmetric`, and its place at this p, from 1.
        channel, p_x, p_y, p_z: The channel, and the probabilities of X, Y and Z.
    """
    points, allowance = arguments.points(channel, p, qx), None if max_cost is None else parse_cost(max_cost)
    if kind is not None:
        arguments.choice(kind, "--kind", get_args(Kind))
    longest = None if max_n is None else arguments.whole(max_n, "--max-n", 1)
    if (top := arguments.whole(top, "--top", 1)) > _MOST_PLACES:
        raise InputError(f"--top {top} is past the limit of {_MOST_PLACES}. Ask for fewer.")
    cores = Workers(workers).count
    from catalog.records.best import best_rates

    return best_rates(catalogue.store, points, allowance, kind=kind, max_n=longest, top=top, workers=cores)


def _listed(row: dict[str, Any], shown: dict[str, str]) -> str:
    size = f"{row['kind']}, n = {row['n']:,}, k = {row['k']}" if row["label"] else "none is known"
    return as_list(
        {
            "channel": f"{shown['channel']} at p = {shown['p']}",
            "p_X, p_Y, p_Z": ", ".join(f"{row[name]:.6g}" for name in ("p_x", "p_y", "p_z")),
            "best rate" if row["rank"] == 1 else f"rate no. {row['rank']}": shown["rate"],
            "hashing": shown["hashing"],
            "gain": f"{shown['gain']}, with error {shown['error']}" if row["gain"] else "0",
            "upper bound": f"{shown['upper']}, by {shown['upper_source']}",
            "code": f"{size}; source: {row['source']}" if row["label"] else size,
            "label": shown["label"],
            "name": "" if row["name"] == row["construction"] else shown["name"],
            "construction": shown["construction"],
        }
    )


def on_terminal(table: Table) -> str:
    if len(table) <= _MOST_LISTS:
        return "\n".join(map(_listed, table, texts(table)))
    if len(set(table["p"])) == 1:
        return (
            f"{_listed(table[0], texts(table)[0])}\n{table.select('rank', 'gain', 'kind', 'label').render()}"
        )
    return f"{table.select('p', 'rate', 'gain', 'upper', 'n').render()}\nFor the codes, add --format.\n"
