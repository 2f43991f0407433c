package org.spielforge.game;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spielforge.BadInputException;
import org.spielforge.internal.tree.FlatTree;

/** Every player's probabilities at every information state of one tree. Immutable. */
public final class Policy {
  private static final double SUM_TOLERANCE = 1e-6;

  private final FlatTree tree;
  private final double[] probabilities;

  private Policy(FlatTree tree, double[] probabilities) {
    this.tree = tree;
    this.probabilities = probabilities;
  }

  /** Returns the policy that plays all legal actions alike. */
  public static Policy uniform(GameTree tree) {
    FlatTree flat = (FlatTree) tree;
    double[] probabilities = new double[flat.slots()];
    for (int i = 0; i < flat.infoStates(); i++) {
      Arrays.fill(probabilities, flat.firstSlot(i), flat.firstSlot(i + 1), 1.0 / flat.width(i));
    }
    return new Policy(flat, probabilities);
  }

  /**
   * Copies probabilities that are laid out as by {@link #toArray}.
   *
   * @throws BadInputException if a row has a negative entry or is further than 1e-6 from sum 1
   */
  public static Policy of(GameTree tree, double[] probabilities) {
    FlatTree flat = (FlatTree) tree;
    if (probabilities.length != flat.slots()) {
      throw new BadInputException(
          "a policy for "
              + tree.name()
              + " has "
              + flat.slots()
              + " probabilities, not "
              + probabilities.length);
    }
    Policy policy = new Policy(flat, probabilities.clone());
    for (int i = 0; i < flat.infoStates(); i++) {
      policy.requireDistribution(i);
    }
    return policy;
  }

  private void requireDistribution(int infoState) {
    double sum = 0;
    for (int slot = tree.firstSlot(infoState); slot < tree.firstSlot(infoState + 1); slot++) {
      sum += probabilities[slot] >= 0 ? probabilities[slot] : Double.NaN;
    }
    if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
      throw new BadInputException(
          tree.describe(infoState)
              + " has the probabilities "
              + Arrays.toString(row(infoState))
              + "; they must be 0 or more and add up to 1");
    }
  }

  public GameTree tree() {
    return tree;
  }

  /** Returns an information state's probabilities, in the order of {@link GameTree#actions}. */
  public double[] row(int infoState) {
    return Arrays.copyOfRange(
        probabilities, tree.firstSlot(infoState), tree.firstSlot(infoState + 1));
  }

  /** Returns all rows, one after another. */
  public double[] toArray() {
    return probabilities.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Policy that
        && Arrays.equals(probabilities, that.probabilities)
        && tree.sameInfoStates(that.tree);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(probabilities);
  }
}
