package org.spielforge.internal.sequenceform;

/**
 * The plain form of {@link Tiles}.
 *
 * @param height the number of rows in a tile: 4, 6 or 8
 * @param others the number of players, less one
 * @param rows the sequence of each row, tile after tile
 * @param values one tile's entries, column by column, with zeros where a row lacks the column
 * @param columns for each tile and column, the sequence of each of the other players
 */
record TileRun(int height, int others, int[] rows, double[] values, int[] columns)
    implements Tiles {
  static final int MAX_HEIGHT = 8;

  /** The most other players whose sequences a column can name. */
  static final int MAX_OTHERS = 3;

  /** Returns the height of the tile that holds this many rows. */
  static int heightFor(int rows) {
    return Math.max(4, rows + rows % 2);
  }

  /** Returns the number of columns in a tile. */
  int width() {
    return values.length / height;
  }

  @Override
  public long work() {
    return columns.length * (1L + height / 4);
  }

  @Override
  public long bytes() {
    return 4L * (columns.length + rows.length);
  }

  @Override
  public void multiply(double[] plan, double[] out) {
    switch (height) {
      case 4 -> four(plan, out);
      case 6 -> six(plan, out);
      default -> eight(plan, out);
    }
  }

  /** Returns the weight of the column whose sequences begin at this place of {@link #columns}. */
  private double reach(double[] plan, int at) {
    double reach = plan[columns[at]];
    if (others > 1) {
      reach *= plan[columns[at + 1]];
      if (others > 2) {
        reach *= plan[columns[at + 2]];
      }
    }
    return reach;
  }

  private void four(double[] plan, double[] out) {
    double[] v = values;
    for (int row = 0, at = 0; row < rows.length; row += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k != v.length; k += 4, at += others) {
        double reach = reach(plan, at);
        if (Double.doubleToRawLongBits(reach) != 0) {
          s0 += v[k] * reach;
          s1 += v[k + 1] * reach;
          s2 += v[k + 2] * reach;
          s3 += v[k + 3] * reach;
        }
      }
      store(out, row, s0, s1);
      store(out, row + 2, s2, s3);
    }
  }

  private void six(double[] plan, double[] out) {
    double[] v = values;
    for (int row = 0, at = 0; row < rows.length; row += 6) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      for (int k = 0; k != v.length; k += 6, at += others) {
        double reach = reach(plan, at);
        if (Double.doubleToRawLongBits(reach) != 0) {
          s0 += v[k] * reach;
          s1 += v[k + 1] * reach;
          s2 += v[k + 2] * reach;
          s3 += v[k + 3] * reach;
          s4 += v[k + 4] * reach;
          s5 += v[k + 5] * reach;
        }
      }
      store(out, row, s0, s1);
      store(out, row + 2, s2, s3);
      store(out, row + 4, s4, s5);
    }
  }

  private void eight(double[] plan, double[] out) {
    double[] v = values;
    for (int row = 0, at = 0; row < rows.length; row += 8) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int k = 0; k != v.length; k += 8, at += others) {
        double reach = reach(plan, at);
        if (Double.doubleToRawLongBits(reach) != 0) {
          s0 += v[k] * reach;
          s1 += v[k + 1] * reach;
          s2 += v[k + 2] * reach;
          s3 += v[k + 3] * reach;
          s4 += v[k + 4] * reach;
          s5 += v[k + 5] * reach;
          s6 += v[k + 6] * reach;
          s7 += v[k + 7] * reach;
        }
      }
      store(out, row, s0, s1);
      store(out, row + 2, s2, s3);
      store(out, row + 4, s4, s5);
      store(out, row + 6, s6, s7);
    }
  }

  /** Writes the sums of two adjacent rows. */
  private void store(double[] out, int row, double first, double second) {
    out[rows[row]] = first;
    out[rows[row + 1]] = second;
  }
}
