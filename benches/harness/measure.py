"""Timing whole processes in turn, so that a slow moment of the machine falls on all of them alike."""
import statistics
import subprocess
import sys
import time
from pathlib import Path

Command = list[str | Path]


def complete(command: Command, stdout: int = subprocess.PIPE, status: int = 0) -> subprocess.CompletedProcess[str]:
    """Runs a command, which must end with `status`: a program with the wrong verdict is not measured."""
    result = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True)
    if result.returncode != status:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stderr[:2000]}")
    return result


def seconds(command: Command, status: int) -> float:
    start = time.perf_counter()
    complete(command, subprocess.DEVNULL, status)
    return time.perf_counter() - start


def median_seconds(commands: dict[str, Command], rounds: int, status: int = 0) -> dict[str, float]:
    for command in commands.values():
        seconds(command, status)  # fills the page cache
    results = [{name: seconds(command, status) for name, command in commands.items()} for _ in range(rounds)]
    return {name: statistics.median(result[name] for result in results) for name in commands}


def peak_megabytes(command: Command) -> float:
    """By GNU time: a child of this process would count our own memory too."""
    kibibytes = complete(["time", "-f", "%M", *command], subprocess.DEVNULL).stderr.split()[-1]
    return int(kibibytes) * 1024 / 1e6
