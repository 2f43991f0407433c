package org.spielforge.internal.cfr;

import org.spielforge.internal.tree.IndexedTree;

/** The information states of any tree. A subclass knows how they follow one another. */
public abstract class StatesOfTree implements InfoStateIndex {
  private final IndexedTree tree;

  protected StatesOfTree(IndexedTree tree) {
    this.tree = tree;
  }

  @Override
  public final int players() {
    return tree.players();
  }

  @Override
  public final int infoStates() {
    return tree.infoStates();
  }

  @Override
  public final int player(int infoState) {
    return tree.player(infoState);
  }

  @Override
  public final int firstSlot(int infoState) {
    return tree.firstSlot(infoState);
  }

  @Override
  public final String describe(int infoState) {
    return tree.describe(infoState);
  }
}
