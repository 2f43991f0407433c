"""Measures the vector engine, and ranks the CFR solvers on games that only it can hold.

scripts/benchmark vector [speed] [river] [dice]   the timings; all three by default
scripts/benchmark vector ranking [GAME ...]       resumes from its folder of results
"""

import argparse
import json
import os
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from timing import Sample, interleave, table

RIVER = "holdem(board=Td9d6hQc2s,pot=500,stack=19750,bets=0.5 1,raises=1)"
RIVER_TARGET = 0.001 * 500
TURN = "holdem(board=Td9d6hQc,pot=500,stack=2000,bets=1,raises=1)"
DICE = "liars_dice(numdice=2,dice_sides=5)"

# Games that the fast engine holds too.
SHARED = {
    "liars-dice-6": "liars_dice(dice_sides=6)",
    "2 dice, 3 sides": "liars_dice(numdice=2,dice_sides=3)",
    "river, narrow": "holdem(board=Td9d6hQc2s,pot=500,stack=19750,bets=0.5 1,raises=1,"
    "range0=66+ A8s+ AJo+ KQ T9s+,range1=22+ A2s+ ATo+ KJ+ 76s+)",
}

# The paper's solvers and baselines, the newer baselines, and ours.
SOLVERS = (
    "dcfr", "vad", "wop", "cfr+", "pcfr+", "pdcfr+", "hs-pcfr+", "hs-dcfr", "dcfr+", "sapcfr+",
    "lcfr", "cfr", "forge2", "forge", "apcfr+", "apdcfr+", "ir-pcfr+", "mocfr+", "rtcfr+",
    "adaptive-rtdcfr",
)  # fmt: skip
VAD_IN_POTS = "vad, in pots"


@dataclass(frozen=True)
class Contest:
    """A game of the ranking. Its exploitability is shown in thousandths of `pot`."""

    game: str
    pot: int
    iterations: int = 1000


CONTESTS = {
    "river-1": Contest(RIVER, 500),
    "river-2": Contest(
        "holdem(board=Ks7h4d2c7s,pot=200,stack=900,bets=0.33 0.75 1.5,raises=0.5 1,"
        "range0=22+ A2s+ K9s+ 54s+ ATo+ KJo+,range1=QQ-22 AQs-A2s KTs+ 65s+ 86s AQo-AJo KQo)",
        200,
    ),
    "turn-1": Contest(
        "holdem(board=Td9d6hQc,pot=200,stack=400,bets=0.6,raises=1,"
        "range0=88+ ATs+ A5s KJs+ 87s+ AQo+,range1=JJ-55 AQs-A8s KTs+ 76s+ KQo)",
        200,
    ),
    "turn-2": Contest(
        "holdem(board=AhJh5c5d,pot=300,stack=500,bets=0.5,raises=1,"
        "range0=99+ A9s+ KTs+ QJs 65s AJo+,range1=TT-22 AJs-A4s KQs T9s+ 76s 54s ATo)",
        300,
    ),
    "dice": Contest(DICE, 1, iterations=100),
}


def cfr(game: str, *flags: object) -> tuple[dict[str, Any], float, float]:
    """Runs `cfr`, and returns its result, its wall seconds, and its peak memory in GB."""
    command = [os.environ["SPIELFORGE"], "cfr", game, "--json", "--quiet", *map(str, flags)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"error: this command failed: {' '.join(command)}")
    return json.loads(output), time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9


def warm_times(game: str, against: str, threads: int, repeats: int) -> tuple[Sample, Sample, float]:
    """Returns the milliseconds of an iteration and of its rival, and the tables' size in MB."""
    jar = Path(os.environ["SPIELFORGE"]).resolve().parents[1] / "spielforge.jar"
    command = [
        *("java", "-Xmx7g", "-Xmn64m", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages"),
        "-XX:MarkSweepDeadRatio=0",  # So that a collection leaves only live bytes.
        *("-cp", os.environ.get("SPIELFORGE_JARS", str(jar))),
        str(Path(__file__).with_name("VectorTimes.java")),
        *(game, against, str(threads), str(repeats)),
    ]
    found = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return Sample(found["vector"]), Sample(found["rival"]), found["bytes"] / 1e6


def speed(threads: int, repeats: int) -> None:
    rows = []
    for name, game in {"2 dice, 5 sides": DICE, "turn, full ranges": TURN}.items():
        vector, stream, megabytes = warm_times(game, "stream", threads, repeats)
        rows.append([name, megabytes, vector, stream, vector.over(stream)])
    table(
        f"Milliseconds of a DCFR iteration and of a streaming pass, on {threads} threads",
        ["game", "tables, MB", "iteration", "streaming pass", "ratio"],
        rows,
    )
    rows = []
    for name, game in SHARED.items():
        vector, fast, _ = warm_times(game, "fast", threads, repeats)
        rows.append([name, vector, fast, vector.over(fast)])
    table(
        f"Milliseconds of a DCFR iteration, on {threads} threads",
        ["game", "vector engine", "fast engine", "ratio"],
        rows,
    )


def river(threads: int, repeats: int) -> None:
    runs: dict[str, list[tuple[dict[str, Any], float, float]]] = {
        solver: [] for solver in ("dcfr", "dcfr:gamma=3", "lcfr")
    }

    def to_target(solver: str) -> float:
        flags = ("--target", RIVER_TARGET, "--iterations", 5000, "--threads", threads)
        runs[solver].append(cfr(RIVER, "--solver", solver, *flags))
        return float(runs[solver][-1][0]["solve_seconds"])

    seconds = interleave({solver: partial(to_target, solver) for solver in runs}, repeats)
    table(
        f"The river spot to 0.1% of the pot in a fresh process, on {threads} threads",
        ["solver", "iterations", "seconds of iterations", "seconds of the process"],
        [
            [solver, done[0][0]["iterations"], seconds[solver], Sample([run[1] for run in done])]
            for solver, done in runs.items()
        ],
    )
    print(f"\nA warm iteration takes {warm_times(RIVER, 'stream', threads, repeats)[0]} ms.")
    result = cfr(RIVER, "--solver", "dcfr", "--iterations", 20_000, "--threads", threads)[0]
    print(f"The value is {result['values'][0]:.4f}, with a NashConv of {result['nash_conv']:.4f}.")


def dice(threads: int) -> None:
    result, wall, memory = cfr(DICE, "--solver", "dcfr", "--iterations", 100, "--threads", threads)
    table(
        f"100 DCFR iterations on {DICE}, on {threads} threads",
        ["value", "exploitability", "seconds of iterations", "seconds of the process", "peak GB"],
        [[f"{result['values'][0]:.5f}", result["exploitability"], result["solve_seconds"], wall,
          memory]],
    )  # fmt: skip


def scores(contest: Contest, entries: Sequence[str], threads: int) -> list[float]:
    """Runs entries in one process, and returns their exploitability in thousandths of the pot."""
    game, unit = contest.game, contest.pot
    if VAD_IN_POTS in entries:
        game, unit, entries = game[:-1] + ",unit=pots)", 1, ["vad"]
    flags: list[object] = ["--iterations", contest.iterations, "--threads", threads]
    for solver in entries:
        # VAD and WOP leave the first half of their 1,000 iterations out of the average.
        warmup = f":warmup={contest.iterations // 2}" if solver in ("vad", "wop") else ""
        flags += ["--solver", solver + warmup]
    result = cfr(game, *flags)[0]
    return [1000 * run["exploitability"] / unit for run in result.get("results", [result])]


def ranking(names: Sequence[str], entries: Sequence[str], folder: Path, threads: int) -> None:
    """Runs the cells of the named games that the folder lacks, and prints all that it holds."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        contest = CONTESTS[name]
        missing = [entry for entry in entries if not (folder / f"{name} {entry}.txt").exists()]
        in_chips = [entry for entry in missing if entry != VAD_IN_POTS]
        # A run on the dice takes long enough to be worth a process, and a file, of its own.
        groups = [[entry] for entry in in_chips] if contest.game == DICE else [in_chips]
        if VAD_IN_POTS in missing and contest.game != DICE:
            groups.append([VAD_IN_POTS])
        for group in filter(None, groups):
            for entry, score in zip(group, scores(contest, group, threads), strict=True):
                (folder / f"{name} {entry}.txt").write_text(repr(score))
    rows = []
    for entry in (*SOLVERS, VAD_IN_POTS):
        files = (folder / f"{name} {entry}.txt" for name in CONTESTS)
        rows.append([entry, *(float(f.read_text()) if f.exists() else "" for f in files)])
    table("Exploitability in thousandths of the pot", ["solver", *CONTESTS], rows)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", default=["speed", "river", "dice"], metavar="PART")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--solver", action="append", help="rank only these")
    parser.add_argument("--results", type=Path, default=Path("build/benchmark/vector-ranking"))
    args = parser.parse_args()
    ranks = args.parts[0] == "ranking"
    parts = {
        "speed": partial(speed, args.threads, args.repeats),
        "river": partial(river, args.threads, args.repeats),
        "dice": partial(dice, args.threads),
    }
    known = list(CONTESTS if ranks else parts)
    words = args.parts[1:] if ranks else args.parts
    if unknown := [word for word in words if word not in known]:
        parser.error(f"{unknown[0]!r} is none of {', '.join(known)}")
    if ranks:
        ranking(words or known, args.solver or (*SOLVERS, VAD_IN_POTS), args.results, args.threads)
    for word in [] if ranks else words:
        parts[word]()


if __name__ == "__main__":
    main()
