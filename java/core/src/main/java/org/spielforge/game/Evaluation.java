package org.spielforge.game;

import org.spielforge.BadInputException;

/** How a policy fares against best responses. Immutable. */
public final class Evaluation {
  private final double[] values;
  private final double[] bestResponseValues;
  private final boolean exact;

  /** Takes one value of each kind per player. */
  public Evaluation(double[] values, double[] bestResponseValues, boolean exact) {
    if (values.length != bestResponseValues.length) {
      throw new BadInputException("an evaluation needs two values for each player");
    }
    this.values = values.clone();
    this.bestResponseValues = bestResponseValues.clone();
    this.exact = exact;
  }

  /** Returns a player's expected return under the policy. */
  public double value(int player) {
    return values[player];
  }

  /** Returns what the player expects from a best response to the others. */
  public double bestResponseValue(int player) {
    return bestResponseValues[player];
  }

  /** Returns the sum of the players' gains from a best response. Rounding can leave it below 0. */
  public double nashConv() {
    double sum = 0;
    for (int player = 0; player < values.length; player++) {
      sum += bestResponseValues[player] - values[player];
    }
    return sum;
  }

  /** Returns NashConv divided by the number of players. */
  public double exploitability() {
    return nashConv() / values.length;
  }

  /**
   * Returns false where imperfect recall leaves the best response unknown. The fast engine's
   * figures are then upper bounds, those of a responder who forgets nothing, and OpenSpiel's lower
   * bounds.
   */
  public boolean exact() {
    return exact;
  }
}
