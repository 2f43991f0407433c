package org.spielforge.internal.form;

/** The passes down and up a block. Narrow groups have their loops over actions written out. */
public final class Passes {
  private Passes() {}

  /** Starts a player's plan from the empty sequence, and extends it through the trunk. */
  public static void forwardTrunk(Layout layout, Block trunk, double[] policy, double[] plan) {
    plan[trunk.start()] = 1;
    forward(layout, trunk, policy, plan);
  }

  /** Extends a plan through a block. The trunk must be done. */
  public static void forward(Layout layout, Block block, double[] policy, double[] plan) {
    int[] targets = block.portTargets();
    for (int port = 0; port < targets.length; port++) {
      plan[block.start() + port] = plan[targets[port]];
    }
    for (Group group : block.groups()) {
      switch (group.width()) {
        case 1 -> forwardOne(group, layout.parent, plan);
        case 2 -> forwardTwo(group, layout.parent, policy, plan);
        case 3 -> forwardThree(group, layout.parent, policy, plan);
        default -> forwardAny(group, layout.parent, policy, plan);
      }
    }
  }

  private static void forwardOne(Group group, int[] parent, double[] plan) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s++) {
      plan[s] = plan[parent[node]];
    }
  }

  private static void forwardTwo(Group group, int[] parent, double[] policy, double[] plan) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s += 2) {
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
      for (int end = s + group.width(); s < end; s++) {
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
   * Turns a block's payoffs into counterfactual regrets, in place. The ports, or the trunk's empty
   * sequence, are left with the value of all below them.
   */
  public static void backward(Layout layout, Block block, double[] policy, double[] values) {
    Group[] groups = block.groups();
    for (int g = groups.length - 1; g >= 0; g--) {
      switch (groups[g].width()) {
        case 1 -> backwardOne(groups[g], layout.parent, values);
        case 2 -> backwardTwo(groups[g], layout.parent, policy, values);
        case 3 -> backwardThree(groups[g], layout.parent, policy, values);
        default -> backwardAny(groups[g], layout.parent, policy, values);
      }
    }
  }

  private static void backwardOne(Group group, int[] parent, double[] q) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s++) {
      q[parent[node]] += q[s];
      q[s] = 0;
    }
  }

  private static void backwardTwo(Group group, int[] parent, double[] policy, double[] q) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s += 2) {
      double q0 = q[s];
      double q1 = q[s + 1];
      double value = policy[s] * q0 + policy[s + 1] * q1;
      q[s] = q0 - value;
      q[s + 1] = q1 - value;
      q[parent[node]] += value;
    }
  }

  private static void backwardThree(Group group, int[] parent, double[] policy, double[] q) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s += 3) {
      double q0 = q[s];
      double q1 = q[s + 1];
      double q2 = q[s + 2];
      double value = policy[s] * q0 + policy[s + 1] * q1 + policy[s + 2] * q2;
      q[s] = q0 - value;
      q[s + 1] = q1 - value;
      q[s + 2] = q2 - value;
      q[parent[node]] += value;
    }
  }

  private static void backwardAny(Group group, int[] parent, double[] policy, double[] q) {
    int width = group.width();
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++, s += width) {
      double value = 0;
      for (int a = 0; a < width; a++) {
        value += policy[s + a] * q[s + a];
      }
      for (int a = 0; a < width; a++) {
        q[s + a] -= value;
      }
      q[parent[node]] += value;
    }
  }

  /** Like {@link #backward}, but each node plays its best action, and values stay values. */
  static void backwardBest(Layout layout, Block block, double[] q) {
    Group[] groups = block.groups();
    for (int g = groups.length - 1; g >= 0; g--) {
      int s = groups[g].firstSequence();
      for (int node = groups[g].first(); node < groups[g].end(); node++) {
        double best = q[s++];
        for (int a = groups[g].width() - 1; a > 0; a--) {
          best = Math.max(best, q[s++]);
        }
        q[layout.parent[node]] += best;
      }
    }
  }
}
