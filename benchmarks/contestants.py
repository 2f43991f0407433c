"""Starts each program that the benchmark compares. Paths are relative to the checkout."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

JAVA = str(Path(os.environ["JAVA_HOME"], "bin", "java")) if "JAVA_HOME" in os.environ else "java"
JVM = [
    "-XX:+UseSerialGC",
    "-XX:+UseTransparentHugePages",
    "--enable-native-access=ALL-UNNAMED",
    "-Dorg.bytedeco.javacpp.cachedir=build/benchmark/natives",
]
CLASS_PATH = "java/benchmarks/target/classes:java/benchmarks/target/lib/*"


@dataclass(frozen=True)
class Run:
    """A finished command: its JSON, its wall-clock time, and its largest process's peak memory."""

    result: dict[str, Any]
    seconds: float
    megabytes: float


def run(*command: object, home: str | None = None) -> Run:
    print(*command, file=sys.stderr)
    environment = os.environ | ({"HOME": os.path.abspath(home)} if home else {})
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), stdout=out, stderr=errors, env=environment
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise SystemExit(f"{command} failed: {errors.read().decode(errors='replace')}")
        return Run(json.loads(out.read() or "{}"), seconds, usage.ru_maxrss / 1024)


def spielforge(*arguments: object) -> Run:
    return run("scripts/spielforge", *arguments, "--json", "--quiet")


@cache
def game_string(game: str) -> str:
    suite = spielforge("games").result["suite"]
    return str(next(entry["game"] for entry in suite if entry["id"] == game))


def open_spiel(mode: str, game: str, *amounts: float) -> Run:
    return run("build/native/native/open-spiel-peer", mode, game_string(game), *amounts)


def liteefg(mode: str, game: str, *amounts: float) -> Run:
    """LiteEFG keeps converted games in the home folder, so it gets one of its own."""
    script = "benchmarks/liteefg_peer.py"
    return run(
        sys.executable, script, mode, game_string(game), *amounts, home="build/benchmark/home"
    )


def jmh(kernel: str, game: str, solver: str, engine: object) -> float:
    """Returns the median seconds per call over five measurements, in a JVM of its own."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "result.json")
        run(
            *(JAVA, *JVM, "-cp", CLASS_PATH, "org.openjdk.jmh.Main", f"Kernels.{kernel}"),
            *("-p", f"game={game}", "-p", f"solver={solver}", "-p", f"engine={engine}"),
            *("-f", 1, "-wi", 1, "-w", "1500ms", "-i", 1 if engine == "openspiel" else 5),
            *("-r", "1s" if engine == "openspiel" else "200ms", "-foe", "true"),
            *("-o", os.devnull, "-rf", "json", "-rff", file),
        )
        return float(
            statistics.median(json.loads(file.read_text())[0]["primaryMetric"]["rawData"][0])
        )


def search_overhead() -> dict[str, Any]:
    return run(JAVA, *JVM, "-cp", CLASS_PATH, "org.spielforge.benchmarks.SearchOverhead").result


def traffic(games: list[str]) -> dict[str, Any]:
    return run(JAVA, *JVM, "-cp", CLASS_PATH, "org.spielforge.benchmarks.Traffic", *games).result
