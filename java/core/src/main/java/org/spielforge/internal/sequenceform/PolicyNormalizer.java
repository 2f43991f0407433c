package org.spielforge.internal.sequenceform;

import java.util.Arrays;
import org.spielforge.internal.tree.Rows;

/**
 * Scales rows of weights to add up to 1, with exactly the results of {@link Rows#normalize} but
 * without its branch. With perfect recall the same pass also computes the plan.
 */
public final class PolicyNormalizer {
  private PolicyNormalizer() {}

  /**
   * Returns 1 if the sum is 0, and else 0. Adding this to every weight makes a row of zeros
   * uniform, and leaves other rows alone.
   */
  private static double ifZero(double sum) {
    return (double) (((Double.doubleToRawLongBits(sum) & Long.MAX_VALUE) - 1) >>> 63);
  }

  /** Normalises the rows of a block. */
  public static void normalize(Block block, double[] policy) {
    for (Group group : block.rowGroups()) {
      int end = group.firstSequence() + group.width() * (group.end() - group.first());
      if (group.width() == 2) {
        for (int s = group.firstSequence(); s < end; s += 2) {
          two(policy, s);
        }
      } else {
        for (int s = group.firstSequence(); s != end; s += group.width()) {
          any(policy, s, group.width());
        }
      }
    }
  }

  /**
   * Does {@link #normalize} and {@link Passes#forward} in one pass. It needs perfect recall, so
   * that each row is one node.
   */
  public static void normalizeForward(Layout layout, Block block, double[] policy, double[] plan) {
    Passes.fillPorts(block, plan);
    for (Group group : block.groups()) {
      if (WideDivision.suits(group)) {
        WideDivision.normalize(group, policy, plan);
        Passes.forward(group, layout.parent, policy, plan);
        continue;
      }
      switch (group.width()) {
        case 1 -> {
          if (group.firstSequence() < block.endChoice()) {
            Arrays.fill(
                policy,
                group.firstSequence(),
                group.firstSequence() + group.end() - group.first(),
                1);
          }
          Passes.forwardOne(group, layout.parent, plan);
        }
        case 2 -> forwardTwo(group, layout.parent, policy, plan);
        case 3 -> forwardThree(group, layout.parent, policy, plan);
        case 4 -> forwardFour(group, layout.parent, policy, plan);
        default -> forwardAny(group, layout.parent, policy, plan);
      }
    }
  }

  /** Normalises one row, and returns the sum that it had. */
  public static double any(double[] policy, int start, int width) {
    double total = 0;
    for (int a = 0; a < width; a++) {
      total += policy[start + a];
    }
    double empty = ifZero(total);
    double sum = total + width * empty;
    for (int a = 0; a < width; a++) {
      policy[start + a] = (policy[start + a] + empty) / sum;
    }
    return total;
  }

  /** Normalises one row of two actions. */
  public static void two(double[] policy, int s) {
    double sum = policy[s] + policy[s + 1];
    double empty = ifZero(sum);
    sum += 2 * empty;
    policy[s] = (policy[s] + empty) / sum;
    policy[s + 1] = (policy[s + 1] + empty) / sum;
  }

  private static void share(
      double[] policy, double[] plan, int s, double weight, double sum, double reach) {
    double probability = weight / sum;
    policy[s] = probability;
    plan[s] = reach * probability;
  }

  private static void forwardTwo(Group group, int[] parent, double[] policy, double[] plan) {
    int offset = group.firstSequence() - 2 * group.first();
    for (int node = group.first(); node < group.end(); node++) {
      int s = offset + 2 * node;
      double w0 = policy[s];
      double w1 = policy[s + 1];
      double empty = ifZero(w0 + w1);
      double sum = w0 + w1 + 2 * empty;
      double reach = plan[parent[node]];
      share(policy, plan, s, w0 + empty, sum, reach);
      share(policy, plan, s + 1, w1 + empty, sum, reach);
    }
  }

  private static void forwardThree(Group group, int[] parent, double[] policy, double[] plan) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s += 3) {
      double w0 = policy[s];
      double w1 = policy[s + 1];
      double w2 = policy[s + 2];
      double empty = ifZero(w0 + w1 + w2);
      double sum = w0 + w1 + w2 + 3 * empty;
      double reach = plan[parent[node]];
      share(policy, plan, s, w0 + empty, sum, reach);
      share(policy, plan, s + 1, w1 + empty, sum, reach);
      share(policy, plan, s + 2, w2 + empty, sum, reach);
    }
  }

  private static void forwardFour(Group group, int[] parent, double[] policy, double[] plan) {
    int offset = group.firstSequence() - 4 * group.first();
    for (int node = group.first(); node < group.end(); node++) {
      int s = offset + 4 * node;
      double total = policy[s] + policy[s + 1] + policy[s + 2] + policy[s + 3];
      double empty = ifZero(total);
      double sum = total + 4 * empty;
      double reach = plan[parent[node]];
      share(policy, plan, s, policy[s] + empty, sum, reach);
      share(policy, plan, s + 1, policy[s + 1] + empty, sum, reach);
      share(policy, plan, s + 2, policy[s + 2] + empty, sum, reach);
      share(policy, plan, s + 3, policy[s + 3] + empty, sum, reach);
    }
  }

  private static void forwardAny(Group group, int[] parent, double[] policy, double[] plan) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++) {
      int end = s + group.width();
      double total = 0;
      for (int slot = s; slot != end; slot++) {
        total += policy[slot];
      }
      double empty = ifZero(total);
      double sum = total + group.width() * empty;
      double reach = plan[parent[node]];
      for (; s != end; s++) {
        share(policy, plan, s, policy[s] + empty, sum, reach);
      }
    }
  }
}
