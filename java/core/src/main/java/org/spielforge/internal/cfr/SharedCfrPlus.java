package org.spielforge.internal.cfr;

import org.spielforge.internal.sequenceform.Group;
import org.spielforge.internal.sequenceform.PolicyNormalizer;
import org.spielforge.internal.sequenceform.SharedRows;
import org.spielforge.internal.tree.Rows;

/**
 * CFR+ on rows of two actions in a game with imperfect recall. One pass merges each row's nodes,
 * updates it and normalises it, with the bits of the separate passes. CFR+ discounts nothing, so a
 * row without regret or reach stays as it is. Most rows are such, and their tables are not read.
 *
 * @param values the mover's regrets by sequence
 */
record SharedCfrPlus(
    CfrPlus rules, SharedRows shared, RowTable table, double[] values, double[] plan) {
  void update(Group rows) {
    double weight = rules.factors().weight();
    double[] policy = table.policy;
    double[] regrets = table.cumulativeRegret;
    double[] average = table.cumulativePolicy;
    int offset = rows.firstSequence() - 2 * rows.first();
    int member = shared.firstMember(rows.first());
    for (int row = rows.first(); row < rows.end(); row++) {
      double reach = shared.memberReach(member, plan);
      double r0 = values[shared.memberSequence(member)];
      double r1 = values[shared.memberSequence(member) + 1];
      for (int end = shared.firstMember(row + 1); ++member != end; ) {
        reach += shared.memberReach(member, plan);
        r0 += values[shared.memberSequence(member)];
        r1 += values[shared.memberSequence(member) + 1];
      }
      int slot = offset + 2 * row;
      if (Double.doubleToRawLongBits(reach) != 0) {
        average[slot] += weight * (reach * policy[slot]);
        average[slot + 1] += weight * (reach * policy[slot + 1]);
      }
      if ((Double.doubleToRawLongBits(r0) | Double.doubleToRawLongBits(r1)) << 1 != 0) {
        regrets[slot] = Rows.positive(regrets[slot] + r0);
        regrets[slot + 1] = Rows.positive(regrets[slot + 1] + r1);
        policy[slot] = regrets[slot];
        policy[slot + 1] = regrets[slot + 1];
        PolicyNormalizer.two(policy, slot);
      }
    }
  }
}
