package org.spielforge.cfr;

/**
 * What the three rules share. A run has its own rule objects, and calls them from one thread, at
 * information states in depth-first order: first the regret rule, then the average rule, then the
 * policy rule. So a rule may keep state in its fields.
 */
public interface Rule {
  /**
   * Called once before each iteration: the place to compute what depends on the iteration alone.
   *
   * @param iteration the index k, as in {@link InfoState#iteration}
   * @param plannedIterations the horizon of the run
   */
  default void startIteration(int iteration, int plannedIterations) {}
}
