"""Holds policies.py, and with --gambit the Gambit readers, to independent programs."""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import policies
import pyspiel
from open_spiel.python.algorithms import cfr, exploitability


def spielforge(*arguments: object) -> dict[str, Any]:
    command = [sys.argv[1], *map(str, arguments), "--json", "--quiet"]
    result: dict[str, Any] = json.loads(subprocess.check_output(command))
    return result


def same(ours: float, theirs: float) -> None:
    if not math.isclose(ours, theirs, abs_tol=1e-12):
        raise SystemExit(f"FAILED: Spielforge has {ours}, and Python has {theirs}")


def check_policies(file: Path) -> None:
    ours = spielforge("cfr", "leduc", "--solver", "dcfr", "--iterations", 50, "--save-policy", file)
    loaded = policies.load(file)
    same(ours["nash_conv"], exploitability.nash_conv(loaded.game, loaded))

    game = pyspiel.load_game("kuhn_poker(players=3)")
    solver = cfr.CFRPlusSolver(game)
    for _ in range(10):
        solver.evaluate_and_update_policy()
    policies.save(solver.average_policy(), "kuhn_poker(players=3)", file)
    scored = spielforge("exploitability", "kuhn-3p", "--policy", file)
    same(scored["nash_conv"], exploitability.nash_conv(game, solver.average_policy()))


def check_gambit(file: Path) -> None:
    """Compares each player's value, and their best response's, against uniform play."""
    import pygambit

    ours = spielforge("exploitability", file)
    if file.suffix == ".efg":
        game = pygambit.read_efg(str(file))
        uniform = game.mixed_behavior_profile().as_strategy()
    else:
        game = pygambit.read_nfg(str(file))
        uniform = game.mixed_strategy_profile()
    for index, player in enumerate(game.players):
        same(ours["values"][index], uniform.payoff(player))
        best = max(uniform.strategy_value(strategy) for strategy in player.strategies)
        same(ours["best_response_values"][index], best)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        check_policies(Path(folder, "policy.json"))
    examples = Path(__file__).parent.parent / "games"
    files = sorted(examples.iterdir()) if "--gambit" in sys.argv else []
    for file in files:
        check_gambit(file)
    print(f"python: {2 + len(files)} passed, 0 failed")


if __name__ == "__main__":
    main()
