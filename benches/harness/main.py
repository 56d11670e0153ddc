"""The comparisons, each of which yields rows of the table."""
import argparse
import re
import shutil
import statistics
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from . import build, coursework, inputs
from .build import BENCHES, RIGHTMOST, ROOT, WORK, c_peer, rust_lexer
from .measure import Command, complete, median_seconds
from .table import HEAD, Row, memory_cost, show, speed_up, time_cost

EXTENSION = '%extends "c"\n%%\nstmt : "unless" "(" cond=expr ")" body=stmt -> Unless ;\n'

# Short runs are noisier, and cheap to repeat. Those of several seconds are neither.
SHORT_RUN_ROUNDS = 101
LONG_RUN_ROUNDS = 7

BROKEN_LINES = 10_000
SLIPS = 19
COURSEWORK_FILES = 300

GCC = "`gcc -fsyntax-only`"


@dataclass
class Setup:
    rightmost: Path
    programs: dict[str, Path]  # by the language of the peers that read them
    megabytes: float
    grammar: Path
    amalgamation: Path | None
    rounds: int

    def check(self, *words: str | Path, status: int = 0) -> Command:
        return Command([self.rightmost, "check", *words], status)


def label(language: str) -> str:
    return "realistic" if language == "c" else language


def bison_parser(language: str, lexer: str, program: Path) -> Command:
    return Command([c_peer(language, lexer), "parse", program]).with_huge_pages()


def tcc(program: Path) -> dict[str, Command]:
    return {"`tcc -c`": Command(["tcc", "-w", "-c", "-o", WORK / "scratch.o", program]).with_huge_pages()}


def gcc(*words: str | Path, status: int = 0) -> Command:
    return Command(["gcc", "-w", "-fsyntax-only", *words], status).with_huge_pages()


def written(name: str, text: str) -> Path:
    path = WORK / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def broken(setup: Setup, name: str, text: str, times: int = 1) -> tuple[Path, Command]:
    """A broken program and its check, which must find every slip: giving up early is not speed."""
    try:
        program = written(name, inputs.with_slips(text, times * BROKEN_LINES, times * SLIPS))
    except ValueError:
        sys.exit(f"{name} is cut from a program of over {times * BROKEN_LINES:,} lines: give a larger one")
    check = setup.check("--max-errors", "0", program, status=1)
    result = complete(check.plus("--error-format", "short"))
    if (found := (result.stdout + result.stderr).count(": error[")) < times * SLIPS:
        sys.exit(f"only {found} of {times * SLIPS} errors were found in {program}")
    return program, check


def lexing(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        lexers = {name: Command([rust_lexer(name), language]).with_huge_pages() for name in ("rightmost", "logos")}
        lexers |= {name: Command([c_peer(language, name)]).with_huge_pages() for name in ("re2c", "flex")}
        digests = {name: complete(lexer.plus("verify", program)).stdout for name, lexer in lexers.items()}
        if len(set(digests.values())) != 1:
            sys.exit(f"the lexers disagree on {program}: {digests}")
        commands = {name: lexer.plus("lex", program) for name, lexer in lexers.items()}
        target = 1.5 if language == "c" else 1.3
        yield from speed_up(f"Lexing, {label(language)}", commands.pop("rightmost"), commands, setup.rounds, target, threaded=False)


def parsing(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        ours, peer = setup.check("--syntax-only", program), bison_parser(language, "re2c", program)
        yield from speed_up(f"`check --syntax-only`, {label(language)}", ours, {"re2c+bison": peer}, setup.rounds, 2)
        yield from memory_cost(f"Its peak memory, {label(language)}", ours, "re2c+bison", peer, 1)


def interpreting(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        copy = WORK / f"{language}.grammar"
        shutil.copy(ROOT / "frontend" / ("c.grammar" if language == "c" else "simplified-c.grammar"), copy)
        yield from speed_up(f"`check --syntax-only --grammar COPY`, {label(language)}",
                            setup.check("--syntax-only", "--grammar", copy, program),
                            {"flex+bison": bison_parser(language, "flex", program)}, setup.rounds, 1)


def checking(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        target = 2.5 if language == "c" else 3
        yield from speed_up(f"`check`, {label(language)}", setup.check(program), tcc(program), setup.rounds, target)


def amalgamation(setup: Setup) -> Iterator[Row]:
    if program := setup.amalgamation:
        work = f"`check`, `{program.name}` of {program.stat().st_size / 1e6:.1f} MB"
        yield from speed_up(work, setup.check(program), tcc(program), setup.rounds, 1.5)


def many_files(setup: Setup) -> Iterator[Row]:
    files = [written(f"coursework/{index}.c", text) for index, text in enumerate(coursework.programs(COURSEWORK_FILES))]
    yield from speed_up(f"`check`, {len(files)} small files", setup.check(*files), {f"one {GCC}": gcc(*files)},
                        min(setup.rounds, LONG_RUN_ROUNDS), 200)


def repairing(setup: Setup) -> Iterator[Row]:
    for language, whole in setup.programs.items():
        program, ours = broken(setup, "broken.c", whole.read_text())
        yield from speed_up(f"`check`, {BROKEN_LINES:,} lines with {SLIPS} missing `;`, {label(language)}", ours,
                            {GCC: gcc(program, status=1)}, setup.rounds, 3)


def dumping(setup: Setup) -> Iterator[Row]:
    for language, program in setup.programs.items():
        yield from time_cost(f"Time of `ast --format sexp`, {label(language)}",
                             Command([setup.rightmost, "ast", "--format", "sexp", program]),
                             "a parse into one tree", setup.check("--syntax-only", "--grammar", "c", program),
                             setup.rounds, 2.5)


def bison_table_seconds(bison: Command) -> float:
    """The CPU time of the phases that do what `grammar check` does: read, build, and count conflicts."""
    trace = complete(bison.plus("--trace=time")).stderr
    phases = re.findall(r"^ (?:reader|reducing|computing the sets|LR\(0\)|LALR\(1\)|conflicts)\D*([\d.]+) \(.*?\) +([\d.]+)", trace, re.M)
    return sum(float(user) + float(system) for user, system in phases)


def generating(setup: Setup) -> Iterator[Row]:
    ours = Command([setup.rightmost, "grammar", "check", setup.grammar])
    bison = Command(["bison", "-Wnone", "-o", WORK / "scratch.c", setup.grammar])
    yield from speed_up("`grammar check`, large grammar", ours, {"bison": bison}, setup.rounds, 25, threaded=False)
    [own] = median_seconds([ours], setup.rounds)
    phases = statistics.median(bison_table_seconds(bison) for _ in range(3))
    yield Row("The same", show(own), f"bison's table phases {show(phases)}", phases / own)


def starting(setup: Setup) -> Iterator[Row]:
    extension, program = written("unless.grammar", EXTENSION), ROOT / "samples" / "programs" / "primes.c"
    yield from time_cost("Time of `check` on a small file, extending `c`", setup.check("--grammar", extension, program),
                         GCC, gcc("-std=gnu89", program), SHORT_RUN_ROUNDS, 2)


def scaling(setup: Setup) -> Iterator[Row]:
    def rows(what: str, whole: Command, tenth: Command) -> Iterator[Row]:
        yield from time_cost(f"Time of `check` on ten times the input, {what}", whole, "a tenth", tenth, setup.rounds, 12)
        yield from memory_cost("Its peak memory", whole, "a tenth", tenth, 11)

    text = setup.programs["simplified"].read_text()
    tenth = written("tenth.c", text[:text.rindex("\n}\n", 0, len(text) // 10) + 3])
    yield from rows("simplified", setup.check(setup.programs["simplified"]), setup.check(tenth))
    # Half the size of the others, to keep the run short.
    yield from rows("with macros", *(setup.check(written(f"macros-{times}.c", inputs.with_macros(setup.megabytes / 20 * times)))
                                     for times in (10, 1)))
    text = setup.programs["c"].read_text()
    yield from rows("with errors", *(broken(setup, f"errors-{times}.c", text, times)[1] for times in (10, 1)))


COMPARISONS: dict[str, Callable[[Setup], Iterator[Row]]] = {
    comparison.__name__: comparison
    for comparison in (lexing, parsing, interpreting, checking, amalgamation, many_files, repairing, dumping, generating,
                       starting, scaling)
}


def prepare(options: argparse.Namespace) -> Setup:
    build.find_tools()
    if not options.rightmost:
        build.build_rust(ROOT)
    if "lexing" in options.only:
        build.build_rust(BENCHES)
    build.build_c_peers("simplified")
    build.build_c_peers("c")
    programs = {"simplified": options.simplified or written("simplified.c", inputs.simplified(options.megabytes)),
                "c": written("realistic.c", inputs.realistic(options.megabytes))}
    grammar = options.grammar or written("large.y", inputs.large_grammar())
    return Setup(options.rightmost or RIGHTMOST, programs, options.megabytes, grammar, options.amalgamation, options.rounds)


def file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"{text} is not a file")
    return Path(text).absolute()


def main() -> int:
    parser = argparse.ArgumentParser(description="Measure rightmost beside its peers.")
    parser.add_argument("--only", nargs="+", choices=list(COMPARISONS), default=list(COMPARISONS))
    parser.add_argument("--rounds", type=int, default=11, help="runs of each program (default 11)")
    parser.add_argument("--megabytes", type=float, default=20, help="size of each program (default 20)")
    parser.add_argument("--rightmost", type=file, metavar="FILE", help="measure this command, and build none; lexing uses the library")
    parser.add_argument("--simplified", type=file, metavar="FILE", help="your own program in simplified C")
    parser.add_argument("--grammar", type=file, metavar="FILE", help="your own large yacc grammar")
    parser.add_argument("--amalgamation", type=file, metavar="FILE", help="a large file of real C, such as SQLite's sqlite3.c")
    options = parser.parse_args()
    if "amalgamation" in options.only and not options.amalgamation:
        print("no row for real C: that needs --amalgamation FILE", file=sys.stderr)
    setup = prepare(options)
    print(HEAD)
    for name in options.only:
        for row in COMPARISONS[name](setup):
            print(row, flush=True)
    return 0
