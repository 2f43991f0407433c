package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.Optional;
import org.spielforge.algorithm.Algorithm;
import org.spielforge.algorithm.Parameters;
import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.InfoState;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * The distilled winner of this project's own search. It is discounted CFR with a pull towards the
 * recent policy, which damps slow cycles, and with a {@link FittedAverage}. It gives exactly the
 * results of the program that the search scored.
 */
final class Forge implements BuiltInRules {
  private static final double POSITIVE_OFFSET = 1.49;
  private static final double NEGATIVE_OFFSET = 0.5;

  /** The strength of the pull, and the rate of the moving average, fall as 1 / (t + DELAY). */
  private static final int DELAY = 20;

  static final Algorithm<CfrRules> ALGORITHM =
      Algorithm.of(CfrVariant.FAMILY, "forge", Forge::new)
          .citing("Spielforge's own search; see docs/discoveries.md")
          .real("alpha", 1.7, -20, 20)
          .real("beta", -0.0249, -20, 20)
          .real("gamma", 1.7, 0, 20)
          .real("optimism", 0.1, 0, 100)
          .real("idle_discount", 0.00544, 0, 1)
          .real("pull", 10.7, 0, DELAY)
          .real("pull_start", 0.244, 0, 1)
          .real("memory", 40, 0, 1e6)
          .real("fit_share", 0.466, 1e-9, 1);

  private final Parameters parameters;
  private final double optimism;
  private final double idleDivisor;
  private final FittedAverage average;

  /** Moving averages of each action's share of the positive regret. */
  private final StateRows recentShares = new StateRows();

  private double positiveDiscount;
  private double negativeDiscount;
  private double pull;
  private double memory;

  Forge(Parameters parameters) {
    this.parameters = parameters;
    this.optimism = parameters.get("optimism");
    this.idleDivisor = 1 + parameters.get("idle_discount");
    this.average = new FittedAverage(parameters.get("gamma"), parameters.get("fit_share"));
  }

  @Override
  public boolean usesHorizon() {
    return true;
  }

  /** The fit of the average squares regrets. */
  @Override
  public Optional<String> unitsNote(double payoffRange) {
    return CfrNotes.underflow(payoffRange, 2);
  }

  @Override
  public void startIteration(int iteration, int plannedIterations) {
    double t = iteration + 1.0;
    positiveDiscount = 1 / (1 + POSITIVE_OFFSET / Math.pow(t, parameters.get("alpha")));
    negativeDiscount = 1 / (1 + NEGATIVE_OFFSET * Math.pow(t, -parameters.get("beta")));
    boolean early = t < parameters.get("pull_start") * plannedIterations;
    pull = early ? 0 : parameters.get("pull") / (t + DELAY);
    memory = Math.min(1, parameters.get("memory") / (t + DELAY));
    average.startIteration(iteration, plannedIterations);
  }

  @Override
  public void accumulateRegret(InfoState state) {
    double divisor = state.ownTurn() && state.reach() == 0 ? idleDivisor : 1;
    double total = 0;
    for (int a = 0; state.ownTurn() && a < state.actions(); a++) {
      total += Math.max(0, state.cumulativeRegret(a));
    }
    double[] recent = total > 0 ? recentShares.of(state, 1) : StateRows.NONE;
    for (int a = 0; a < state.actions(); a++) {
      double old = state.cumulativeRegret(a);
      double sum =
          (old > 0 ? old * positiveDiscount / divisor : old * negativeDiscount) + state.regret(a);
      if (total > 0) {
        double share = Math.max(0, old) / total;
        recent[a] += memory * (share - recent[a]);
        sum += pull * total * (recent[a] - share);
      }
      state.setCumulativeRegret(a, sum);
    }
  }

  @Override
  public void accumulatePolicy(InfoState state) {
    average.accumulatePolicy(state);
  }

  @Override
  public void nextPolicy(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double score = Math.max(0, state.cumulativeRegret(a) + optimism * state.regret(a));
      state.setPolicy(a, score * Math.sqrt(score));
    }
    state.normalizePolicy();
  }

  @Override
  public void save(ArrayWriter out) throws IOException {
    recentShares.save(out);
    average.save(out);
  }

  @Override
  public void restore(ArrayReader in) throws IOException {
    recentShares.restore(in);
    average.restore(in);
  }
}
