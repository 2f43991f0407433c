package org.spielforge.internal.psro;

import java.util.Arrays;
import org.spielforge.internal.tree.Rows;
import org.spielforge.psro.MetaGame;

/**
 * The two inner solvers of {@link ForgePsro}, on one meta-game. Their mixtures have a weight for
 * every member of a population, copies included. Players update one after another, and the result
 * is an average of the steps.
 */
final class MemberDynamics {
  /** Smaller weights are dropped, before they decay into slow subnormal numbers. */
  private static final double NEGLIGIBLE = 1e-30;

  private final DistinctGame game;
  private final Contraction contraction;

  /** The mixtures in play, over the distinct policies. */
  private final double[][] played;

  private final double[][] distinctPayoffs;
  private final double[][] payoffs;

  MemberDynamics(MetaGame meta) {
    game = DistinctGame.of(meta, null);
    contraction = game.contraction();
    played = Vectors.zeros(game.inner());
    distinctPayoffs = Vectors.zeros(game.inner());
    payoffs = Vectors.zeros(game);
  }

  /** Returns a mixture of two, in which the members that either lacks have no weight. */
  double[][] blend(double[][] from, double[][] to, double share) {
    double[][] mixed = Vectors.zeros(game);
    for (int p = 0; p < mixed.length; p++) {
      double[] a = Arrays.copyOf(from[p], mixed[p].length);
      double[] b = Arrays.copyOf(to[p], mixed[p].length);
      for (int j = 0; j < a.length; j++) {
        double weight = (1 - share) * a[j] + share * b[j];
        mixed[p][j] = weight < NEGLIGIBLE ? 0 : weight;
      }
    }
    return Vectors.normalized(mixed);
  }

  private double[][] start(double[][] mixtures) {
    double[][] copy = blend(mixtures, mixtures, 0);
    for (int p = 0; p < copy.length; p++) {
      game.collapse(p, copy[p], played[p]);
    }
    return copy;
  }

  private double[] payoffs(int player) {
    contraction.payoffs(player, played, distinctPayoffs[player]);
    double[] own = payoffs[player];
    for (int j = 0; j < own.length; j++) {
      own[j] = distinctPayoffs[player][game.distinct(player, j)];
    }
    return own;
  }

  /** Returns the players' mean gain from their best member: exploitability in the meta-game. */
  double regret(double[][] weights) {
    double[][] mixtures = start(weights);
    double total = 0;
    for (int p = 0; p < mixtures.length; p++) {
      double[] own = payoffs(p);
      double top = own[Vectors.firstMax(own)];
      for (int j = 0; j < own.length; j++) {
        total += mixtures[p][j] * (top - own[j]);
      }
    }
    return total / mixtures.length;
  }

  /**
   * Approaches an equilibrium by predictive regret matching+.
   *
   * @param inertia the total regret to start with, in units of payoff. It keeps the first steps
   *     near the start.
   */
  double[][] sharp(double[][] from, double inertia, int steps) {
    double[][] mixtures = start(from);
    double[][] regrets = Vectors.zeros(game);
    double[][] totals = Vectors.zeros(game);
    for (int p = 0; p < regrets.length; p++) {
      double[] own = mixtures[p];
      Arrays.setAll(regrets[p], j -> inertia * own[j]);
    }
    for (double step = 1; step <= steps; step++) {
      for (int p = 0; p < regrets.length; p++) {
        double[] scores = payoffs(p);
        double[] own = regrets[p];
        double value = Vectors.dot(mixtures[p], scores);
        for (int j = 0; j < own.length; j++) {
          double gain = scores[j] - value;
          own[j] = Rows.positive(own[j] + gain);
          scores[j] = Rows.positive(own[j] + gain);
        }
        play(p, scores, mixtures[p], step * step, totals[p]);
      }
    }
    return Vectors.normalized(totals);
  }

  /**
   * Matches the regrets against a level between the members' mean payoff, at a sharpness of 0, and
   * the mixture's own, at 1. The first is PM's rule, and spreads weight over all good members.
   */
  double[][] broad(double sharpness, int steps) {
    double[][] mixtures = start(game.uniform());
    double[][] regrets = Vectors.zeros(game);
    double[][] totals = Vectors.zeros(game);
    for (double step = 1; step <= steps; step++) {
      for (int p = 0; p < regrets.length; p++) {
        double[] scores = payoffs(p);
        double[] own = regrets[p];
        double level =
            (1 - sharpness) * Vectors.sum(scores) / scores.length
                + sharpness * Vectors.dot(mixtures[p], scores);
        for (int j = 0; j < own.length; j++) {
          own[j] += step * (scores[j] - level);
          scores[j] = Rows.positive(own[j]);
        }
        play(p, scores, mixtures[p], step, totals[p]);
      }
    }
    return Vectors.normalized(totals);
  }

  /** Plays in proportion to the scores, or stays if they are all 0, and adds that to the totals. */
  private void play(int player, double[] scores, double[] mixture, double weight, double[] totals) {
    double sum = Vectors.sum(scores);
    if (sum > 0) {
      for (int j = 0; j < scores.length; j++) {
        mixture[j] = scores[j] / sum;
      }
      game.collapse(player, mixture, played[player]);
    }
    for (int j = 0; j < totals.length; j++) {
      totals[j] += weight * mixture[j];
    }
  }
}
