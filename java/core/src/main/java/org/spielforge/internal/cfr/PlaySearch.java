package org.spielforge.internal.cfr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spielforge.internal.cfr.IndifferenceFit.Side;

/**
 * Looks for the combination of some plays with the least estimated NashConv. It starts from the
 * best that is known, and moves part of the way to each of a few offers if that helps.
 */
final class PlaySearch {
  /** How many of the first plays are offered as they are. */
  private static final int PLAIN_OFFERS = 3;

  /** The parts of the way to an offer that are tried, for as long as the estimate falls. */
  private static final double[] SHARES = {1, 0.4, 0.16};

  private final StateForest forest;
  private final PlayJudge judge;
  private final List<Play> plays;

  /** The best combination so far. */
  private final Play found;

  /** Equals {@link #found} outside the side that is being improved. */
  private final Play trial;

  private final Play offer;
  private final double[] policy;
  private double gap;

  private PlaySearch(
      StateForest forest, PlayJudge judge, List<Play> plays, Play start, double[] policy) {
    this.forest = forest;
    this.judge = judge;
    this.plays = plays;
    this.policy = policy;
    found = new Play(forest.slots());
    trial = new Play(forest.slots());
    offer = new Play(forest.slots());
    found.add(start, 1 / start.weight);
    gap = judge.gap(found, policy);
  }

  /**
   * Writes the policy of the best combination found, and returns its estimated NashConv.
   *
   * @param plays none empty, and the one that shows best what actions are in use first
   */
  static double run(
      StateForest forest,
      PlayJudge judge,
      List<Play> plays,
      Play start,
      double unit,
      double[] policy) {
    double[] guide = new double[forest.slots()];
    judge.gap(plays.get(0), guide);
    IndifferenceFit fit = new IndifferenceFit(forest, plays, unit, guide);
    PlaySearch search = new PlaySearch(forest, judge, plays, start, policy);
    for (Side side : Side.of(forest)) {
      List<double[]> offers = new ArrayList<>();
      for (int k = 0; k < Math.min(PLAIN_OFFERS, plays.size()); k++) {
        offers.add(new double[k + 1]);
        offers.get(k)[k] = 1;
      }
      offers.addAll(fit.weights(side));
      search.trial.clear();
      search.trial.add(search.found, 1);
      offers.forEach(weights -> search.consider(side, weights));
    }
    return judge.gap(search.found, policy);
  }

  private void consider(Side side, double[] weights) {
    int from = forest.firstSlot()[side.firstOpposing()];
    int to = forest.firstSlot()[side.endOpposing()];
    Arrays.fill(offer.mass, side.firstSlot(), side.endSlot(), 0);
    Arrays.fill(offer.regret, from, to, 0);
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        Play play = plays.get(k);
        Play.add(offer.mass, play.mass, weights[k] / play.weight, side.firstSlot(), side.endSlot());
        Play.add(offer.regret, play.regret, weights[k] / play.weight, from, to);
      }
    }
    double lowest = Double.POSITIVE_INFINITY;
    double chosen = 0;
    for (double share : SHARES) {
      blend(found.mass, offer.mass, share, trial.mass, side.firstSlot(), side.endSlot());
      blend(found.regret, offer.regret, share, trial.regret, from, to);
      double value = judge.gap(trial, policy);
      if (!(value < lowest)) {
        break;
      }
      lowest = value;
      chosen = share;
    }
    if (lowest < gap) {
      gap = lowest;
      blend(found.mass, offer.mass, chosen, found.mass, side.firstSlot(), side.endSlot());
      blend(found.regret, offer.regret, chosen, found.regret, from, to);
    }
  }

  private static void blend(double[] a, double[] b, double share, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (1 - share) * a[i] + share * b[i];
    }
  }
}
