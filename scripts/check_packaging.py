#!/usr/bin/env python3
"""Check that the program installs, the crates package, and each crate can be embedded alone.

The installation from a git URL takes the last commit, so commit first.
"""

import tempfile
from fractions import Fraction
from pathlib import Path

from program import ROOT, result_of
from scratch import CRATES, blocks_of, cargo, run_rust

NEEDS_C = {"rug", "gmp-mpfr-sys", "cc", "cmake", "pkg-config", "bindgen"}
FOR_TERMINALS = {"clap", "clap_complete", "console", "anstream", "signal-hook"}


def dependencies(*selection: str) -> set[str]:
    tree = cargo("tree", "--locked", "--prefix=none", *selection)
    return {line.split()[0] for line in tree.splitlines() if line}


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise SystemExit(complaint)


def check_dependencies() -> None:
    found = dependencies("--workspace", "--edges=normal,build,dev") & NEEDS_C
    require(not found, f"plain `cargo test` would build C, through {found}")
    for crate in CRATES:
        features = ["--no-default-features"] if crate == "globopt" else []
        found = dependencies("-p", crate, "--edges=normal,build", *features) & FOR_TERMINALS
        require(not found, f"the library {crate} pulls in {found}")
    print("no default build needs C, and no library a terminal crate")


def check_embedding() -> None:
    for crate in CRATES:
        examples = [block for block in blocks_of(ROOT / crate / "README.md") if block.is_rust]
        require(examples, f"{crate}/README.md has no Rust example")
        run_rust(examples, [crate])
        print(f"{crate} alone runs its README")


def check_installation(*source: str | Path, quick: bool) -> None:
    with tempfile.TemporaryDirectory(prefix="globopt-") as root:
        cargo("install", "--locked", "--root", root, *source, quick=quick)
        model = ["-e", "x^2 + 0.1", "--var", "x=[-1,2]"]
        result = result_of(f"{root}/bin/globopt", "minimize", *model)
    lo, hi = result["minimum"]
    is_right = result["status"] == "solved" and lo <= Fraction("0.1") <= hi
    require(is_right, f"the installed program answers {result}")
    print(f"cargo install {source[0]} gives a working program")


def main() -> None:
    check_dependencies()
    check_embedding()
    check_installation("--path", ROOT / "globopt", quick=False)
    check_installation("--git", ROOT.as_uri(), "--debug", "globopt", quick=True)
    cargo("package", "--workspace", "--locked", "--allow-dirty")
    print("every crate packages, and builds from its package")


if __name__ == "__main__":
    main()
