package org.spielforge.internal.cfr;

import org.jspecify.annotations.Nullable;
import org.spielforge.algorithm.Parameters;
import org.spielforge.cfr.InfoState;
import org.spielforge.cfr.Protocol;

/**
 * The rules that most published variants share. Each discounts regrets, matches them with or
 * without a prediction, and weighs the average. A subclass says how those {@link Factors} follow
 * the iteration.
 */
public abstract class Baseline implements BuiltInRules {
  /** The number of first iterations that the average leaves out. */
  private final int warmup;

  private final Factors factors = new Factors();

  Baseline(Parameters parameters) {
    warmup = parameters.getWhole("warmup");
  }

  /** Changes plain CFR's factors into those of iteration t, which is the index k plus 1. */
  abstract void schedule(Factors factors, double t, int plannedIterations);

  /** Returns the factors of the iteration last started, for an engine's fused loops. */
  public final Factors factors() {
    return factors;
  }

  /** The discount t^p / (t^p + 1) of Brown and Sandholm (2019). */
  static double discount(double t, double exponent) {
    double power = Math.pow(t, exponent);
    return power / (power + 1);
  }

  @Override
  public void startIteration(int iteration, int plannedIterations) {
    factors.reset();
    schedule(factors, iteration + 1.0, plannedIterations);
    if (iteration < warmup) {
      factors.weighing(0);
    }
  }

  @Override
  public @Nullable Kernel kernel(Kernel.Context context) {
    return context.protocol() == Protocol.TEXTBOOK || context.table().knowsReach()
        ? new BaselineKernel(this, context)
        : null;
  }

  @Override
  public void accumulateRegret(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double sum = factors.carry() * state.cumulativeRegret(a) + state.regret(a);
      state.setCumulativeRegret(a, (sum >= 0 ? factors.positive() : factors.negative()) * sum);
    }
  }

  @Override
  public void accumulatePolicy(InfoState state) {
    double share = factors.weight() * state.reach();
    for (int a = 0; a < state.actions(); a++) {
      state.setCumulativePolicy(
          a, factors.decay() * state.cumulativePolicy(a) + share * state.policy(a));
    }
  }

  @Override
  public void nextPolicy(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double predicted =
          factors.lookahead() * state.cumulativeRegret(a) + factors.prediction() * state.regret(a);
      state.setPolicy(a, Math.max(0, predicted));
    }
    state.normalizePolicy();
  }
}
