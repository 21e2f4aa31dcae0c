"""The best that is known at a point: from the families, the atlas and the user's catalogue."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import chain, islice
from typing import Any, NamedTuple

from catalog.channels.capacity import upper_bound
from catalog.channels.channel import Channel
from catalog.codes.code import Code
from catalog.codes.kinds import STABILIZER, AnyCode
from catalog.codes.symmetric import SymmetricCode
from catalog.errors import excerpt
from catalog.jobs.names import as_named
from catalog.jobs.processes import in_processes
from catalog.jobs.progress import Progress
from catalog.jobs.rows import any_code_of
from catalog.rates.request import Points
from catalog.records import atlas, candidates, families, published, symmetric
from catalog.records.candidates import MOST_COUNTED, Candidate, Variant
from catalog.records.comparison import ALLOWANCE, Comparison, Engines, Evaluation
from catalog.records.letters import RELABELLINGS
from catalog.search.two_levels import Survey
from catalog.store import CodeRow, Store
from catalog.tables.table import Table
from catalog.verdicts import RateStatus

CATALOGUE = "catalogue"
_COLUMNS = dict.fromkeys(("p", "hashing", "rate", "gain", "error", "upper"), "DOUBLE")
_COLUMNS |= {"label": "VARCHAR", "name": "VARCHAR", "n": "BIGINT", "k": "BIGINT", "construction": "VARCHAR"}
_COLUMNS |= {"source": "VARCHAR", "is_lower_bound": "BOOLEAN", "upper_source": "VARCHAR"}
_COLUMNS |= {"kind": "VARCHAR", "channel": "VARCHAR", "p_x": "DOUBLE", "p_y": "DOUBLE", "p_z": "DOUBLE"}
_COLUMNS |= {"rank": "BIGINT"}
_OWN_SHARE = 4  # The user's codes come in no order of nearness, so they get more.


class _Request(NamedTuple):
    channel: Channel
    allowance: float
    kind: str | None
    longest: float
    top: int

    def comparison(self, p: float) -> Comparison:
        return Comparison(_engines(self.channel), p, self.longest, self.top)

    def is_open(self, p: float) -> bool:
        """Whether a code could beat hashing. With one kind of error, hashing reaches the capacity."""
        return (
            upper_bound(self.channel, p).value > 0 and sum(map(bool, self.channel.family.letter_classes)) > 1
        )


_engines = lru_cache(maxsize=1)(Engines)


def _weigh_known(request: _Request, p: float) -> tuple[list[Evaluation], int]:
    """All that needs no catalogue. Also gives how many codes of the atlas could win and were passed over."""
    comparison, allowance, left = request.comparison(p), request.allowance, 0
    if not request.is_open(p):
        return [], 0
    # The quick and the likely come first, since each raises the bar for the rest.
    survey = None if request.kind == SymmetricCode.kind else Survey(comparison.pauli, comparison.longest)
    if survey:
        families.weigh_two_levels(comparison, survey)
    if request.kind != STABILIZER:
        left += symmetric.weigh_symmetric(comparison, allowance)
    if survey:
        families.weigh_repeated_columns(comparison, survey, allowance)
        families.weigh_tuned_tower(comparison, survey)
        known = (
            []
            if candidates.are_outdone(comparison)
            else candidates.holders() + candidates.shortened_holders()
        )
        left += candidates.weigh(comparison, candidates.nearest_first(comparison.pauli, known), allowance)
    return comparison.evaluations, min(left, MOST_COUNTED)


def _stored_code(row: CodeRow) -> Code | SymmetricCode:
    code = any_code_of(row)
    assert isinstance(code, Code | SymmetricCode)
    return code


def _weigh_catalogue(comparison: Comparison, store: Store, request: _Request) -> int:
    """The rates stored at this very point come first, then the codes that are best near it, then the rest.
    An unchecked rate is not taken on trust: its code is evaluated like any other."""

    def suits(row: CodeRow) -> bool:
        return (
            request.kind in (None, row.kind)
            and row.n <= request.longest
            and row.k > 0
            and (row.k < row.n or row.kind != STABILIZER)
        )

    channel, p = request.channel.name, [comparison.p]
    leaders = {row.label: row for row in store.best(channel, p) if suits(row)}
    comparison.enter(
        Evaluation(
            _stored_code(leaders[rate.label]), CATALOGUE, rate.rate, rate.gain, rate.error, rate.status
        )
        for rate in store.rates(leaders, channel, p)
        if rate.gain > rate.error and not rate.is_estimate and not rate.is_unchecked
    )
    others = (row for page in store.iter_codes(chunk=100) for row in page if row.label not in leaders)
    stored = (
        Candidate(_stored_code(row), CATALOGUE) for row in chain(leaders.values(), filter(suits, others))
    )
    variants = (Variant(candidate, images) for candidate in stored for images in RELABELLINGS)
    return candidates.weigh(comparison, variants, _OWN_SHARE * request.allowance)


def _code_cells(store: Store, code: AnyCode) -> dict[str, Any]:
    label = atlas.labels().get(code.text) or code.label
    names = store.names_of([label])[label] if store.exists() else []
    name = names[0] if names else as_named(code).name
    return {
        "label": label,
        "name": name,
        "n": code.n,
        "k": code.k,
        "construction": code.text,
        "kind": code.kind,
    }


def _rows(store: Store, comparison: Comparison, kind: str | None) -> Iterator[dict[str, Any]]:
    channel, p, hashing = comparison.channel, comparison.p, comparison.hashing
    upper, (_, x, y, z) = upper_bound(channel, p), channel.probabilities(p)[0].tolist()
    point = {"channel": channel.name, "p": p, "p_x": x, "p_y": y, "p_z": z, "hashing": hashing, "rank": 1}
    point |= {"upper": upper.value, "upper_source": f"{upper.name} ({upper.source})"}
    for rank, found in enumerate(comparison.ranking(), 1):
        numbers = {"rate": found.rate, "gain": found.gain, "error": found.error, "rank": rank}
        origin = {"source": found.source, "is_lower_bound": found.status == RateStatus.LOWER_BOUND}
        yield point | numbers | origin | _code_cells(store, found.code)
    if not comparison.evaluations:
        point |= {"rate": hashing, "gain": 0.0, "error": 0.0, "is_lower_bound": False}
        bare = SymmetricCode([[1, 0], [0, 1]]) if kind == SymmetricCode.kind else Code.parse("I")
        yield point | (_code_cells(store, bare) | {"source": "hashing"} if hashing else {"source": "none"})


def _passed_over(count: int, where: str) -> str:
    many = f"{count} or more codes" if count == MOST_COUNTED else "1 code" if count == 1 else f"{count} codes"
    return f"{many} of the {where} could win, but went unevaluated. Raise --max-cost."


def _remarks(comparison: Comparison, request: _Request) -> Iterator[str]:
    for found in comparison.ranking():
        if found.quoted_from:
            channel, p = found.quoted_from
            yield (
                f"the rate of the code of {found.code.n} qubits is quoted from the atlas's certificate for "
                f"{channel} at p = {p}, which is at least as noisy. `catalog evaluate` computes it afresh."
            )
    claim = published.highest(request.channel, request.kind)
    has_none = not comparison.evaluations and not comparison.hashing and request.longest == math.inf
    if has_none and claim and comparison.p <= claim.threshold:
        yield (
            f"we hold no positive rate, but the literature claims one up to p = {claim.threshold}, "
            f"from {claim.kind} codes ({claim.status}): {claim.source}."
        )


def best_rates(
    store: Store,
    points: Points,
    allowance: float | None = None,
    *,
    kind: str | None = None,
    max_n: int | None = None,
    top: int = 1,
    workers: int = 1,
) -> Table:
    """Up to `top` rows for each p. `allowance` limits the steps spent on the atlas, and on the catalogue."""
    request = _Request(points.channel, allowance or ALLOWANCE, kind, max_n or math.inf, top)
    grid, rows, remarks = points.p.tolist(), list[dict[str, Any]](), defaultdict(list)
    with (
        Progress("Weighing codes", len(grid)) as progress,
        in_processes(partial(_weigh_known, request), grid, workers) as answers,
    ):
        for p, (evaluations, left) in zip(grid, answers, strict=True):
            comparison, said = request.comparison(p), [_passed_over(left, "atlas")] if left else []
            comparison.enter(evaluations)
            if (
                store.exists()
                and request.is_open(p)
                and (left := _weigh_catalogue(comparison, store, request))
            ):
                said.append(_passed_over(left, CATALOGUE))
            for remark in (*said, *_remarks(comparison, request)):
                remarks[remark].append(str(p))
            rows += _rows(store, comparison, kind)
            progress.advance()
    notes = [f"At p = {excerpt(', '.join(where), 80)}, {remark}" for remark, where in remarks.items()]
    cells = [tuple(map(row.get, _COLUMNS)) for row in rows]
    return Table(list(_COLUMNS), cells, types=list(_COLUMNS.values()), notes=notes)


def nearest_holders(points: Points, count: int) -> dict[tuple[str, int | None], list[float]]:
    """For codes of the atlas, with their atoms: the p at which they are among the nearest record holders."""
    found = defaultdict(list)
    for p, pauli in zip(points.p.tolist(), points.channel.noise(points.p).pauli.T, strict=True):
        ranked = candidates.nearest_first(pauli, candidates.holders())
        unchanged = (variant.candidate for variant in ranked if variant.images == RELABELLINGS[0])
        for place, candidate in enumerate(islice(unchanged, count)):
            if not (place and candidate.atoms):  # A bound takes seconds, which only the nearest is worth.
                found[candidate.code.text, candidate.atoms].append(p)
        for code, _ in symmetric.neighbours(points.channel, p):
            found[code.text, None].append(p)
    return found
