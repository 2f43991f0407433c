package org.spielforge.internal.cfr;

import org.jspecify.annotations.Nullable;
import org.spielforge.cfr.Protocol;
import org.spielforge.internal.sequenceform.Block;
import org.spielforge.internal.sequenceform.Group;
import org.spielforge.internal.tree.Rows;

/**
 * The fast form of {@link Baseline}: loops over a block's slots that compile to vector
 * instructions. Regrets and policies are exactly those of the plain form, and the cumulative policy
 * agrees to rounding. Under the paper protocol that is exact too, since stored results have its
 * bits.
 */
final class BaselineKernel implements Kernel {
  private final Baseline rules;
  private final RowTable table;

  /** Null under the paper protocol, which averages row by row. */
  private final @Nullable Mass mass;

  private final int planned;

  BaselineKernel(Baseline rules, Context context) {
    this.rules = rules;
    this.table = context.table();
    this.mass = context.protocol() == Protocol.TEXTBOOK ? context.mass().get() : null;
    this.planned = context.plannedIterations();
  }

  @Override
  public void startIteration(int iteration) {
    rules.startIteration(iteration, planned);
  }

  @Override
  public void updateMoverBlock(Block block) {
    int from = block.firstChoice();
    int to = block.endChoice();
    if (mass == null) {
      for (Group rows : block.rowGroups()) {
        average(rows);
      }
    } else {
      average(table.cumulativePolicy, mass.scale(), mass.source(), from, to);
    }
    Factors factors = rules.factors();
    if (factors.carry() == 1
        && factors.positive() == 1
        && factors.negative() == 0
        && factors.prediction() == 0) {
      floorOnly(table.regret, table.cumulativeRegret, table.policy, from, to);
    } else {
      accumulate(table.regret, table.cumulativeRegret, from, to);
      predict(table.regret, table.cumulativeRegret, table.policy, from, to);
    }
  }

  @Override
  public boolean hasLatePhase() {
    return mass == null;
  }

  /** Sweeps another player's rows, whose regrets are 0. */
  @Override
  public void finishPolicy(Block block, boolean own) {
    if (own) {
      return;
    }
    Factors factors = rules.factors();
    double carry = factors.carry();
    double positive = factors.positive();
    double negative = factors.negative();
    double lookahead = factors.lookahead();
    double[] cumulative = table.cumulativeRegret;
    double[] policy = table.policy;
    for (int s = block.firstChoice(); s < block.endChoice(); s++) {
      cumulative[s] = Rows.bySign(carry * cumulative[s], positive, negative);
    }
    for (int s = block.firstChoice(); s < block.endChoice(); s++) {
      policy[s] = Rows.positive(lookahead * cumulative[s]);
    }
  }

  private void average(Group rows) {
    double decay = rules.factors().decay();
    double weight = rules.factors().weight();
    double[] cumulative = table.cumulativePolicy;
    int s = rows.firstSequence();
    for (int row = rows.first(); row < rows.end(); row++) {
      double share = weight * table.reach(row);
      for (int end = s + rows.width(); s != end; s++) {
        cumulative[s] = decay * cumulative[s] + share * table.policy[s];
      }
    }
  }

  private void average(double[] cumulative, double[] scale, double[] source, int from, int to) {
    double decay = rules.factors().decay();
    double weight = rules.factors().weight();
    for (int s = from; s < to; s++) {
      cumulative[s] = decay * cumulative[s] + weight * scale[s] * source[s];
    }
  }

  private static void floorOnly(
      double[] regret, double[] cumulative, double[] policy, int from, int to) {
    for (int s = from; s < to; s++) {
      double floored = Rows.positive(cumulative[s] + regret[s]);
      cumulative[s] = floored;
      policy[s] = floored;
    }
  }

  private void accumulate(double[] regret, double[] cumulative, int from, int to) {
    double carry = rules.factors().carry();
    double positive = rules.factors().positive();
    double negative = rules.factors().negative();
    for (int s = from; s < to; s++) {
      cumulative[s] = Rows.bySign(carry * cumulative[s] + regret[s], positive, negative);
    }
  }

  private void predict(double[] regret, double[] cumulative, double[] policy, int from, int to) {
    double lookahead = rules.factors().lookahead();
    double prediction = rules.factors().prediction();
    for (int s = from; s < to; s++) {
      policy[s] = Rows.positive(lookahead * cumulative[s] + prediction * regret[s]);
    }
  }
}
