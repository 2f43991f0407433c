package org.spielforge.internal.psro;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spielforge.game.Evaluation;
import org.spielforge.psro.MetaGame;
import org.spielforge.psro.Populations;

/**
 * The evaluation solver of {@link ForgePsro}. It measures up to nine mixtures in the whole game,
 * and returns the best: the meta-game's equilibrium, broader mixtures, and blends of these. A
 * meta-game with no game behind it measures them itself.
 */
record MeasuredReport(int steps) implements BuiltInMetaSolver {
  private static final double[] SHARPNESS = {0.85, 0.453, 0};

  /** How far the best mixture so far is moved towards each of the others. */
  private static final double BLEND = 0.3;

  /** The equilibrium is refined if its own error is more than this share of its exploitability. */
  private static final double LOOSE = 0.05;

  private static final int REFINEMENTS = 5;

  /** A refinement's inertia, in units of uniform play's regret. */
  private static final double INERTIA = 3;

  /** The best mixtures offered. With two players and a constant sum, each player's counts alone. */
  private static final class Best {
    private final MemberDynamics dynamics;
    private final Optional<Populations> populations;
    private final double[][] mixtures;
    private final double[] losses;

    Best(MetaGame game, MemberDynamics dynamics) {
      this.dynamics = dynamics;
      populations = game.populations();
      mixtures = game.uniform();
      losses = new double[game.players()];
      Arrays.fill(losses, Double.POSITIVE_INFINITY);
    }

    /** Keeps what is better, and returns the exploitability of the offer. */
    double offer(double[][] trial) {
      Optional<Evaluation> measured = populations.map(all -> all.evaluate(all.aggregate(trial)));
      double exploitability =
          measured.map(Evaluation::exploitability).orElseGet(() -> dynamics.regret(trial));
      boolean apart =
          trial.length == 2 && populations.filter(all -> all.game().constantSum()).isPresent();
      for (int p = 0; p < trial.length; p++) {
        double loss = apart ? measured.orElseThrow().bestResponseValue(1 - p) : exploitability;
        if (loss < losses[p]) {
          losses[p] = loss;
          mixtures[p] = trial[p];
        }
      }
      return exploitability;
    }
  }

  @Override
  public double[][] solve(MetaGame game, int iteration) {
    MemberDynamics dynamics = new MemberDynamics(game);
    Best best = new Best(game, dynamics);
    int budget = game.players() == 2 ? steps : Math.max(1, steps / 3);
    double[][] equilibrium = dynamics.sharp(favouringRecent(game), 0, budget);
    if (dynamics.regret(equilibrium) > LOOSE * best.offer(equilibrium)) {
      double inertia = INERTIA * dynamics.regret(game.uniform());
      for (int round = 0; round < REFINEMENTS; round++) {
        equilibrium = dynamics.sharp(equilibrium, inertia, budget);
      }
      best.offer(equilibrium);
    }
    List<double[][]> options = new ArrayList<>();
    for (double sharpness : SHARPNESS) {
      options.add(0, dynamics.broad(sharpness, budget));
      best.offer(options.get(0));
    }
    options.add(equilibrium);
    options.forEach(option -> best.offer(dynamics.blend(best.mixtures, option, BLEND)));
    return best.mixtures;
  }

  private static double[][] favouringRecent(MetaGame game) {
    double[][] weights = Vectors.zeros(game);
    for (double[] own : weights) {
      Arrays.setAll(own, j -> (j + 1.0) * (j + 1));
    }
    return weights;
  }
}
