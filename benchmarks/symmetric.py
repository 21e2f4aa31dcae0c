"""The engine for symmetric codes, in seconds of CPU on one thread.

    python benchmarks/symmetric.py [--baseline FILE]

It evaluates and certifies long random codes, on all their levels or on the first 120, by whole commands.
With a baseline, it takes turns with that at n = 45 instead. The baseline is a Python file with the functions
`channel_blocks(errors, n)` and `information(rows, blocks)`, which apply the channel one qubit at a time.
"""

import argparse
import json
import runpy
import statistics
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
from measure import measured, show

from catalog import Channel, SymmetricCode, evaluate
from catalog.rates.symmetric.gradient import Landscape, resolution_for
from catalog.rates.symmetric.route import route
from catalog.rates.symmetric.threads import one_thread

SHORT = 45
LONG = [
    (480, 481, "depolarizing"),
    (480, 120, "depolarizing"),
    (256, 257, "pauli:3,1,6"),
    (1000, 120, "depolarizing"),
    (4096, 120, "depolarizing"),
]


def amplitudes(n, levels):
    rows = np.zeros((2, n + 1))
    rows[:, :levels] = np.random.default_rng(n).normal(size=(2, levels))
    return rows / np.linalg.norm(rows)


def timed(work):
    started = time.process_time()
    return work(), time.process_time() - started


def beside(baseline, name):
    rows, channel = amplitudes(SHORT, SHORT + 1), Channel.parse(name)
    blocks, setup = timed(partial(baseline["channel_blocks"], channel.probabilities(0.2)[0, 1:], SHORT))
    way = route(channel, 0.2, "XYZ")
    code, landscape = SymmetricCode(rows), Landscape(rows, way, resolution_for(SHORT, way))
    assert (
        abs(baseline["information"](rows, blocks)[0] / SHORT - evaluate(code, channel, 0.2).rate[0]) < 1e-12
    )
    rounds = [
        (
            timed(partial(baseline["information"], rows, blocks))[1],
            timed(partial(evaluate, code, channel, 0.2 + i * 1e-3))[1],
            timed(partial(landscape, rows))[1],
        )
        for i in range(1, 8)
    ]
    theirs, proven, further = map(statistics.median, zip(*rounds, strict=True))
    print(f"{name}, a proven rate at a new p: {proven:.3f} s, {(setup + theirs) / proven:.0f} times as fast")
    print(f"{name}, a further value and gradient: {further:.4f} s, {theirs / further:.1f} times as fast")


def long_code(n, levels, channel):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "code.json").write_text(json.dumps({"dicke": amplitudes(n, levels).tolist()}))
        measured(folder, "add", "code.json", "--name", "it")
        for command in ("evaluate", "certify"):
            words = command, "it", "--channel", channel, "--p", "0.2", "--max-cost", "2^42", "--workers", "1"
            show(f"{command}, n = {n} on {levels} levels, {channel}", measured(folder, *words))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--baseline", type=Path)
    if path := parser.parse_args().baseline:
        with one_thread():
            for name in ("depolarizing", "independent", "pauli:3,1,6"):
                beside(runpy.run_path(str(path)), name)
    else:
        for case in LONG:
            long_code(*case)


if __name__ == "__main__":
    main()
