"""Calling the globopt program from the scripts."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent

Result = dict[str, Any]


class ProgramError(Exception):
    """The program ended without a result. The arguments are its message and its exit status."""


def default_program() -> str:
    """$GLOBOPT, else this checkout's release build, else `globopt` on the PATH."""
    built = shutil.which(str(ROOT / "target/release/globopt"))
    return os.environ.get("GLOBOPT") or built or "globopt"


def call(program: str, *arguments: str | Path) -> str:
    """What the program prints."""
    try:
        run = subprocess.run([program, *arguments], capture_output=True, text=True, check=False)
    except OSError as error:
        raise ProgramError(f"error: cannot run {program}: {error.strerror}", 1) from error
    if run.returncode not in (0, 3):
        message = run.stderr.strip() or f"error: {program} ended with status {run.returncode}"
        raise ProgramError(message, 2 if run.returncode == 2 else 1)
    return run.stdout


def result_of(program: str, *arguments: str | Path) -> Result:
    """The JSON result of a command."""
    result: Result = json.loads(call(program, *arguments, "--json"))
    return result


def split(program: str, checkpoint: Path, count: int, folder: Path) -> list[Path]:
    """Cuts a checkpoint into parts."""
    paths = call(program, "split", checkpoint, f"--parts={count}", "--output", folder)
    return [Path(line) for line in paths.splitlines()]


def advance(program: str, command: str, checkpoint: Path, *flags: str) -> Result:
    """Resumes a checkpoint on one thread, and saves it in place."""
    in_place = [f"--resume={checkpoint}", f"--checkpoint={checkpoint}"]
    return result_of(program, command, *in_place, "--threads=1", *flags)
