package org.spielforge.internal.sequenceform;

/**
 * The passes over a block: forward, from a policy to its plan, and backward, from payoffs to
 * regrets. Small widths have loops of their own, with the actions written out, which run faster.
 */
public final class Passes {
  private Passes() {}

  /**
   * Computes a block's part of the plan. The trunk must come first, and the plan of the empty
   * sequence must be 1.
   */
  public static void forward(Layout layout, Block block, double[] policy, double[] plan) {
    fillPorts(block, plan);
    for (Group group : block.groups()) {
      forward(group, layout.parent, policy, plan);
    }
  }

  static void forward(Group group, int[] parent, double[] policy, double[] plan) {
    switch (group.width()) {
      case 1 -> forwardOne(group, parent, plan);
      case 2 -> forwardTwo(group, parent, policy, plan);
      case 3 -> forwardThree(group, parent, policy, plan);
      default -> forwardAny(group, parent, policy, plan);
    }
  }

  static void fillPorts(Block block, double[] plan) {
    int[] targets = block.portTargets();
    for (int port = 0; port < targets.length; port++) {
      plan[block.start() + port] = plan[targets[port]];
    }
  }

  static void forwardOne(Group group, int[] parent, double[] plan) {
    int offset = group.firstSequence() - group.first();
    for (int node = group.first(); node < group.end(); node++) {
      plan[offset + node] = plan[parent[node]];
    }
  }

  private static void forwardTwo(Group group, int[] parent, double[] policy, double[] plan) {
    int offset = group.firstSequence() - 2 * group.first();
    for (int node = group.first(); node < group.end(); node++) {
      int s = offset + 2 * node;
      double reach = plan[parent[node]];
      plan[s] = reach * policy[s];
      plan[s + 1] = reach * policy[s + 1];
    }
  }

  private static void forwardThree(Group group, int[] parent, double[] policy, double[] plan) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s += 3) {
      double reach = plan[parent[node]];
      plan[s] = reach * policy[s];
      plan[s + 1] = reach * policy[s + 1];
      plan[s + 2] = reach * policy[s + 2];
    }
  }

  private static void forwardAny(Group group, int[] parent, double[] policy, double[] plan) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++) {
      double reach = plan[parent[node]];
      for (int end = s + group.width(); s != end; s++) {
        plan[s] = reach * policy[s];
      }
    }
  }

  /** Adds the value that each block left at its ports to the trunk, in a fixed order. */
  public static void collectPorts(Block[] blocks, double[] values) {
    for (Block block : blocks) {
      int[] targets = block.portTargets();
      for (int port = 0; port < targets.length; port++) {
        values[targets[port]] += values[block.start() + port];
      }
    }
  }

  /**
   * Turns a block's payoffs into counterfactual regrets, in place. Afterwards each port, or for the
   * trunk the empty sequence, holds the value of everything that follows it.
   */
  public static void backward(Layout layout, Block block, double[] policy, double[] values) {
    Group[] groups = block.groups();
    for (int g = groups.length - 1; g >= 0; g--) {
      switch (groups[g].width()) {
        case 1 -> backwardOne(groups[g], layout.parent, values);
        case 2 -> backwardTwo(groups[g], layout.parent, policy, values);
        case 3 -> backwardThree(groups[g], layout.parent, policy, values);
        case 4 -> backwardFour(groups[g], layout.parent, policy, values);
        default -> backwardAny(groups[g], layout.parent, policy, values);
      }
    }
  }

  private static void backwardOne(Group group, int[] parent, double[] values) {
    int offset = group.firstSequence() - group.first();
    for (int node = group.first(); node < group.end(); node++) {
      values[parent[node]] += values[offset + node];
      values[offset + node] = 0;
    }
  }

  private static void backwardTwo(Group group, int[] parent, double[] policy, double[] values) {
    int offset = group.firstSequence() - 2 * group.first();
    for (int node = group.first(); node < group.end(); node++) {
      int s = offset + 2 * node;
      double q0 = values[s];
      double q1 = values[s + 1];
      double value = policy[s] * q0 + policy[s + 1] * q1;
      values[s] = q0 - value;
      values[s + 1] = q1 - value;
      values[parent[node]] += value;
    }
  }

  private static void backwardThree(Group group, int[] parent, double[] policy, double[] values) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s += 3) {
      double q0 = values[s];
      double q1 = values[s + 1];
      double q2 = values[s + 2];
      double value = policy[s] * q0 + policy[s + 1] * q1 + policy[s + 2] * q2;
      values[s] = q0 - value;
      values[s + 1] = q1 - value;
      values[s + 2] = q2 - value;
      values[parent[node]] += value;
    }
  }

  private static void backwardFour(Group group, int[] parent, double[] policy, double[] values) {
    int offset = group.firstSequence() - 4 * group.first();
    for (int node = group.first(); node < group.end(); node++) {
      int s = offset + 4 * node;
      double value =
          policy[s] * values[s]
              + policy[s + 1] * values[s + 1]
              + policy[s + 2] * values[s + 2]
              + policy[s + 3] * values[s + 3];
      values[s] -= value;
      values[s + 1] -= value;
      values[s + 2] -= value;
      values[s + 3] -= value;
      values[parent[node]] += value;
    }
  }

  private static void backwardAny(Group group, int[] parent, double[] policy, double[] values) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++) {
      int end = s + group.width();
      double value = 0;
      for (int slot = s; slot != end; slot++) {
        value += policy[slot] * values[slot];
      }
      for (; s != end; s++) {
        values[s] -= value;
      }
      values[parent[node]] += value;
    }
  }

  /**
   * Like {@link #backward}, but each node plays its best action, and its actions keep their values
   * and are not turned into regrets.
   */
  static void backwardBest(Layout layout, Block block, double[] values) {
    Group[] groups = block.groups();
    for (int g = groups.length - 1; g >= 0; g--) {
      int s = groups[g].firstSequence();
      for (int node = groups[g].first(); node < groups[g].end(); node++) {
        double best = values[s++];
        for (int a = groups[g].width() - 1; a > 0; a--) {
          best = Math.max(best, values[s++]);
        }
        values[layout.parent[node]] += best;
      }
    }
  }
}
