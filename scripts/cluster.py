#!/usr/bin/env python3
"""Run `globopt minimize` or `globopt solve` on a Dask cluster (pip install distributed).

    scripts/cluster.py --workers 8 minimize model.mbx --value-only
    scripts/cluster.py --scheduler tcp://head:8786 --checkpoint run.ckpt solve system.mbx

The search goes in rounds. Each splits what is unfinished, runs the parts for one time slice, and
merges them, which hands the best proved bound to every part of the next round. Parts travel as
bytes, so workers need the program but no shared file system. The result and the exit status are
those of globopt.
"""

import argparse
import contextlib
import logging
import math
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import cloudpickle  # type: ignore[import-untyped]
from distributed import Client, KilledWorker, LocalCluster

import program as globopt

# Between rounds the driver itself searches this long, to prune with the merged bound.
LOCAL_SECONDS = 0.05
# Slices start short, while bounds improve fast, and double in each round.
FIRST_SLICE = 1.0
LOOPBACK = "127.0.0.1"


def run_part(part: bytes, program: str, command: str, seconds: float) -> bytes:
    """On a worker: the part after one more slice. Running it twice does no harm."""
    with tempfile.TemporaryDirectory(prefix="globopt-") as scratch:
        path = Path(scratch, "part.ckpt")
        path.write_bytes(part)
        globopt.advance(program, command, path, f"--time-limit={seconds}")
        return path.read_bytes()


@contextlib.contextmanager
def connect(args: argparse.Namespace) -> Iterator[Client]:
    """A client of the user's scheduler, or of a new cluster that listens on loopback only."""
    with contextlib.ExitStack() as stack:
        address = args.scheduler or stack.enter_context(
            LocalCluster(
                n_workers=args.workers,
                threads_per_worker=1,
                host=LOOPBACK,
                dashboard_address=f"{LOOPBACK}:0",
                worker_dashboard_address=f"{LOOPBACK}:0",
                scheduler_kwargs={"dashboard": False},
                silence_logs=logging.ERROR,
            )
        )
        yield stack.enter_context(Client(address))


def run_round(client: Client, args: argparse.Namespace, checkpoint: Path, seconds: float) -> int:
    """Advances the checkpoint by one slice on each part, and returns the boxes done so far."""
    client.wait_for_workers(1)
    count = args.parts or max(1, sum(client.nthreads().values()))
    with tempfile.TemporaryDirectory(prefix="globopt-") as scratch:
        paths = globopt.split(args.program, checkpoint, count, Path(scratch))
        task = (args.worker_program or args.program, args.command, seconds)
        futures = [client.submit(run_part, p.read_bytes(), *task, retries=2) for p in paths]
        for path, future in zip(paths, futures, strict=True):
            path.write_bytes(future.result())
        merged = globopt.result_of(args.program, "merge", *paths, "--output", checkpoint)
    return int(merged["stats"]["boxes"])


def search(args: argparse.Namespace, checkpoint: Path) -> None:
    """Runs rounds until the search ends or the time is up."""
    deadline = time.monotonic() + args.time_limit
    local = f"--time-limit={LOCAL_SECONDS}"
    start = [f"--checkpoint={checkpoint}", local]
    if checkpoint.exists() and checkpoint.stat().st_size > 0:
        start.append(f"--resume={checkpoint}")
    result = globopt.result_of(args.program, args.command, *args.model, *start)
    if result["status"] != "stopped":
        return
    if "missing_parts" in result:
        raise globopt.ProgramError(f"error: {checkpoint}: parts are missing; merge them first", 2)
    seconds, longest, rounds = min(FIRST_SLICE, args.slice), args.slice, 0
    with connect(args) as client:
        while result["status"] == "stopped" and (left := deadline - time.monotonic()) > 0:
            if run_round(client, args, checkpoint, min(seconds, left)) == result["stats"]["boxes"]:
                longest *= 2  # The whole slice went on loading and preparing.
            result = globopt.advance(args.program, args.command, checkpoint, local)
            seconds, rounds = min(2 * seconds, longest), rounds + 1
            name = "maximum" if "maximum" in result else "minimum"
            bounds = f", {name} in {result[name]}" if name in result else ""
            print(f"round {rounds}: {result['stats']['boxes']:,} boxes{bounds}", file=sys.stderr)


def positive(text: str) -> float:
    if not float(text) > 0:
        raise ValueError(text)
    return float(text)


def count(text: str) -> int:
    positive(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--scheduler", metavar="ADDRESS", help="a running scheduler (default: a local cluster)")
    add("--workers", type=count, help="the size of the local cluster (default: one a core)")
    add("--parts", type=count, help="parts in a round (default: one for each worker thread)")
    add("--slice", type=positive, default=30.0, metavar="SECONDS", help="the longest slice")
    add("--time-limit", type=positive, default=math.inf, metavar="SECONDS", help="when to stop")
    add("--checkpoint", type=Path, help="saved after each round, and resumed if it exists")
    add("--program", default=globopt.default_program(), help="the path of globopt")
    add("--worker-program", help="its path on the workers, if that differs")
    add("--json", action="store_true", help="print the result as JSON")
    add("command", choices=["minimize", "solve"])
    add("model", nargs=argparse.REMAINDER, help="the model and the question, as for globopt")
    args = parser.parse_args()
    for flag in ("--time-limit", "--checkpoint", "--resume", "--json"):
        if any(word.partition("=")[0] == flag for word in args.model):
            parser.error(f"{flag} cannot follow `{args.command}`: see the options above")
    return args


def main() -> int:
    args = parse_arguments()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # Workers need no copy of these scripts.
    cloudpickle.register_pickle_by_value(globopt)
    with tempfile.TemporaryDirectory(prefix="globopt-") as scratch:
        checkpoint = args.checkpoint or Path(scratch, "run.ckpt")
        try:
            # After an interrupt, the result is that of the last whole round.
            with contextlib.suppress(KeyboardInterrupt):
                search(args, checkpoint)
        except globopt.ProgramError as error:
            print(error.args[0], file=sys.stderr)
            return int(error.args[1])
        except (OSError, KilledWorker) as error:
            print(f"error: {error}", file=sys.stderr)
            return 1
        report = [args.program, "merge", checkpoint, *["--json"] * args.json]
        return subprocess.run(report, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
