package org.spielforge.internal.cfr;

import org.jspecify.annotations.Nullable;
import org.spielforge.internal.tree.FlatTree;
import org.spielforge.internal.tree.SequenceGraph;

/** The information states of a tree in memory. It serves one run, and so one thread. */
public final class TreeIndex extends StatesOfTree {
  private final FlatTree tree;

  /** For state i, its parent at 2i and the parent's action at 2i + 1. Few rules ask for them. */
  private int @Nullable [] links;

  public TreeIndex(FlatTree tree) {
    super(tree);
    this.tree = tree;
  }

  @Override
  public int parent(int infoState) {
    return links()[2 * infoState];
  }

  @Override
  public int parentAction(int infoState) {
    return links()[2 * infoState + 1];
  }

  private int[] links() {
    if (links == null) {
      links = findLinks();
    }
    return links;
  }

  /** Goes backwards, so that a state with several nodes ends with the parent of its first. */
  private int[] findLinks() {
    SequenceGraph graph = new SequenceGraph(tree);
    int[] found = new int[2 * tree.infoStates()];
    for (int node = graph.nodes() - 1; node >= 0; node--) {
      int above = graph.parentNode(node);
      int at = 2 * graph.infoState(node);
      found[at] = above < 0 ? -1 : graph.infoState(above);
      found[at + 1] = above < 0 ? -1 : graph.parentSequence(node) - graph.firstSequence(above);
    }
    return found;
  }
}
