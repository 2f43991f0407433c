package org.spielforge.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import org.spielforge.Engine;
import org.spielforge.FastEngine;
import org.spielforge.Solver;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.game.Policy;
import org.spielforge.openspiel.OpenSpielGame;
import org.spielforge.psro.PsroVariant;

/**
 * Runs our searches' solvers beside their rivals on one thread, and prints rows of CSV for
 * discoveries.py: game, entry, iterations, CPU seconds and exploitability. The arguments are a
 * part, which is {@code cfr}, {@code forge-3000} or {@code psro}, and then games of the suite.
 */
public final class Discoveries {
  /** Exploitability below this is rounding error, so forge2 is not run further. */
  private static final double FLOOR = 1e-15;

  /** The clock is read after this many iterations of forge2. */
  private static final int BATCH = 10;

  private final String game;
  private final Engine engine;
  private final boolean prints;

  private Discoveries(String game, boolean prints) {
    this.game = game;
    this.prints = prints;
    try (OpenSpielGame loaded = OpenSpielGame.load(game)) {
      engine = FastEngine.of(WarmTimer.tree(loaded)).withThreads(1);
    }
  }

  public static void main(String[] arguments) {
    for (String training : List.of("kuhn-3p", "leduc", "goofspiel-4")) {
      new Discoveries(training, false).run(arguments[0]); // Warms the JVM.
    }
    for (int i = 1; i < arguments.length; i++) {
      new Discoveries(arguments[i], true).run(arguments[0]);
    }
  }

  private void run(String part) {
    switch (part) {
      case "cfr" -> {
        double vad = planned("vad", 1000);
        planned("forge", 300);
        unplanned(vad, planned("forge", 1000));
      }
      case "forge-3000" -> planned("forge", 3000);
      case "psro" -> {
        for (String id : List.of("shor", "pm", "forge-psro")) {
          finish(id, engine.psro(PsroVariant.named(id)), 100);
        }
      }
      default -> throw new IllegalArgumentException("there is no part " + part);
    }
  }

  private double planned(String id, int iterations) {
    return finish(id, engine.cfr(CfrVariant.named(id), iterations), iterations);
  }

  /** Returns the seconds that the iterations and their result took. */
  private double finish(String id, Solver solver, int iterations) {
    try (solver) {
      double start = clock();
      solver.step(iterations);
      return report(id, solver, clock() - start).seconds();
    }
  }

  /** One run of forge2, measured also when it has used as much time as each rival. */
  private void unplanned(double vadSeconds, double forgeSeconds) {
    try (Solver solver = engine.cfr(CfrVariant.named("forge2"), Integer.MAX_VALUE)) {
      double spent = 0;
      boolean solved = false;
      while (solver.iteration() < 3000 && !solved) {
        double before = spent;
        double start = clock();
        solver.step(BATCH);
        spent += clock() - start;
        if (before < vadSeconds && spent >= vadSeconds) {
          report("forge2 in vad's time", solver, spent);
        }
        if (before < forgeSeconds && spent >= forgeSeconds) {
          report("forge2 in forge's time", solver, spent);
        }
        int t = solver.iteration();
        if (t == 300 || t % 500 == 0) {
          double exploitability = report("forge2", solver, spent).exploitability();
          solved =
              t >= 1000 && spent >= Math.max(vadSeconds, forgeSeconds) && exploitability <= FLOOR;
        }
      }
    }
  }

  private record Row(double seconds, double exploitability) {}

  /** Adds the time that the result takes, but not that of measuring it. */
  private Row report(String entry, Solver solver, double seconds) {
    double start = clock();
    Policy policy = solver.policy();
    Row row = new Row(seconds + clock() - start, engine.evaluate(policy).exploitability());
    if (prints) {
      System.out.printf(
          Locale.ROOT,
          "%s,%s,%d,%.4f,%s%n",
          game,
          entry,
          solver.iteration(),
          row.seconds(),
          row.exploitability());
    }
    return row;
  }

  private static double clock() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }
}
