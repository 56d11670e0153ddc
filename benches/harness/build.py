"""Finding or installing the peers, and building every program under test."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

BENCHES = Path(__file__).resolve().parent.parent
ROOT = BENCHES.parent
WORK = ROOT / "target" / "benches"
RIGHTMOST = ROOT / "target" / "release" / "rightmost"

# Each is also the name of its Debian package.
TOOLS = ["gcc", "re2c", "flex", "bison", "tcc", "time"]


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def find_tools() -> None:
    missing = [tool for tool in TOOLS if not shutil.which(tool)]
    if not missing:
        return
    if not shutil.which("apt-get") or os.geteuid() != 0:
        sys.exit(f"install these first: {' '.join(missing)}")
    run("apt-get", "update")
    run("apt-get", "install", "-y", *missing)


def build_rust(folder: Path) -> None:
    run("cargo", "build", "--quiet", "--release", "--locked", "--manifest-path", folder / "Cargo.toml",
        "--target-dir", ROOT / "target")


def rust_lexer(name: str) -> Path:
    return RIGHTMOST.with_name(f"{name}-lexer")


def c_peer(language: str, lexer: str) -> Path:
    return WORK / language / lexer


def build_c_peers(language: str) -> None:
    """One program for each of re2c and flex, both with the same bison parser."""
    peers, out = BENCHES / "peers", WORK / language
    out.mkdir(parents=True, exist_ok=True)
    for frame, rules in (("parser.y", "rules.y"), ("lexer.l", "rules.l")):
        (out / frame).write_text((peers / frame).read_text().replace("@RULES@", (peers / language / rules).read_text()))
    run("bison", "-Werror", f"--header={out / 'parser.h'}", "-o", out / "parser.c", out / "parser.y")
    run("flex", "-Cf", "-o", out / "flex.c", out / "lexer.l")
    run("re2c", "--bit-vectors", "-I", peers / language, "-o", out / "re2c.c", peers / "lexer.re")
    for lexer in ("re2c", "flex"):
        run("gcc", "-O3", "-flto", "-I", peers, "-I", out, "-o", c_peer(language, lexer),
            peers / "main.c", out / "parser.c", out / f"{lexer}.c")
