"""Timing whole processes in turn, so that a slow moment of the machine falls on all of them alike."""
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field, replace
from pathlib import Path

THREADS, TUNABLES = "RAYON_NUM_THREADS", "GLIBC_TUNABLES"
# Only a `Command` sets those two.
INHERITED = {name: value for name, value in os.environ.items() if name not in (THREADS, TUNABLES)}


@dataclass(frozen=True)
class Command:
    words: list[str | Path]
    # The exit code that it must end with: a program with the wrong verdict is not measured.
    status: int = 0
    env: dict[str, str] = field(default_factory=dict)

    def plus(self, *words: str | Path) -> "Command":
        return replace(self, words=[*self.words, *words])

    def on_one_thread(self) -> "Command":
        return replace(self, env=self.env | {THREADS: "1"})

    def with_huge_pages(self) -> "Command":
        """rightmost asks for them itself. glibc 2.35 and later do so for any program, if told to."""
        return replace(self, env=self.env | {TUNABLES: "glibc.malloc.hugetlb=1"})


def complete(command: Command, stdout: int = subprocess.PIPE) -> subprocess.CompletedProcess[str]:
    result = subprocess.run(command.words, env=INHERITED | command.env, stdout=stdout, stderr=subprocess.PIPE, text=True)
    if result.returncode != command.status:
        shown = " ".join(map(str, command.words))[:400]
        sys.exit(f"{shown} exited with {result.returncode}, not {command.status}:\n{result.stderr[:2000]}")
    return result


def seconds(command: Command) -> float:
    start = time.perf_counter()
    complete(command, subprocess.DEVNULL)
    return time.perf_counter() - start


def median_seconds(commands: list[Command], rounds: int) -> list[float]:
    for command in commands:
        seconds(command)  # fills the page cache
    results = [[seconds(command) for command in commands] for _ in range(rounds)]
    return [statistics.median(times) for times in zip(*results)]


def peak_megabytes(command: Command) -> float:
    """By GNU time: a child of this process would count our own memory too."""
    timed = replace(command, words=["time", "-f", "%M", *command.words])
    return int(complete(timed, subprocess.DEVNULL).stderr.split()[-1]) * 1024 / 1e6
