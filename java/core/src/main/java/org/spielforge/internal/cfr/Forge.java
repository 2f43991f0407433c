package org.spielforge.internal.cfr;

import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.InfoState;
import org.spielforge.internal.text.Parameters;

/**
 * The distilled winner of this project's own search. Against {@link Wop} it boosts positive
 * regrets, averages evenly, and takes its warm start as a share of the horizon. The arithmetic is
 * that of the program that was scored, to the last bit.
 */
final class Forge implements CfrRules {
  /** Early iterations count only until later ones exist, so a short run still has an average. */
  private static final double EARLY_WEIGHT = 0x1p-60;

  private final Parameters parameters;
  private final double boost;
  private double positiveDiscount;
  private double negativeDiscount;
  private double optimism;
  private double weight;

  Forge(Parameters parameters) {
    this.parameters = parameters;
    this.boost = parameters.get("boost");
  }

  static Parameters defaults() {
    return new Parameters()
        .real("alpha", 1.54, -20, 20)
        .real("beta", -0.1, -20, 20)
        .real("boost", 1.1, 0, 100)
        .real("optimism", 0.834, 0, 100)
        .real("optimism_decay", 45.9, 1e-6, 1e12)
        .real("warmup_share", 0.616, 0, 1);
  }

  @Override
  public void startIteration(int iteration, int plannedIterations) {
    double t = iteration + 1.0;
    positiveDiscount = 1 / (1 + 1 / Math.pow(t, parameters.get("alpha")));
    negativeDiscount = 1 / (1 + Math.pow(t, -parameters.get("beta")));
    optimism = parameters.get("optimism") / (1 + t / parameters.get("optimism_decay"));
    weight = t < parameters.get("warmup_share") * plannedIterations ? EARLY_WEIGHT : 1;
  }

  @Override
  public void accumulateRegret(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double old = state.cumulativeRegret(a);
      double regret = state.regret(a);
      state.setCumulativeRegret(
          a,
          old * (old > 0 ? positiveDiscount : negativeDiscount)
              + (regret > 0 ? boost * regret : regret));
    }
  }

  @Override
  public void accumulatePolicy(InfoState state) {
    double share = weight * state.reach();
    for (int a = 0; a < state.actions(); a++) {
      state.setCumulativePolicy(a, state.cumulativePolicy(a) + share * state.policy(a));
    }
  }

  @Override
  public void nextPolicy(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double score = Math.max(0, state.cumulativeRegret(a) + optimism * state.regret(a));
      state.setPolicy(a, score * Math.sqrt(score));
    }
    state.normalizePolicy();
  }
}
