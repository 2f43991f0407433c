package org.spielforge.internal.sequenceform;

import java.util.Arrays;

/**
 * The passes for a game with imperfect recall, in which one row can serve several nodes. Those
 * nodes are the row's members. Members are numbered row by row, and within a row by their parents.
 */
public final class SharedRows {

  /** Row r has the members from {@code starts[r]} to before {@code starts[r + 1]}. */
  private final int[] starts;

  /** The node of each member. */
  private final int[] nodes;

  /** The sequence before each member, which is never a port. */
  private final int[] parents;

  /** The sequence of each member's first action. */
  private final int[] sequences;

  /** The number of histories that each member stands for. */
  private final double[] histories;

  /** For each node, the first slot of its row. */
  private final int[] slots;

  SharedRows(Layout layout) {
    starts = new int[layout.firstSlot.length + 1];
    slots = new int[layout.rowOf.length];
    long[] byParent = new long[layout.rowOf.length];
    for (int node = 0; node < byParent.length; node++) {
      byParent[node] = (long) layout.realParent[node] << 32 | node;
      starts[layout.rowOf[node] + 1]++;
      slots[node] = layout.firstSlot[layout.rowOf[node]];
    }
    Arrays.sort(byParent);
    for (int row = 1; row < starts.length; row++) {
      starts[row] += starts[row - 1];
    }
    nodes = new int[layout.rowOf.length];
    parents = new int[layout.rowOf.length];
    sequences = new int[layout.rowOf.length];
    histories = new double[layout.rowOf.length];
    int[] next = starts.clone();
    for (long entry : byParent) {
      int at = next[layout.rowOf[(int) entry]]++;
      nodes[at] = (int) entry;
      histories[at] = layout.histories[(int) entry];
      parents[at] = (int) (entry >> 32);
      sequences[at] = layout.firstSequence[(int) entry];
    }
  }

  int node(int row, int realParent) {
    return nodes[Arrays.binarySearch(parents, starts[row], starts[row + 1], realParent)];
  }

  public int firstMember(int row) {
    return starts[row];
  }

  public int memberSequence(int member) {
    return sequences[member];
  }

  int memberParent(int member) {
    return parents[member];
  }

  /** Returns a member's part of its row's reach. */
  public double memberReach(int member, double[] plan) {
    return histories[member] * plan[parents[member]];
  }

  /** Does what {@link Passes#forward} does, with each node reading its row's policy. */
  public void forward(int[] parent, Block block, double[] policy, double[] plan) {
    Passes.fillPorts(block, plan);
    for (Group group : block.groups()) {
      if (group.width() == 2) {
        forwardTwo(group, parent, policy, plan);
      } else {
        forwardAny(group, parent, policy, plan);
      }
    }
  }

  private void forwardTwo(Group group, int[] parent, double[] policy, double[] plan) {
    int offset = group.firstSequence() - 2 * group.first();
    for (int node = group.first(); node < group.end(); node++) {
      double reach = plan[parent[node]];
      int slot = slots[node];
      plan[offset + 2 * node] = reach * policy[slot];
      plan[offset + 2 * node + 1] = reach * policy[slot + 1];
    }
  }

  private void forwardAny(Group group, int[] parent, double[] policy, double[] plan) {
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++) {
      double reach = plan[parent[node]];
      for (int slot = slots[node], end = s + group.width(); s != end; s++, slot++) {
        plan[s] = reach * policy[slot];
      }
    }
  }

  /** Does what {@link Passes#backward} does, with each node reading its row's policy. */
  public void backward(int[] parent, Block block, double[] policy, double[] values) {
    for (int g = block.groups().length - 1; g >= 0; g--) {
      Group group = block.groups()[g];
      if (group.width() == 2) {
        backwardTwo(group, parent, policy, values);
      } else {
        backwardAny(group, parent, policy, values);
      }
    }
  }

  private void backwardTwo(Group group, int[] parent, double[] policy, double[] values) {
    int offset = group.firstSequence() - 2 * group.first();
    for (int node = group.first(); node < group.end(); node++) {
      int s = offset + 2 * node;
      double v0 = values[s];
      double v1 = values[s + 1];
      // Where the other players never lead, both values are 0 and so are the regrets.
      if ((Double.doubleToRawLongBits(v0) | Double.doubleToRawLongBits(v1)) << 1 != 0) {
        double value = policy[slots[node]] * v0 + policy[slots[node] + 1] * v1;
        values[s] = v0 - value;
        values[s + 1] = v1 - value;
        values[parent[node]] += value;
      }
    }
  }

  private void backwardAny(Group group, int[] parent, double[] policy, double[] values) {
    int width = group.width();
    int s = group.firstSequence();
    for (int node = group.first(); node < group.end(); node++) {
      int slot = slots[node];
      double value = 0;
      for (int a = 0; a != width; a++) {
        value += policy[slot + a] * values[s + a];
      }
      for (int end = s + width; s != end; s++) {
        values[s] -= value;
      }
      values[parent[node]] += value;
    }
  }

  /**
   * Sums the regrets and the reach of each of the block's rows over its nodes.
   *
   * @param mass receives, by slot, the reach times the row's policy
   */
  public void merge(
      Block block,
      double[] bySequence,
      double[] plan,
      double[] policy,
      double[] regret,
      double[] reach,
      double[] mass) {
    for (Group group : block.rowGroups()) {
      if (group.width() == 2) {
        mergeTwo(group, bySequence, plan, policy, regret, reach, mass);
      } else {
        mergeAny(group, bySequence, plan, policy, regret, reach, mass);
      }
    }
  }

  private void mergeTwo(
      Group group,
      double[] bySequence,
      double[] plan,
      double[] policy,
      double[] regret,
      double[] reach,
      double[] mass) {
    int offset = group.firstSequence() - 2 * group.first();
    int member = starts[group.first()];
    for (int row = group.first(); row < group.end(); row++) {
      double own = histories[member] * plan[parents[member]];
      double r0 = bySequence[sequences[member]];
      double r1 = bySequence[sequences[member] + 1];
      for (int end = starts[row + 1]; ++member != end; ) {
        own += histories[member] * plan[parents[member]];
        r0 += bySequence[sequences[member]];
        r1 += bySequence[sequences[member] + 1];
      }
      int slot = offset + 2 * row;
      reach[row] = own;
      regret[slot] = r0;
      regret[slot + 1] = r1;
      mass[slot] = own * policy[slot];
      mass[slot + 1] = own * policy[slot + 1];
    }
  }

  private void mergeAny(
      Group group,
      double[] bySequence,
      double[] plan,
      double[] policy,
      double[] regret,
      double[] reach,
      double[] mass) {
    int width = group.width();
    int slot = group.firstSequence();
    Arrays.fill(regret, slot, slot + width * (group.end() - group.first()), 0);
    for (int row = group.first(); row < group.end(); row++) {
      double own = 0;
      for (int member = starts[row]; member != starts[row + 1]; member++) {
        own += histories[member] * plan[parents[member]];
        for (int a = 0; a != width; a++) {
          regret[slot + a] += bySequence[sequences[member] + a];
        }
      }
      reach[row] = own;
      for (int end = slot + width; slot != end; slot++) {
        mass[slot] = own * policy[slot];
      }
    }
  }
}
