package org.spielforge.internal.form;

import java.util.Arrays;
import org.spielforge.internal.tree.FlatTree;
import org.jspecify.annotations.Nullable;
import org.spielforge.game.Policy;
import org.spielforge.internal.tree.SequenceGraph;
import java.util.stream.Stream;

/**
 * A game in sequence form (von Stengel, 1996), for any number of players. Immutable.
 *
 * <p>A plan holds, for every sequence of every player, the product of that player's probabilities
 * along it.
 */
public final class SequenceForm {
  private final FlatTree tree;
  private final Layout layout;
  private final @Nullable SharedRows sharedRows;
  private final int[] responseOrder;
  private final PayoffRun[][][] payoffs;

  private SequenceForm(FlatTree tree, Layout layout, @Nullable SharedRows sharedRows, int[] order) {
    this.tree = tree;
    this.layout = layout;
    this.sharedRows = sharedRows;
    this.responseOrder = order;
    this.payoffs = new PayoffRun[tree.players()][][];
  }

  public static SequenceForm of(FlatTree tree) {
    SequenceGraph graph = new SequenceGraph(tree);
    Layout layout = new Layout(tree, graph);
    int[] counts = payoffCounts(graph, layout);
    SequenceForm form =
        new SequenceForm(
            tree, layout, layout.shared ? new SharedRows(layout) : null,
            ResponseOrder.of(tree, graph, layout));
    for (int player = 0; player < tree.players(); player++) {
      PayoffBuilder builder = new PayoffBuilder(form, player, counts);
      builder.walk();
      form.payoffs[player] = new PayoffRun[layout.blocks[player].length][];
      for (int b = 0; b < layout.blocks[player].length; b++) {
        form.payoffs[player][b] = builder.runs(layout.blocks[player][b]);
      }
    }
    return form;
  }

  private static int[] payoffCounts(SequenceGraph graph, Layout layout) {
    int[] counts = new int[layout.sequences];
    for (int player = 0; player < layout.blocks.length; player++) {
      counts[layout.root(player)] = graph.payoffCount(player);
    }
    for (int node = 0; node < graph.nodes(); node++) {
      for (int a = 0; a < graph.width(node); a++) {
        counts[layout.firstSequence[layout.placed[node]] + a] =
            graph.payoffCount(graph.firstSequence(node) + a);
      }
    }
    return counts;
  }

  public FlatTree tree() {
    return tree;
  }

  public int players() {
    return tree.players();
  }

  public Layout layout() {
    return layout;
  }

  /** Returns null with perfect recall. */
  public @Nullable SharedRows sharedRows() {
    return sharedRows;
  }

  int[] responseOrder() {
    return responseOrder;
  }

  int[] roots() {
    int[] roots = new int[players()];
    for (int player = 0; player < roots.length; player++) {
      roots[player] = layout.root(player);
    }
    return roots;
  }

  int node(int infoState, int realParent) {
    int row = layout.rowOfInfoState[infoState];
    return sharedRows == null ? row : sharedRows.node(row, realParent);
  }

  /** Sets each sequence of a block to what its own terminals pay against the others' plans. */
  public void payoffs(int player, int block, double[] plan, double[] out) {
    Block range = layout.blocks[player][block];
    Arrays.fill(out, range.start(), range.end(), 0);
    int others = payoffs.length - 1;
    for (PayoffRun run : payoffs[player][block]) {
      run.multiply(others, plan, out);
    }
  }

  /** Does the same for all of a player's blocks: the gradient of their expected return. */
  public void gradient(int player, double[] plan, double[] out) {
    for (int block = 0; block < payoffs[player].length; block++) {
      payoffs(player, block, plan, out);
    }
  }

  /** Returns how many plan elements all players' gradients read together. */
  public long gradientReads() {
    return runs().mapToLong(run -> run.columns().length).sum();
  }

  /** Returns the size of the payoff matrices in bytes. */
  public long payoffBytes() {
    return runs()
        .mapToLong(run -> 4L * (run.columns().length + run.rows().length) + 8L * run.values().length)
        .sum();
  }

  private Stream<PayoffRun> runs() {
    return Arrays.stream(payoffs).flatMap(Arrays::stream).flatMap(Arrays::stream);
  }

  /** Spreads numbers that are laid out by the tree's slots over the sequences of every node. */
  public double[] toSequences(double[] byTreeSlot) {
    double[] bySequence = new double[layout.sequences];
    for (int node = 0; node < layout.rowOf.length; node++) {
      int infoState = layout.infoStateOf[layout.rowOf[node]];
      int from = tree.firstSlot(infoState);
      int to = layout.firstSequence[node];
      for (int a = tree.width(infoState) - 1; a >= 0; a--) {
        bySequence[to + a] = byTreeSlot[from + a];
      }
    }
    return bySequence;
  }

  /** Returns the plan of a policy that is laid out by sequence. */
  public double[] plan(double[] policy) {
    double[] plan = new double[layout.sequences];
    for (Block[] blocks : layout.blocks) {
      Passes.forwardTrunk(layout, blocks[0], policy, plan);
      for (int b = 1; b < blocks.length; b++) {
        Passes.forward(layout, blocks[b], policy, plan);
      }
    }
    return plan;
  }

  /** Returns the policy that plays like a plan, with {@code floor} added to each action's mass. */
  public Policy policyOf(double[] plan, double floor) {
    double[] mass = new double[tree.slots()];
    for (int node = 0; node < layout.rowOf.length; node++) {
      int infoState = layout.infoStateOf[layout.rowOf[node]];
      for (int a = 0; a < tree.width(infoState); a++) {
        mass[tree.firstSlot(infoState) + a] +=
            layout.histories[node] * plan[layout.firstSequence[node] + a];
      }
    }
    for (int slot = 0; slot < mass.length; slot++) {
      mass[slot] += floor;
    }
    return tree.normalized(mass);
  }
}
