"""Scores forge2 and forge-psro on the 14 test games, at equal iterations and at equal time.

Each part is kept as CSV in the folder of results, and is not run again if it is there.
"""

import argparse
import csv
import math
import random
import statistics
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from contestants import CLASS_PATH, JAVA, JVM
from timing import table

GAMES = (
    "kuhn", "goofspiel-3", "goofspiel-3-limited", "blotto", "kuhn-4p", "liars-dice-4",
    "goofspiel-4-limited", "battleship-2x2", "liars-dice-6", "universal-poker", "leduc-3p",
    "battleship-3x2", "goofspiel-5-limited", "goofspiel-5",
)  # fmt: skip
PARTS = ("cfr", "forge-3000", "psro")
HEADER = "game,entry,iterations,seconds,exploitability\n"
FLOOR = 1e-15
RESAMPLES = 10_000


@dataclass(frozen=True)
class Row:
    iterations: int
    seconds: float
    exploitability: float


Rows = dict[tuple[str, str], list[Row]]
Choice = Callable[[str], Row]


def load(folder: Path) -> Rows:
    folder.mkdir(parents=True, exist_ok=True)
    rows: Rows = {}
    for part in PARTS:
        file = folder / f"{part}.csv"
        if not file.exists():
            command = [JAVA, *JVM, "-cp", CLASS_PATH, "org.spielforge.benchmarks.Discoveries"]
            games = GAMES[:-3] if part == "forge-3000" else GAMES
            done = subprocess.run([*command, part, *games], check=True, stdout=subprocess.PIPE)
            file.write_text(HEADER + done.stdout.decode())
        for line in csv.DictReader(file.read_text().splitlines()):
            row = Row(
                int(line["iterations"]), float(line["seconds"]), float(line["exploitability"])
            )
            rows.setdefault((line["game"], line["entry"]), []).append(row)
    return rows


def at(rows: Rows, entry: str, iterations: int) -> Choice:
    """Takes the last row up to an iteration, since a run that has solved its game ends early."""
    return lambda game: [row for row in rows[game, entry] if row.iterations <= iterations][-1]


def forge_at_3000(rows: Rows) -> Choice:
    """Takes forge to tie on the three largest games, where forge2 is at the floor by then.

    That spares the longest runs, and can only lower forge2's score.
    """
    forge, forge2 = at(rows, "forge", 3000), at(rows, "forge2", 3000)
    if any(forge2(game).exploitability > FLOOR for game in GAMES[-3:]):
        raise SystemExit(
            "error: forge2 has not solved the largest games, so forge must run on them"
        )
    return lambda game: forge2(game) if game in GAMES[-3:] else forge(game)


def in_time_of(rows: Rows, rival: str) -> Choice:
    return lambda game: rows.get((game, f"forge2 in {rival}'s time"), rows[game, "forge2"])[-1]


def iqm(values: Sequence[float]) -> float:
    quarter = len(values) // 4
    return statistics.fmean(sorted(values)[quarter : len(values) - quarter])


def compare(name: str, ours: Choice, rival: Choice) -> list[object]:
    scores = [
        math.log10(max(FLOOR, rival(game).exploitability) / max(FLOOR, ours(game).exploitability))
        for game in GAMES
    ]
    draws = random.Random(0)
    resampled = [iqm(draws.choices(scores, k=len(scores))) for _ in range(RESAMPLES)]
    cuts = statistics.quantiles(resampled, n=40)
    times = [ours(game).seconds / rival(game).seconds for game in GAMES]
    return [
        name,
        f"{iqm(scores):+.2f} [{cuts[0]:+.2f}, {cuts[-1]:+.2f}]",
        sum(score > 0 for score in scores),
        sum(score < 0 for score in scores),
        statistics.geometric_mean(times),
        sum(ours(game).seconds for game in GAMES) / sum(rival(game).seconds for game in GAMES),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--results", type=Path, default=Path("build/benchmark/discoveries"))
    rows = load(parser.parse_args().results)
    vad, forge = at(rows, "vad", 1000), at(rows, "forge", 1000)
    lines = [compare("forge2 against vad at 1,000", at(rows, "forge2", 1000), vad)]
    for n, planned in ((300, at(rows, "forge", 300)), (1000, forge), (3000, forge_at_3000(rows))):
        lines.append(compare(f"forge2 against forge at {n:,}", at(rows, "forge2", n), planned))
    for rival, choice in (("vad", vad), ("forge", forge)):
        name = f"forge2 in the time of {rival}'s 1,000"
        lines.append(compare(name, in_time_of(rows, rival), choice))
    for rival in ("shor", "pm"):
        name = f"forge-psro against {rival} at 100"
        lines.append(compare(name, at(rows, "forge-psro", 100), at(rows, rival, 100)))
    table(
        "IQM of log10(rival / ours) with a floor of 1e-15, and its 95% interval over games",
        ["comparison", "score", "ahead", "behind", "time, geometric mean", "time, total"],
        lines,
    )


if __name__ == "__main__":
    main()
