package org.spielforge.cfr;

/** The paper's {@code RegretAccumulator}. */
@FunctionalInterface
public interface RegretRule extends Rule {
  /** Folds this turn's regrets into the cumulative regrets. */
  void accumulateRegret(InfoState state);
}
