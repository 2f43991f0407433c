package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spielforge.algorithm.Algorithm;
import org.spielforge.algorithm.Parameters;
import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.InfoState;
import org.spielforge.cfr.InfoStates;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * The mechanisms that recurred in our searches with a model: mildly predictive CFR+, in which each
 * state tunes its own step size, and {@link MeasuredRestarts}. It needs no horizon, and has no
 * constant in units of payoff.
 */
final class Forge2 implements BuiltInRules {
  static final Algorithm<CfrRules> ALGORITHM =
      Algorithm.of(CfrVariant.FAMILY, "forge2", Forge2::new)
          .citing("Spielforge's own searches; see docs/discoveries.md")
          .real("optimism", 0.15, 0, 100)
          .real("memory", 0.409, 0, 1)
          .real("faster", 1.2, 0, 20)
          .real("slower", 0.02, 0, 0.1)
          .real("window", 0.045, 0, 1)
          .whole("check_every", 2, 1, Integer.MAX_VALUE)
          .real("restart_lead", 0.273, 0, 1)
          .real("restart_progress", 0.25, 0, 1)
          .ablation("no_step_control", "faster=0,slower=0")
          .ablation("no_restarts", "restart_lead=0");

  /** The speeding up of a state falls as 1 / (t + DELAY). */
  private static final int DELAY = 20;

  private final Parameters parameters;
  private final double optimism;
  private final double slowerFactor;

  /** The share of a state's trend that lasts from one iteration to the next. */
  private final double memory;

  /** Null until the first turn shows the game. */
  private @Nullable MeasuredRestarts restarts;

  /** By state: a moving sum of the products of successive regrets, on the actions in use. */
  private double[] trends = {};

  /** The iterations so far that were no extra pass. */
  private int updates;

  private double discount;
  private double fasterFactor;

  Forge2(Parameters parameters) {
    this.parameters = parameters;
    this.optimism = parameters.get("optimism");
    this.memory = parameters.get("memory");
    this.slowerFactor = 1 + parameters.get("slower");
  }

  /** The trends are products of two regrets. */
  @Override
  public Optional<String> unitsNote(double payoffRange) {
    return CfrNotes.underflow(payoffRange, 2);
  }

  private MeasuredRestarts restarts() {
    return Objects.requireNonNull(restarts);
  }

  @Override
  public void startIteration(int iteration, int plannedIterations) {
    updates += isExtraPass() ? 0 : 1;
    discount = 1 - 1 / (1 + updates * Math.sqrt(updates));
    fasterFactor = 1 - parameters.get("faster") / (updates + DELAY);
  }

  @Override
  public boolean isExtraPass() {
    return restarts != null && restarts.measuring();
  }

  @Override
  public void startTurn(int player, InfoStates states) {
    if (restarts == null) {
      restarts = new MeasuredRestarts(StateForest.of(states), parameters);
      trends = new double[states.size()];
    }
    if (isExtraPass()) {
      states.topDown(player, restarts()::record);
    }
  }

  @Override
  public void accumulateRegret(InfoState state) {
    if (state.ownTurn()) {
      double kept = discount * stepFactor(state);
      restarts().record(state);
      for (int a = 0; a < state.actions(); a++) {
        state.setCumulativeRegret(
            a, Math.max(0, kept * state.cumulativeRegret(a) + state.regret(a)));
      }
    }
  }

  /**
   * A state's step size is the inverse of its total regret. That total shrinks while successive
   * regrets agree, and grows while they swing.
   */
  private double stepFactor(InfoState state) {
    double[] lastRegret = restarts().lastRegret;
    int slot = restarts().forest.slotOf()[state.index()];
    double trend = memory * trends[state.index()];
    int inUse = 0;
    for (int a = 0; a < state.actions(); a++) {
      if (state.policy(a) > 0) {
        inUse++;
        trend += state.regret(a) * lastRegret[slot + a];
      }
    }
    double noise = 1e-15 * restarts().unit();
    trend = Math.abs(trend) > noise * noise ? trend : 0;
    trends[state.index()] = trend;
    return inUse < 2 || trend == 0 ? 1 : trend < 0 ? slowerFactor : fasterFactor;
  }

  /** The result comes from {@link #endRun}. */
  @Override
  public void accumulatePolicy(InfoState state) {}

  @Override
  public void nextPolicy(InfoState state) {
    if (state.ownTurn()) {
      for (int a = 0; a < state.actions(); a++) {
        state.setPolicy(a, Math.max(0, state.cumulativeRegret(a) + optimism * state.regret(a)));
      }
      state.normalizePolicy();
    }
  }

  @Override
  public void endTurn(int player, InfoStates states) {
    if (player == states.players() - 1) {
      restarts().endIteration(states, updates);
    }
  }

  @Override
  public void endRun(InfoStates states) {
    double[] policy = restarts().result(states);
    int[] slotOf = restarts().forest.slotOf();
    for (int player = 0; player < states.players(); player++) {
      states.topDown(
          player,
          state -> {
            for (int a = 0; a < state.actions(); a++) {
              state.setCumulativePolicy(a, policy[slotOf[state.index()] + a]);
            }
          });
    }
  }

  @Override
  public void save(ArrayWriter out) throws IOException {
    out.add(updates).add(trends);
    if (restarts != null) {
      restarts.forest.save(out);
      restarts.save(out);
    }
  }

  @Override
  public void restore(ArrayReader in) throws IOException {
    updates = in.integer();
    trends = in.doubles();
    if (updates > 0) {
      restarts = new MeasuredRestarts(StateForest.read(in), parameters);
      restarts.restore(in);
    }
  }
}
