#!/usr/bin/env python3
"""Run the examples in README.md, docs/ and the program's --help.

docs/contributing.md says which code blocks are run, and what must hold of each.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from program import ROOT, call, default_program
from scratch import CRATES, Block, blocks_of, run_rust

CARGO_RUN = re.compile(r"^cargo run (-q )?--release -p globopt -- ")


def commands_of(block: Block) -> Iterator[tuple[str, str | None]]:
    """The block's calls of the program, each with the first line of its output if that is shown."""
    lines = block.code.replace("\\\n", " ").splitlines()
    prompt = "$ " if block.tag == "console" else ""
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        command = CARGO_RUN.sub("globopt ", line.removeprefix(prompt))
        if line.startswith(prompt) and command.startswith("globopt "):
            is_output = prompt and following and not following.startswith(prompt)
            yield command, following if is_output else None


def faults_of(block: Block, folder: Path) -> Iterator[str]:
    """Runs a block in `folder`, and describes what went wrong."""

    def run(command: str, text: str = "") -> subprocess.CompletedProcess[str]:
        environment = os.environ | {"PATH": f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"}
        shell = ["bash", "-o", "pipefail", "-c", command]
        return subprocess.run(
            shell, cwd=folder, env=environment, input=text, capture_output=True, text=True
        )

    if block.tag == "minibex":
        has_objective = re.search(r"\b(minimize|maximize)\b", block.code, re.IGNORECASE)
        verb = "minimize" if has_objective else "solve"
        done = run(f"globopt {verb} - --time-limit 0", block.code)
        if done.returncode not in (0, 3):
            yield done.stderr
    elif block.tag in ("sh", "console"):
        for command, shown in commands_of(block):
            done = run(command)
            starts = [stream.partition("\n")[0] for stream in (done.stdout, done.stderr)]
            if shown is not None and shown not in starts:
                yield f"`{command}` prints {starts}, not `{shown}`"
            elif done.returncode not in ((0, 2, 3) if shown else (0, 3)):
                yield f"`{command}` ends with status {done.returncode}: {done.stderr}"


def help_blocks(program: str) -> Iterator[list[Block]]:
    for command in ("", "minimize", "solve", "range", "split", "merge", "completions"):
        examples = call(program, *command.split(), "--help").partition("Examples:\n")[2]
        code = "\n".join(line.strip() for line in examples.splitlines())
        yield [Block(f"globopt {command} --help", "sh", code)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=default_program())
    parser.add_argument("--no-rust", action="store_true", help="skip the Rust examples")
    args = parser.parse_args()
    program = Path(shutil.which(args.program) or args.program).resolve()

    paths = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
    pages = [list(blocks_of(path)) for path in paths]
    faults = []
    for page in [*pages, *help_blocks(str(program))]:
        # A page's commands share a folder, so one can use the files of those before it.
        with tempfile.TemporaryDirectory(prefix="globopt-") as scratch:
            folder = Path(scratch)
            shutil.copytree(ROOT / "problems", folder / "problems")
            (folder / "bin").mkdir()
            (folder / "bin/globopt").symlink_to(program)
            faults += [f"{b.place}: {fault}" for b in page for fault in faults_of(b, folder)]
    print(*faults, f"{len(paths)} pages and --help: {len(faults)} faulty examples", sep="\n")
    if not args.no_rust:
        examples = [block for page in pages for block in page if block.is_rust]
        run_rust(examples, CRATES)
        print(f"{len(examples)} Rust examples run")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
