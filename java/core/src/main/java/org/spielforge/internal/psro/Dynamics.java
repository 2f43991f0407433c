package org.spielforge.internal.psro;

import org.spielforge.psro.MetaGame;

/** Simultaneous steps from uniform, averaged over every point with the first: PRD and RM. */
final class Dynamics {
  /** Moves one player's mixture, given each strategy's payoff less the mixture's. */
  @FunctionalInterface
  interface Step {
    void move(int player, double[] advantages, double[] mixture);
  }

  private Dynamics() {}

  static double[][] average(MetaGame game, int steps, Step step) {
    double[][] mixtures = game.uniform();
    double[][] totals = game.uniform();
    double[][] payoffs = Vectors.zeros(game);
    for (int i = 0; i < steps; i++) {
      for (int p = 0; p < mixtures.length; p++) {
        game.payoffs(p, mixtures, payoffs[p]);
      }
      for (int p = 0; p < mixtures.length; p++) {
        double value = Vectors.dot(mixtures[p], payoffs[p]);
        for (int j = 0; j < payoffs[p].length; j++) {
          payoffs[p][j] -= value;
        }
        step.move(p, payoffs[p], mixtures[p]);
        Vectors.addTo(totals[p], mixtures[p]);
      }
    }
    return Vectors.normalized(totals);
  }
}
