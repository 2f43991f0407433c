package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.Arrays;
import org.spielforge.algorithm.Parameters;
import org.spielforge.cfr.InfoState;
import org.spielforge.cfr.InfoStates;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * The part of {@link Forge2} that looks back. From time to time it proposes a combination of recent
 * averages, and measures that in an extra pass. It keeps the best policy measured, and restarts the
 * learner from one that is far better than the learner's own.
 */
final class MeasuredRestarts {
  /** The number of complete windows at the first proposal. */
  private static final int FIRST_PROPOSAL = 6;

  /** NashConv below this, in units of the largest regret, is rounding error. */
  private static final double NOISE = 1e-14;

  /** What the next iteration does. */
  private enum Pass {
    LEARN,
    /** Measures the best combination by its estimate. */
    PROPOSAL,
    /** Measures a plain average or the last policy, since the estimate was far off. */
    PLAIN
  }

  final StateForest forest;

  /** By slot: the regret in the player's last turn. */
  final double[] lastRegret;

  private final Parameters parameters;
  private final PlayWindows windows;
  private final Play measured;
  private final Play best;

  /** The learner's policy, while an extra pass plays another. */
  private final double[] interrupted;

  private Pass pass = Pass.LEARN;

  /**
   * The largest regret against uniform play. It makes every tolerance free of the payoffs' unit.
   */
  private double unit;

  private double estimate;
  private double bestGap = Double.POSITIVE_INFINITY;
  private double restartGap = Double.POSITIVE_INFINITY;

  /** Whether the last proposal was as good as its estimate. */
  private boolean estimatesHold = true;

  MeasuredRestarts(StateForest forest, Parameters parameters) {
    this.forest = forest;
    this.parameters = parameters;
    lastRegret = new double[forest.slots()];
    windows = new PlayWindows(forest.slots());
    measured = new Play(forest.slots());
    best = new Play(forest.slots());
    interrupted = new double[forest.slots()];
  }

  boolean measuring() {
    return pass != Pass.LEARN;
  }

  double unit() {
    return unit;
  }

  /**
   * Records a state in its player's turn. The last player moves after the others have changed their
   * policies, so those regrets belong with the others' play in the next iteration.
   */
  void record(InfoState state) {
    Play play = measuring() ? measured : windows.latest;
    boolean late = !measuring() && state.player() == forest.players() - 1;
    double reach = state.reach();
    for (int a = 0, s = forest.slotOf()[state.index()]; a < state.actions(); a++, s++) {
      play.mass[s] = reach * state.policy(a);
      play.regret[s] = late ? lastRegret[s] : state.regret(a);
      if (!measuring()) {
        lastRegret[s] = state.regret(a);
      }
    }
  }

  /** Ends an iteration, after this many updates of the learner, and prepares the next. */
  void endIteration(InfoStates states, int updates) {
    if (measuring()) {
      review(states);
      return;
    }
    if (updates == 1) {
      unit = Arrays.stream(lastRegret).map(Math::abs).max().orElse(0);
      return;
    }
    windows.add((int) (updates * parameters.get("window")));
    int complete = windows.justCompleted();
    if (complete >= FIRST_PROPOSAL
        && complete % parameters.getWhole("check_every") == 0
        && unit > 0) {
      forest.readPolicy(states, interrupted);
      double[] policy = new double[forest.slots()];
      estimate = propose(new PlayJudge(forest, unit, interrupted), policy);
      forest.setPolicy(states, policy);
      pass = Pass.PROPOSAL;
    }
  }

  private double propose(PlayJudge judge, double[] policy) {
    Play start = best.weight > 0 ? best : windows.recent();
    return PlaySearch.run(forest, judge, windows.plays(), start, unit, policy);
  }

  private void review(InfoStates states) {
    PlayJudge judge = new PlayJudge(forest, unit, interrupted);
    double[] policy = new double[forest.slots()];
    measured.weight = 1;
    double gap = judge.gap(measured, policy);
    double learnerGap = judge.gap(windows.latest, policy);
    if (gap < bestGap) {
      bestGap = gap;
      best.clear();
      best.add(measured, 1);
    }
    boolean proposal = pass == Pass.PROPOSAL;
    estimatesHold = proposal ? gap <= 1.01 * estimate + NOISE * unit : estimatesHold;
    pass = Pass.LEARN;
    if (gap < parameters.get("restart_lead") * learnerGap
        && gap < parameters.get("restart_progress") * restartGap
        && learnerGap > 10 * NOISE * unit) {
      restartGap = gap;
      restart(states);
    } else if (proposal && gap > 1.5 * estimate + NOISE * unit) {
      if (!(judge.gap(windows.recent(), policy) < learnerGap)) {
        judge.gap(windows.latest, policy);
      }
      forest.setPolicy(states, policy);
      pass = Pass.PLAIN;
    } else {
      forest.setPolicy(states, interrupted);
    }
  }

  /**
   * Goes on from the policy just measured. A state keeps its total regret, and so its step size.
   */
  private void restart(InfoStates states) {
    System.arraycopy(measured.regret, 0, lastRegret, 0, lastRegret.length);
    for (int player = 0; player < forest.players(); player++) {
      states.topDown(
          player,
          state -> {
            double total = 0;
            double reach = 0;
            for (int a = 0; a < state.actions(); a++) {
              total += state.cumulativeRegret(a);
              reach += measured.mass[forest.slotOf()[state.index()] + a];
            }
            for (int a = 0; reach > 0 && a < state.actions(); a++) {
              state.setCumulativeRegret(a, total * state.policy(a));
            }
          });
    }
  }

  /** Returns a new proposal if estimates can be trusted, and else the best policy measured. */
  double[] result(InfoStates states) {
    double[] fallback = interrupted.clone();
    if (!measuring()) {
      forest.readPolicy(states, fallback);
    }
    if (windows.latest.weight == 0 || unit == 0) {
      return fallback;
    }
    PlayJudge judge = new PlayJudge(forest, unit, fallback);
    double[] policy = new double[forest.slots()];
    if (estimatesHold) {
      propose(judge, policy);
    } else {
      judge.gap(best, policy);
    }
    return policy;
  }

  void save(ArrayWriter out) throws IOException {
    out.add(pass.name()).add(estimatesHold ? 1 : 0).add(lastRegret).add(interrupted);
    out.add(new double[] {unit, estimate, bestGap, restartGap});
    best.save(out);
    windows.save(out);
  }

  void restore(ArrayReader in) throws IOException {
    pass = Pass.valueOf(in.text());
    estimatesHold = in.integer() == 1;
    System.arraycopy(in.doubles(), 0, lastRegret, 0, lastRegret.length);
    System.arraycopy(in.doubles(), 0, interrupted, 0, interrupted.length);
    double[] numbers = in.doubles();
    unit = numbers[0];
    estimate = numbers[1];
    bestGap = numbers[2];
    restartGap = numbers[3];
    best.restore(in);
    windows.restore(in);
  }
}
