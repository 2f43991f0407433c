package org.spielforge.internal.tree;

import java.util.Arrays;
import org.spielforge.game.Game;
import org.spielforge.game.State;

/** Plays a copied tree as a game again, so that it can be compared with its original. */
public final class TreeGame implements Game {
  private final FlatTree tree;
  private final TreeArrays arrays;

  /** The position that follows each node's subtree. */
  private final int[] ends;

  public TreeGame(FlatTree tree) {
    this.tree = tree;
    this.arrays = tree.arrays();
    this.ends = new int[arrays.nodes().length];
    for (int position = ends.length - 1; position >= 0; position--) {
      ends[position] = skip(position, arrays.children(arrays.nodes()[position]));
    }
  }

  /** Returns the position after the first {@code children} children of a node. */
  private int skip(int position, int children) {
    int next = position + 1;
    for (int child = 0; child < children; child++) {
      next = ends[next];
    }
    return next;
  }

  @Override
  public int players() {
    return tree.players();
  }

  @Override
  public State initialState() {
    return new Position(0);
  }

  @Override
  public String name() {
    return tree.name();
  }

  private final class Position implements State {
    private final int position;
    private final int kind;
    private final int index;

    Position(int position) {
      this.position = position;
      this.kind = TreeArrays.kind(arrays.nodes()[position]);
      this.index = TreeArrays.index(arrays.nodes()[position]);
    }

    @Override
    public int player() {
      return switch (kind) {
        case TreeArrays.DECISION -> tree.player(index);
        case TreeArrays.CHANCE -> CHANCE;
        default -> TERMINAL;
      };
    }

    @Override
    public int[] legalActions() {
      int[] starts = arrays.chanceStarts();
      return kind == TreeArrays.DECISION
          ? tree.actions(index)
          : Arrays.copyOfRange(arrays.chanceActions(), starts[index], starts[index + 1]);
    }

    @Override
    public double[] chanceProbabilities() {
      int[] starts = arrays.chanceStarts();
      return Arrays.copyOfRange(arrays.chanceProbabilities(), starts[index], starts[index + 1]);
    }

    @Override
    public String infoState() {
      return tree.infoStateName(index);
    }

    @Override
    public double[] returns() {
      return Arrays.copyOfRange(arrays.returns(), index * players(), (index + 1) * players());
    }

    @Override
    public State child(int action) {
      int[] legal = legalActions();
      int a = 0;
      while (legal[a] != action) {
        a++;
      }
      return new Position(skip(position, a));
    }
  }
}
