package org.spielforge.psro;

import org.spielforge.BadInputException;

/** Weighs each player's strategies, for training or for evaluation. */
@FunctionalInterface
public interface MetaSolver {
  /**
   * Returns, for each player, one weight of 0 or more per strategy. They need not add up to 1.
   *
   * @param iteration the PSRO iteration t, for solvers that anneal. Training sees t strategies per
   *     player, and evaluation t + 1.
   */
  double[][] solve(MetaGame game, int iteration);

  /**
   * Returns the solver that evaluates the runs that this one trains, unless the user picks one. A
   * run calls this on a second object, which does no training.
   */
  default MetaSolver evaluator() {
    return this;
  }

  /**
   * Refuses, before any work, a kind of game that this solver does not apply to.
   *
   * @throws BadInputException with the reason
   */
  default void checkGame(int players, boolean constantSum) {}

  /** Returns the most joint profiles of distinct strategies it takes. A run ends before more. */
  default long maxProfiles() {
    return Long.MAX_VALUE;
  }
}
