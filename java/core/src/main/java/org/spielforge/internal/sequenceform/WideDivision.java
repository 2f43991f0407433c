package org.spielforge.internal.sequenceform;

/**
 * Normalises many narrow rows with the bits of {@link PolicyNormalizer}. Dividing is the slowest
 * part of that, so each row's sum is first written beside every weight, and the divisions then form
 * a loop that the JIT compiler turns into vector instructions.
 */
final class WideDivision {
  /** With fewer rows, the second loop costs more than it saves. */
  private static final int MIN_ROWS = 24;

  private WideDivision() {}

  static boolean suits(Group rows) {
    return rows.width() > 1 && rows.width() <= 4 && rows.end() - rows.first() >= MIN_ROWS;
  }

  /** Overwrites the rows' part of {@code scratch}. */
  static void normalize(Group rows, double[] policy, double[] scratch) {
    int from = rows.firstSequence();
    int to = from + rows.width() * (rows.end() - rows.first());
    switch (rows.width()) {
      case 2 -> sumTwo(policy, scratch, from, to);
      case 3 -> sumThree(policy, scratch, from, to);
      default -> sumFour(policy, scratch, from, to);
    }
    divide(policy, scratch, from, to, rows.width());
  }

  private static void divide(double[] policy, double[] sums, int from, int to, double width) {
    for (int s = from; s < to; s++) {
      // This is 1 for a sum of 0, and else 0: the factors take the least positive double past 1.
      double empty = Math.max(0, 1 - sums[s] * 0x1p1000 * 0x1p100);
      policy[s] = (policy[s] + empty) / (sums[s] + width * empty);
    }
  }

  private static void sumTwo(double[] policy, double[] sums, int from, int to) {
    for (int s = from; s < to; s += 2) {
      double sum = policy[s] + policy[s + 1];
      sums[s] = sum;
      sums[s + 1] = sum;
    }
  }

  private static void sumThree(double[] policy, double[] sums, int from, int to) {
    for (int s = from; s < to; s += 3) {
      double sum = policy[s] + policy[s + 1] + policy[s + 2];
      sums[s] = sum;
      sums[s + 1] = sum;
      sums[s + 2] = sum;
    }
  }

  private static void sumFour(double[] policy, double[] sums, int from, int to) {
    for (int s = from; s < to; s += 4) {
      double sum = policy[s] + policy[s + 1] + policy[s + 2] + policy[s + 3];
      sums[s] = sum;
      sums[s + 1] = sum;
      sums[s + 2] = sum;
      sums[s + 3] = sum;
    }
  }
}
