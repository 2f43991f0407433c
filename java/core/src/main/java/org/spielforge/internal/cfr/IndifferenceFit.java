package org.spielforge.internal.cfr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds combinations of plays, with weights of any sign that add up to 1, which leave the opponent
 * indifferent among the actions in use. Once those actions have settled, that is a linear condition
 * for an equilibrium, so least squares can cancel the slow cycles that an average only damps.
 */
final class IndifferenceFit {
  /** The error that is charged for each unit of mass on an action that has been given up. */
  private static final double ABANDONED = 0.3;

  /** A direction this short, for the length of its weights, is rounding error. */
  private static final double NOISE = 3e-16;

  /** Weights with a larger sum of squares would amplify rounding too much. */
  private static final double MAX_SQUARES = 1e6;

  /** A fit is offered for every so many plays that it may use. */
  private static final int STRIDE = 3;

  private final StateForest forest;
  private final List<Play> plays;
  private final double unit;

  /** The policy of the first play, which says what actions are in use. */
  private final double[] guide;

  IndifferenceFit(StateForest forest, List<Play> plays, double unit, double[] guide) {
    this.forest = forest;
    this.plays = plays;
    this.unit = unit;
    this.guide = guide;
  }

  /** Returns the weights of the best fits that use the first few plays, then more, and so on. */
  List<double[]> weights(Side side) {
    double[][] errors = errors(side);
    int count = errors.length;
    int length = errors[0].length;
    List<double[]> found = new ArrayList<>();
    List<double[]> basis = new ArrayList<>();
    List<double[]> basisWeights = new ArrayList<>();
    double[] weights = new double[count];
    weights[0] = 1;
    double[] error = errors[0].clone();
    for (int k = 1; k < count; k++) {
      double[] direction = errors[k];
      double[] change = new double[count];
      Play.add(direction, errors[0], -1, 0, length);
      change[k] = 1;
      change[0] = -1;
      for (int b = 0; b < basis.size(); b++) {
        double along = dot(direction, basis.get(b));
        Play.add(direction, basis.get(b), -along, 0, length);
        Play.add(change, basisWeights.get(b), -along, 0, count);
      }
      double norm = Math.sqrt(dot(direction, direction));
      if (norm > NOISE * Math.sqrt(dot(change, change))) {
        basis.add(divide(direction, norm));
        basisWeights.add(divide(change, norm));
        double step = -dot(error, direction);
        Play.add(error, direction, step, 0, length);
        Play.add(weights, change, step, 0, count);
        if (dot(weights, weights) < MAX_SQUARES && (count - 1 - k) % STRIDE == 0) {
          found.add(weights.clone());
        }
      }
    }
    return found;
  }

  /** Returns, for each play, the advantages of the opponent's actions, and its abandoned mass. */
  private double[][] errors(Side side) {
    int[] firstSlot = forest.firstSlot();
    int[] parentSlot = forest.parentSlot();
    double[] plan = new double[forest.slots()];
    for (int place = side.firstOpposing(); place < side.endOpposing(); place++) {
      for (int s = firstSlot[place]; s < firstSlot[place + 1]; s++) {
        plan[s] = (parentSlot[place] < 0 ? 1 : plan[parentSlot[place]]) * guide[s];
      }
    }
    double[] firstMass = plays.get(0).mass;
    double[] values = new double[forest.slots()];
    double[] row = new double[forest.slots()];
    double[][] errors = new double[plays.size()][];
    for (int k = 0; k < errors.length; k++) {
      Play play = plays.get(k);
      System.arraycopy(play.regret, 0, values, 0, values.length);
      int count = 0;
      for (int place = side.endOpposing() - 1; place >= side.firstOpposing(); place--) {
        if (parentSlot[place] >= 0 && plan[parentSlot[place]] == 0) {
          continue;
        }
        double mean = 0;
        for (int s = firstSlot[place]; s < firstSlot[place + 1]; s++) {
          mean += guide[s] * values[s];
        }
        for (int s = firstSlot[place]; s < firstSlot[place + 1]; s++) {
          if (plan[s] > 0 && guide[s] < 1) {
            row[count++] = Math.sqrt(plan[s]) * (values[s] - mean) / unit / play.weight;
          }
        }
        if (parentSlot[place] >= 0) {
          values[parentSlot[place]] += mean;
        }
      }
      for (int s = side.firstSlot(); s < side.endSlot(); s++) {
        if (firstMass[s] == 0) {
          row[count++] = ABANDONED * play.mass[s] / play.weight;
        }
      }
      errors[k] = Arrays.copyOf(row, count);
    }
    return errors;
  }

  private static double[] divide(double[] values, double divisor) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= divisor;
    }
    return values;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /**
   * What one set of weights decides: the mass in a range of slots, and with it the regrets at a
   * range of places. Two players are a side each. Any other number form one side together.
   */
  record Side(int firstSlot, int endSlot, int firstOpposing, int endOpposing) {
    static List<Side> of(StateForest forest) {
      int[] places = forest.firstPlace();
      return forest.players() == 2
          ? List.of(
              new Side(0, forest.firstSlotOf(1), places[1], places[2]),
              new Side(forest.firstSlotOf(1), forest.slots(), 0, places[1]))
          : List.of(new Side(0, forest.slots(), 0, places[forest.players()]));
    }
  }
}
