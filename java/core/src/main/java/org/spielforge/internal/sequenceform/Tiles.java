package org.spielforge.internal.sequenceform;

/**
 * Tiles of a payoff matrix that have the same values. A tile is a few rows with mostly the same
 * columns, stored densely. In poker or dice, a player's hands at one public history meet the same
 * hands of the others, so each column is fetched once for all of them.
 *
 * <p>Regret matching drops most actions, so the others' plans give most columns a weight of 0. Such
 * a column is skipped, which changes no bit of a sum.
 */
sealed interface Tiles permits TileRun, PanelRun, TwinRun {
  /** Writes to {@code out} each row's sum of its values times the others' plans. */
  void multiply(double[] plan, double[] out);

  /** Returns these tiles' part of {@link PayoffMatrix#work}, which is the same in every form. */
  long work();

  /** Returns the bytes of indices that a multiplication reads. */
  long bytes();
}
