package org.spielforge.cfr;

import org.spielforge.internal.cfr.RuleSet;

/** A variant of CFR as one class: the form that a solver's {@code .java} file takes. */
public interface CfrRules extends RegretRule, AverageRule, PolicyRule {
  /** Returns the protocol that these rules run under unless the user chooses another. */
  default Protocol protocol() {
    return Protocol.TEXTBOOK;
  }

  /** Joins three separate rules. */
  static CfrRules of(RegretRule regret, AverageRule average, PolicyRule policy) {
    return new RuleSet(regret, average, policy);
  }
}
