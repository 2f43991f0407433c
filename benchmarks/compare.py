"""The measurements of docs/performance.md. Run it through scripts/benchmark."""

import statistics
import sys
from collections.abc import Callable, Sequence

from contestants import Run, jmh, liteefg, open_spiel, search_overhead, spielforge, traffic

SIX = ["kuhn-3p", "leduc", "goofspiel-4", "liars-dice-5", "liars-dice-6", "leduc-3p"]
LARGE = ["leduc-3p", "universal-poker", "goofspiel-5", "goofspiel-5-limited", "battleship-3x2"]
USER_RULE = "examples/rules/CfrPlus.java"
# Without a warm start VAD averages in every iteration, which is its dearer half.
VAD = "vad:warmup=0"
TARGET = 1e-4
PATIENCE = 20

Row = Sequence[object]


def cell(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def table(title: str, header: Row, rows: Sequence[Row], mean: bool = False) -> None:
    lines = [header, ["---"] * len(header), *rows]
    if mean:
        columns = list(zip(*rows, strict=True))[1:]
        lines.append(["geometric mean", *map(statistics.geometric_mean, columns)])
    print(f"\n{title}\n")
    for line in lines:
        print("| " + " | ".join(map(cell, line)) + " |", flush=True)


def warm() -> None:
    times: list[Row] = []
    ratios: list[Row] = []
    for game in SIX:
        theirs = open_spiel("iteration", game, 2).result["seconds"]
        one, two = (jmh("iteration", game, "cfr+", threads) for threads in (1, 2))
        lite = liteefg("iteration", game, 2).result["seconds"]
        vad, user = (jmh("iteration", game, solver, 1) for solver in (VAD, USER_RULE))
        native = jmh("iteration", game, "cfr+", "openspiel")
        times.append([game, *(1e3 * t for t in (theirs, lite, one, two, vad, user, native))])
        lead = min(theirs, lite) / min(one, two)
        ratios.append([game, theirs / one, lead, vad / one, user / one, native / theirs])
    table(
        "Milliseconds per warm iteration",
        ["game", "OpenSpiel", "LiteEFG", "CFR+", "CFR+, 2 threads", "VAD", "user's CFR+"]
        + ["`openspiel` engine"],
        times,
    )
    table(
        "Ratios",
        ["game", "OpenSpiel / CFR+", "faster peer / our best", "VAD / CFR+", "user's / CFR+"]
        + ["`openspiel` engine / OpenSpiel"],
        ratios,
        mean=True,
    )


def threads() -> None:
    model = traffic(LARGE)
    rows: list[Row] = []
    for game in LARGE:
        one, two = (jmh("iteration", game, "cfr+", count) for count in (1, 2))
        moved = model[game]
        rows.append([game, 1e3 * one, 1e3 * two, one / two, moved / 1e6, moved / two / 1e9])
    table(
        f"CFR+ on large games. The memory moves {model['bandwidth_1'] / 1e9:.0f} GB/s for one"
        f" thread, and {model['bandwidth_2'] / 1e9:.0f} for two",
        ["game", "ms, 1 thread", "ms, 2 threads", "speed-up", "MB moved", "GB/s, 2 threads"],
        rows,
    )


def measure() -> None:
    rows: list[Row] = []
    for game in ("leduc", "liars-dice-6"):
        theirs = open_spiel("nash-conv", game, 1).result["seconds"]
        ours = jmh("exploitability", game, "cfr+", 1)
        rows.append([game, 1e3 * theirs, 1e3 * ours, theirs / ours])
    table("Exact exploitability", ["game", "`NashConv`, ms", "ours, ms", "ratio"], rows)


def cost(run: Run) -> str:
    return f"{run.seconds:.2f} s, {run.megabytes:,.0f} MB"


def to_target(run: Run) -> str:
    return f"{'' if run.result['reached'] else 'over '}{run.result['seconds']:.2g} s"


def cold() -> None:
    ours = statistics.median(
        spielforge("cfr", "leduc", "--solver", "vad").seconds for _ in range(7)
    )
    theirs = open_spiel("run", "leduc", 1000).seconds
    table(
        "From command to answer on `leduc`, in seconds",
        ["1,000 of VAD, certified", "1,000 of OpenSpiel's CFR+", "ratio"],
        [[ours, theirs, theirs / ours]],
    )
    rows: list[Row] = []
    for game, count in zip(SIX, (1000, 100, 100, 100, 10, 3), strict=True):
        own = spielforge("cfr", game, "--solver", "cfr+", "--iterations", count, "--no-certify")
        rows.append(
            [game, count, cost(own), *(cost(p("run", game, count)) for p in (open_spiel, liteefg))]
        )
    table("A whole CFR+ command", ["game", "iterations", "ours", "OpenSpiel", "LiteEFG"], rows)
    rows = []
    for game in SIX[:4]:
        own = spielforge(
            "cfr",
            game,
            "--solver",
            "cfr+",
            "--iterations",
            10**6,
            "--target",
            TARGET,
            "--no-certify",
        )
        peers = (
            to_target(peer("target", game, PATIENCE, TARGET)) for peer in (open_spiel, liteefg)
        )
        rows.append([game, f"{own.result['solve_seconds']:.2g} s", *peers])
    table(f"Solving time of CFR+ to {TARGET:.0e}", ["game", "ours", "OpenSpiel", "LiteEFG"], rows)
    largest = spielforge("cfr", "goofspiel-5", "--solver", "vad", "--no-certify", "--no-cache")
    print(f"\n`cfr goofspiel-5 --solver vad --no-certify --no-cache`: {cost(largest)}")


def psro() -> None:
    small, large = (spielforge("psro", g, "--no-certify").seconds for g in ("leduc", "kuhn-4p"))
    table(
        "Seconds for 100 iterations of SHOR, evaluated at the end",
        ["`leduc`", "`kuhn-4p`", "ratio"],
        [[small, large, large / small]],
    )


def search() -> None:
    table(
        "Seconds per CFR candidate on the four training games",
        ["seed", "solving in this JVM", "compiled, checked and isolated", "ratio"],
        [[name, bare, full, full / bare] for name, (bare, full) in search_overhead().items()],
    )


def scale() -> None:
    rows: list[Row] = []
    for sides in (7, 8, 9):
        game = f"liars_dice(dice_sides={sides})"
        solve = spielforge(
            "cfr",
            game,
            "--solver",
            "cfr+",
            "--iterations",
            300,
            "--no-certify",
            "--threads",
            2,
            "--no-cache",
        )
        # Two dice, and then every rising series of claims with or without a challenge.
        nodes = 1 + sides + sides**2 * (2 ** (2 * sides + 1) - 1)
        seconds = solve.result["solve_seconds"]
        rows.append(
            [sides, float(nodes), solve.seconds - seconds, seconds, seconds / 300 / nodes * 1e9]
            + [solve.megabytes, solve.megabytes * 2**20 / nodes, solve.result["exploitability"]]
        )
    table(
        "300 iterations of CFR+ on Liar's Dice",
        ["sides", "nodes", "copy and build, s", "solve, s", "ns per node and iteration", "peak MB"]
        + ["bytes per node", "exploitability"],
        rows,
    )


def main() -> None:
    parts: dict[str, Callable[[], None]] = {
        part.__name__: part for part in (warm, threads, measure, cold, psro, search, scale)
    }
    if unknown := set(sys.argv[1:]) - set(parts):
        raise SystemExit(f"error: unknown parts {sorted(unknown)}; choose from {list(parts)}")
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
