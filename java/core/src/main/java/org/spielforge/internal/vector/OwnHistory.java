package org.spielforge.internal.vector;

import org.spielforge.internal.cfr.StatesOfTree;

/** A public tree's information states as rules see them, each with its player's previous move. */
final class OwnHistory extends StatesOfTree {
  private final PublicTree tree;

  OwnHistory(PublicTree tree) {
    super(tree);
    this.tree = tree;
  }

  @Override
  public int parent(int infoState) {
    Numbering numbering = tree.numbering();
    int decision = previousDecision(infoState);
    return decision < 0
        ? -1
        : numbering.infoStateAt[numbering.firstRow[decision] + numbering.handOf[infoState]];
  }

  @Override
  public int parentAction(int infoState) {
    Numbering numbering = tree.numbering();
    int decision = previousDecision(infoState);
    return decision < 0 ? -1 : numbering.actionTowards(decision, numbering.decisionOf[infoState]);
  }

  private int previousDecision(int infoState) {
    Numbering numbering = tree.numbering();
    int decision = numbering.parent[numbering.decisionOf[infoState]];
    while (decision >= 0 && numbering.nodeOf[decision].player != player(infoState)) {
      decision = numbering.parent[decision];
    }
    return decision;
  }
}
