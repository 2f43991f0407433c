package org.spielforge.internal.cfr;

import org.spielforge.cfr.InfoState;
import org.spielforge.cfr.Protocol;

/** Warm-started optimistic predictive CFR, the paper's distillation of {@link Vad}. */
final class Wop implements BuiltInRules {
  final VadSettings settings;
  private double positiveDiscount;
  private double negativeDiscount;
  private double optimism;
  private double weight;

  Wop(VadSettings settings) {
    this.settings = settings;
  }

  @Override
  public Protocol protocol() {
    return Protocol.PAPER;
  }

  @Override
  public void startIteration(int iteration, int plannedIterations) {
    positiveDiscount = Baseline.discount(iteration + 1.0, settings.alpha());
    negativeDiscount = Baseline.discount(iteration + 1.0, settings.beta());
    optimism = settings.optimismAt(iteration);
    weight = iteration < settings.warmup() ? 0 : Math.pow(iteration + 1.0, settings.gamma());
  }

  @Override
  public void accumulateRegret(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      state.setCumulativeRegret(a, discounted(state, a) + state.regret(a));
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
      double projected = discounted(state, a) + optimism * state.regret(a);
      state.setPolicy(a, Math.pow(Math.max(0, projected), settings.exponent()));
    }
    state.normalizePolicy();
  }

  private double discounted(InfoState state, int action) {
    double regret = state.cumulativeRegret(action);
    return (regret >= 0 ? positiveDiscount : negativeDiscount) * regret;
  }
}
