package org.spielforge;

import org.spielforge.cfr.CfrVariant;
import org.spielforge.game.Evaluation;
import org.spielforge.game.GameTree;
import org.spielforge.game.Policy;
import org.spielforge.psro.PsroVariant;

/**
 * Runs algorithms on one game. An engine may be shared between threads; each solver that it starts
 * serves one thread at a time. Methods may be added in later releases, so do not implement it.
 */
public interface Engine {
  /** Returns {@code fast} or {@code openspiel}. */
  String name();

  GameTree tree();

  /**
   * Starts a CFR run.
   *
   * @param plannedIterations the horizon that rules with a schedule are told; it is not a limit
   */
  Solver cfr(CfrVariant variant, int plannedIterations);

  /**
   * Starts a PSRO run.
   *
   * @throws BadInputException if a meta-solver does not apply to the game
   */
  Solver psro(PsroVariant variant);

  /** Computes each player's expected return, and the value of their best response. */
  Evaluation evaluate(Policy policy);

  /** Computes each player's expected return. */
  double[] expectedReturns(Policy policy);

  /**
   * Returns every player's best response to the others' parts of {@code policy}. It is uniform over
   * the actions whose counterfactual value is within {@code tieTolerance} of the best.
   */
  Policy bestResponse(Policy policy, double tieTolerance);
}
