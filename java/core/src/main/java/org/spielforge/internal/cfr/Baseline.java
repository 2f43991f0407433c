package org.spielforge.internal.cfr;

import org.spielforge.cfr.InfoState;

/**
 * The published variants that the paper compares with. Each discounts regrets, matches them with or
 * without a prediction, and weighs the average; they differ in how those factors follow t = k + 1.
 * {@link CfrCatalog} gives each one's schedule.
 */
final class Baseline implements BuiltInRules {
  /**
   * Sets the factors of iteration t. A factor that it leaves alone keeps its value in plain CFR.
   */
  @FunctionalInterface
  interface Factors {
    void set(Baseline factors, double t, int plannedIterations);
  }

  /** Scales the cumulative regret before the new regret is added. */
  double carry = 1;

  /** These scale the sum, where it is positive and where it is negative. */
  double positive = 1;

  double negative = 1;

  /** The policy matches {@code lookahead * cumulative regret + prediction * regret}. */
  double lookahead = 1;

  double prediction = 0;

  /** The cumulative policy becomes {@code decay * itself + weight * reach * policy}. */
  double decay = 1;

  double weight = 1;

  private final Factors factors;

  Baseline(Factors factors) {
    this.factors = factors;
  }

  /** The discount t^p / (t^p + 1) of Brown and Sandholm (2019). */
  static double discount(double t, double exponent) {
    double power = Math.pow(t, exponent);
    return power / (power + 1);
  }

  @Override
  public void startIteration(int iteration, int plannedIterations) {
    factors.set(this, iteration + 1.0, plannedIterations);
  }

  @Override
  public void accumulateRegret(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double sum = carry * state.cumulativeRegret(a) + state.regret(a);
      state.setCumulativeRegret(a, (sum >= 0 ? positive : negative) * sum);
    }
  }

  @Override
  public void accumulatePolicy(InfoState state) {
    double share = weight * state.reach();
    for (int a = 0; a < state.actions(); a++) {
      state.setCumulativePolicy(a, decay * state.cumulativePolicy(a) + share * state.policy(a));
    }
  }

  @Override
  public void nextPolicy(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double predicted = lookahead * state.cumulativeRegret(a) + prediction * state.regret(a);
      state.setPolicy(a, Math.max(0, predicted));
    }
    state.normalizePolicy();
  }
}
