"""The time from sending a `didChange` to having read the diagnostics of that version, over the server's pipes."""
import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

from .build import RIGHTMOST, ROOT, build_rust
from .inputs import Realistic

TARGET_MS = 50
TYPED = "if (self->next) label = label + 1;"
# How far into the file each slip is, and what it leaves out of its line.
SLIPS = [(0.1, ";"), (0.3, ")"), (0.9, ";")]


class Server:
    def __init__(self, command: Path) -> None:
        self.process = subprocess.Popen([command, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def send(self, method: str, params: object, **more: object) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Any:
        assert self.process.stdout
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        return json.loads(self.process.stdout.read(length))

    def errors(self, version: int) -> int:
        while (params := self.receive().get("params", {})).get("version") != version:
            pass
        return len(params["diagnostics"])


def broken_program(count: int) -> list[str]:
    maker, lines = Realistic(), ["#include <stdio.h>", *Realistic.HEAD.splitlines()]
    while len(lines) < count:
        lines += maker.module().splitlines()
    for depth, mark in SLIPS:
        index = line_with("printf(", lines, depth)
        lines[index] = "".join(lines[index].rsplit(mark, 1))
    return lines


def line_with(text: str, lines: list[str], depth: float) -> int:
    return next(index for index in range(int(depth * len(lines)), len(lines)) if text in lines[index])


def keystroke_times(command: Path, lines: list[str], rounds: int, uri: str) -> list[float]:
    """Types a statement into the middle of the file, a character at a time, once for each round."""
    server, times, line = Server(command), list[float](), line_with("return STATUS_OK;", lines, 0.5)
    server.send("initialize", {"capabilities": {}}, id=1)
    server.send("initialized", {})
    document = {"uri": uri, "languageId": "c", "version": 0, "text": "\n".join(lines) + "\n"}
    server.send("textDocument/didOpen", {"textDocument": document})
    at_first = server.errors(0)
    assert at_first >= len(SLIPS), "the server missed a slip"
    for _ in range(rounds):
        for column, character in enumerate(TYPED + "\n"):
            place, version = {"line": line, "character": column}, len(times) + 1
            change = {"range": {"start": place, "end": place}, "text": character}
            start = time.perf_counter()
            server.send("textDocument/didChange",
                        {"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]})
            errors = server.errors(version)
            times.append(1000 * (time.perf_counter() - start))
        assert errors == at_first, "the whole statement is right, and should add no error"
        line += 1
    server.send("shutdown", None, id=2)
    server.send("exit", None)
    assert server.process.wait() == 0
    return times


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rightmost", nargs="?", type=Path, help="the command [default: build it with --release]")
    parser.add_argument("--lines", type=int, default=10_000)
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    if not args.rightmost:
        build_rust(ROOT)
    lines = broken_program(args.lines)
    with tempfile.TemporaryDirectory() as folder:
        uri = Path(folder, "broken.c").as_uri()
        times = sorted(keystroke_times((args.rightmost or RIGHTMOST).resolve(), lines, args.rounds, uri))
    print(f"{len(lines)} lines, {sum(len(line) + 1 for line in lines) // 1000} kB, {len(SLIPS)} slips, "
          f"{len(times)} keystrokes")
    print(f"median {statistics.median(times):.1f} ms, 95th percentile {times[len(times) * 95 // 100]:.1f} ms, "
          f"slowest {times[-1]:.1f} ms; the target is {TARGET_MS} ms")
    return 0
