package org.spielforge.cfr;

/**
 * The information state that a rule is updating. Actions are counted from 0 to {@link #actions}.
 * The object is only valid during the call. Methods may be added in later releases, so do not
 * implement it.
 *
 * <p>A setter throws {@link RuleException} for a value that is not finite, and for a negative
 * probability or cumulative policy.
 */
public interface InfoState {
  /** Returns the index k of this iteration, which depends on the {@link Protocol}. */
  int iteration();

  /** Returns this state's number in the {@link org.spielforge.game.GameTree}. */
  int index();

  int player();

  /** Returns false in another player's turn, which only {@link Protocol#PAPER} sweeps. */
  boolean ownTurn();

  /** Returns the number of legal actions. */
  int actions();

  /** Returns this turn's counterfactual regret, summed over the state's histories. */
  double regret(int action);

  /** Returns the player's own probability of playing here, summed over the histories. */
  double reach();

  /** Returns that of chance and the others. Both are 0 in another player's turn. */
  double counterfactualReach();

  double cumulativeRegret(int action);

  void setCumulativeRegret(int action, double value);

  double cumulativePolicy(int action);

  void setCumulativePolicy(int action, double value);

  /** Returns the policy just played, until the policy rule replaces it. */
  double policy(int action);

  void setPolicy(int action, double probability);

  /** Scales the policy to sum 1, or makes it uniform if it is all 0. */
  void normalizePolicy();
}
