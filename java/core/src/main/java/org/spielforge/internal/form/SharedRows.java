package org.spielforge.internal.form;

import java.util.Arrays;

/** Connects rows to their several nodes, in a game with imperfect recall. */
public final class SharedRows {
  private final Layout layout;

  /** The nodes of row r are {@code nodes[starts[r]]} to before {@code starts[r + 1]}. */
  private final int[] starts;

  private final int[] nodes;

  /** The real parent and the first sequence of each of those nodes, which ascend by parent. */
  private final int[] parents;

  private final int[] sequences;

  /** By node: the first slot of its row. */
  private final int[] slots;

  SharedRows(Layout layout) {
    this.layout = layout;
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
    int[] next = starts.clone();
    for (long entry : byParent) {
      int at = next[layout.rowOf[(int) entry]]++;
      nodes[at] = (int) entry;
      parents[at] = (int) (entry >> 32);
      sequences[at] = layout.firstSequence[(int) entry];
    }
  }

  int node(int row, int realParent) {
    return nodes[Arrays.binarySearch(parents, starts[row], starts[row + 1], realParent)];
  }

  int firstMember(int row) {
    return starts[row];
  }

  int memberSequence(int member) {
    return sequences[member];
  }

  int memberParent(int member) {
    return parents[member];
  }

  /** Copies each row's policy to the sequences of the block's nodes. */
  public void expand(Block block, double[] bySlot, double[] bySequence) {
    for (Group group : block.groups()) {
      int width = group.width();
      int s = group.firstSequence();
      for (int node = group.first(); node < group.end(); node++, s += width) {
        int slot = slots[node];
        if (width == 2) {
          bySequence[s] = bySlot[slot];
          bySequence[s + 1] = bySlot[slot + 1];
        } else {
          for (int a = 0; a < width; a++) {
            bySequence[s + a] = bySlot[slot + a];
          }
        }
      }
    }
  }

  /** Sums the regrets and the reach of each of the block's rows over its nodes. */
  public void merge(Block block, double[] bySequence, double[] plan, double[] bySlot, double[] reach) {
    for (Group group : block.rowGroups()) {
      if (group.width() == 2) {
        mergePairs(group, bySequence, plan, bySlot, reach);
      } else {
        mergeAny(group, bySequence, plan, bySlot, reach);
      }
    }
  }

  private void mergePairs(Group group, double[] values, double[] plan, double[] bySlot, double[] reach) {
    int slot = group.firstSequence();
    int member = starts[group.first()];
    for (int row = group.first(); row < group.end(); row++, slot += 2) {
      double first = 0;
      double second = 0;
      double own = 0;
      for (int end = starts[row + 1]; member != end; member++) {
        first += values[sequences[member]];
        second += values[sequences[member] + 1];
        own += layout.histories[nodes[member]] * plan[parents[member]];
      }
      bySlot[slot] = first;
      bySlot[slot + 1] = second;
      reach[row] = own;
    }
  }

  private void mergeAny(Group group, double[] values, double[] plan, double[] bySlot, double[] reach) {
    int width = group.width();
    int slot = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, slot += width) {
      Arrays.fill(bySlot, slot, slot + width, 0);
      double own = 0;
      for (int member = starts[row]; member < starts[row + 1]; member++) {
        for (int a = 0; a < width; a++) {
          bySlot[slot + a] += values[sequences[member] + a];
        }
        own += layout.histories[nodes[member]] * plan[parents[member]];
      }
      reach[row] = own;
    }
  }
}
