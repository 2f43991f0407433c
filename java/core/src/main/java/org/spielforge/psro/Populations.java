package org.spielforge.psro;

import org.spielforge.game.Evaluation;
import org.spielforge.game.GameTree;
import org.spielforge.game.Policy;

/**
 * The policies of a PSRO run, and the utilities that the paper gives its meta-solvers. Methods may
 * be added in later releases, so do not implement it.
 */
public interface Populations {
  GameTree game();

  /** Returns the policy in which each player plays their population's member of that index. */
  Policy profile(int... members);

  /** Returns the policy that plays like each player's weighted mixture of their population. */
  Policy aggregate(double[][] weights);

  /** Returns every player's best response, with ties split as in this run. */
  Policy bestResponse(Policy policy);

  /** Returns each player's expected return. */
  double[] value(Policy policy);

  /** Returns the values of a policy and of the best responses to it. */
  Evaluation evaluate(Policy policy);
}
