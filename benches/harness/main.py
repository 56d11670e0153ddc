"""The comparisons, each of which yields rows of the table."""
import argparse
import re
import shutil
import statistics
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from . import build, inputs
from .build import RIGHTMOST, ROOT, WORK, c_peer, rust_lexer
from .measure import Command, complete, median_seconds, peak_megabytes

EXTENSION = '%extends "c"\n%%\nstmt : "unless" "(" cond=expr ")" body=stmt -> Unless ;\n'

# Short runs are noisier, and cheap to repeat.
SHORT_RUN_ROUNDS = 101

BROKEN_LINES = 10_000
SLIPS = 19


@dataclass
class Row:
    work: str
    ours: str
    peer: str
    ratio: float
    at_least: float | None = None
    at_most: float | None = None

    def __str__(self) -> str:
        target = ""
        if self.at_least:
            target = f"≥ {self.at_least:g}×" + ", missed" * (self.ratio < self.at_least)
        if self.at_most:
            target = f"≤ {self.at_most:g}×" + ", missed" * (self.ratio > self.at_most)
        return f"| {self.work} | {self.ours} | {self.peer} | {self.ratio:.2f}× | {target} |"


@dataclass
class Setup:
    programs: dict[str, Path]  # by the language of the peers that read them
    tenth: Path
    grammar: Path
    rounds: int


def show(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds >= 0.02 else f"{seconds * 1000:.1f} ms"


def label(language: str) -> str:
    return "realistic" if language == "c" else language


def speed_up(work: str, ours: Command, peers: dict[str, Command], rounds: int, target: float) -> Row:
    """Against the fastest of the peers."""
    times = median_seconds({"rightmost": ours, **peers}, rounds)
    listed = ", ".join(f"{name} {show(times[name])}" for name in sorted(peers, key=times.__getitem__))
    return Row(work, show(times["rightmost"]), listed, min(times[name] for name in peers) / times["rightmost"], target)


def cost(work: str, ours: Command, name: str, base: Command, rounds: int, target: float) -> Row:
    times = median_seconds({"ours": ours, name: base}, rounds)
    return Row(work, show(times["ours"]), f"{name} {show(times[name])}", times["ours"] / times[name], at_most=target)


def memory(work: str, ours: Command, name: str, base: Command, target: float) -> Row:
    own, other = peak_megabytes(ours), peak_megabytes(base)
    return Row(work, f"{own:.0f} MB", f"{name} {other:.0f} MB", own / other, at_most=target)


def syntax_only(program: Path, *more: str | Path) -> Command:
    return [RIGHTMOST, "check", "--syntax-only", *more, program]


def lexing(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        lexers: dict[str, Command] = {name: [rust_lexer(name), language] for name in ("rightmost", "logos")}
        lexers |= {name: [c_peer(language, name)] for name in ("re2c", "flex")}
        digests = {name: complete([*lexer, "verify", program]).stdout for name, lexer in lexers.items()}
        if len(set(digests.values())) != 1:
            sys.exit(f"the lexers disagree on {program}: {digests}")
        commands: dict[str, Command] = {name: [*lexer, "lex", program] for name, lexer in lexers.items()}
        yield speed_up(f"Lexing, {label(language)}", commands.pop("rightmost"), commands, setup.rounds, 1.3)


def parsing(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        peer: Command = [c_peer(language, "re2c"), "parse", program]
        yield speed_up(f"`check --syntax-only`, {label(language)}", syntax_only(program), {"re2c+bison": peer}, setup.rounds, 1.5)
        yield memory(f"Its peak memory, {label(language)}", syntax_only(program), "re2c+bison", peer, 1)


def interpreting(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        copy = WORK / f"{language}.grammar"
        shutil.copy(ROOT / "frontend" / ("c.grammar" if language == "c" else "simplified-c.grammar"), copy)
        yield speed_up(f"`check --syntax-only --grammar COPY`, {label(language)}", syntax_only(program, "--grammar", copy),
                       {"flex+bison": [c_peer(language, "flex"), "parse", program]}, setup.rounds, 1)


def checking(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        tcc: Command = ["tcc", "-w", "-c", "-o", WORK / "scratch.o", program]
        yield speed_up(f"`check`, {label(language)}", [RIGHTMOST, "check", program], {"`tcc -c`": tcc}, setup.rounds, 2.5)


def repairing(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        lines = program.read_text().splitlines(keepends=True)
        lines = lines[:lines.index("}\n", BROKEN_LINES) + 1]
        statements = [index for index, line in enumerate(lines) if line.startswith(" ") and line.endswith(";\n")]
        for slip in range(SLIPS):
            index = statements[(2 * slip + 1) * len(statements) // (2 * SLIPS)]
            lines[index] = lines[index].removesuffix(";\n") + "\n"
        broken = written("broken.c", "".join(lines))
        times = median_seconds({"ours": [RIGHTMOST, "check", broken], "gcc": ["gcc", "-w", "-fsyntax-only", broken]}, setup.rounds, 1)
        yield Row(f"`check`, 10,000 lines with {SLIPS} missing `;`, {label(language)}", show(times["ours"]),
                  f"`gcc -fsyntax-only` {show(times['gcc'])}", times["gcc"] / times["ours"], 3)


def dumping(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        yield cost(f"Time of `ast --format sexp`, {label(language)}", [RIGHTMOST, "ast", "--format", "sexp", program],
                   "`check --syntax-only`", syntax_only(program), setup.rounds, 2.5)


def bison_table_seconds(bison: Command) -> float:
    """The CPU time of the phases that do what `grammar check` does: read, build, and count conflicts."""
    trace = complete([*bison, "--trace=time"]).stderr
    phases = re.findall(r"^ (?:reader|reducing|computing the sets|LR\(0\)|LALR\(1\)|conflicts)\D*([\d.]+) \(.*?\) +([\d.]+)", trace, re.M)
    return sum(float(user) + float(system) for user, system in phases)


def generating(setup: Setup) -> Iterator[Row]:
    ours: Command = [RIGHTMOST, "grammar", "check", setup.grammar]
    bison: Command = ["bison", "-Wnone", "-o", WORK / "scratch.c", setup.grammar]
    yield speed_up("`grammar check`, large grammar", ours, {"bison": bison}, setup.rounds, 25)
    own = median_seconds({"ours": ours}, setup.rounds)["ours"]
    phases = statistics.median(bison_table_seconds(bison) for _ in range(3))
    yield Row("The same", show(own), f"bison's table phases {show(phases)}", phases / own)


def starting(_: Setup) -> Iterator[Row]:
    extension, program = WORK / "unless.grammar", ROOT / "samples" / "programs" / "primes.c"
    extension.write_text(EXTENSION)
    yield cost("Time of `check` on a small file, extending `c`", [RIGHTMOST, "check", "--grammar", extension, program],
               "`gcc -fsyntax-only`", ["gcc", "-w", "-std=gnu89", "-fsyntax-only", program], SHORT_RUN_ROUNDS, 2)


def scaling(setup: Setup) -> Iterator[Row]:
    whole: Command = [RIGHTMOST, "check", setup.programs["simplified"]]
    tenth: Command = [RIGHTMOST, "check", setup.tenth]
    yield cost("Time of `check` on ten times the input", whole, "a tenth", tenth, setup.rounds, 12)
    yield memory("Its peak memory", whole, "a tenth", tenth, 11)


COMPARISONS: dict[str, Callable[[Setup], Iterator[Row]]] = {
    comparison.__name__: comparison
    for comparison in (lexing, parsing, interpreting, checking, repairing, dumping, generating, starting, scaling)
}


def written(name: str, text: str) -> Path:
    (WORK / name).write_text(text)
    return WORK / name


def prepare(options: argparse.Namespace) -> Setup:
    build.find_tools()
    build.build_rust()
    build.build_c_peers("simplified")
    build.build_c_peers("c")
    simplified = options.simplified or written("simplified.c", inputs.simplified(options.megabytes))
    text = simplified.read_text()
    tenth = written("tenth.c", text[:text.rindex("\n}\n", 0, len(text) // 10) + 3])
    programs = {"simplified": simplified, "c": written("realistic.c", inputs.realistic(options.megabytes))}
    return Setup(programs, tenth, options.grammar or written("large.y", inputs.large_grammar()), options.rounds)


def main() -> int:
    parser = argparse.ArgumentParser(description="Measure rightmost beside its peers.")
    parser.add_argument("--only", nargs="+", choices=list(COMPARISONS), default=list(COMPARISONS))
    parser.add_argument("--rounds", type=int, default=11, help="runs of each program (default 11)")
    parser.add_argument("--megabytes", type=float, default=20, help="size of each program (default 20)")
    parser.add_argument("--simplified", type=Path, metavar="FILE", help="your own program in simplified C")
    parser.add_argument("--grammar", type=Path, metavar="FILE", help="your own large yacc grammar")
    options = parser.parse_args()
    setup = prepare(options)
    print("| Work | rightmost | Against | Ratio | Target |\n|---|---|---|---|---|")
    for name in options.only:
        for row in COMPARISONS[name](setup):
            print(row, flush=True)
    return 0
