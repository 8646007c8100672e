"""How fast files are read and tallied, on generated data: `python -m benchmarks.reading`.

Exits with 1 if a target is missed. Times are the processor's, the best of several runs.
"""

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from electcontrol import read_election

_ROWS_AT_ONCE = 50_000


def write_ballots(path: Path, *, voters: int, candidates: int, ranks: int, skew: float, gaps: float) -> Path:
    """A cast-vote record. Candidate k's popularity is 1 / k**skew, and `gaps` of the ranks are empty."""
    rng = np.random.default_rng(0)
    names = np.array([*(f"Name {each}" for each in range(candidates)), "undervote"], object)
    popularity = -skew * np.log(np.arange(1, candidates + 1))
    with path.open("w") as file:
        print(",".join(f"rank{rank + 1}" for rank in range(ranks)), file=file)
        for first in range(0, voters, _ROWS_AT_ONCE):
            liking = popularity + rng.gumbel(size=(min(_ROWS_AT_ONCE, voters - first), candidates))
            choices = np.argsort(-liking, axis=1)[:, :ranks]
            choices[rng.random(choices.shape) < gaps] = candidates
            file.writelines(",".join(row) + "\n" for row in names[choices].tolist())
    return path


def seconds(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def against_pandas(path: Path) -> tuple[float, float]:
    import pandas as pd  # kept out of the process whose memory is measured

    return seconds(lambda: read_election(path), 7), seconds(lambda: pd.read_csv(path).value_counts(), 7)


def _seconds_and_peak(path: Path) -> tuple[float, float]:
    taken = seconds(lambda: read_election(path), 3)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return taken, peak * (1 if sys.platform == "darwin" else 1024) / 1e9


def in_fresh_process(path: Path) -> tuple[float, float]:
    """Seconds, and gigabytes of memory at the peak."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_seconds_and_peak, path).result()


def main() -> int:
    with TemporaryDirectory() as folder:
        path = Path(folder, "ballots.csv")
        ours, bare = against_pandas(
            write_ballots(path, voters=80_000, candidates=36, ranks=3, skew=1.5, gaps=0.15)
        )
        (tenth, _), (whole, peak) = (
            in_fresh_process(write_ballots(path, voters=voters, candidates=20, ranks=10, skew=0, gaps=0))
            for voters in (100_000, 1_000_000)
        )
    figures = [
        (f"80,000 ballots of 3 ranks: {ours:.3f} s, over pandas' {bare:.3f} s", ours / bare, 10),
        ("1,000,000 different ballots of 10 ranks, in seconds", whole, 10),
        ("The same, peak memory in GB", peak, 1.5),
        (f"The same, over the {tenth:.2f} s of 100,000 ballots", whole / tenth, 12),
    ]
    for label, figure, target in figures:
        print(f"{label:<60}{figure:6.2f}  (at most {target}){'  MISSED' * (figure > target)}")
    return int(any(figure > target for _, figure, target in figures))


if __name__ == "__main__":
    sys.exit(main())
