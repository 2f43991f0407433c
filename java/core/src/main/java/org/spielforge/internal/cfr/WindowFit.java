package org.spielforge.internal.cfr;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the mixture of windows that leaves the least positive regret, by iteratively reweighted
 * least squares. Regret is linear in the iterations' weights, and with two players and zero sum its
 * positive part bounds the exploitability of the average that has those weights.
 *
 * <p>A mixture is not negative, and its product with the windows' lengths is 1.
 */
final class WindowFit {
  static final int WINDOWS = 16;

  private static final int PASSES = 10;
  private static final int SWEEPS = 1000;

  /** What a state counts for when its player never plays to it; a best response still might. */
  private static final double LEAST_IMPORTANCE = 0.0136;

  /** The share of the typical regret that keeps the reweighting of small ones finite. */
  private static final double SMOOTHING = 0.432;

  private final List<double[]> rows;
  private final double[] lengths;
  private final double length;
  private final double[] mixture = new double[WINDOWS];
  private final double[][] gram = new double[WINDOWS][WINDOWS];
  private double typical;

  /** Takes each state's sums, laid out by {@link #regretAt} and {@link #policyAt}. */
  WindowFit(List<double[]> rows, double[] lengths) {
    this.rows = rows;
    this.lengths = lengths;
    this.length = Arrays.stream(lengths).sum();
  }

  static int regretAt(int window, int action, int actions) {
    return 2 * (window * actions + action);
  }

  static int policyAt(int window, int action, int actions) {
    return regretAt(window, action, actions) + 1;
  }

  /** Starts from the even mixture, and returns the best that it meets. */
  double[] solve() {
    Arrays.fill(mixture, 1 / length);
    double[] best = mixture.clone();
    double least = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < PASSES; pass++) {
      // The first pass only learns the typical regret.
      double loss = measure(pass > 0);
      if (loss < least) {
        least = loss;
        best = mixture.clone();
      }
      if (!(loss > 0)) {
        break;
      } else if (pass > 0) {
        step();
      }
    }
    return best;
  }

  /** Returns the positive regret that the mixture leaves, and fills the Gram matrix if asked. */
  private double measure(boolean withGram) {
    for (double[] line : gram) {
      Arrays.fill(line, 0);
    }
    double loss = 0;
    double importances = 0;
    double[] regrets = new double[WINDOWS];
    for (double[] row : rows) {
      int actions = row.length / (2 * WINDOWS);
      double importance = importance(row);
      for (int a = 0; a < actions; a++) {
        double left = 0;
        for (int j = 0; j < WINDOWS; j++) {
          regrets[j] = row[regretAt(j, a, actions)];
          left += mixture[j] * regrets[j];
        }
        if (left <= 0) {
          continue;
        }
        loss += importance * left;
        importances += importance;
        if (withGram) {
          addToGram(regrets, importance / (left + SMOOTHING * typical));
        }
      }
    }
    typical = loss / importances;
    return loss;
  }

  private double importance(double[] row) {
    double reach = 0;
    for (int i = 1; i < row.length; i += 2) {
      reach += row[i] / length;
    }
    return Math.min(1, reach) + LEAST_IMPORTANCE;
  }

  private void addToGram(double[] regrets, double weight) {
    for (int j = 0; j < WINDOWS; j++) {
      double scaled = weight * regrets[j];
      for (int l = 0; l < WINDOWS; l++) {
        gram[j][l] += scaled * regrets[l];
      }
    }
  }

  /** Minimises the quadratic by coordinate descent, and moves two thirds of the way there. */
  private void step() {
    double[] target = new double[WINDOWS];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int j = 0; j < WINDOWS; j++) {
        double slack = lengths[j];
        for (int l = 0; l < WINDOWS; l++) {
          slack -= gram[j][l] * target[l];
        }
        // A window that leaves no regret at all gets nearly all the weight.
        target[j] = Math.max(0, target[j] + slack / (gram[j][j] + 0x1p-400));
      }
    }
    double scale = 0;
    for (int j = 0; j < WINDOWS; j++) {
      scale += lengths[j] * target[j];
    }
    for (int j = 0; j < WINDOWS; j++) {
      mixture[j] = (mixture[j] + 2 * target[j] / scale) / 3;
    }
  }
}
