"""Moves policies between Spielforge's files and Python's OpenSpiel."""

import json
from pathlib import Path

import pyspiel
from open_spiel.python.policy import TabularPolicy


def load(path: Path) -> TabularPolicy:
    data = json.loads(path.read_text(encoding="utf-8"))
    policy = TabularPolicy(pyspiel.load_game(data["game"]))
    for rows in data["policy"]:
        for info_state, row in rows.items():
            probabilities = policy.policy_for_key(info_state)
            probabilities[:] = [row.get(str(action), 0.0) for action in range(len(probabilities))]
    return policy


def save(policy: TabularPolicy, game: str, path: Path) -> None:
    players: list[dict[str, dict[int, float]]] = [{} for _ in range(policy.game.num_players())]
    for state in policy.states:
        row = policy.action_probabilities(state)
        players[state.current_player()][state.information_state_string()] = row
    path.write_text(json.dumps({"format": 1, "game": game, "policy": players}), encoding="utf-8")
