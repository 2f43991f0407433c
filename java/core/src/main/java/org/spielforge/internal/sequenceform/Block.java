package org.spielforge.internal.sequenceform;

import java.util.Arrays;

/**
 * A part of one player's forest that one thread works on at a time.
 *
 * <p>A block holds whole subtrees; the trunk holds the nodes above them. A block's range of
 * sequences begins with its ports, which stand in for sequences of the trunk, so that no two blocks
 * ever write to one place. The trunk's range begins with the empty sequence.
 *
 * @param start the block's first sequence
 * @param end one past its last sequence
 * @param groups its nodes, with parents before their children
 * @param rowGroups the rows of the information states whose first node is in this block
 * @param firstRow the first of those rows
 * @param endChoiceRow one past the last row with more than one action; later rows need no update
 * @param firstChoice the first slot of {@code firstRow}
 * @param endChoice one past the last slot of the rows before {@code endChoiceRow}
 * @param portTargets for each port, the sequence of the trunk that it stands in for
 */
public record Block(
    int start,
    int end,
    Group[] groups,
    Group[] rowGroups,
    int firstRow,
    int endChoiceRow,
    int firstChoice,
    int endChoice,
    int[] portTargets) {
  /** Returns a group of rows as a block of its own, which is the form that kernels take. */
  public static Block of(Group rows) {
    Group[] groups = {rows};
    int start = rows.firstSequence();
    int end = start + rows.width() * (rows.end() - rows.first());
    return new Block(start, end, groups, groups, rows.first(), rows.end(), start, end, new int[0]);
  }

  /** Returns each of the block's groups of rows as a block of its own. */
  public Block[] byRowGroup() {
    return Arrays.stream(rowGroups).map(Block::of).toArray(Block[]::new);
  }
}
