package org.spielforge.cfr;

/** The paper's {@code PolicyFromRegretAccumulator}. */
@FunctionalInterface
public interface PolicyRule extends Rule {
  /** Sets the next policy, which must add up to 1. The cumulative regrets are already updated. */
  void nextPolicy(InfoState state);
}
