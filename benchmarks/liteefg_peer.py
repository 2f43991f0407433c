"""Times LiteEFG's CFR+ and prints one JSON object, with the modes of open-spiel-peer.

liteefg_peer.py iteration GAME SECONDS | run GAME ITERATIONS | target GAME SECONDS TARGET
"""

import contextlib
import json
import sys
import time
from collections.abc import Callable

import LiteEFG
import pyspiel
from LiteEFG.baselines import CFRplus


class Solver:
    """LiteEFG's own CFR+ graph. Its driver updates two players only, so this updates them all."""

    def __init__(self, game: str) -> None:
        loaded = pyspiel.load_game(game)
        self.players: int = loaded.num_players()
        self.environment = LiteEFG.OpenSpielEnv(loaded, traverse_type="Enumerate")
        self.graph = CFRplus.graph()
        self.environment.set_graph(self.graph)

    def step(self) -> None:
        for player in range(1, self.players + 1):
            self.environment.update(self.graph.strategy, upd_player=player)
        self.environment.update_strategy(self.graph.strategy)

    def exploitability(self) -> float:
        gains = self.environment.exploitability(self.graph.strategy, "linear-avg-iterate")
        return float(sum(gains)) / self.players


def timed(work: Callable[[], None]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(mode: str, game: str, amount: float, target: float) -> dict[str, float]:
    solver = Solver(game)
    seconds, count = 0.0, 0
    if mode == "run":
        for _ in range(int(amount)):
            solver.step()
        return {}
    if mode == "iteration":
        solver.step()
        while seconds < amount:
            seconds, count = seconds + timed(solver.step), count + 1
        return {"seconds": seconds / count, "count": count}
    check, reached = 10, False
    while not reached and seconds < amount:
        while count < check and seconds < amount:
            seconds, count = seconds + timed(solver.step), count + 1
        reached = solver.exploitability() <= target
        check += (check + 9) // 10
    return {"seconds": seconds, "count": count, "reached": reached}


def main() -> None:
    mode, game, amount, *target = sys.argv[1:]
    with contextlib.redirect_stdout(sys.stderr):
        result = measure(mode, game, float(amount), float(target[0]) if target else 0.0)
    print(json.dumps(result))


if __name__ == "__main__":
    main()
