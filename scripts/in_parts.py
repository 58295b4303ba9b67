#!/usr/bin/env python3
"""Run a search in parts, one after another, to check or to measure what splitting does.

    scripts/in_parts.py minimize model.mbx --parts 7
    scripts/in_parts.py table 'minimize a.mbx --value-only' 'solve b.mbx'

The first form prints the merged result as JSON. The second prints a Markdown table of the boxes
processed in 1, 8 and 64 parts.
"""

import argparse
import json
import shlex
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import program as globopt


@dataclass
class Run:
    merged: globopt.Result
    # The boxes that must be processed one after another, given a machine for each part.
    longest_chain: int

    @property
    def boxes(self) -> int:
        return int(self.merged["stats"]["boxes"])


def in_parts(args: argparse.Namespace, command: list[str], count: int, *, rounds: bool) -> Run:
    """Searches a few boxes, splits, and merges the parts at their end or after each slice."""
    limits = [f"--time-limit={args.time_limit}", *[f"--box-limit={args.slice}"] * rounds]
    with tempfile.TemporaryDirectory(prefix="globopt-") as scratch:
        whole = Path(scratch, "whole.ckpt")
        start = [f"--box-limit={args.split_after}", f"--checkpoint={whole}", "--threads=1"]
        run = Run(globopt.result_of(args.program, *command, *start), 0)
        run.longest_chain = run.boxes
        while True:
            parts = globopt.split(args.program, whole, count, Path(tempfile.mkdtemp(dir=scratch)))
            results = [globopt.advance(args.program, command[0], part, *limits) for part in parts]
            boxes = [result["stats"]["boxes"] for result in results]
            boxes[0] -= run.boxes  # The first part carries the count from before the split.
            run.longest_chain += max(boxes)
            run.merged = globopt.result_of(args.program, "merge", *parts, "--output", whole)
            if not rounds or run.merged["status"] != "stopped" or not any(boxes):
                return run


def print_table(args: argparse.Namespace, commands: list[list[str]]) -> None:
    speed_up = "predicted speed-up"
    print(f"| Problem | Parts | Split once: boxes | {speed_up} | In rounds: boxes | {speed_up} |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for command in commands:
        name = " ".join([command[0], Path(command[1]).name, *command[2:]])
        alone = in_parts(args, command, 1, rounds=False)
        print(f"| `{name}` | 1 | {cells(alone, alone)} | | |")
        for count in (8, 64):
            once, again = (in_parts(args, command, count, rounds=each) for each in (False, True))
            print(f"| | {count} | {cells(once, alone)} | {cells(again, alone)} |", flush=True)


def cells(run: Run, alone: Run) -> str:
    if run.merged["status"] != "solved":
        return f"{run.merged['status']} | "
    return f"{run.boxes:,} | {alone.boxes / run.longest_chain:.1f}"


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("command", choices=["minimize", "solve", "table"])
    parser.add_argument("--parts", type=int, default=2)
    parser.add_argument("--split-after", type=int, default=2, metavar="BOXES")
    parser.add_argument("--rounds", action="store_true", help="split again after each slice")
    parser.add_argument("--slice", type=int, default=100, metavar="BOXES")
    parser.add_argument("--time-limit", default="inf", metavar="SECONDS", help="for each part")
    parser.add_argument("--program", default=globopt.default_program())
    parser.add_argument("--json", action="store_true", help="implied")
    args, rest = parser.parse_known_args()
    try:
        if args.command == "table":
            print_table(args, [shlex.split(command) for command in rest])
            return 0
        merged = in_parts(args, [args.command, *rest], args.parts, rounds=args.rounds).merged
    except globopt.ProgramError as error:
        print(error.args[0], file=sys.stderr)
        return int(error.args[1])
    print(json.dumps(merged))
    return 0 if merged["status"] in ("solved", "infeasible") else 3


if __name__ == "__main__":
    sys.exit(main())
