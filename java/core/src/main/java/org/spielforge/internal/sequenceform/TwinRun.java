package org.spielforge.internal.sequenceform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spielforge.internal.tree.IntList;

/**
 * {@link Tiles} against one other player that have only two distinct rows. In Liar's Dice, for one,
 * a die either counts towards the last bid or does not. Two sums are taken, and then copied.
 *
 * @param rows for each tile, the sequences that receive its two sums
 * @param values the two distinct rows, column by column
 * @param columns for each batch of tiles, each column and each tile, the other player's sequence
 * @param copies pairs of a further row's sequence and the sequence whose sum it gets
 */
record TwinRun(int[] rows, double[] values, int[] columns, int[] copies, long work)
    implements Tiles {
  /** How many tiles are summed side by side. The last batch repeats its last tile. */
  private static final int BATCH = 4;

  /** Returns tiles against one other player in this form if they have it, and else as they are. */
  static Tiles ifTwins(TileRun plain) {
    int height = plain.height();
    double[][] byRow = new double[height][plain.width()];
    for (int k = 0; k < plain.values().length; k++) {
      byRow[k % height][k / height] = plain.values()[k];
    }
    int second =
        IntStream.range(0, height)
            .filter(r -> !Arrays.equals(byRow[r], byRow[0]))
            .findFirst()
            .orElse(1);
    if (!Arrays.stream(byRow)
        .allMatch(row -> Arrays.equals(row, byRow[0]) || Arrays.equals(row, byRow[second]))) {
      return plain;
    }
    double[] values = new double[2 * plain.width()];
    Arrays.setAll(values, k -> byRow[k % 2 * second][k / 2]);
    int tiles = plain.rows().length / height;
    int[] rows = new int[(tiles + BATCH - 1) / BATCH * BATCH * 2];
    Arrays.setAll(rows, i -> plain.rows()[Math.min(i / 2, tiles - 1) * height + i % 2 * second]);
    int width = plain.width();
    int[] columns = new int[rows.length / 2 * width];
    for (int i = 0; i < columns.length; i++) {
      int tile = Math.min(i / (BATCH * width) * BATCH + i % BATCH, tiles - 1);
      columns[i] = plain.columns()[tile * width + i / BATCH % width];
    }
    IntList copies = new IntList();
    for (int first = 0; first < plain.rows().length; first += height) {
      for (int r = 1; r < height; r++) {
        if (r != second) {
          copies.add(plain.rows()[first + r]);
          copies.add(plain.rows()[first + (Arrays.equals(byRow[r], byRow[0]) ? 0 : second)]);
        }
      }
    }
    return new TwinRun(rows, values, columns, copies.toArray(), plain.work());
  }

  @Override
  public long bytes() {
    return 4L * (rows.length + columns.length + copies.length);
  }

  @Override
  public void multiply(double[] plan, double[] out) {
    sum(plan, out);
    copy(out);
  }

  private void sum(double[] plan, double[] out) {
    double[] v = values;
    for (int row = 0, at = 0; row < rows.length; row += 2 * BATCH) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int k = 0; k != v.length; k += 2, at += BATCH) {
        double x0 = plan[columns[at]];
        double x1 = plan[columns[at + 1]];
        double x2 = plan[columns[at + 2]];
        double x3 = plan[columns[at + 3]];
        s0 += v[k] * x0;
        s1 += v[k + 1] * x0;
        s2 += v[k] * x1;
        s3 += v[k + 1] * x1;
        s4 += v[k] * x2;
        s5 += v[k + 1] * x2;
        s6 += v[k] * x3;
        s7 += v[k + 1] * x3;
      }
      out[rows[row]] = s0;
      out[rows[row + 1]] = s1;
      out[rows[row + 2]] = s2;
      out[rows[row + 3]] = s3;
      out[rows[row + 4]] = s4;
      out[rows[row + 5]] = s5;
      out[rows[row + 6]] = s6;
      out[rows[row + 7]] = s7;
    }
  }

  private void copy(double[] out) {
    for (int i = 0; i < copies.length; i += 2) {
      out[copies[i]] = out[copies[i + 1]];
    }
  }
}
