package org.spielforge.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import org.spielforge.internal.tree.FlatTree;
import org.spielforge.internal.tree.IntList;
import java.util.List;
import java.util.Map;
import org.spielforge.internal.tree.SequenceGraph;
import java.util.TreeMap;

/**
 * Where each node, sequence and row lies in the engine's arrays: by player, block, depth and width.
 *
 * <p>A row is an information state's place for its policy and accumulators. With perfect recall,
 * rows are nodes and a row's slots are its node's sequences, so nothing is copied between the two.
 */
public final class Layout {
  /** Each player's trunk, and then their blocks. */
  public final Block[][] blocks;

  /** Whether some row is shared by several nodes. */
  public final boolean shared;

  /** The length of arrays over sequences, and of those over slots. */
  public final int sequences;

  public final int slots;

  /** By node: the parent sequence or its port, the parent itself, the first sequence, the row. */
  public final int[] parent;

  public final int[] realParent;
  public final int[] firstSequence;
  public final int[] rowOf;

  /** By node: how many histories it stands for. */
  public final double[] histories;

  /** By row: its information state, and its first slot. */
  public final int[] infoStateOf;

  public final int[] firstSlot;

  /** By information state. */
  public final int[] rowOfInfoState;

  /** The node here of each node of the {@link SequenceGraph}. */
  final int[] placed;

  private int nextNode;
  private int nextSequence;
  private int nextRow;
  private int nextSlot;

  Layout(FlatTree tree, SequenceGraph graph) {
    shared = graph.nodes() != tree.infoStates();
    parent = new int[graph.nodes()];
    realParent = new int[graph.nodes()];
    firstSequence = new int[graph.nodes()];
    rowOf = new int[graph.nodes()];
    histories = new double[graph.nodes()];
    placed = new int[graph.nodes()];
    infoStateOf = new int[tree.infoStates()];
    firstSlot = new int[tree.infoStates()];
    rowOfInfoState = new int[tree.infoStates()];
    Arrays.fill(rowOfInfoState, -1);

    Partition partition = new Partition(graph, tree.players());
    IntList[][] members = new IntList[tree.players()][];
    for (int player = 0; player < members.length; player++) {
      members[player] = new IntList[partition.blocks[player]];
      for (int b = 0; b < members[player].length; b++) {
        members[player][b] = new IntList();
      }
    }
    int[] depth = new int[graph.nodes()];
    for (int node = 0; node < graph.nodes(); node++) {
      depth[node] = graph.parentNode(node) < 0 ? 0 : depth[graph.parentNode(node)] + 1;
      members[graph.player(node)][partition.blockOf[node]].add(node);
    }
    blocks = new Block[tree.players()][];
    for (int player = 0; player < members.length; player++) {
      blocks[player] = new Block[members[player].length];
      int root = nextSequence++;
      for (int b = 0; b < members[player].length; b++) {
        int start = b == 0 ? root : nextSequence;
        int[] nodes = members[player][b].toArray();
        int[] ports = connect(graph, nodes, partition, root, b == 0);
        blocks[player][b] = place(graph, sorted(graph, nodes, depth), start, ports, root);
      }
    }
    sequences = nextSequence;
    slots = shared ? nextSlot : nextSequence;
  }

  /** Returns a player's empty sequence. */
  public int root(int player) {
    return blocks[player][0].start();
  }

  /** Returns the end of a player's range of sequences. */
  public int end(int player) {
    return blocks[player][blocks[player].length - 1].end();
  }

  /** Returns the sequence here of the one before a node of the graph, never a port. */
  private int placedParent(SequenceGraph graph, int node, int root) {
    int above = graph.parentNode(node);
    return above < 0
        ? root
        : firstSequence[placed[above]] + graph.parentSequence(node) - graph.firstSequence(above);
  }

  /** Opens a port for each sequence of the trunk that a node of the block hangs from. */
  private int[] connect(
      SequenceGraph graph, int[] nodes, Partition partition, int root, boolean trunk) {
    IntList targets = new IntList();
    for (int node : trunk ? new int[0] : nodes) {
      int above = graph.parentNode(node);
      if (above < 0 || partition.blockOf[above] == 0) {
        targets.add(placedParent(graph, node, root));
      }
    }
    int[] ports = targets.toArray();
    Arrays.sort(ports);
    int distinct = 0;
    for (int target : ports) {
      if (distinct == 0 || ports[distinct - 1] != target) {
        ports[distinct++] = target;
      }
    }
    nextSequence += distinct;
    return Arrays.copyOf(ports, distinct);
  }

  /** Returns the nodes in runs of one depth and width, parents first. */
  private static Collection<IntList> sorted(SequenceGraph graph, int[] nodes, int[] depth) {
    Map<Long, IntList> runs = new TreeMap<>();
    for (int node : nodes) {
      long key = (long) depth[node] << 32 | graph.width(node);
      IntList run = runs.get(key);
      if (run == null) {
        run = new IntList();
        runs.put(key, run);
      }
      run.add(node);
    }
    return runs.values();
  }

  private Block place(
      SequenceGraph graph, Collection<IntList> runs, int start, int[] ports, int root) {
    List<Group> groups = new ArrayList<>();
    List<Group> rowGroups = new ArrayList<>();
    int firstRow = nextRow;
    for (IntList run : runs) {
      int width = graph.width(run.get(0));
      groups.add(new Group(width, nextNode, nextNode + run.size(), nextSequence));
      int runRow = nextRow;
      for (int i = 0; i < run.size(); i++) {
        int real = placedParent(graph, run.get(i), root);
        realParent[nextNode] = real;
        placeNode(graph, run.get(i), real >= start ? real : start + Arrays.binarySearch(ports, real));
      }
      if (nextRow > runRow) {
        rowGroups.add(new Group(width, runRow, nextRow, firstSlot[runRow]));
      }
    }
    return new Block(
        start, nextSequence, groups.toArray(new Group[0]), rowGroups.toArray(new Group[0]),
        firstRow, nextRow, ports);
  }

  private void placeNode(SequenceGraph graph, int graphNode, int parentSequence) {
    int node = nextNode++;
    int infoState = graph.infoState(graphNode);
    if (rowOfInfoState[infoState] < 0) {
      rowOfInfoState[infoState] = nextRow;
      infoStateOf[nextRow] = infoState;
      firstSlot[nextRow++] = shared ? nextSlot : nextSequence;
      nextSlot += graph.width(graphNode);
    }
    placed[graphNode] = node;
    parent[node] = parentSequence;
    firstSequence[node] = nextSequence;
    rowOf[node] = rowOfInfoState[infoState];
    histories[node] = graph.histories(graphNode);
    nextSequence += graph.width(graphNode);
  }
}
