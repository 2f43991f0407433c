package org.spielforge.internal.sequenceform;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One player's payoffs, with a row for each of their sequences and a column for each choice of the
 * others' sequences. An entry is a return times its probability by chance, and entries of 0 are
 * left out. Rows with mostly the same columns are packed into tiles; the others are stored by
 * block.
 */
public final class PayoffMatrix {

  /** The number of players, less one. */
  private final int others;

  /** The tiles, divided into tasks that threads can share. A tile's rows may lie in any blocks. */
  private final Tiles[][] tiles;

  /** For each block, its rows that are in no tile. */
  private final PayoffRun[][] runs;

  /** For each block, its sequences that have no entry, ports included. */
  private final int[][] emptyRows;

  PayoffMatrix(
      SparseRows matrix, Block[] blocks, int sequences, Map<Patterns.Key, double[]> interned) {
    this.others = matrix.others();
    Tiler tiler = Tiler.of(matrix, sequences);
    tiles = tiler == null ? new Tiles[0][] : tiler.tasks(interned);
    runs = new PayoffRun[blocks.length][];
    emptyRows = new int[blocks.length][];
    for (int b = 0; b < blocks.length; b++) {
      emptyRows[b] =
          IntStream.range(blocks[b].start(), blocks[b].end())
              .filter(sequence -> matrix.length(sequence - matrix.root()) == 0)
              .toArray();
      Patterns patterns = new Patterns(interned);
      for (int row = blocks[b].start() - matrix.root();
          row < blocks[b].end() - matrix.root();
          row++) {
        if (matrix.length(row) > 0 && (tiler == null || !tiler.tiled.get(row))) {
          int from = matrix.starts()[row];
          int to = matrix.ends()[row];
          patterns.add(
              new int[] {matrix.root() + row},
              Arrays.copyOfRange(matrix.values(), from, to),
              matrix.columns(),
              from * others,
              to * others);
        }
      }
      runs[b] =
          patterns
              .runs((height, rows, values, columns) -> new PayoffRun(rows, values, columns))
              .toArray(new PayoffRun[0]);
    }
  }

  /** Returns how many independent tasks the tiles make. */
  public int tileTasks() {
    return tiles.length;
  }

  /** Multiplies one task's tiles by the others' plans, and writes each row's sum to {@code out}. */
  public void multiplyTiles(int task, double[] plan, double[] out) {
    for (Tiles run : tiles[task]) {
      run.multiply(plan, out);
    }
  }

  /** Multiplies those rows of a block that are in no tile, as {@link #multiplyTiles} does. */
  public void multiplyRows(int block, double[] plan, double[] out) {
    for (int row : emptyRows[block]) {
      out[row] = 0;
    }
    for (PayoffRun run : runs[block]) {
      run.multiply(others, plan, out);
    }
  }

  /** Multiplies the whole matrix. The result is the gradient of the player's expected return. */
  public void multiply(double[] plan, double[] out) {
    for (int task = 0; task < tiles.length; task++) {
      multiplyTiles(task, plan, out);
    }
    for (int block = 0; block < runs.length; block++) {
      multiplyRows(block, plan, out);
    }
  }

  /** Estimates the cost of {@link #multiply}, as a number of reads at scattered places. */
  public long work() {
    return Arrays.stream(runs).flatMap(Arrays::stream).mapToLong(run -> run.columns().length).sum()
        + Arrays.stream(tiles).flatMap(Arrays::stream).mapToLong(Tiles::work).sum();
  }

  /**
   * Returns the bytes of indices that {@link #multiply} reads. The values are few, and not counted.
   */
  public long bytes() {
    return 4
            * Arrays.stream(runs)
                .flatMap(Arrays::stream)
                .mapToLong(run -> run.columns().length + run.rows().length)
                .sum()
        + Arrays.stream(tiles).flatMap(Arrays::stream).mapToLong(Tiles::bytes).sum();
  }
}
