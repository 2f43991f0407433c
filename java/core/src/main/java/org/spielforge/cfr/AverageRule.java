package org.spielforge.cfr;

/** The paper's {@code PolicyAccumulator}. */
@FunctionalInterface
public interface AverageRule extends Rule {
  /** Folds the policy just played into the cumulative policy, which normalised is the result. */
  void accumulatePolicy(InfoState state);
}
