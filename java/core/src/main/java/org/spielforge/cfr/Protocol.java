package org.spielforge.cfr;

import java.util.Locale;

/** How a CFR iteration calls the rules. In both, the players take turns in order. */
public enum Protocol {
  /** Iteration t has the index t - 1, and a turn sweeps only the mover's information states. */
  TEXTBOOK,

  /**
   * Iteration t has the index t, and a turn sweeps every player's information states. Those of the
   * others get the regret and policy rules with all regrets 0, and no average rule. The paper does
   * not publish its loop; this one is inferred from its results.
   */
  PAPER;

  /** Returns {@code textbook} or {@code paper}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
