package org.spielforge.internal.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spielforge.internal.jobs.Job;
import org.spielforge.internal.jobs.Numerics;
import org.spielforge.internal.study.Curve;
import org.spielforge.psro.NormalFormGame;
import org.spielforge.psro.NormalFormPsro;
import org.spielforge.psro.PsroVariant;
import org.spielforge.solvers.SolverSource;

/**
 * One meta-solver on one random normal-form game, for as many iterations as it has actions.
 *
 * @param seed draws the game's payoffs and each player's first action
 * @param alsoByTrainer whether the result has a second line, with the curve that the same run gives
 *     when its training solver evaluates it. That saves training twice for SHOR's two readings.
 */
record NfgJob(
    SolverSource solver,
    NormalFormPsro.Growth growth,
    NfgSetting setting,
    NormalFormGame.Distribution distribution,
    long seed,
    boolean alsoByTrainer)
    implements Job {
  /** The largest setting has 50^4 profiles, so AlphaRank gets a higher limit than on trees. */
  private static final String ALPHARANK_LIMIT = "max_profiles=12000000";

  private SolverSource withLimit() {
    String name = solver.name();
    return name.matches("alpharank(:.+)?") && !name.contains("max_profiles")
        ? SolverSource.of(name + (name.contains(":") ? "," : ":") + ALPHARANK_LIMIT)
        : solver;
  }

  /**
   * Returns the iterations after which exploitability is measured: all of them, except for SHOR at
   * the paper's sizes, where one evaluation costs as much as five to fifty iterations.
   */
  private int[] measurements() {
    int last = setting.actions();
    return solver.name().startsWith("shor") && last >= 20
        ? IntStream.of(0, 1, 2, last / 10, last / 4, last / 2, last).distinct().toArray()
        : IntStream.rangeClosed(0, last).toArray();
  }

  @Override
  public Numerics numerics() {
    return Numerics.PSRO;
  }

  @Override
  public String identity() {
    return String.join(
        " ",
        "nfg",
        "game=" + setting + "," + distribution.name() + "," + seed,
        "solver=" + withLimit().identity(),
        "growth=" + growth.name(),
        "measured=" + Arrays.toString(measurements()) + (alsoByTrainer ? ",also by trainer" : ""));
  }

  @Override
  public String label() {
    return "nfg " + setting + " " + distribution + " " + solver.name() + " " + growth + " #" + seed;
  }

  @Override
  public double cost() {
    return setting.secondsPerRun() / (solver.name().equals("uniform") ? 100 : 1);
  }

  @Override
  public String run() {
    PsroVariant variant = withLimit().psro();
    NormalFormPsro psro =
        new NormalFormPsro(RandomGames.get(setting, distribution, seed), variant, seed, growth);
    int[] iterations = measurements();
    double[] values = new double[iterations.length];
    double[] byTrainer = new double[iterations.length];
    for (int i = 0; i < values.length; i++) {
      while (psro.iteration() < iterations[i]) {
        psro.step();
      }
      values[i] = psro.exploitability();
      byTrainer[i] = alsoByTrainer ? psro.exploitability(variant.newTrainer()) : Double.NaN;
    }
    return new Curve(iterations, values, 0).toJson()
        + (alsoByTrainer ? "\n" + new Curve(iterations, byTrainer, 0).toJson() : "");
  }
}
