package org.spielforge.internal.cfr;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spielforge.cfr.CfrRules;
import org.spielforge.cfr.CfrVariant;
import org.spielforge.cfr.Protocol;
import org.spielforge.internal.sequenceform.Block;
import org.spielforge.internal.sequenceform.PolicyNormalizer;
import org.spielforge.internal.support.ArrayReader;
import org.spielforge.internal.support.ArrayWriter;

/**
 * Runs a fused {@link Kernel} for an engine that walks the game by itself, as {@link RuleHost} runs
 * plain rules. The engine lays the rows out, in groups of one player and one width.
 *
 * <p>In a turn the engine fills {@link #regrets} and {@link #reach} for each of the mover's groups
 * and calls {@link #update} on it. It then calls {@link #updateInTreeOrder}, and {@link #finish} on
 * every group. Calls on different groups may run at the same time.
 */
public final class KernelHost {
  /** Kernels read none of the optional inputs. */
  private static final TurnInputs NO_INPUTS =
      new TurnInputs() {
        @Override
        public double[] othersReach() {
          throw new IllegalStateException("a kernel asked for the counterfactual reach");
        }

        @Override
        public double[] stateValues() {
          throw new IllegalStateException("a kernel asked for the values of states");
        }
      };

  private final CfrVariant variant;
  private final CfrRules rules;
  private final RowTable table;
  private final double[] reach;
  private final @Nullable Kernel kernel;

  /** Makes fresh rules. Takes the row of each information state, and the first slot of each row. */
  public KernelHost(
      InfoStateIndex states, int[] rowOf, int[] firstSlot, CfrVariant variant, int planned) {
    int slots = rowOf.length == 0 ? 0 : states.slots();
    this.variant = variant;
    rules = variant.newRules();
    reach = new double[slots];
    table =
        new RowTable(
            states, rowOf, firstSlot, slots, new double[0], new int[0], new double[0], NO_INPUTS);
    Kernel.Mass mass = new Kernel.Mass(reach, table.policy);
    kernel =
        rules instanceof BuiltInRules builtIn
            ? builtIn.kernel(new Kernel.Context(table, () -> mass, variant.protocol(), planned))
            : null;
  }

  /** Returns whether a variant has a kernel. It finds out on a table without rows. */
  public static boolean serves(InfoStateIndex states, CfrVariant variant) {
    return variant.newRules() instanceof BuiltInRules
        && new KernelHost(states, new int[0], new int[0], variant, 1).kernel != null;
  }

  /** Returns the input for regrets, by slot. */
  public double[] regrets() {
    return table.regret;
  }

  /** Returns the input for the player's own reach, which each slot of a row repeats. */
  public double[] reach() {
    return reach;
  }

  /** Returns the current policy, by slot. */
  public double[] policy() {
    return table.policy;
  }

  private Kernel kernel() {
    return Objects.requireNonNull(kernel);
  }

  /** Starts iteration t, which counts from 1. */
  public void startIteration(int t) {
    kernel().startIteration(Sweep.index(variant.protocol(), t));
  }

  public void update(Block rows) {
    kernel().updateMoverBlock(rows);
  }

  public void updateInTreeOrder(int mover) {
    kernel().updateInTreeOrder(mover);
  }

  /** Completes the next policy of a group, if the protocol sweeps it in this turn. */
  public void finish(Block rows, boolean own) {
    if (own || variant.protocol() == Protocol.PAPER) {
      kernel().finishPolicy(rows, own);
      PolicyNormalizer.normalize(rows, table.policy);
    }
  }

  /** Returns a copy of the current policy in the tree's order. */
  public double[] current() {
    return table.inTreeOrder(table.policy);
  }

  /** Returns the run's answer after some iterations, as weights in the tree's order. */
  public double[] result(int iterations) {
    return RunResult.weights(table, variant, rules, iterations);
  }

  public void save(ArrayWriter out) throws IOException {
    table.save(out);
    RuleSet.save(rules, out);
  }

  public void restore(ArrayReader in) throws IOException {
    table.restore(in);
    RuleSet.restore(rules, in);
  }
}
