"""Markdown code blocks, and Cargo projects outside the workspace that run the Rust ones."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from program import ROOT

CRATES = ["interval-core", "linalg-interval", "nonlinear", "globopt", "triplex-compat"]

# These builds only have to work, so they share one folder and skip optimisation.
QUICK_BUILD = {
    "CARGO_TARGET_DIR": str(ROOT / "target/scratch"),
    "CARGO_PROFILE_DEV_OPT_LEVEL": "0",
    "CARGO_PROFILE_DEV_DEBUG": "false",
}


@dataclass
class Block:
    place: str
    tag: str
    code: str

    @property
    def is_rust(self) -> bool:
        return self.tag.partition(",")[0] == "rust" and "ignore" not in self.tag


def blocks_of(page: Path) -> Iterator[Block]:
    """The fenced code blocks of a Markdown page."""
    text = page.read_text(encoding="utf-8")
    for match in re.finditer(r"^```([^\n]*)\n(.*?)^```$", text, re.DOTALL | re.MULTILINE):
        line = text.count("\n", 0, match.start()) + 1
        yield Block(f"{page.relative_to(ROOT)}:{line}", match[1].strip(), match[2])


def cargo(*arguments: str | Path, cwd: Path = ROOT, quick: bool = True) -> str:
    """What a Cargo command prints. The script ends if the command fails."""
    environment = os.environ | (QUICK_BUILD if quick else {})
    command = ["cargo", "--quiet", *map(str, arguments)]
    run = subprocess.run(command, cwd=cwd, env=environment, stdout=subprocess.PIPE, text=True)
    if run.returncode != 0:
        raise SystemExit(f"{run.stdout}\nfailed: {' '.join(command)}")
    return run.stdout


def run_rust(blocks: list[Block], crates: list[str]) -> None:
    """Runs each block as a doctest of a new project that depends on `crates` and nothing else."""
    with tempfile.TemporaryDirectory(prefix="globopt-") as scratch:
        project = Path(scratch)
        manifest = ['[package]\nname = "scratch"\nedition = "2024"\n[workspace]\n[dependencies]']
        for crate in crates:
            features = ", default-features = false" if crate == "globopt" else ""
            manifest.append(f"{crate} = {{ path = {json.dumps(str(ROOT / crate))}{features} }}")
        (project / "Cargo.toml").write_text("\n".join(manifest), encoding="utf-8")
        shutil.copy(ROOT / "Cargo.lock", project)
        (project / "problems").symlink_to(ROOT / "problems")
        (project / "src").mkdir()
        items = []
        for block in blocks:
            name = re.sub(r"\W", "_", block.place).lower()
            page = project / f"src/{name}.md"
            page.write_text(f"```{block.tag}\n{block.code}```\n", encoding="utf-8")
            items.append(f'#[doc = include_str!("{page.name}")]\npub mod {name} {{}}\n')
        (project / "src/lib.rs").write_text("".join(items), encoding="utf-8")
        cargo("test", "--doc", cwd=project)
