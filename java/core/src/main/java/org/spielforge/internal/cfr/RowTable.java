package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spielforge.cfr.RuleException;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * What the rules read and write. Each information state has a row, with a slot for each action. The
 * engine chooses the order of the rows.
 */
final class RowTable {
  final InfoStateIndex states;

  /** The row of each information state. */
  final int[] rowOf;

  /** The first slot of each row. */
  final int[] firstSlot;

  /** The probability of each slot in the current policy. */
  final double[] policy;

  /** The cumulative regret of each slot. */
  final double[] cumulativeRegret;

  /** The weight of each slot in the average policy. */
  final double[] cumulativePolicy;

  /** This turn's regret of each slot, followed by as many zeros as the widest row has slots. */
  final double[] regret;

  /** Where those zeros begin. They serve as the regrets of a row whose player is not the mover. */
  final int zeros;

  /** A row's own reach is {@code reachScale[row] * reachSource[reachIndex[row]]}. */
  final double[] reachScale;

  /** Where in {@link #reachSource} each row finds its reach. */
  final int[] reachIndex;

  /** The fast engine's plan, or else an array that holds each row's reach. */
  final double[] reachSource;

  private final TurnInputs inputs;

  /** This turn's counterfactual reach by row, or null until a rule asks for it. */
  private double @Nullable [] othersReach;

  /** This turn's counterfactual value by row, or null until a rule asks for it. */
  private double @Nullable [] stateValues;

  RowTable(
      InfoStateIndex states,
      int[] rowOf,
      int[] firstSlot,
      int slots,
      double[] reachScale,
      int[] reachIndex,
      double[] reachSource,
      TurnInputs inputs) {
    this.states = states;
    this.rowOf = rowOf;
    this.firstSlot = firstSlot;
    this.reachScale = reachScale;
    this.reachIndex = reachIndex;
    this.reachSource = reachSource;
    this.inputs = inputs;
    policy = new double[slots];
    cumulativeRegret = new double[slots];
    cumulativePolicy = new double[slots];
    int widest = 0;
    for (int i = 0; i < rowOf.length; i++) {
      int start = firstSlot[rowOf[i]];
      Arrays.fill(policy, start, start + states.width(i), 1.0 / states.width(i));
      widest = Math.max(widest, states.width(i));
    }
    regret = new double[slots + widest];
    zeros = slots;
  }

  /** Returns a table whose reach is given row by row, in {@code reach}. */
  static RowTable withReach(
      InfoStateIndex states, int[] rowOf, int[] firstSlot, double[] reach, TurnInputs inputs) {
    double[] ones = new double[reach.length];
    Arrays.fill(ones, 1);
    int[] identity = IntStream.range(0, reach.length).toArray();
    return new RowTable(states, rowOf, firstSlot, states.slots(), ones, identity, reach, inputs);
  }

  /**
   * Returns whether {@link #reach} works. An engine that gives a kernel its reach by slot has none.
   */
  boolean knowsReach() {
    return reachIndex.length > 0;
  }

  /** Returns a table with its own copy of all that rules can set. */
  RowTable copy() {
    RowTable copy =
        new RowTable(states, rowOf, firstSlot, zeros, reachScale, reachIndex, reachSource, inputs);
    System.arraycopy(policy, 0, copy.policy, 0, zeros);
    System.arraycopy(cumulativeRegret, 0, copy.cumulativeRegret, 0, zeros);
    System.arraycopy(cumulativePolicy, 0, copy.cumulativePolicy, 0, zeros);
    return copy;
  }

  /** Drops the last turn's optional inputs. An engine calls this as each turn begins. */
  void forgetInputs() {
    othersReach = null;
    stateValues = null;
  }

  double othersReach(int row) {
    if (othersReach == null) {
      othersReach = inputs.othersReach();
    }
    return othersReach[row];
  }

  double stateValue(int row) {
    if (stateValues == null) {
      stateValues = inputs.stateValues();
    }
    return stateValues[row];
  }

  double reach(int row) {
    return reachScale[row] * reachSource[reachIndex[row]];
  }

  /** Copies one of this table's arrays into the tree's order of slots. */
  double[] inTreeOrder(double[] bySlot) {
    double[] ordered = new double[states.slots()];
    int to = 0;
    for (int i = 0; i < rowOf.length; i++) {
      for (int from = firstSlot[rowOf[i]], end = states.firstSlot(i + 1); to < end; from++) {
        ordered[to++] = bySlot[from];
      }
    }
    return ordered;
  }

  /** Writes in the tree's order, so that a checkpoint outlives changes of layout. */
  void save(ArrayWriter out) throws IOException {
    for (double[] bySlot : List.of(policy, cumulativeRegret, cumulativePolicy)) {
      out.add(inTreeOrder(bySlot));
    }
  }

  void restore(ArrayReader in) throws IOException {
    for (double[] bySlot : List.of(policy, cumulativeRegret, cumulativePolicy)) {
      double[] ordered = in.doubles();
      for (int i = 0; i < rowOf.length; i++) {
        System.arraycopy(
            ordered, states.firstSlot(i), bySlot, firstSlot[rowOf[i]], states.width(i));
      }
    }
  }

  /** Refuses a table that has overflowed. Fused kernels check nothing as they go. */
  void checkFinite(String solver, int iteration) {
    double probe = 0;
    for (int slot = 0; slot < policy.length; slot++) {
      probe += 0 * (cumulativeRegret[slot] + cumulativePolicy[slot]);
    }
    for (int i = 0; Double.isNaN(probe) && i < rowOf.length; i++) {
      int slot = firstSlot[rowOf[i]];
      if (!Double.isFinite(cumulativeRegret[slot] + cumulativePolicy[slot])) {
        throw new RuleException(
            solver
                + " overflowed at "
                + states.describe(i)
                + " by iteration "
                + iteration
                + "; choose smaller exponents or payoffs");
      }
    }
  }
}
