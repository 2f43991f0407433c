package org.spielforge.internal.cfr;

import org.spielforge.internal.tree.Rows;

/**
 * Turns a {@link Play} into a policy, and estimates that policy's NashConv without a pass over the
 * game. The estimate is exact for two players with perfect recall, unless some mass is negative.
 */
final class PlayJudge {
  /** What each unit of negative mass is taken to cost, in units of the largest regret. */
  private static final double PENALTY = 0.5;

  private final StateForest forest;
  private final double unit;

  /** The policy where a play never goes. */
  private final double[] fallback;

  /**
   * For each slot, three sums over the states that follow it: what a best response gains, what the
   * policy gains, and the share of mass that was negative. All are 0 between calls.
   */
  private final double[] below;

  PlayJudge(StateForest forest, double unit, double[] fallback) {
    this.forest = forest;
    this.unit = unit;
    this.fallback = fallback;
    this.below = new double[Math.multiplyExact(3, forest.slots())];
  }

  /** Writes the play's policy, and returns its estimated NashConv. */
  double gap(Play play, double[] policy) {
    int[] firstSlot = forest.firstSlot();
    int[] parentSlot = forest.parentSlot();
    double[] mass = play.mass;
    double[] regret = play.regret;
    double gap = 0;
    double lost = 0;
    for (int place = parentSlot.length - 1; place >= 0; place--) {
      int from = firstSlot[place];
      int to = firstSlot[place + 1];
      double positive = 0;
      double size = 0;
      for (int s = from; s != to; s++) {
        positive += Rows.positive(mass[s]);
        size += Math.abs(mass[s]);
      }
      double best = Double.NEGATIVE_INFINITY;
      double own = 0;
      double clipped = positive > 0 && size > positive ? (size - positive) / size : 0;
      for (int s = from; s != to; s++) {
        double probability = positive > 0 ? Rows.positive(mass[s]) / positive : fallback[s];
        policy[s] = probability;
        best = Math.max(best, regret[s] + below[3 * s]);
        own += probability * (regret[s] + below[3 * s + 1]);
        clipped += probability * below[3 * s + 2];
        below[3 * s] = 0;
        below[3 * s + 1] = 0;
        below[3 * s + 2] = 0;
      }
      int parent = parentSlot[place];
      if (parent < 0) {
        gap += best - own;
        lost += clipped;
      } else {
        below[3 * parent] += best;
        below[3 * parent + 1] += own;
        below[3 * parent + 2] += clipped;
      }
    }
    return gap / play.weight + PENALTY * unit * lost;
  }
}
