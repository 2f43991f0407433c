package org.spielforge.internal.cfr;

import org.spielforge.internal.form.Block;
import org.spielforge.internal.form.Group;
import org.spielforge.internal.tree.Rows;
import static org.spielforge.internal.tree.Rows.positive;

/** {@link Baseline}, fused. It gives the same bits, and skips rows that have a single action. */
final class BaselineKernel implements Kernel {
  private final Baseline rules;
  private final RowTable table;
  private final int planned;

  BaselineKernel(Baseline rules, RowTable table, int planned) {
    this.rules = rules;
    this.table = table;
    this.planned = planned;
  }

  @Override
  public void startIteration(int iteration) {
    rules.startIteration(iteration, planned);
  }

  @Override
  public void early(Block block) {
    for (Group group : block.rowGroups()) {
      switch (group.width()) {
        case 1 -> {}
        case 2 -> two(group);
        case 3 -> three(group);
        default -> any(group);
      }
    }
  }

  private void two(Group group) {
    double[] policy = table.policy;
    int s = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, s += 2) {
      double share = rules.weight * table.reach(row);
      double w0 = update(s, share);
      double w1 = update(s + 1, share);
      double sum = w0 + w1;
      policy[s] = sum > 0 ? w0 / sum : 0.5;
      policy[s + 1] = sum > 0 ? w1 / sum : 0.5;
    }
  }

  private void three(Group group) {
    double[] policy = table.policy;
    int s = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, s += 3) {
      double share = rules.weight * table.reach(row);
      double w0 = update(s, share);
      double w1 = update(s + 1, share);
      double w2 = update(s + 2, share);
      double sum = w0 + w1 + w2;
      policy[s] = sum > 0 ? w0 / sum : 1.0 / 3;
      policy[s + 1] = sum > 0 ? w1 / sum : 1.0 / 3;
      policy[s + 2] = sum > 0 ? w2 / sum : 1.0 / 3;
    }
  }

  private void any(Group group) {
    int width = group.width();
    int s = group.firstSequence();
    for (int row = group.first(); row < group.end(); row++, s += width) {
      double share = rules.weight * table.reach(row);
      for (int a = 0; a < width; a++) {
        table.policy[s + a] = update(s + a, share);
      }
      Rows.normalize(table.policy, s, width);
    }
  }

  /** Updates a slot's accumulators, and returns its weight in the next policy. */
  private double update(int slot, double share) {
    double regret = table.regret[slot];
    double sum = rules.carry * table.cumulativeRegret[slot] + regret;
    double above = positive(sum);
    double cumulative = rules.positive * above + rules.negative * (sum - above);
    table.cumulativeRegret[slot] = cumulative;
    table.cumulativePolicy[slot] =
        rules.decay * table.cumulativePolicy[slot] + share * table.policy[slot];
    return positive(rules.lookahead * cumulative + rules.prediction * regret);
  }
}
