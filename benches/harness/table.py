"""The rows of the table in docs/performance.md, and the three ways to measure one."""
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .measure import Command, median_seconds, peak_megabytes

HEAD = "| Work | rightmost | Against | Ratio | Target |\n|---|---|---|---|---|"
# The target is for all cores, so this row has none.
ONE_THREAD = "The same, on one thread"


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
        return f"| {self.work} | {self.ours} | {self.peer} | {self.ratio:.{0 if self.ratio >= 100 else 2}f}× | {target} |"


def show(seconds: float) -> str:
    return f"{seconds * 1000:,.0f} ms" if seconds >= 0.02 else f"{seconds * 1000:.1f} ms"


def speed_up(work: str, ours: Command, peers: dict[str, Command], rounds: int, target: float, threaded: bool = True) -> Iterator[Row]:
    """Against the fastest of the peers."""
    own = [ours, ours.on_one_thread()] if threaded else [ours]
    times = median_seconds([*own, *peers.values()], rounds)
    ranked = sorted(zip(times[len(own):], peers))
    listed, best = ", ".join(f"{name} {show(time)}" for time, name in ranked), ranked[0][0]
    yield Row(work, show(times[0]), listed, best / times[0], at_least=target)
    if threaded:
        yield Row(ONE_THREAD, show(times[1]), listed, best / times[1])


def costs(work: str, ours: Command, name: str, base: Command, target: float,
          measure: Callable[[list[Command]], list[float]], unit: Callable[[float], str]) -> Iterator[Row]:
    own, other, own_alone, other_alone = measure([ours, base, ours.on_one_thread(), base.on_one_thread()])
    yield Row(work, unit(own), f"{name} {unit(other)}", own / other, at_most=target)
    yield Row(ONE_THREAD, unit(own_alone), f"{name} {unit(other_alone)}", own_alone / other_alone)


def time_cost(work: str, ours: Command, name: str, base: Command, rounds: int, target: float) -> Iterator[Row]:
    return costs(work, ours, name, base, target, lambda commands: median_seconds(commands, rounds), show)


def memory_cost(work: str, ours: Command, name: str, base: Command, target: float) -> Iterator[Row]:
    return costs(work, ours, name, base, target, lambda commands: list(map(peak_megabytes, commands)), "{:.0f} MB".format)
