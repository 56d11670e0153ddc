"""Timing whole processes in turn, so that a slow moment of the machine falls on all of them alike."""
import statistics
import subprocess
import sys
import time
from pathlib import Path

Command = list[str | Path]


def complete(command: Command, stdout: int = subprocess.PIPE) -> subprocess.CompletedProcess[str]:
    """Runs a command, which must succeed: a program that rejects its input is not measured."""
    result = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True)
    if result.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stderr[:2000]}")
    return result


def seconds(command: Command) -> float:
    start = time.perf_counter()
    complete(command, subprocess.DEVNULL)
    return time.perf_counter() - start


def median_seconds(commands: dict[str, Command], rounds: int) -> dict[str, float]:
    for command in commands.values():
        seconds(command)  # fills the page cache
    results = [{name: seconds(command) for name, command in commands.items()} for _ in range(rounds)]
    return {name: statistics.median(result[name] for result in results) for name in commands}


def peak_megabytes(command: Command) -> float:
    """By GNU time: a child of this process would count our own memory too."""
    kibibytes = complete(["time", "-f", "%M", *command], subprocess.DEVNULL).stderr.split()[-1]
    return int(kibibytes) * 1024 / 1e6
