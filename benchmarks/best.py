"""`best` against each search method, at random channels and p between the first gain and the threshold.

    python benchmarks/best.py [--points 100] [--first 0] [--seconds 60] [--only METHOD...] [--results FILE]

Point i is drawn with the seed i, so a later --first gives new points. Each search starts from an empty
catalogue, with its kernels compiled, and gets its seconds as CPU time on one core. Every loss is printed,
and the exit status is 1 unless `best` is within 1% of the best gain at 95% of the points.

The results file gets a line for each search and each answer of `best`, and a repeated run resumes. So the
work can be shared out, by points or with --only, and the verdict draws on all that the file holds. After
a change to `best`, delete its lines. best.jsonl, beside this file, has the results for --first 2000.
"""

import argparse
import bisect
import itertools
import json
import random
import sys
import tempfile
import time
import warnings
from collections import Counter
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from catalog import Catalog, CatalogWarning, Channel
from catalog.search import host
from catalog.search.symmetric.nearby import limit
from catalog.search.two_levels import Survey

BEST = "best"
SIZES = {"anneal": "2..20", "standard-form": "2..10", "concatenate": None, "symmetric": None}
LEAST_GAIN = 1e-12
REACH = 0.9  # About where our thresholds lie, from the zero of hashing to the limit of long codes.
SLACK, SHARE = 0.01, 0.95


def first_gain(channel):
    """The least p, on a grid, at which a repetition code or a single check gains more than rounding."""
    zero = channel.hashing_zeros[0]

    def gains(p):
        leaders = Survey(channel.noise(np.array([p])).pauli[:, 0]).leaders(1)
        return bool(leaders) and leaders[0].gain > LEAST_GAIN

    grid = zero * np.linspace(0.8, 1, 101)
    return float(grid[bisect.bisect(grid, False, hi=len(grid) - 1, key=gains)])


@cache
def point(seed):
    """Three channels in four have fixed ratios, and the fourth has independent flips."""
    draw = random.Random(seed)
    weights = (round(10 ** draw.uniform(0, 1.3), 1) for _ in range(3))
    name = (
        f"skewed:{10 ** draw.uniform(-1.3, 1.3):.2f}" if seed % 4 == 3 else "pauli:{},{},{}".format(*weights)
    )
    channel = Channel.parse(name)
    zero = channel.hashing_zeros[0]
    reach = zero + REACH * (limit(channel) - zero)
    return name, round(draw.uniform(first_gain(channel), reach), 5)


def searched(channel, p, method, seconds):
    """The proven gain of the best code found, and that code."""
    with tempfile.TemporaryDirectory() as folder, Catalog(Path(folder, "search.db")) as catalogue:
        options = {"keep": "best"} if SIZES[method] else {}
        catalogue.search(
            channel=channel, p=p, method=method, n=SIZES[method], seconds=seconds, workers=1, **options
        )
        rows = catalogue.sql(
            "SELECT gain - error AS gain, coalesce(construction, generators) AS code "
            "FROM rates JOIN codes USING (label) WHERE gain > error ORDER BY 1 DESC LIMIT 1"
        )
        return (rows[0]["gain"], rows[0]["code"]) if rows else (0.0, None)


def answered(channel, p):
    """The most that the gain of `best` can be, and its code."""
    with tempfile.TemporaryDirectory() as folder, Catalog(Path(folder, "absent.db")) as catalogue:
        (row,) = catalogue.best(channel=channel, p=p)
    return row["gain"] + row["error"], f"{row['kind']}, n = {row['n']}"


@cache
def warm_up(method):
    for p in (0.2, 0.206):
        answered("pauli:3,1,6", p) if method == BEST else searched("pauli:3,1,6", p, method, 5)


def entry(seed, method, seconds):
    channel, p = point(seed)
    warm_up(method)
    started = time.process_time()
    gain, code = answered(channel, p) if method == BEST else searched(channel, p, method, seconds)
    about = {"seed": seed, "channel": channel, "p": p, "method": method, "seconds": seconds}
    return about | {"taken": time.process_time() - started, "gain": gain, "code": code and code[:200]}


def held(path):
    """By seed and method, the longest run."""
    rows = sorted(map(json.loads, path.read_text().splitlines()), key=lambda row: row["seconds"])
    return {(row["seed"], row["method"]): row for row in rows}


def is_loss(ours, rivals):
    rival = max(rivals, key=lambda row: row["gain"])
    if lost := ours["gain"] < (1 - SLACK) * rival["gain"]:
        print(
            f"LOSS {ours['seed']}: {ours['channel']} at {ours['p']}: best has {ours['gain']:.4g} "
            f"({ours['code']}), and {rival['method']} has {rival['gain']:.4g} with {rival['code'][:70]}"
        )
    return lost


def verdict(done, seeds):
    """Whether `best` holds. Until it has met every method at every point, that is not shown."""
    met = {seed: [done[seed, name] for name in SIZES if (seed, name) in done] for seed in seeds}
    met = {seed: rivals for seed, rivals in met.items() if (seed, BEST) in done}
    if not met:
        print("`best` has answered at no point yet.")
        return False
    losses = sum(is_loss(done[seed, BEST], rivals) for seed, rivals in met.items() if rivals)
    tried, whole = sum(map(bool, met.values())), sum(len(rivals) == len(SIZES) for rivals in met.values())
    print(
        f"Within 1% at {tried - losses} of the {tried} points that were searched; {whole} met every method."
    )
    for method in SIZES:
        given = Counter(done[seed, method]["seconds"] for seed in met if (seed, method) in done)
        print(f"{method} had", ", ".join(f"{most:g} s at {count}" for most, count in given.items()) or "none")
    times = [done[seed, BEST]["taken"] for seed in met]
    print(f"Over {len(times)} points, `best` took {np.median(times):.1f} s at the median.")
    return whole == len(seeds) and losses <= (1 - SHARE) * len(seeds) + 1e-9


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--points", type=int, default=100)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--only", nargs="*", choices=[BEST, *SIZES], default=[BEST, *SIZES])
    parser.add_argument("--results", type=Path, default=Path("best.jsonl"))
    options = parser.parse_args()
    warnings.simplefilter("ignore", CatalogWarning)
    host.time = SimpleNamespace(monotonic=time.process_time)  # A busy machine must not weaken the searches.
    options.results.touch()
    seeds = range(options.first, options.first + options.points)
    for seed, method in itertools.product(seeds, options.only):
        before = held(options.results).get((seed, method))
        if not before or (method != BEST and before["seconds"] < options.seconds):
            line = json.dumps(entry(seed, method, options.seconds))
            with options.results.open("a") as file:
                file.write(line + "\n")
    sys.exit(not verdict(held(options.results), seeds))


if __name__ == "__main__":
    main()
