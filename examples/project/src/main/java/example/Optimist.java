package example;

import org.jspecify.annotations.NullMarked;
import org.spielforge.FastEngine;
import org.spielforge.Schedule;
import org.spielforge.Solution;
import org.spielforge.Solver;
import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.InfoState;
import org.spielforge.game.GameTree;

/** A variant of your own: regret matching+ that counts the latest regret half again. */
@NullMarked
public final class Optimist implements CfrRules {
  private double weight;

  /** Solves a game with these rules. */
  public static Solution solve(GameTree tree, int iterations) {
    CfrVariant variant = CfrVariant.of("optimist", Optimist::new);
    try (Solver solver = FastEngine.of(tree).cfr(variant, iterations)) {
      return solver.solve(Schedule.of(iterations));
    }
  }

  @Override
  public void startIteration(int iteration, int plannedIterations) {
    weight = Math.pow(iteration + 1, 3);
  }

  @Override
  public void accumulateRegret(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      state.setCumulativeRegret(a, Math.max(0, state.cumulativeRegret(a) + state.regret(a)));
    }
  }

  @Override
  public void accumulatePolicy(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      double mass = weight * state.reach() * state.policy(a);
      state.setCumulativePolicy(a, state.cumulativePolicy(a) + mass);
    }
  }

  @Override
  public void nextPolicy(InfoState state) {
    for (int a = 0; a < state.actions(); a++) {
      state.setPolicy(a, Math.max(0, state.cumulativeRegret(a) + state.regret(a) / 2));
    }
    state.normalizePolicy();
  }
}
